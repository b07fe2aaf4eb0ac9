// Makes the calls that standard input names, one a line with tabs between the words, on a QFile, a QFileInfo
// or a QDirIterator, and prints one line for each. Bytes are in hex, and a failure is "failed".
#include <QDirIterator>
#include <QFile>
#include <QFileInfo>
#include <iostream>
#include <optional>
#include <string>

using Words = QList<QByteArray>;

static QByteArray number(qint64 value) { return QByteArray::number(value); }
static QByteArray outcome(bool isDone) { return isDone ? "ok" : "failed"; }
static QByteArray count(qint64 value) { return value < 0 ? "failed" : number(value); }

static QByteArray callFile(QFile &file, const Words &words)
{
    const QByteArray name = words[0], text = words.value(1);
    const qint64 value = text.toLongLong();
    char byte = 0;
    if (name == "open") return file.open(QIODevice::OpenMode(int(value))) ? number(file.openMode()) : "failed";
    if (name == "close") return file.close(), "ok";
    if (name == "read") return file.read(value).toHex();
    if (name == "peek") return file.peek(value).toHex();
    if (name == "readAll") return file.readAll().toHex();
    if (name == "readLine") return file.readLine(value).toHex();
    if (name == "skip") return count(file.skip(value));
    if (name == "getChar") return number(file.getChar(&byte) ? uchar(byte) : -1);
    if (name == "ungetChar") return file.ungetChar(char(value)), "ok";
    if (name == "putChar") return outcome(file.putChar(char(value)));
    if (name == "write") return count(file.write(QByteArray::fromHex(text)));
    if (name == "flush") return outcome(file.flush());
    if (name == "seek") return outcome(file.seek(value));
    if (name == "reset") return outcome(file.reset());
    if (name == "resize") return outcome(file.resize(value));
    if (name == "startTransaction") return file.startTransaction(), "ok";
    if (name == "commitTransaction") return file.commitTransaction(), "ok";
    if (name == "rollbackTransaction") return file.rollbackTransaction(), "ok";
    if (name == "pos") return number(file.pos());
    if (name == "size") return number(file.size());
    if (name == "atEnd") return number(file.atEnd());
    if (name == "bytesAvailable") return number(file.bytesAvailable());
    return "unknown call";
}

static QByteArray contents(const QString &path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll().toHex() : "failed";
}

static QByteArray describe(const QFileInfo &info)
{
    const QStringList names = {info.fileName(), info.baseName(), info.completeBaseName(), info.suffix(),
                               info.completeSuffix(), info.path(), info.absoluteFilePath(),
                               info.canonicalFilePath(), info.symLinkTarget()};
    QByteArray line = names.join('|').toUtf8();
    for (int value : {int(info.exists()), int(info.isFile()), int(info.isDir()), int(info.isSymLink()),
                      int(info.isHidden()), int(info.isRoot()), int(info.permissions())})
        line += '|' + number(value);
    return line;
}

// The words are the folder, the filters, whether to recurse, and any number of patterns.
static QByteArray list(const Words &words)
{
    QStringList patterns, paths;
    for (const QByteArray &pattern : words.mid(4)) patterns << QString::fromUtf8(pattern);
    QDirIterator entries(QString::fromUtf8(words[1]), patterns, QDir::Filters(words[2].toInt()),
                         words[3] == "1" ? QDirIterator::Subdirectories : QDirIterator::NoIteratorFlags);
    while (entries.hasNext()) paths << entries.next();
    paths.sort();
    return paths.join('|').toUtf8();
}

int main()
{
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext &, const QString &) {});
    std::optional<QFile> file;
    for (std::string line; std::getline(std::cin, line);) {
        const Words words = QByteArray::fromStdString(line).split('\t');
        const QString path = QString::fromUtf8(words.value(1));
        QByteArray answer = "ok";
        if (words[0] == "new") file.emplace(path);
        else if (words[0] == "contents") answer = contents(path);
        else if (words[0] == "describe") answer = describe(QFileInfo(path));
        else if (words[0] == "list") answer = list(words);
        else answer = callFile(*file, words);
        std::cout << answer.toStdString() << '\n';
    }
}
