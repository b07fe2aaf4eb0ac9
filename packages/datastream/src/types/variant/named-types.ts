import type { Codec } from "../../codec/codec.ts";
import { renamed } from "../combinators/renamed.ts";
import { countedList, QByteArrayList, QStringList } from "../containers/list.ts";
import { countedMap } from "../containers/map.ts";
import { QPair } from "../containers/pair.ts";
import { QBitArray } from "../core/bit-array.ts";
import { QEasingCurve } from "../core/easing-curve.ts";
import {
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
} from "../core/geometry.ts";
import { QLocale } from "../core/locale.ts";
import { QRegExp, QRegularExpression } from "../core/regular-expression.ts";
import { QUrl } from "../core/url.ts";
import { QUuid } from "../core/uuid.ts";
import { QVersionNumber } from "../core/version-number.ts";
import { QCborArray, QCborMap, QCborSimpleType, QCborValue } from "../documents/cbor.ts";
import { QJsonArray, QJsonDocument, QJsonObject, QJsonValue } from "../documents/json.ts";
import {
  QBitmap,
  QBrush,
  QColor,
  QColorSpace,
  QCursor,
  QFont,
  QIcon,
  QImage,
  QKeySequence,
  QMatrix,
  QMatrix4x4,
  QPainterPath,
  QPalette,
  QPen,
  QPicture,
  QPixmap,
  QPolygon,
  QPolygonF,
  QQuaternion,
  QRegion,
  QSizePolicy,
  QTextLength,
  QTransform,
  QVector2D,
  QVector3D,
  QVector4D,
} from "../gui/index.ts";
import { type TextFormatCodec, textFormat } from "../gui/text-format.ts";
import { cString } from "../scalars/c-string.ts";
import { char, char16_t, char32_t, long, nullptr_t, ulong } from "../scalars/c-types.ts";
import { QChar } from "../scalars/char.ts";
import { qfloat16 } from "../scalars/float16.ts";
import {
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
} from "../scalars/numbers.ts";
import { QByteArray, QString } from "../scalars/string.ts";
import { QDate, QTime } from "../time/date.ts";
import { QDateTime } from "../time/date-time.ts";
import { QTimeZone } from "../time/time-zone.ts";
import type { Variant, VariantCodec, VariantInput } from "./variant-value.ts";

/** A variant's id in the streams of Qt 3, 4, 5 and 6. Where there is none, the variant holds the type's name. */
export type VariantIds = readonly (number | undefined)[];

const _ = undefined;

interface Row<C> {
  readonly codec: C;
  readonly ids: VariantIds;
}

function row<C>(codec: C, ...ids: VariantIds): Row<C> {
  return { codec, ids };
}

/** The types that hold no variants. Each is under Qt 6's name for it. */
function plainRows() {
  return {
    bool: row(bool, 18, 1, 1, 1),
    int: row(qint32, 16, 2, 2, 2),
    uint: row(quint32, 17, 3, 3, 3),
    qlonglong: row(qint64, 33, 4, 4, 4),
    qulonglong: row(quint64, 34, 5, 5, 5),
    double: row(double, 19, 6, 6, 6),
    long: row(long, _, 129, 32, 32),
    short: row(qint16, _, 130, 33, 33),
    char: row(char, _, 131, 34, 34),
    ulong: row(ulong, _, 132, 35, 35),
    ushort: row(quint16, _, 133, 36, 36),
    uchar: row(quint8, _, 134, 37, 37),
    float: row(float, _, 135, 38, 38),
    "signed char": row(qint8, _, 137, 40, 40),
    "std::nullptr_t": row(nullptr_t, _, 148, 51, 51),
    char16_t: row(char16_t, _, _, _, 56),
    char32_t: row(char32_t, _, _, _, 57),
    qfloat16: row(qfloat16, _, _, _, 63),
    "const char*": row(cString),

    QChar: row(QChar, _, 7, 7, 7),
    QString: row(QString, 3, 10, 10, 10),
    QStringList: row(QStringList, 4, 11, 11, 11),
    QByteArray: row(QByteArray, 29, 12, 12, 12),
    QByteArrayList: row(QByteArrayList, _, 146, 49, 49),
    QBitArray: row(QBitArray, 30, 13, 13, 13),
    QUrl: row(QUrl, _, 17, 17, 17),
    QLocale: row(QLocale, _, 18, 18, 18),
    QUuid: row(QUuid, _, _, 30, 30),
    QRegExp: row(QRegExp, _, 27, 27),
    QRegularExpression: row(QRegularExpression, _, 141, 44, 44),
    QVersionNumber: row(QVersionNumber),

    QDate: row(QDate, 26, 14, 14, 14),
    QTime: row(QTime, 27, 15, 15, 15),
    QDateTime: row(QDateTime, 28, 16, 16, 16),
    QTimeZone: row(QTimeZone),
    QEasingCurve: row(QEasingCurve, 35, 29, 29, 29),

    QJsonValue: row(QJsonValue, _, 142, 45, 45),
    QJsonObject: row(QJsonObject, _, 143, 46, 46),
    QJsonArray: row(QJsonArray, _, 144, 47, 47),
    QJsonDocument: row(QJsonDocument, _, 145, 48, 48),
    QCborSimpleType: row(QCborSimpleType, _, 149, 52, 52),
    QCborValue: row(QCborValue, _, 150, 53, 53),
    QCborArray: row(QCborArray, _, 151, 54, 54),
    QCborMap: row(QCborMap, _, 152, 55, 55),

    QRect: row(QRect, 8, 19, 19, 19),
    QRectF: row(QRectF, _, 20, 20, 20),
    QSize: row(QSize, 9, 21, 21, 21),
    QSizeF: row(QSizeF, _, 22, 22, 22),
    QLine: row(QLine, _, 23, 23, 23),
    QLineF: row(QLineF, _, 24, 24, 24),
    QPoint: row(QPoint, 14, 25, 25, 25),
    QPointF: row(QPointF, _, 26, 26, 26),
    QMargins: row(QMargins),
    QMarginsF: row(QMarginsF),

    QFont: row(QFont, 5, 64, 64, 4096),
    QPixmap: row(QPixmap, 6, 65, 65, 4097),
    QBrush: row(QBrush, 7, 66, 66, 4098),
    QColor: row(QColor, 10, 67, 67, 4099),
    QPalette: row(QPalette, 11, 68, 68, 4100),
    QIcon: row(QIcon, 13, 69, 69, 4101),
    QImage: row(QImage, 15, 70, 70, 4102),
    QPolygon: row(QPolygon, 21, 71, 71, 4103),
    QRegion: row(QRegion, 22, 72, 72, 4104),
    QBitmap: row(QBitmap, 23, 73, 73, 4105),
    QCursor: row(QCursor, 24, 74, 74, 4106),
    QKeySequence: row(QKeySequence, 31, 76, 75, 4107),
    QPen: row(QPen, 32, 77, 76, 4108),
    QTextLength: row(QTextLength, _, 78, 77, 4109),
    QMatrix: row(QMatrix, _, 80, 79),
    QTransform: row(QTransform, _, 81, 80, 4112),
    QMatrix4x4: row(QMatrix4x4, _, 82, 81, 4113),
    QVector2D: row(QVector2D, _, 83, 82, 4114),
    QVector3D: row(QVector3D, _, 84, 83, 4115),
    QVector4D: row(QVector4D, _, 85, 84, 4116),
    QQuaternion: row(QQuaternion, _, 86, 85, 4117),
    QPolygonF: row(QPolygonF, _, _, 86, 4118),
    QColorSpace: row(QColorSpace, _, _, 87, 4119),
    QSizePolicy: row(QSizePolicy, 25, 75, 121, 8192),
    QPainterPath: row(QPainterPath),
    QPicture: row(QPicture),
  };
}

/** The type of these rows is spelt out, because it depends on `Variant`, which depends on the names in the table. */
interface HolderRows {
  QVariant: Row<VariantCodec>;
  QVariantMap: Row<VariantMapCodec>;
  QVariantList: Row<Codec<Variant[], readonly VariantInput[]>>;
  QVariantHash: Row<VariantMapCodec>;
  QVariantPair: Row<Codec<[Variant, Variant], readonly [VariantInput, VariantInput]>>;
  QTextFormat: Row<TextFormatCodec>;
}

export type VariantMapCodec = Codec<Map<string | null, Variant>, ReadonlyMap<string | null, VariantInput>>;

/** The types that hold variants. */
function holderRows(variant: VariantCodec): HolderRows {
  return {
    QVariant: row(variant, _, 138, 41, 41),
    QVariantMap: row(countedMap("QVariantMap", QString, variant), 1, 8, 8, 8),
    QVariantList: row(countedList("QVariantList", variant), 2, 9, 9, 9),
    QVariantHash: row(countedMap("QVariantHash", QString, variant), _, 28, 28, 28),
    QVariantPair: row(renamed("QVariantPair", QPair(variant, variant)), _, _, _, 58),
    QTextFormat: row(textFormat(variant), _, 79, 78, 4110),
  };
}

export type TypeTable = ReturnType<typeof plainRows> & HolderRows;

/** The types that are part of `QVariant` itself. The rest of Qt's types are in `types-by-name.ts`. */
export function typeTable(variant: VariantCodec): TypeTable {
  return { ...plainRows(), ...holderRows(variant) };
}

/** The name of a built-in type. */
export type TypeName = keyof TypeTable;

/** The other ways in which C++ spells a type. */
export const aliases: Readonly<Partial<Record<TypeName, readonly string[]>>> = {
  "signed char": ["qint8", "int8_t"],
  uchar: ["quint8", "uint8_t", "unsigned char"],
  short: ["qint16", "int16_t", "short int", "signed short"],
  ushort: ["quint16", "uint16_t", "unsigned short", "unsigned short int"],
  int: ["qint32", "int32_t", "signed", "signed int"],
  uint: ["quint32", "uint32_t", "unsigned", "unsigned int", "QRgb"],
  long: ["long int"],
  ulong: ["unsigned long", "unsigned long int"],
  qlonglong: ["qint64", "int64_t", "long long", "long long int", "qsizetype"],
  qulonglong: ["quint64", "uint64_t", "unsigned long long", "unsigned long long int"],
  double: ["qreal"],
  "std::nullptr_t": ["nullptr_t"],
  "const char*": ["const char *", "char*", "char *", "cString"],
};

/** Ids that are read, though another is written: Qt 3's `QCString`, and what Qt 5 gives for a Qt 4 stream. */
export const otherIds: Readonly<Partial<Record<TypeName, VariantIds>>> = {
  QByteArray: [20],
  QColorSpace: [_, 87],
};
