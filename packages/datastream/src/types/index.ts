// So that the declarations of a module that imports only this entry can name what it gives.
export type { Codec } from "../codec/codec.ts";
export { array } from "./combinators/array.ts";
export { type Cases, type ChoiceCodec, choice, otherwise } from "./combinators/choice.ts";
export { constant } from "./combinators/constant.ts";
export type { Earlier } from "./combinators/earlier.ts";
export { type Enumerators, enumeration, flags } from "./combinators/enumeration.ts";
export { type NestedOptions, nested } from "./combinators/nested.ts";
export { optional } from "./combinators/optional.ts";
export { raw } from "./combinators/raw.ts";
export { lazy, recursive } from "./combinators/recursive.ts";
export { fromRoot, type RootOptions, root } from "./combinators/root.ts";
export { arrayUntil, rawUntil } from "./combinators/sentinel.ts";
export { sequence } from "./combinators/sequence.ts";
export { type StructCodec, struct } from "./combinators/struct.ts";
export { type Conversion, transform } from "./combinators/transform.ts";
export { when } from "./combinators/when.ts";
export { setFormat, type WithFormatOptions, withFormat } from "./combinators/with-format.ts";
export { QByteArrayList, QLinkedList, QList, QSet, QStringList, QVector } from "./containers/list.ts";
export { QHash, QMap, QMultiHash, QMultiMap } from "./containers/map.ts";
export { QPair } from "./containers/pair.ts";
export { typedList } from "./containers/typed-list.ts";
export { QBitArray } from "./core/bit-array.ts";
export { QEasingCurve } from "./core/easing-curve.ts";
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
} from "./core/geometry.ts";
export { QLocale } from "./core/locale.ts";
export { QRegExp, QRegularExpression } from "./core/regular-expression.ts";
export { QTypeRevision } from "./core/type-revision.ts";
export { QUrl } from "./core/url.ts";
export { QUuid } from "./core/uuid.ts";
export { QVersionNumber } from "./core/version-number.ts";
export { QCborArray, QCborMap, QCborSimpleType, QCborValue } from "./documents/cbor.ts";
export type { CborValue } from "./documents/cbor-value.ts";
export { QJsonArray, QJsonDocument, QJsonObject, QJsonValue } from "./documents/json.ts";
export type { JsonValue } from "./documents/json-value.ts";
export * from "./gui/index.ts";
export type { TextFormat } from "./gui/text-format.ts";
export type { StandardItem, TreeItem, WidgetItem } from "./items/items.ts";
export type { CacheMetaData } from "./network/cache-meta-data.ts";
export { QHostAddress } from "./network/host-address.ts";
export { QHttpHeaders } from "./network/http-headers.ts";
export { cString } from "./scalars/c-string.ts";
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
} from "./scalars/c-types.ts";
export { QChar } from "./scalars/char.ts";
export { qfloat16 } from "./scalars/float16.ts";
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
} from "./scalars/numbers.ts";
export { QByteArray, QString } from "./scalars/string.ts";
export { utf8 } from "./scalars/utf8.ts";
export { QDate, QTime } from "./time/date.ts";
export { QDateTime } from "./time/date-time.ts";
export type { DateTimeZone } from "./time/date-time-value.ts";
export { type FromDateOptions, fromDate, toDate } from "./time/instant.ts";
export { QTimeZone } from "./time/time-zone.ts";
export { asVariant, fromVariant, toVariant } from "./variant/plain-values.ts";
export {
  QListWidgetItem,
  QNetworkCacheMetaData,
  QStandardItem,
  QTableWidgetItem,
  QTextBlockFormat,
  QTextCharFormat,
  QTextFormat,
  QTextFrameFormat,
  QTextImageFormat,
  QTextListFormat,
  QTextTableCellFormat,
  QTextTableFormat,
  QTreeWidgetItem,
  QVariant,
  QVariantHash,
  QVariantList,
  QVariantMap,
  QVariantPair,
} from "./variant/variant.ts";
export type { UserTypeName, Variant, VariantInput } from "./variant/variant-value.ts";
