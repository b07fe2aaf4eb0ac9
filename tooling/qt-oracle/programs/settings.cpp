// Reads and writes INI files with QSettings. Keys and values travel as a QVariantMap in stream version 19.
//
//   settings read FILE...       writes one map for each file
//   settings write FILE         stores the map on standard input
//   settings array FILE NAME    writes the items of an array, as a list of maps
//   settings sample FILE        stores one value of each form
#include <QtCore/QDataStream>
#include <QtCore/QDateTime>
#include <QtCore/QFile>
#include <QtCore/QRect>
#include <QtCore/QSettings>
#include <QtCore/QUrl>

struct Money {
    qint32 cents = 0;
};
Q_DECLARE_METATYPE(Money)
QDataStream &operator<<(QDataStream &out, const Money &money) { return out << money.cents; }
QDataStream &operator>>(QDataStream &in, Money &money) { return in >> money.cents; }

// Each value is looked up in a QSettings that has listed its keys, and so has parsed every section.
static QVariantMap valuesOf(const QSettings &settings)
{
    QVariantMap values;
    for (const QString &key : settings.allKeys())
        values.insert(key, settings.value(key));
    return values;
}

static void writeSample(QSettings &settings)
{
    settings.setValue("count", 42);
    settings.setValue("enabled", true);
    settings.setValue("ratio", 0.25);
    settings.setValue("General/inner", "not at the root");
    settings.setValue(QString::fromUtf8("a key/größe €"), "escaped key");
    settings.setValue("text/unicode", QString::fromUtf8("Grüße, 世界 😀"));
    settings.setValue("text/padded", " a=b; \"c\"\t\\\n");
    settings.setValue("text/at", "@home");
    settings.setValue("text/nul", QString::fromLatin1("a\0b", 3));
    settings.setValue("text/empty", "");
    settings.setValue("lists/strings", QStringList{"a", "b, c", "", "@d"});
    settings.setValue("lists/mixed", QVariantList{1, QSize(2, 3)});
    settings.setValue("lists/single", QVariantList{1});
    settings.setValue("lists/empty", QStringList());
    settings.setValue("types/bytes", QByteArray::fromHex("00311c61ff2c29"));
    settings.setValue("types/rect", QRect(-1, 2, 30, 40));
    settings.setValue("types/size", QSize(640, 480));
    settings.setValue("types/point", QPoint(-5, 6));
    settings.setValue("types/invalid", QVariant());
    settings.setValue("types/date", QDate(2024, 2, 29));
    settings.setValue("types/dateTime", QDateTime(QDate(2024, 2, 29), QTime(1, 2, 3, 4), Qt::OffsetFromUTC, 3600));
    settings.setValue("types/hash", QVariantHash{{"a", 1}});
    settings.setValue("types/url", QUrl("file:///a"));
    settings.setValue("types/user", QVariant::fromValue(Money{199}));
    settings.beginWriteArray("recent");
    for (int index = 0; index < 2; ++index) {
        settings.setArrayIndex(index);
        settings.setValue("path", QString("/file%1").arg(index));
    }
    settings.endArray();
}

int main(int argc, char **argv)
{
#if QT_VERSION_MAJOR == 5
    qRegisterMetaTypeStreamOperators<Money>();
#endif
    const QByteArray command = argv[1];
    QFile pipe;
    if (command == "write" ? !pipe.open(stdin, QIODevice::ReadOnly) : !pipe.open(stdout, QIODevice::WriteOnly))
        return 1;
    QDataStream stream(&pipe);
    stream.setVersion(QDataStream::Qt_5_15);

    if (command == "read") {
        for (int index = 2; index < argc; ++index)
            stream << valuesOf(QSettings(argv[index], QSettings::IniFormat));
        return 0;
    }

    QSettings settings(argv[2], QSettings::IniFormat);
    if (command == "sample") {
        writeSample(settings);
    } else if (command == "write") {
        QVariantMap values;
        stream >> values;
        for (const QString &key : values.keys())
            settings.setValue(key, values[key]);
    } else {
        const int size = settings.beginReadArray(argv[3]);
        stream << qint32(size);
        for (int index = 0; index < size; ++index) {
            settings.setArrayIndex(index);
            stream << valuesOf(settings);
        }
        settings.endArray();
    }
    settings.sync();
    return settings.status() != QSettings::NoError || stream.status() != QDataStream::Ok;
}
