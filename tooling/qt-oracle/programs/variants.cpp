// The judge of the core types and of variants. Each mode takes a stream version, "big" or "little", and
// "double" or "single". Data is a run of variants.
//   describe  reads variants, and prints one line for each: what Qt's own accessors say that it holds
//   echo      reads variants, and writes them again
//   random    takes a seed and a count; writes that many random trees, each followed by its description
#include <QBitArray>
#include <QCborArray>
#include <QCborMap>
#include <QCborValue>
#include <QDataStream>
#include <QDateTime>
#include <QEasingCurve>
#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLocale>
#include <QRandomGenerator>
#include <QRect>
#include <QRegularExpression>
#include <QTimeZone>
#include <QUrl>
#include <QUuid>
#include <QVariant>
#include <cmath>
#include <cstring>

struct Contact { qint32 id = 0; QString name; QStringList tags; };
QDataStream &operator<<(QDataStream &s, const Contact &c) { return s << c.id << c.name << c.tags; }
QDataStream &operator>>(QDataStream &s, Contact &c) { return s >> c.id >> c.name >> c.tags; }
Q_DECLARE_METATYPE(Contact)

static QString units(const QString &text) {
    if (text.isNull()) return "null";
    QStringList codes;
    for (QChar unit : text) codes << QString::number(unit.unicode(), 16);
    return "'" + codes.join('.') + "'";
}

static QString bits(double value) {
    quint64 raw;
    std::memcpy(&raw, &value, sizeof raw);
    return QString::number(raw, 16);
}

static QString describe(const QVariant &v);

template <class Map> QString describeMap(const Map &map) {
    QStringList entries;
    for (auto entry = map.begin(); entry != map.end(); ++entry) entries << units(entry.key()) + ":" + describe(entry.value());
    entries.sort();
    return entries.join(',');
}

static QString contents(const QVariant &v) {
    QStringList parts;
    switch (v.userType()) {
    case QMetaType::Double: case QMetaType::Float: return bits(v.toDouble());
    case QMetaType::Char: case QMetaType::SChar: case QMetaType::UChar: return QString::number(v.toInt());
    case QMetaType::QString: return units(v.toString());
    case QMetaType::QChar: return units(v.toChar());
    case QMetaType::QByteArray: return v.toByteArray().isNull() ? "null" : v.toByteArray().toHex();
    case QMetaType::QVariantMap: return describeMap(v.toMap());
    case QMetaType::QVariantHash: return describeMap(v.toHash());
    case QMetaType::QUrl: return v.toUrl().host() + "|" + v.toUrl().path();
    case QMetaType::QUuid: return v.toUuid().toString(QUuid::WithoutBraces);
    case QMetaType::QLocale: return v.toLocale().name();
    case QMetaType::QDate: return QString::asprintf("%d/%d/%d", v.toDate().year(), v.toDate().month(), v.toDate().day());
    case QMetaType::QTime: return v.toTime().toString("H:m:s:zzz");
    case QMetaType::QDateTime: return QString::number(v.toDateTime().toMSecsSinceEpoch());
    case QMetaType::QRect: {
        const QRect r = v.toRect();
        return QString::asprintf("%d,%d,%d,%d", r.x(), r.y(), r.width(), r.height());
    }
    case QMetaType::QRegularExpression:
        return v.toRegularExpression().pattern() + "|" + QString::number(v.toRegularExpression().patternOptions());
    case QMetaType::QEasingCurve: return QString::number(v.toEasingCurve().valueForProgress(0.5));
    case QMetaType::QJsonValue: return QJsonDocument(QJsonArray{v.toJsonValue()}).toJson(QJsonDocument::Compact);
    case QMetaType::QJsonDocument: return v.toJsonDocument().toJson(QJsonDocument::Compact);
    case QMetaType::QCborValue: return v.value<QCborValue>().toDiagnosticNotation();
    case QMetaType::QBitArray:
        for (int i = 0; i < v.toBitArray().size(); ++i) parts << (v.toBitArray().testBit(i) ? "1" : "0");
        return parts.join("");
    case QMetaType::QStringList:
        for (const QString &item : v.toStringList()) parts << units(item);
        return parts.join(',');
    case QMetaType::QVariantList:
        for (const QVariant &item : v.toList()) parts << describe(item);
        return parts.join(',');
    }
    if (v.userType() == qMetaTypeId<Contact>()) return QString::number(v.value<Contact>().id) + "," + units(v.value<Contact>().name);
    if (v.userType() != qMetaTypeId<QList<int>>()) return v.toString();
    for (int item : v.value<QList<int>>()) parts << QString::number(item);
    return parts.join(',');
}

static QString describe(const QVariant &v) { return v.isValid() ? v.typeName() + ("(" + contents(v) + ")") : "Invalid"; }

static QRandomGenerator dice;
static int below(int end) { return dice.bounded(end); }

static QString randomText() {
    if (below(8) == 0) return QString();
    QString text = "";
    for (int left = below(6); left > 0; --left) text += QChar(below(2) ? below(0x80) : below(0xD800));
    return text;
}

static double randomNumber() {
    const double digits = below(2) ? below(2000) - 1000 : dice.generateDouble();
    return digits * std::pow(10.0, below(50) - 25);
}

static QJsonValue randomJson(int depth) {
    QJsonArray array;
    QJsonObject object;
    switch (below(depth > 0 ? 7 : 5)) {
    case 0: return below(2) ? QJsonValue() : QJsonValue(below(2) == 0);
    case 1: return randomText();
    case 2: return qint64(dice.generate64()) >> below(64);
    case 3: case 4: return randomNumber();
    case 5:
        for (int left = below(5); left > 0; --left) array << randomJson(depth - 1);
        return array;
    default:
        for (int left = below(5); left > 0; --left) object[randomText()] = randomJson(depth - 1);
        return object;
    }
}

static QDateTime randomDateTime(int version) {
    const qint64 instant = qint64(dice.generateDouble() * 2e12);
    switch (version < 15 ? 0 : below(3)) {
    case 0: return QDateTime::fromMSecsSinceEpoch(instant, Qt::UTC);
    case 1: return QDateTime::fromMSecsSinceEpoch(instant, Qt::OffsetFromUTC, (below(96) - 48) * 900);
    default: return QDateTime::fromMSecsSinceEpoch(instant, QTimeZone(below(2) ? "Asia/Tokyo" : "Australia/Sydney"));
    }
}

static QVariant randomVariant(int version, int depth) {
    QVariantList list;
    QVariantMap map;
    QVariantHash hash;
    switch (below(depth > 0 ? 32 : 20)) {
    case 0: return QVariant();
    case 1: return below(2) == 0;
    case 2: return int(dice.generate());
    case 3: return dice.generate();
    case 4: return qlonglong(dice.generate64());
    case 5: return qulonglong(dice.generate64());
    case 6: return double(float(randomNumber()));
    case 7: return QVariant::fromValue(ushort(dice.generate()));
    case 8: return randomText();
    case 9: return randomText().toUtf8();
    case 10: return QStringList{randomText(), randomText()};
    case 11: return QDate::fromJulianDay(1 + below(4000000));
    case 12: return QTime::fromMSecsSinceStartOfDay(below(86400000));
    case 13: return randomDateTime(version);
    case 14: return QRect(below(2000) - 1000, below(2000) - 1000, below(500), below(500));
    case 15: return QUuid::createUuidV5(QUuid(), randomText());
    case 16: return randomJson(2);
    case 17: return QJsonDocument(QJsonArray{randomJson(2), randomNumber()});
    case 18: return QVariant::fromValue(QCborValue(QCborArray{QCborValue::fromJsonValue(randomJson(2)), double(below(9)), QCborValue(), QCborValue(randomDateTime(version))}));
    case 19: return QVariant::fromValue(Contact{below(100), randomText(), {"x"}});
    case 20: case 21: case 22:
        for (int left = below(6); left > 0; --left) hash[randomText()] = randomVariant(version, depth - 1);
        return hash;
    case 23: case 24: case 25: case 26:
        for (int left = below(6); left > 0; --left) map[randomText()] = randomVariant(version, depth - 1);
        return map;
    default:
        for (int left = below(6); left > 0; --left) list << randomVariant(version, depth - 1);
        return list;
    }
}

int main(int, char **argv) {
#if QT_VERSION >= QT_VERSION_CHECK(6, 0, 0)
    qRegisterMetaType<Contact>();
    qRegisterMetaType<QList<int>>();
#else
    qRegisterMetaTypeStreamOperators<Contact>();
    qRegisterMetaTypeStreamOperators<QList<int>>();
#endif
    const QByteArray mode = argv[1];
    QFile inputFile, outputFile;
    inputFile.open(stdin, QIODevice::ReadOnly);
    outputFile.open(stdout, QIODevice::WriteOnly);
    QDataStream input(inputFile.readAll()), output(&outputFile);
    for (QDataStream *stream : {&input, &output}) {
        stream->setVersion(atoi(argv[2]));
        stream->setByteOrder(argv[3][0] == 'b' ? QDataStream::BigEndian : QDataStream::LittleEndian);
        stream->setFloatingPointPrecision(argv[4][0] == 'd' ? QDataStream::DoublePrecision : QDataStream::SinglePrecision);
    }

    if (mode == "random") {
        dice.seed(atoi(argv[5]));
        for (int left = atoi(argv[6]); left > 0; --left) {
            const QVariant tree = randomVariant(output.version(), 3);
            output << tree << describe(tree);
        }
        return 0;
    }
    while (!input.atEnd()) {
        QVariant value;
        input >> value;
        if (input.status() != QDataStream::Ok) return 1;
        if (mode == "echo") output << value;
        else outputFile.write(describe(value).toUtf8() + "\n");
    }
}
