// Writes data of the kinds that programs keep, for the layout guesser to work out.
//   guess KIND VERSION big|little
#include <QtCore/QDataStream>
#include <QtCore/QDateTime>
#include <QtCore/QFile>
#include <QtCore/QVariant>
#include <QtGui/QColor>
#include <QtGui/QFont>
#include <QtGui/QGuiApplication>

int main(int argc, char **argv)
{
    QGuiApplication application(argc, argv);
    QFile output;
    if (argc != 4 || !output.open(stdout, QIODevice::WriteOnly))
        return 2;
    QDataStream out(&output);
    out.setVersion(atoi(argv[2]));
    out.setByteOrder(QByteArray(argv[3]) == "big" ? QDataStream::BigEndian : QDataStream::LittleEndian);
    const QDateTime moment(QDate(2024, 6, 3), QTime(6, 15), Qt::UTC);

    const QByteArray kind = argv[1];
    if (kind == "message") {
        out << qint32(7) << QString("greenhouse/north") << QStringList{"temperature", "humidity"};
        out << QVariantMap{{"at", moment}, {"celsius", 21.5}, {"ventOpen", false}};
    } else if (kind == "theme") {
        out << QString("Dusk") << QFont("Georgia", 28);
        out << QList<QColor>{QColor("#3d348b"), QColor("#e56b8c"), QColor("#ffb563")} << QString("The end");
    } else {
        for (int index = 0; index < 50; ++index)
            out << moment.addSecs(index) << QString("probe %1").arg(index) << index + 0.25;
    }
}
