// So that the declarations of a module that imports only this entry can name what it gives.
export type { Codec } from "../codec.ts";
export { array } from "./array.ts";
export { QBitArray } from "./bit-array.ts";
export { cString } from "./c-string.ts";
export {
  char,
  char16_t,
  char32_t,
  int,
  long,
  nullptr_t,
  qlonglong,
  qreal,
  qulonglong,
  short,
  uchar,
  uint,
  ulong,
  ushort,
} from "./c-types.ts";
export { QChar } from "./char.ts";
export { type Cases, type ChoiceCodec, choice } from "./choice.ts";
export { constant } from "./constant.ts";
export { QDate, QTime } from "./date.ts";
export { QDateTime } from "./date-time.ts";
export type { DateTimeZone } from "./date-time-value.ts";
export { QCborArray, QCborMap, QCborSimpleType, QCborValue } from "./documents/cbor.ts";
export type { CborValue } from "./documents/cbor-value.ts";
export { QJsonArray, QJsonDocument, QJsonObject, QJsonValue } from "./documents/json.ts";
export type { JsonValue } from "./documents/json-value.ts";
export type { Earlier } from "./earlier.ts";
export { QEasingCurve } from "./easing-curve.ts";
export { type Enumerators, enumeration, flags } from "./enumeration.ts";
export { qfloat16 } from "./float16.ts";
export {
  QLine,
  QLineF,
  QMargins,
  QMarginsF,
  QPoint,
  QPointF,
  QRect,
  QRectF,
  QSize,
  QSizeF,
} from "./geometry.ts";
export * from "./gui/index.ts";
export { type FromDateOptions, fromDate, toDate } from "./instant.ts";
export { QByteArrayList, QList, QSet, QStringList, QVector } from "./list.ts";
export { QLocale } from "./locale.ts";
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
export { fromVariant, toVariant } from "./plain-values.ts";
export { raw } from "./raw.ts";
export { recursive } from "./recursive.ts";
export { QRegExp, QRegularExpression } from "./regular-expression.ts";
export { QByteArray, QString } from "./string.ts";
export { type StructCodec, struct } from "./struct.ts";
export { QTimeZone } from "./time-zone.ts";
export { typedList } from "./typed-list.ts";
export { QUrl } from "./url.ts";
export { QUuid } from "./uuid.ts";
export { QVariant, QVariantHash, QVariantList, QVariantMap, QVariantPair } from "./variant.ts";
export type { UserTypeName, Variant, VariantInput } from "./variant-value.ts";
export { QVersionNumber } from "./version-number.ts";
export { when } from "./when.ts";
export { type WithFormatOptions, withFormat } from "./with-format.ts";
