// Makes the calls that standard input names, one a line, on a QDataStream over a QBuffer. After each it prints the
// result, the status and the position. "open" starts again on the bytes that follow it, in hex.
#include <QBuffer>
#include <QDataStream>
#include <iostream>
#include <memory>
#include <string>

template <typename Number> static qint64 next(QDataStream &stream)
{
    Number number;
    stream >> number;
    return number;
}

static qint64 call(QDataStream &stream, const QByteArray &name, int argument)
{
    if (name == "readUint8") return next<quint8>(stream);
    if (name == "readInt16") return next<qint16>(stream);
    if (name == "readInt32") return next<qint32>(stream);
    if (name == "readRawData") return stream.readRawData(QByteArray(argument, 0).data(), argument);
    if (name == "skipRawData") return stream.skipRawData(argument);
    if (name == "commitTransaction") return stream.commitTransaction();
    if (name == "atEnd") return stream.atEnd();
    if (name == "startTransaction") stream.startTransaction();
    if (name == "rollbackTransaction") stream.rollbackTransaction();
    if (name == "abortTransaction") stream.abortTransaction();
    if (name == "resetStatus") stream.resetStatus();
    if (name == "status") stream.setStatus(QDataStream::Status(argument));
    if (name == "byteOrder") stream.setByteOrder(QDataStream::ByteOrder(argument));
    return 0;
}

int main()
{
    QByteArray bytes;
    std::unique_ptr<QDataStream> stream;
    for (std::string line; std::getline(std::cin, line);) {
        const QList<QByteArray> words = QByteArray::fromStdString(line).split(' ');
        if (words[0] == "open") {
            bytes = QByteArray::fromHex(words.value(1));
            stream = std::make_unique<QDataStream>(bytes);
        }
        const qint64 result = call(*stream, words[0], words.value(1).toInt());
        std::cout << result << ' ' << stream->status() << ' ' << stream->device()->pos() << '\n';
    }
}
