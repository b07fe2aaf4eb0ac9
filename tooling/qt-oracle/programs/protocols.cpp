// Writes the bytes of tooling/checks/fixtures/protocols.layout to standard output.
#include <QtCore>

template <typename... Values>
QByteArray block(const Values &...values)
{
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    (out << ... << values);
    return bytes;
}

// After its four bytes of size, what qCompress gives is a bare zlib stream.
void writeZlib(QDataStream &out, const QByteArray &bytes, int level = -1)
{
    const QByteArray stream = qCompress(bytes, level).mid(4);
    out.writeRawData(stream.constData(), stream.size());
}

int main()
{
    QFile output;
    output.open(stdout, QIODevice::WriteOnly);
    QDataStream out(&output);
    out << QString("Grüße").toUtf8() << QByteArray() << QString("café").toLatin1();
    out << quint32(1) << quint32(2) << quint32(0xFFFFFFFF);
    out << QString("one") << QString("") << QString();
    out.writeRawData("ab", 3);
    writeZlib(out, block(QStringList{"north", "south"}));
    writeZlib(out, QByteArray(10, 'a'), 9);
    out << qint32(2) << block(qint16(3), qint16(4));
    out << block(quint32(0), QByteArray("hi")) << block(quint32(99), qint16(5));
}
