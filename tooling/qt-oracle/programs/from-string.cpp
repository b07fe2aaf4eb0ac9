// Parses a string as Qt does, and streams the value to standard output.
//
//   from-string QDate|QTime|QDateTime|QColor|QFont TEXT
#include <QtCore>
#include <QtGui>

int main(int argc, char **argv)
{
    QGuiApplication application(argc, argv);
    if (argc != 3)
        return 2;
    QFile output;
    output.open(stdout, QIODevice::WriteOnly);
    QDataStream out(&output);
    const QByteArray type = argv[1];
    const QString text = QString::fromUtf8(argv[2]);
    if (type == "QDate") {
        out << QDate::fromString(text, Qt::ISODate);
    } else if (type == "QTime") {
        out << QTime::fromString(text, Qt::ISODateWithMs);
    } else if (type == "QDateTime") {
        out << QDateTime::fromString(text, Qt::ISODateWithMs);
    } else if (type == "QColor") {
        out << QColor(text);
    } else {
        // Unlike QFont(), this one takes nothing from the application's font.
        QFont font("Any");
        if (!font.fromString(text))
            return 1;
        out << font;
    }
    return 0;
}
