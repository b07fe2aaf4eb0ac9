// Shows what Qt makes of a binary resource file.
//
//   resource list <file.rcc> <locale> [<more.rcc>...]
//                                       one line per file: path, modification time in ms, contents in hex
//   resource locales                    one line per locale: name, language number, territory number
#include <QDateTime>
#include <QDirIterator>
#include <QFile>
#include <QLocale>
#include <QResource>
#include <cstdio>

static int listFiles(const QStringList &archives, const QString &locale)
{
    QLocale::setDefault(QLocale(locale));
    for (const QString &archive : archives) {
        if (!QResource::registerResource(archive, "/archive"))
            return 1;
    }
    const QString root = ":/archive";
    for (QDirIterator files(root, QDir::Files | QDir::Hidden, QDirIterator::Subdirectories); files.hasNext();) {
        QFile file(files.next());
        if (!file.open(QIODevice::ReadOnly))
            return 1;
        const QDateTime time = files.fileInfo().lastModified();
        std::printf("%s\t%lld\t%s\n", file.fileName().mid(root.size()).toUtf8().constData(),
                    time.isValid() ? time.toMSecsSinceEpoch() : 0, file.readAll().toHex().constData());
    }
    return 0;
}

static int listLocales()
{
    for (const QLocale &locale : QLocale::matchingLocales(QLocale::AnyLanguage, QLocale::AnyScript, QLocale::AnyCountry))
        std::printf("%s %d %d\n", qPrintable(locale.name()), int(locale.language()), int(locale.country()));
    return 0;
}

int main(int argc, char **argv)
{
    if (argc >= 4 && qstrcmp(argv[1], "list") == 0) {
        QStringList archives(argv[2]);
        for (int index = 4; index < argc; index++)
            archives << argv[index];
        return listFiles(archives, argv[3]);
    }
    return argc == 2 && qstrcmp(argv[1], "locales") == 0 ? listLocales() : 2;
}
