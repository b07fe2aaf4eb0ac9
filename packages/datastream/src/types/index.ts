export { QByteArrayList, QList, QSet, QStringList, QVector } from "./list.ts";
export { QHash, QMap, QMultiHash, QMultiMap } from "./map.ts";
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
export { QPair } from "./pair.ts";
export { QByteArray, QString } from "./string.ts";
export { type StructCodec, struct } from "./struct.ts";
