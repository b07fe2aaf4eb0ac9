import { inspect } from "@qio/datastream/inspect";
import { parseType } from "@qio/datastream/layout";
import type { LikelyType, Range, Reading } from "../../protocol.ts";
import { formatSize } from "../../text.ts";
import type { Contents } from "../files/contents.ts";
import { FieldNode } from "../tree/field-node.ts";

/** A value that is longer than this is not looked for. */
const MAX_BYTES = 1 << 20;

// Most bytes can be read as most types. Each test says whether a program is likely to have written the value.
const any = (): boolean => true;
const isText = (text: string | null): boolean => !!text && !/[^\P{C}\t\r\n]|\ufffd/u.test(text);
const isFilled = (value: { length?: number; size?: number } | null): boolean =>
  !!(value?.length ?? value?.size);
const isModest = (number: number): boolean =>
  number === 0 || (Math.abs(number) > 1e-6 && Math.abs(number) < 1e13);
const isRecent = (date: { year: number } | null): boolean => !!date && date.year >= 1900 && date.year <= 2200;
const areBelow =
  (limit: number) =>
  (value: object): boolean =>
    Object.values(value).some(Boolean) &&
    Object.values(value).every((it) => isModest(it) && Math.abs(it) < limit);

/** The types that are harder to fit by chance come first. */
const candidates: [type: string, isLikely: (value: never, bytes: Uint8Array) => boolean][] = [
  ["QVariantMap", isFilled],
  ["QVariantList", isFilled],
  ["QStringList", (items: string[]) => items.length > 0 && items.every(isText)],
  ["QString", isText],
  ["utf8", isText],
  ["QDateTime", ({ date }) => isRecent(date)],
  ["QDate", isRecent],
  ["QImage", (_, bytes) => bytes.length > 16],
  ["QFont", ({ family }) => isText(family)],
  ["QColor", ({ spec }, bytes) => spec !== "Invalid" && bytes[1] === bytes[2] && bytes[1] > 0],
  ["QUuid", (uuid: string) => /-[1-8]\w{3}-[89ab]/.test(uuid)],
  ["QVariant", ({ type }) => type !== "Invalid"],
  ["QByteArray", isFilled],
  ["double", isModest],
  ["QRectF", areBelow(1e9)],
  ["QPointF", areBelow(1e9)],
  ["QRect", areBelow(20_000)],
  ["QPoint", areBelow(20_000)],
  ["qint32", any],
  ["quint32", (number: number) => number >= 2 ** 31],
  ["float", (number: number, bytes) => bytes.length === 4 && isModest(number)],
  ["QTime", (time, bytes) => time !== null && (bytes[0] > 0 || bytes[1] > 0)],
  ["qint64", any],
  ["qint16", any],
  ["quint16", (number: number) => number >= 2 ** 15],
  ["bool", (_, [byte]) => byte <= 1],
  ["quint8", any],
];

/** What a range would be as each type that takes just those bytes. For one byte, that is any type that starts there. */
export function likelyTypes(contents: Contents, { start, end }: Range, reading: Reading): LikelyType[] {
  const { version, byteOrder, precision } = reading;
  const size = end - start;
  const bytes = contents.read(start, start + (size > 1 ? Math.min(size, MAX_BYTES) : MAX_BYTES));
  const found = candidates.flatMap(([type, isLikely]) => {
    const { root } = inspect(parseType(type), bytes, {
      version,
      byteOrder,
      precision,
      allowTrailingBytes: true,
    });
    if (!root.isComplete || (size > 1 && root.end !== size)) return [];
    if (!isLikely(root.value as never, bytes.subarray(0, root.end))) return [];
    const { preview } = new FieldNode(root, { place: start, commit: undefined });
    return { type, start, end: start + root.end, preview };
  });
  if (size === 1) return found;
  return [
    ...found,
    { type: `char[${size}]`, start, end, preview: { tone: "plain", text: formatSize(size) } },
  ];
}
