// Writes the bytes of tooling/checks/fixtures/<name>.layout to standard output. It needs Qt 6.
//
//   stored-formats language
//   stored-formats details
#include <QtCore>
#include <QtGui>

namespace App {
struct Bookmark { QString title; qint64 visits; };
QDataStream &operator<<(QDataStream &out, const Bookmark &b) { return out << b.title << b.visits; }
QDataStream &operator>>(QDataStream &in, Bookmark &b) { return in >> b.title >> b.visits; }
}

struct Odd {};
QDataStream &operator<<(QDataStream &out, const Odd &)
{
    return out << (qint64(1) << 60) << -0.0 << QByteArray("\0\xff", 2) << QMap<int, QString>{{1, "one"}}
               << QList<qint16>{-1, 2} << qint32(199);
}
QDataStream &operator>>(QDataStream &in, Odd &) { return in; }

template <typename... Values>
QByteArray block(const Values &...values)
{
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    (out << ... << values);
    return bytes;
}

void raw(QDataStream &out, const QByteArray &bytes) { out.writeRawData(bytes.constData(), bytes.size()); }

void language(QDataStream &out)
{
    const char escapes[] = "\a\b\f\n\r\t\v\\\'\"\?\0\101\xff\u00e9\U0001F600";
    raw(out, "RIFF" + QByteArray(escapes, sizeof escapes - 1));
    const QString greeting = "Grüße";
    out << quint32('WAVE') << 'A' << greeting << quint8(0b101) << quint8(017) << quint16(1'000u);
    out << qint32(0xFFFFFFFF) << -5LL << 0.1f << 1e+3 << true << false << qint32(2);

    out << uchar(200) << qint8(-100) << ~0ull << -(1ll << 60) << uint16_t(7) << qRgb(1, 2, 3) << qsizetype(9);
    out << qreal(0.75) << "text" << QList<QPair<int, QUrl>>{{1, QUrl("a/b")}};
    out << QList<QList<QList<std::pair<qint8, bool>>>>{{{{1, true}}}};

    for (qint8 cell = 1; cell <= 2 * 3 + 2 * 2; ++cell) out << cell;
    out << qint16(-1) << qint16(1) << qint32(-1) << (1ull << 63) << (1ull << 63 | 5) << quint8(2) << quint8(1);
    out << 640 << 480 << true << true << false << quint8(12);
    out << QString("pair") << qint8(1) << qint8(2) << QString("end");
    qRegisterMetaType<App::Bookmark>();
    out << QVariant::fromValue(QList<App::Bookmark>{{"Home", 3}});

    const QSize size(3, 4);
    const QStringList names{"x", "y"};
    const int a = 7, b = 2;
    out << size << quint8(3);
    raw(out, "yes");
    out << names << a << b << qint8(8) << qint8(9);
    // The compiler works out the layout's expressions too.
    const qsizetype counts[] = {
        a - b * 3 + +1, a / b + a % b - 1, (a << 2 >> 1) - 10, (a & 5 | 8) ^ 8, ~-a,
        a < b || !(a <= b) && a > b && a >= 7 && a != b ? 1 : 9,
        size.width() + names.size() + names.count() + greeting.length() - 5, names.isEmpty(),
    };
    for (const qsizetype count : counts)
        for (int index = 0; index < count; ++index) out << (index == 0);
    out << quint8(1) << QDate(2024, 2, 29) << quint8(2) << qint16(3) << quint8(4) << 'I';

    out.setVersion(QDataStream::Qt_4_0);
    out.setByteOrder(QDataStream::LittleEndian);
    out << QDate(2024, 2, 29) << 1.5f;
    out.setVersion(QDataStream::Qt_6_0);
    out.setByteOrder(QDataStream::BigEndian);

    out << block(quint8(1), quint8(2)) << quint8(3) << quint8(1) << quint16(0xCAFE);
    out << qCompress(block(QString(40, 'z'))) << qCompress(block(QString("stored")), 0);
    raw(out, qCompress(block(1, 2, 3, 4)));
}

void pictures(QDataStream &out)
{
    QImage image(2, 2, QImage::Format_ARGB32);
    image.fill(Qt::red);
    const QPixmap pixmap = QPixmap::fromImage(image);
    QBitmap bitmap(8, 8);
    bitmap.fill(Qt::color1);
    out << QCursor(pixmap, 1, 0) << QCursor(bitmap, bitmap, 2, 3);

    // Qt writes an icon only if it can find its files.
    const QTemporaryDir folder;
    const auto put = [&](const QString &name, const QByteArray &contents) {
        QFile file(folder.filePath(name));
        file.open(QIODevice::WriteOnly);
        file.write(contents);
        return file.fileName();
    };
    QDir(folder.path()).mkpath("plain/2");
    put("plain/index.theme", "[Icon Theme]\nName=plain\nDirectories=2\n[2]\nSize=2\n");
    image.save(folder.filePath("plain/2/edit-copy.png"));
    QIcon::setThemeSearchPaths({folder.path()});
    QIcon::setThemeName("plain");
    out << QIcon::fromTheme("edit-copy");
    const QString drawing = put("dot.svg", R"(<svg width="2" height="2"><circle r="1"/></svg>)");
    QIcon svg(drawing);
    svg.addPixmap(pixmap, QIcon::Active, QIcon::On);
    // The folder's name is random, so it is taken out.
    raw(out, block(svg).replace(block(drawing), block(QString("dot.svg"))));

    QPicture picture;
    QPainter painter(&picture);
    painter.drawRect(1, 2, 3, 4);
    painter.end();
    out << picture << QPicture();
}

void details(QDataStream &out)
{
    out << quint64(0xfff8000000000000) << qInf();
    out << QMap<QString, int>{{"10", 1}, {"9", 2}} << QMap<QString, int>{{QString(), 1}} << "caf\xe9";
    out << QList<qint16>{-1, 2} << QVariant::fromValue(Odd{});
    const QVariant inner(7);
    out << QVariant(QMetaType::fromType<QVariant>(), &inner);
    out << QCborValue(QCborArray{2.0, QCborValue(QCborSimpleType(99)), QCborValue(), QCborValue(QUrl("a/b")),
                                 nullptr, false, QCborValue(QCborTag(1ull << 60), -0.0)});
    // Qt reads this JSON, but would spell it otherwise.
    out << QByteArray("[1.0,9007199254740993]");

    QEasingCurve spline(QEasingCurve::TCBSpline);
    spline.addTCBSegment({0, 0}, 0.5, 0, 0);
    spline.addTCBSegment({1, 1}, 0, 0.5, 0.25);
    spline.addTCBSegment({0.5, 0.25}, 1, 0.5, -1);
    out << spline << QRegularExpression("a", QRegularExpression::PatternOption(0x1004));
    QBrush brush(Qt::red);
    brush.setTransform(QTransform::fromScale(2, 3));
    out << brush;
    pictures(out);

    // From here on, what Qt 6.4 will not write is put together from its parts.
    raw(out, block(QFont("A", 9)).chopped(block(QStringList{"A"}).size()));
    out << QStringList();
    QPainterPath path({1, 2});
    path.lineTo(3, 4);
    raw(out, block(path).chopped(8));
    out << qint32(1) << qint32(Qt::WindingFill);
    out.setVersion(QDataStream::Qt_5_15);
    raw(out, block(QPen()).chopped(1));
    out << true << quint32(0) << false;

    const QDate day(2024, 7, 1);
    const QTime noon(12, 0);
    const QDateTime offset(day, noon, Qt::OffsetFromUTC, 3600), zone(day, noon, QTimeZone("Europe/Oslo"));
    out.setVersion(QDataStream::Qt_5_0);
    out << QDateTime(day, noon) << offset << zone;
    out.setVersion(QDataStream::Qt_4_8);
    out << offset << zone << day << noon << qint8(1);
    out << QString("fixed") << 9.0 << qint32(-1) << quint8(5) << quint8(1) << quint8(3) << quint8(60) << quint8(0x30);
    out << quint16(0) << quint8(0) << qint32(0) << qint32(0);
    out.setVersion(QDataStream::Qt_3_3);
    out << quint32(20) << QByteArray("old", 4);
}

int main(int argc, char **argv)
{
    QGuiApplication application(argc, argv);
    QFile output;
    output.open(stdout, QIODevice::WriteOnly);
    QDataStream out(&output);
    out.setVersion(QDataStream::Qt_6_0);
    const QByteArray name = argc > 1 ? argv[1] : "";
    if (name == "language")
        language(out);
    else if (name == "details")
        details(out);
    else
        return 2;
    return 0;
}
