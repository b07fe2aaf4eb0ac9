// The demo's address book, as a Qt program keeps it.
//   contacts write FILE   writes the sample
//   contacts read FILE    prints what FILE holds, one contact a line
#include <QDataStream>
#include <QFile>
#include <QStringList>
#include <cstdio>

constexpr quint32 magic = 0xA0B0C0D0;

struct Contact { qint32 id = 0; QString name; QStringList tags; };
QDataStream &operator<<(QDataStream &s, const Contact &c) { return s << c.id << c.name << c.tags; }
QDataStream &operator>>(QDataStream &s, Contact &c) { return s >> c.id >> c.name >> c.tags; }

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    const bool writing = QByteArray(argv[1]) == "write";
    QFile file(QFile::decodeName(argv[2]));
    if (!file.open(writing ? QIODevice::WriteOnly : QIODevice::ReadOnly)) return 1;
    QDataStream stream(&file);
    stream.setVersion(QDataStream::Qt_5_15);

    if (writing) {
        stream << magic << QList<Contact>{{1, "Front desk", {"office", "daytime"}}, {2, "Café Zürich ☕", {}}, {3, QString(), {"unnamed"}}};
        return file.flush() ? 0 : 1;
    }
    quint32 found = 0;
    QList<Contact> contacts;
    stream >> found >> contacts;
    if (found != magic || stream.status() != QDataStream::Ok || !stream.atEnd()) return 1;
    for (const Contact &contact : contacts) {
        const QString name = contact.name.isNull() ? "(null)" : contact.name;
        printf("%d|%s|%s\n", contact.id, qUtf8Printable(name), qUtf8Printable(contact.tags.join(',')));
    }
}
