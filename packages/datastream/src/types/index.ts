export { array } from "./array.ts";
export { type Cases, type ChoiceCodec, choice } from "./choice.ts";
export { constant } from "./constant.ts";
export type { Earlier } from "./earlier.ts";
export { type Enumerators, enumeration, flags } from "./enumeration.ts";
export { QByteArrayList, QList, QSet, QStringList, QVector } from "./list.ts";
export { QHash, QMap, QMultiHash, QMultiMap } from "./map.ts";
export { type NestedOptions, nested } from "./nested.ts";
export {
  bool,
  double,
  float,
  qint8,
  qint16,
  qint32,
  qint64,
  quint8,
  quint16,
  quint32,
  quint64,
} from "./numbers.ts";
export { optional } from "./optional.ts";
export { QPair } from "./pair.ts";
export { raw } from "./raw.ts";
export { recursive } from "./recursive.ts";
export { QByteArray, QString } from "./string.ts";
export { type StructCodec, struct } from "./struct.ts";
export { typedList } from "./typed-list.ts";
export { when } from "./when.ts";
export { type WithFormatOptions, withFormat } from "./with-format.ts";
