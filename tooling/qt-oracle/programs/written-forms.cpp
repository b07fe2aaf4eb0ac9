// Writes the bytes of tooling/checks/fixtures/written.layout to standard output.
#include <QtCore>
#include <QtGui>

int main(int argc, char **argv)
{
    QGuiApplication application(argc, argv);
    QFile output;
    output.open(stdout, QIODevice::WriteOnly);
    QDataStream out(&output);
    const QDate day(2024, 2, 13);
    const QTimeZone berlin("Europe/Berlin");
    out << day << QTime(9, 5) << QDateTime(day, QTime(10, 0), Qt::UTC);
    out << QDateTime(day, QTime(10, 0, 0, 250), Qt::OffsetFromUTC, -19800) << QDateTime(day, QTime(10, 0), berlin) << berlin;
    out << QColor("#f80") << QColor("#80010203") << QColor(61, 174, 233) << QBrush(QColor("#00ff00"));
    QFont font;
    font.fromString("Noto Sans,10,-1,5,400,0,0,0,0,0,0,0,0,0,0,1");
    out << font << QSize(800, 600) << QPoint(-1, 2) << QRect(10, -20, 800, 600) << QRect(10, -20, 800, 600);
    out << QLine(0, 0, 10, 20) << QMargins(1, 2, 3, 4) << QVector3D(1, 2, 3) << QVersionNumber(6, 8, 1);
    out << QBitArray::fromBits("\x02", 2) << qint32(3) << QVariant(QSize(1, 2));
}
