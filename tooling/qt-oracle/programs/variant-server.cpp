// A QTcpServer on the loopback address. It prints its port, serves one client, and ends when that has gone.
//   variant-server VERSION echo       greets, then answers each variant with [its type's name, the variant]
//   variant-server VERSION packets    answers each QByteArray with the same in upper case
//   variant-server VERSION cut        greets, then disconnects in the middle of a second greeting
//   variant-server VERSION nonsense   greets, then speaks HTTP and stays connected
#include <QCoreApplication>
#include <QDataStream>
#include <QTcpServer>
#include <QTcpSocket>
#include <QThread>
#include <QVariant>
#include <cstdio>

constexpr int timeout = 60000;
static int version;

template <typename T> QByteArray encode(const T &value) {
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    stream.setVersion(version);
    stream << value;
    return bytes;
}

// Sends the start and the end in pieces of 1 to 3 bytes, which split every number and character there.
void dribble(QTcpSocket &socket, const QByteArray &bytes) {
    for (int at = 0, piece = 0; at < bytes.size(); piece++) {
        const int middle = bytes.size() - 64 - at;
        const int size = at < 128 || middle <= 0 ? 1 + piece % 3 : qMin(middle, 1459);
        socket.write(bytes.mid(at, size));
        while (socket.bytesToWrite() > 0 && socket.waitForBytesWritten(timeout)) {}
        if (size <= 3) QThread::usleep(300);
        at += size;
    }
}

// Answers values until the client goes, and says whether it went between two of them.
template <typename T, typename Answer> bool serve(QTcpSocket &socket, Answer answer) {
    QDataStream input(&socket);
    input.setVersion(version);
    for (;;) {
        T value;
        input.startTransaction();
        input >> value;
        if (input.commitTransaction()) dribble(socket, encode(answer(value)));
        else if (input.status() != QDataStream::ReadPastEnd) return false;
        else if (const qint64 unread = socket.bytesAvailable(); !socket.waitForReadyRead(timeout))
            return unread == 0 && socket.error() != QAbstractSocket::SocketTimeoutError;
    }
}

int main(int argc, char **argv) {
    QCoreApplication application(argc, argv);
    QTcpServer server;
    if (argc != 3 || !server.listen(QHostAddress::LocalHost)) return 2;
    version = QByteArray(argv[1]).toInt();
    const QByteArray mode = argv[2];
    printf("%d\n", server.serverPort());
    fflush(stdout);
    if (!server.waitForNewConnection(timeout)) return 2;
    QTcpSocket &socket = *server.nextPendingConnection();
    socket.setSocketOption(QAbstractSocket::LowDelayOption, 1);

    if (mode == "packets") return !serve<QByteArray>(socket, [](const QByteArray &bytes) { return bytes.toUpper(); });

    const QByteArray greeting = encode(QVariant(QVariantMap{{"hello", QVariantList{QString("Grüße 😀"), 9007199254740993LL}}}));
    dribble(socket, greeting);
    if (mode == "echo") {
        return !serve<QVariant>(socket, [](const QVariant &value) {
            return QVariant(QVariantList{QString(value.typeName()), value});
        });
    }
    dribble(socket, mode == "cut" ? greeting.left(greeting.size() - 3) : QByteArray("HTTP/1.1 400 Bad Request\r\n\r\n"));
    if (mode == "cut") socket.disconnectFromHost();
    return !(socket.state() == QAbstractSocket::UnconnectedState || socket.waitForDisconnected(timeout));
}
