import { expect } from "vitest";

// What each value of the vectors that is not a GUI type must decode to, worked out from its C++ text.

const bytes = (text) => new TextEncoder().encode(text);
const variant = (type, value) => ({ type, value });
const invalid = variant("Invalid", null);
const date = (year, month, day) => ({ year, month, day });
const time = (hour, minute, second = 0, millisecond = 0) => ({ hour, minute, second, millisecond });
const local = { kind: "local" };

const double =
  (value) =>
  ({ version, precision }) =>
    version >= 12 && precision === "single" ? Math.fround(value) : value;
const since =
  (first, value, before) =>
  ({ version }) =>
    version >= first ? value : before;

/** Version 1 holds Latin-1 only, and Qt writes a question mark for the rest. */
const text = (value) => since(2, value, value.replace(/[^\0-\xff]/g, "?"));

/** Qt 5 writes a map from its last key to its first. */
const sortedMap =
  (...entries) =>
  ({ qt }) =>
    new Map(qt === 5 ? entries.toReversed() : entries);

const fixedZone = (id, offsetSeconds) => ({
  kind: "custom",
  id,
  offsetSeconds,
  name: id,
  abbreviation: id,
  territory: 0,
  comment: id,
});

/** `utc` is the same instant in UTC, and `origin` what older versions keep of the zone. */
function dateTime(day, clock, zone, origin, utc = clock) {
  return ({ version }) => {
    if (version < 7) return { date: day, time: clock, zone: local };
    if (version >= 15 || origin === undefined) return { date: day, time: clock, zone };
    if (version === 13) return { date: day, time: utc, zone: { kind: "utc", origin } };
    return { date: day, time: clock, zone: origin === "local" ? local : { kind: "unknown", origin } };
  };
}

const july = date(2024, 7, 1);

const constants = {
  true: true,
  false: false,
  "qint8(-128)": -128,
  "quint8(255)": 255,
  "qint16(-12345)": -12345,
  "quint16(54321)": 54321,
  "qint32(-2147483647 - 1)": -2147483648,
  "qint32(42)": 42,
  "quint32(0xA0B0C0D0)": 0xa0b0c0d0,
  "qint64(-2)": -2n,
  "qint64(9007199254740993)": 9007199254740993n,
  "quint64(0xFEDCBA9876543210)": 0xfedcba9876543210n,
  "1.5f": 1.5,
  "0.1f": Math.fround(0.1),
  "-std::numeric_limits<float>::infinity()": -Infinity,
  "-0.0": -0,
  "std::numeric_limits<double>::quiet_NaN()": NaN,
  "qfloat16(1.5f)": 1.5,
  "qfloat16(-65504.0f)": -65504,
  "qfloat16(0.1f)": 1638 / 16384,
  "'A'": 65,
  "-5": -5n,
  5: 5n,
  "u'é'": 0xe9,
  "U'😀'": 0x1f600,

  '(const char *)"the answer is"': "the answer is",
  '(const char *)""': "",
  "(const char *)nullptr": null,
  "QChar(0x20AC)": "€",
  'QString("")': "",
  'QString("hello")': "hello",
  'QString("a") + QChar(0) + "b"': "a\0b",
  'QByteArray("")': bytes(""),
  'QByteArray::fromHex("00ff10")': Uint8Array.of(0, 0xff, 0x10),
  "QBitArray()": [],
  "with(QBitArray(11), [](auto &b) { b.setBit(0); b.setBit(3); b.setBit(10); })": Array.from(
    { length: 11 },
    (_, bit) => [0, 3, 10].includes(bit),
  ),
  "QStringList()": [],
  'QByteArrayList{"a", "bc"}': [bytes("a"), bytes("bc")],
  "QUrl()": null,
  'QUrl("https://example.org/a b/é?q=1#top")': "https://example.org/a%20b/%C3%A9?q=1#top",
  'QUrl("../relative")': "../relative",
  "QUuid()": "00000000-0000-0000-0000-000000000000",
  'QUuid(QString("67c8770b-44f1-410a-ab9a-f9b5446f13ee"))': "67c8770b-44f1-410a-ab9a-f9b5446f13ee",
  'QLocale("de_CH")': "de_CH",
  "QLocale::c()": "C",
  'QRegularExpression("^a(?<n>\\\\d+)$", QRegularExpression::CaseInsensitiveOption)': {
    pattern: "^a(?<n>\\d+)$",
    options: ["CaseInsensitiveOption"],
  },
  "QVersionNumber(6, 8, 1)": [6, 8, 1],
  'QRegExp("*.txt", Qt::CaseInsensitive, QRegExp::Wildcard)': {
    pattern: "*.txt",
    caseSensitive: false,
    syntax: "Wildcard",
    minimal: false,
  },

  "QDate()": null,
  "QDate(2024, 2, 29)": date(2024, 2, 29),
  "QDate(1582, 10, 10)": date(1582, 10, 10),
  "QDate(-44, 3, 15)": date(-44, 3, 15),
  "QTime()": null,
  "QTime(23, 59, 58, 999)": time(23, 59, 58, 999),
  "QDateTime()": { date: null, time: null, zone: local },
  "QTimeZone()": { kind: "invalid" },
  'QTimeZone("Asia/Tokyo")': { kind: "named", id: "Asia/Tokyo" },
  "QTimeZone::utc()": fixedZone("UTC", 0),
  "QTimeZone(QTimeZone::UTC)": { kind: "utc" },
  "QTimeZone(QTimeZone::LocalTime)": local,
  "QTimeZone::fromSecondsAheadOfUtc(3600)": { kind: "offset", offsetSeconds: 3600 },

  "QPoint(-3, 4)": { x: -3, y: 4 },
  "QPointF(-0.5, 4.25)": { x: -0.5, y: 4.25 },
  "QSize()": { width: -1, height: -1 },
  "QSize(640, 480)": { width: 640, height: 480 },
  "QSizeF(1.5, 2.5)": { width: 1.5, height: 2.5 },
  "QRect()": { x: 0, y: 0, width: 0, height: 0 },
  "QRect(10, 20, 300, 400)": { x: 10, y: 20, width: 300, height: 400 },
  "QRectF(0.5, 1.5, 30, 40)": { x: 0.5, y: 1.5, width: 30, height: 40 },
  "QLine(1, 2, 3, 4)": { x1: 1, y1: 2, x2: 3, y2: 4 },
  "QLineF(1.5, 2, 3, 4)": { x1: 1.5, y1: 2, x2: 3, y2: 4 },
  "QMargins(1, 2, 3, 4)": { left: 1, top: 2, right: 3, bottom: 4 },
  "QMarginsF(1.5, 2, 3, 4)": { left: 1.5, top: 2, right: 3, bottom: 4 },

  "QList<int>{1, -2, 3}": [1, -2, 3],
  "QVector<double>{0.5, 2}": [0.5, 2],
  "QList<QList<qint16>>{{1}, {}, {2, 3}}": [[1], [], [2, 3]],
  "QSet<qint32>{7}": [7],
  'QPair<QString, qint32>{"a", 1}': ["a", 1],
  'QHash<QByteArray, bool>{{"key", true}}': new Map([[bytes("key"), true]]),
  'QMultiHash<qint32, QString>{{1, "x"}, {1, "y"}}': [
    [1, "x"],
    [1, "y"],
  ],
  "QVariant()": invalid,
  'QVariantList{1, "two", 3.5, QVariant(), QVariantList{true}}': [
    variant("int", 1),
    variant("QString", "two"),
    variant("double", 3.5),
    invalid,
    variant("QVariantList", [variant("bool", true)]),
  ],
  'QVariantHash{{"only", QByteArray("one")}}': new Map([["only", variant("QByteArray", bytes("one"))]]),

  "QJsonValue()": null,
  "QJsonValue(QJsonValue::Undefined)": { kind: "undefined" },
  "QJsonValue(true)": true,
  "QJsonValue(2.5)": 2.5,
  'QJsonValue("é")': "é",
  'QJsonValue(QJsonArray{1, "a"})': [1, "a"],
  "QJsonArray{1, QJsonValue(), 1e21}": [1, null, 1e21],
  'QJsonObject{{"b", 1}, {"a", "x\\n"}, {"10", true}, {"9", false}}': new Map([
    ["10", true],
    ["9", false],
    ["a", "x\n"],
    ["b", 1],
  ]),
  "QJsonDocument()": null,
  'QJsonDocument(QJsonObject{{"k", QJsonArray{}}})': new Map([["k", []]]),
  'QCborValue(QByteArray("raw"))': bytes("raw"),
  "QCborValue(qint64(1) << 60)": 1n << 60n,
  'QCborArray{1, "a", 0.5}': [1, "a", 0.5],
  'QCborMap{{1, "one"}, {"two", 2}}': new Map([
    [1, "one"],
    ["two", 2],
  ]),
  "QCborSimpleType::Null": "Null",
};

const inVariant = (type, value) => since(7, variant(type, value), invalid);
const nullInt = since(8, { ...variant("int", 0), isNull: true }, variant("int", 0));

export const expectedCore = {
  ...Object.fromEntries(Object.entries(constants).map(([cpp, value]) => [cpp, () => value])),
  "3.141592653589793": double(Math.PI),
  "5e-324": double(5e-324),
  "QString()": since(3, null, ""),
  'QString("Grüße 世界 😀")': text("Grüße 世界 😀"),
  'QChar(0xFEFF) + QString("mark")': text("\ufeffmark"),
  'QString("lone") + QChar(0xD83D)': text("lone\ud83d"),
  "QByteArray()": since(6, null, bytes("")),
  'QStringList{"a", "", QString(), "é"}': since(3, ["a", "", null, "é"], ["a", "", "", "é"]),

  "QTime(0, 0)": since(7, time(0, 0), null),
  "QDateTime(QDate(2024, 7, 1), QTime(12, 30, 15, 250), Qt::UTC)": dateTime(july, time(12, 30, 15, 250), {
    kind: "utc",
  }),
  "QDateTime(QDate(1969, 12, 31), QTime(23, 59, 59), Qt::UTC)": dateTime(
    date(1969, 12, 31),
    time(23, 59, 59),
    { kind: "utc" },
  ),
  "QDateTime(QDate(2024, 7, 1), QTime(0, 30), Qt::LocalTime)": dateTime(july, time(0, 30), local, "local"),
  "QDateTime(QDate(2024, 7, 1), QTime(12, 30), Qt::OffsetFromUTC, 19800)": dateTime(
    july,
    time(12, 30),
    { kind: "offset", offsetSeconds: 19800 },
    "offset",
    time(7, 0),
  ),
  'QDateTime(QDate(2024, 7, 1), QTime(12, 30), QTimeZone("Europe/Oslo"))': dateTime(
    july,
    time(12, 30),
    { kind: "named", id: "Europe/Oslo" },
    "zone",
    time(10, 30),
  ),
  "QDateTime(QDate(2024, 7, 1), QTime(12, 30), QTimeZone(-12600))": dateTime(
    july,
    time(12, 30),
    fixedZone("UTC-03:30", -12600),
    "zone",
    time(16, 0),
  ),
  "QTimeZone(3600)": ({ qt }) => fixedZone(qt === 5 ? "UTC+01" : "UTC+01:00", 3600),

  'QMap<QString, qint32>{{"b", 2}, {"a", 1}, {"__proto__", 3}}': sortedMap(
    ["__proto__", 3],
    ["a", 1],
    ["b", 2],
  ),
  'QMap<qint32, QStringList>{{10, {"x"}}, {2, {}}}': sortedMap([2, []], [10, ["x"]]),
  'QMultiMap<QString, qint32>{{"a", 1}, {"a", 2}, {"b", 3}}': ({ qt }) =>
    qt === 5
      ? [
          ["b", 3],
          ["a", 1],
          ["a", 2],
        ]
      : [
          ["a", 1],
          ["a", 2],
          ["b", 3],
        ],
  'QVariantMap{{"size", QSize(3, 4)}, {"nested", QVariantMap{{"n", qint64(1)}}}}': sortedMap(
    ["nested", variant("QVariantMap", new Map([["n", variant("qlonglong", 1n)]]))],
    ["size", variant("QSize", { width: 3, height: 4 })],
  ),

  'QVariant::fromValue(Contact{7, "Ada", {"x", "y"}})': inVariant("Contact", {
    id: 7,
    name: "Ada",
    tags: ["x", "y"],
  }),
  "QVariant::fromValue(qfloat16(1.5f))": inVariant("qfloat16", 1.5),
  'QVariant::fromValue(QVariantPair{1, "b"})': inVariant("QVariantPair", [
    variant("int", 1),
    variant("QString", "b"),
  ]),
  "QVariant::fromValue(nullptr)": (context) =>
    context.qt === 6 && context.version >= 8
      ? { ...variant("std::nullptr_t", null), isNull: true }
      : inVariant("std::nullptr_t", null)(context),
  "QVariant(QVariant::Int)": nullInt,
  "QVariant(QMetaType(QMetaType::Int))": nullInt,

  // Qt 6.12, which alone wrote the vectors of the last two versions, leaves the address out.
  "QEasingCurve(QEasingCurve::InOutQuad)": ({ version }) =>
    version < 23 ? { type: "InOutQuad", functionAddress: expect.any(BigInt) } : { type: "InOutQuad" },
  "with(QEasingCurve(QEasingCurve::OutElastic), [](auto &c) { c.setAmplitude(2); c.setPeriod(0.5); })": (
    context,
  ) => ({
    type: "OutElastic",
    parameters: {
      period: 0.5,
      amplitude: 2,
      overshoot: double(1.70158)(context),
      bezierPoints: [],
      tcbPoints: [],
    },
  }),
};
