// Runs calls on a QBuffer that holds "ab\ncd", and prints what each gives. The arguments are the calls.
#include <QBuffer>
#include <iostream>

int main(int argc, char **argv) {
    QBuffer buffer;
    buffer.setData("ab\ncd");
    for (int index = 1; index < argc; index++) {
        const QByteArrayList call = QByteArray(argv[index]).split(':');
        const QByteArray name = call[0];
        const int number = call.value(1).toInt();
        QByteArray result;
        if (name == "open") buffer.open(QIODevice::OpenMode(number));
        else if (name == "close") buffer.close();
        else if (name == "seek") buffer.seek(number);
        else if (name == "reset") buffer.reset();
        else if (name == "putChar") buffer.putChar(number);
        else if (name == "ungetChar") buffer.ungetChar(number);
        else if (name == "startTransaction") buffer.startTransaction();
        else if (name == "commitTransaction") buffer.commitTransaction();
        else if (name == "rollbackTransaction") buffer.rollbackTransaction();
        else if (name == "read") result = buffer.read(number).toHex();
        else if (name == "peek") result = buffer.peek(number).toHex();
        else if (name == "readAll") result = buffer.readAll().toHex();
        else if (name == "readLine") result = buffer.readLine(number).toHex();
        else if (name == "skip") result = QByteArray::number(buffer.skip(number));
        else return 2;
        std::cout << result.constData() << ' ' << buffer.pos() << ' ' << buffer.size() << ' ' << buffer.bytesAvailable() << ' '
                  << buffer.atEnd() << buffer.canReadLine() << buffer.isOpen() << buffer.isReadable() << buffer.isWritable()
                  << buffer.isTextModeEnabled() << buffer.isTransactionStarted() << ' ' << int(buffer.openMode()) << '\n';
    }
}
