// Writes and reads a file that has every construct of the layout language, and runs qCompress.
//
//   layout write            the file, on standard output
//   layout check            fails unless standard input is that file with the title "Edited" and no last field
//   layout compress LEVEL   qCompress of standard input
#include <QtCore/QDataStream>
#include <QtCore/QFile>
#include <QtCore/QMap>
#include <QtCore/QPointF>
#include <QtCore/QVariant>

enum class Kind : quint8 { Cave, Hall = 5, Tower };
enum Style : quint16 { Bold = 1, Italic = 2, Wide = 0x100 };

struct Room {
    qint32 id;
    QString name;
    QMap<QString, qint32> doors;
};
Q_DECLARE_METATYPE(Room)

QDataStream &operator<<(QDataStream &out, const Room &room) { return out << room.id << room.name << room.doors; }
QDataStream &operator>>(QDataStream &in, Room &room) { return in >> room.id >> room.name >> room.doors; }

struct Tree {
    QString label;
    QList<Tree> children;
};

QDataStream &operator<<(QDataStream &out, const Tree &tree) { return out << tree.label << tree.children; }

template <typename Value>
QByteArray block(const Value &value)
{
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setVersion(QDataStream::Qt_5_15);
    out << value;
    return bytes;
}

QByteArray sample(const QString &title, bool withLastField)
{
    const Room room{7, "Hall", {{"north", 8}}};
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out << quint32(0xA0B0C0D0);
    out.writeRawData("MAP\x01", 4);
    out << qint32(2) << qint32(QDataStream::Qt_5_15);
    out.setVersion(QDataStream::Qt_5_15);
    out << title << qint64(1) - (qint64(1) << 60);
    out << quint16(2) << QPointF(1, 2) << QPointF(3, 4.5);
    out << Kind::Tower << Kind(9) << QFlags<Style>(QFlag(Bold | Wide | 0x40));
    out << 1.25;
    out << quint32(3) << quint8(1) << 2.5 << quint8(2) << QString("sign") << quint8(0);
    out << Tree{"root", {Tree{"leaf", {}}}};
    out << block(room) << QByteArray();
    out << quint16(block(room).size());
    out.writeRawData(block(room).constData(), block(room).size());
    out << qCompress(block(QList<Room>{room, room, room}), 9);
    out << QVariant::fromValue(room);

    out.setByteOrder(QDataStream::LittleEndian);
    out.setFloatingPointPrecision(QDataStream::SinglePrecision);
    out << qint32(258) << 0.5;
    out.setByteOrder(QDataStream::BigEndian);
    out.setFloatingPointPrecision(QDataStream::DoublePrecision);

    out << block(qMakePair(qint16(1), qint16(-2))) << QString("note");
    if (withLastField)
        out << true;
    return bytes;
}

int main(int argc, char **argv)
{
#if QT_VERSION < QT_VERSION_CHECK(6, 0, 0)
    qRegisterMetaTypeStreamOperators<Room>("Room");
#endif
    QFile input, output;
    input.open(stdin, QIODevice::ReadOnly);
    output.open(stdout, QIODevice::WriteOnly);
    const QByteArray command = argc > 1 ? argv[1] : "";
    if (command == "check")
        return input.readAll() == sample("Edited", false) ? 0 : 1;
    if (command == "write")
        output.write(sample("Castle", true));
    else if (command == "compress" && argc > 2)
        output.write(qCompress(input.readAll(), atoi(argv[2])));
    else
        return 2;
    return 0;
}
