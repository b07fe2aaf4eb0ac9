import { toDate } from "../src/types/index.ts";
import { toHex } from "./support.ts";

const units = (text) =>
  text === null
    ? "null"
    : `'${text
        .split("")
        .map((unit) => unit.charCodeAt(0).toString(16))
        .join(".")}'`;
const bits = (number) => new BigUint64Array(Float64Array.of(number).buffer)[0].toString(16);
const entries = (map) => Array.from(map, ([key, item]) => `${units(key)}:${describeVariant(item)}`).sort();

const contents = {
  double: bits,
  float: bits,
  QString: units,
  QChar: units,
  QStringList: (list) => list.map(units),
  QByteArray: (bytes) => (bytes === null ? "null" : toHex(bytes)),
  QVariantList: (list) => list.map(describeVariant),
  QVariantMap: entries,
  QVariantHash: entries,
  QDate: ({ year, month, day }) => `${year}/${month}/${day}`,
  QTime: ({ hour, minute, second, millisecond }) =>
    `${hour}:${minute}:${second}:${String(millisecond).padStart(3, "0")}`,
  QDateTime: (dateTime) => toDate(dateTime).getTime(),
  QRect: ({ x, y, width, height }) => [x, y, width, height],
  Contact: ({ id, name }) => [id, units(name)],
};

/** What the `variants` oracle prints for a variant. */
export function describeVariant({ type, value }) {
  return type === "Invalid" ? type : `${type}(${(contents[type] ?? String)(value)})`;
}
