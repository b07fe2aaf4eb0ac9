// Makes the calls that standard input names, one a line, and prints one line for each. A line is a class, a method
// and its arguments, with tabs between them. "new" makes the object that the later calls of its class are made on.
#include <QDateTime>
#include <QDirIterator>
#include <QFile>
#include <QResource>
#include <QTemporaryDir>
#include <QTemporaryFile>
#include <iostream>
#include <optional>
#include <string>

static QString text(bool value) { return value ? "true" : "false"; }
static QString text(qint64 value) { return QString::number(value); }
static QString text(const QDateTime &time) { return time.isValid() ? text(time.toMSecsSinceEpoch()) : "undefined"; }
static QString outcome(bool isDone) { return isDone ? "ok" : "failed"; }

static QString callFile(QFile &file, const QString &name, const QString &argument)
{
    static uchar *view = nullptr;
    const qint64 value = argument.toLongLong();
    if (name == "open") return outcome(file.open(QIODevice::OpenMode(int(value))));
    if (name == "close") return file.close(), "ok";
    if (name == "write") return file.write(argument.toUtf8()) < 0 ? "failed" : "ok";
    if (name == "readAll") return file.readAll();
    if (name == "seek") return outcome(file.seek(value));
    if (name == "flush") return outcome(file.flush());
    if (name == "resize") return outcome(file.resize(value));
    if (name == "remove") return outcome(file.remove());
    if (name == "rename") return outcome(file.rename(argument));
    if (name == "copy") return outcome(file.copy(argument));
    if (name == "link") return outcome(file.link(argument));
    if (name == "setPermissions") return outcome(file.setPermissions(QFile::Permissions(int(value))));
    if (name == "setFileTime")
        return outcome(file.setFileTime(QDateTime::fromMSecsSinceEpoch(value), QFile::FileModificationTime));
    if (name == "fileTime") return text(file.fileTime(QFile::FileModificationTime));
    if (name == "map") return (view = file.map(0, value)) ? QString::fromUtf8((char *)view, value) : "failed";
    if (name == "unmap") return outcome(file.unmap(view));
    if (name == "unsetError") return file.unsetError(), "ok";
    if (name == "error") return text(qint64(file.error()));
    if (name == "errorString") return file.errorString();
    if (name == "fileName") return file.fileName();
    if (name == "exists") return text(file.exists());
    if (name == "isOpen") return text(file.isOpen());
    if (name == "atEnd") return text(file.atEnd());
    if (name == "handle") return text(file.handle() >= 0);
    if (name == "permissions") return text(qint64(file.permissions()));
    if (name == "symLinkTarget") return file.symLinkTarget();
    if (name == "pos") return text(file.pos());
    if (name == "size") return text(file.size());
    if (name == "bytesAvailable") return text(file.bytesAvailable());
    if (name == "bytesToWrite") return text(file.bytesToWrite());
    return "unknown call";
}

static QString callInfo(QFileInfo &info, const QString &name)
{
    if (name == "refresh") return info.refresh(), "ok";
    if (name == "filePath") return info.filePath();
    if (name == "fileName") return info.fileName();
    if (name == "path") return info.path();
    if (name == "absoluteFilePath") return info.absoluteFilePath();
    if (name == "absolutePath") return info.absolutePath();
    if (name == "canonicalPath") return info.canonicalPath();
    if (name == "owner") return info.owner();
    if (name == "group") return info.group();
    if (name == "exists") return text(info.exists());
    if (name == "isAbsolute") return text(info.isAbsolute());
    if (name == "isRelative") return text(info.isRelative());
    if (name == "isRoot") return text(info.isRoot());
    if (name == "isHidden") return text(info.isHidden());
    if (name == "isNativePath") return text(info.isNativePath());
    if (name == "isReadable") return text(info.isReadable());
    if (name == "isWritable") return text(info.isWritable());
    if (name == "isExecutable") return text(info.isExecutable());
    if (name == "size") return text(info.size());
    if (name == "ownerId") return text(qint64(info.ownerId()));
    if (name == "groupId") return text(qint64(info.groupId()));
    if (name == "lastModified") return text(info.lastModified());
    if (name == "lastRead") return text(info.lastRead());
    return "unknown call";
}

static QString callDir(QDir &dir, const QString &name, const QString &argument)
{
    if (name == "path") return dir.path();
    if (name == "exists") return text(dir.exists());
    if (name == "filePath") return dir.filePath(argument);
    if (name == "tempPath") return QDir::tempPath();
    if (name == "entryList") return dir.entryList(QDir::Filters(argument.toInt()), QDir::Name).join(',');
    if (name == "iteratorPath") return QDirIterator(dir.path()).path();
    if (name == "removeRecursively") return outcome(dir.removeRecursively());
    if (name == "mkdir") return outcome(QDir().mkdir(dir.path()));
    if (name == "mkpath") return outcome(QDir().mkpath(dir.path()));
    if (name == "rmdir") return outcome(QDir().rmdir(dir.path()));
    if (name == "rmpath") return outcome(QDir().rmpath(dir.path()));
    return "unknown call";
}

static QString callTemporaryFile(QTemporaryFile &file, const QString &name, const QString &argument)
{
    if (name == "open") return outcome(file.open());
    if (name == "rename") return outcome(file.rename(argument));
    if (name == "fileName") return file.fileName();
    if (name == "fileTemplate") return file.fileTemplate();
    if (name == "autoRemove") return text(file.autoRemove());
    return callFile(file, name, argument);
}

static QString callTemporaryDir(QTemporaryDir &dir, const QString &name, const QString &argument)
{
    if (name == "path") return dir.path();
    if (name == "filePath") return dir.filePath(argument).isEmpty() ? "failed" : dir.filePath(argument);
    if (name == "autoRemove") return text(dir.autoRemove());
    return name == "remove" ? outcome(dir.remove()) : "unknown call";
}

int main()
{
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext &, const QString &) {});
    std::optional<QFile> file;
    std::optional<QTemporaryFile> temporaryFile;
    std::optional<QTemporaryDir> temporaryDir;
    QFileInfo info;
    QDir dir;
    for (std::string line; std::getline(std::cin, line);) {
        const QStringList words = QString::fromUtf8(line.c_str()).replace("<NUL>", QString(QChar(0))).split('\t');
        const QString kind = words[0], name = words.value(1), argument = words.value(2);
        const bool isNew = name == "new";
        QString answer = "ok";
        if (kind == "enter") answer = outcome(QDir::setCurrent(name));
        else if (kind == "register") answer = outcome(QResource::registerResource(name));
        else if (kind == "file" && isNew) file.emplace(argument);
        else if (kind == "info" && isNew) info = QFileInfo(argument);
        else if (kind == "dir" && isNew) dir = QDir(argument);
        else if (kind == "temporaryFile" && isNew) temporaryFile.emplace(argument);
        else if (kind == "temporaryDir" && isNew) temporaryDir.emplace(argument);
        else if (kind == "file") answer = callFile(*file, name, argument);
        else if (kind == "info") answer = callInfo(info, name);
        else if (kind == "dir") answer = callDir(dir, name, argument);
        else if (kind == "temporaryFile") answer = callTemporaryFile(*temporaryFile, name, argument);
        else answer = callTemporaryDir(*temporaryDir, name, argument);
        std::cout << answer.toStdString() << '\n';
    }
}
