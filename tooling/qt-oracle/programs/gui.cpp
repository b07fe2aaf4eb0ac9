// Judges the GUI types.
//   gui write   Prints one JSON line for each case below: its bytes in every stream version.
//   gui read    Takes lines of "<type> <version> <hex>", and prints what Qt sees in each as a JSON line.
//   gui keys    Takes key codes, and prints the portable text of each.
#include <QBitmap>
#include <QColorSpace>
#include <QCursor>
#include <QDataStream>
#include <QDir>
#include <QGuiApplication>
#include <QIcon>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QKeySequence>
#include <QMatrix4x4>
#include <QPainter>
#include <QPainterPath>
#include <QPalette>
#include <QPicture>
#include <QSizePolicy>
#include <QTemporaryDir>
#include <QTextFormat>
#include <functional>
#include <iostream>
#include <map>
#include <random>

static void print(const QJsonObject &line) {
    std::cout << QJsonDocument(line).toJson(QJsonDocument::Compact).constData() << '\n';
}

// Writing

using Write = std::function<void(QDataStream &)>;

static QJsonObject everyVersion(const Write &write, int since, bool other) {
    QJsonObject versions;
    for (int version = since; version <= QDataStream::Qt_DefaultCompiledVersion; ++version) {
        QByteArray bytes;
        QDataStream out(&bytes, QIODevice::WriteOnly);
        out.setVersion(version);
        out.setByteOrder(other ? QDataStream::LittleEndian : QDataStream::BigEndian);
        out.setFloatingPointPrecision(other ? QDataStream::SinglePrecision : QDataStream::DoublePrecision);
        write(out);
        versions[QString::number(version)] = QString::fromLatin1(bytes.toHex());
    }
    return versions;
}

static void printCase(const char *type, const char *name, int since, const Write &write) {
    print({{"type", type},
           {"name", name},
           {"usual", everyVersion(write, since, false)},
           {"littleSingle", everyVersion(write, since, true)}});
}

// `since` is the oldest stream version in which Qt can write the value.
template <class T> void show(const char *type, const char *name, const T &value, int since = 1) {
    printCase(type, name, since, [&](QDataStream &out) { out << value; });
}

static std::mt19937 generator(1);
static int below(int limit) { return int(generator() % limit); }
static double fraction() { return below(10001) / 10000.0; }

static QImage filled(int width, int height, QColor color) {
    QImage image(width, height, QImage::Format_RGB32);
    image.fill(color);
    return image;
}

static void colors() {
    for (int turn = 0; turn < 100; ++turn) {
        show("QColor", "random", QColor(below(256), below(256), below(256), below(256)));
        show("QColor", "random", QColor::fromRgbF(fraction(), fraction(), fraction(), fraction()));
        show("QColor", "random", QColor::fromHsv(below(361) - 1, below(256), below(256), below(256)));
        show("QColor", "random", QColor::fromHsvF(fraction(), fraction(), fraction()));
        show("QColor", "random", QColor::fromHsl(below(361) - 1, below(256), below(256), below(256)));
        show("QColor", "random", QColor::fromHslF(fraction(), fraction(), fraction()));
        show("QColor", "random", QColor::fromCmyk(below(256), below(256), below(256), below(256)));
        show("QColor", "random", QColor::fromRgbF(1 + fraction(), fraction(), -fraction(), fraction()));
    }
    QColor invalid;
    invalid.setAlpha(7);
    show("QColor", "invalid with alpha", invalid);
    show("QColor", "grey", QColor::fromHsv(-1, 0, 99));
    show("QColorSpace", "sRGB", QColorSpace(QColorSpace::SRgb));
}

static void fonts() {
    for (int turn = 0; turn < 150; ++turn) {
        QFont font(below(2) ? "Noto Sans" : "Schön");
        if (below(3) == 0) font.setFamilies({font.family(), "B", "C"});
        if (below(3) == 0) font.setStyleName("Condensed");
        const bool inPixels = below(3) == 0;
        if (inPixels) font.setPixelSize(1 + below(90));
        else font.setPointSizeF(1 + 40 * fraction());
        font.setWeight(QFont::Weight(QT_VERSION_MAJOR == 5 ? below(100) : 25 + 25 * below(40)));
        font.setStyle(QFont::Style(below(3)));
        font.setUnderline(below(2));
        font.setOverline(below(2));
        font.setStrikeOut(below(2));
        font.setKerning(below(2));
        if (below(2)) font.setFixedPitch(below(2));
        if (below(2)) font.setStretch(below(300));
        if (below(2)) font.setLetterSpacing(QFont::SpacingType(below(2)), 120 * fraction() - 10);
        font.setWordSpacing(8 * fraction() - 4);
        font.setCapitalization(QFont::Capitalization(below(5)));
        font.setHintingPreference(QFont::HintingPreference(below(4)));
        font.setStyleHint(QFont::StyleHint(below(9)), QFont::StyleStrategy(below(0x10000)));
        // Before version 4, a size in pixels is converted by the screen's resolution.
        show("QFont", "random", font, inPixels ? 4 : 1);
    }
    show("QFont", "default", QFont());
    // Qt 6.4 crashes on writing a font with no family.
    if (QT_VERSION_MAJOR == 5) show("QFont", "null family", QFont(QString(), 9));
    QFont listed("", 9);
    listed.setFamilies({QString()});
    show("QFont", "listed null family", listed);
    show("QFont", "plain", QFont("Noto Sans", 11));
    QFont code("Hack");
    code.setPixelSize(14);
    code.setFixedPitch(true);
    code.setBold(true);
    show("QFont", "code", code, 4);
}

static void brushes() {
    for (int turn = 0; turn < 36; ++turn) {
        const QGradient kinds[] = {QLinearGradient(1, 2, 3.1, 4), QRadialGradient({1, 2}, 9, {3, 4}, 0.5),
                                   QConicalGradient(5, 6, 45)};
        QGradient gradient = kinds[turn % 3];
        gradient.setSpread(QGradient::Spread(turn / 3 % 3));
        gradient.setCoordinateMode(QGradient::CoordinateMode(turn / 9));
        gradient.setInterpolationMode(QGradient::InterpolationMode(turn % 2));
        gradient.setStops({{0, Qt::red}, {0.3, QColor::fromHsv(10, 20, 30)}, {1, Qt::transparent}});
        QBrush brush(gradient);
        if (turn % 4 == 0) brush.setTransform(QTransform().rotate(30).translate(2, 3));
        show("QBrush", "gradient", brush);
    }
    for (int style = 0; style <= Qt::DiagCrossPattern; ++style)
        show("QBrush", "pattern", QBrush(Qt::green, Qt::BrushStyle(style)));
    QRadialGradient glow(1, 2, 3);
    glow.setStops({{0, Qt::red}, {1, Qt::blue}});
    show("QBrush", "glow", QBrush(glow));
    show("QBrush", "texture", QBrush(filled(3, 2, Qt::blue)), 2);
}

static void pens() {
    const Qt::PenJoinStyle joins[] = {Qt::MiterJoin, Qt::BevelJoin, Qt::RoundJoin, Qt::SvgMiterJoin};
    for (int turn = 0; turn < 60; ++turn) {
        QPen pen(Qt::darkCyan, below(9) / 2.0, Qt::PenStyle(below(6)), Qt::PenCapStyle(16 * below(3)), joins[below(4)]);
        if (below(4) == 0) pen.setDashPattern({1.5, 2});
        if (below(4) == 0) pen.setDashOffset(fraction());
        if (below(4) == 0) pen.setBrush(QLinearGradient(0, 0, 1, 1));
        pen.setMiterLimit(5 * fraction());
        pen.setCosmetic(below(2));
        show("QPen", "random", pen);
    }
    show("QPen", "dotted", QPen(Qt::red, 3, Qt::DashDotDotLine));
}

static void icons() {
    const QPixmap small = QPixmap::fromImage(filled(3, 2, Qt::red));
    show("QIcon", "null", QIcon(), 5);
    show("QIcon", "one pixmap", QIcon(small), 2);
    QIcon several(small);
    several.addPixmap(QPixmap::fromImage(filled(22, 22, Qt::green)));
    several.addPixmap(QPixmap::fromImage(filled(32, 32, Qt::blue)));
    several.addPixmap(QPixmap::fromImage(filled(22, 22, Qt::gray)), QIcon::Disabled, QIcon::On);
    show("QIcon", "several pixmaps", several, 2);

    // Qt writes a theme icon only if it can find it.
    const QTemporaryDir themes;
    QDir(themes.path()).mkpath("plain/16");
    QFile index(themes.filePath("plain/index.theme"));
    index.open(QIODevice::WriteOnly);
    index.write("[Icon Theme]\nName=plain\nDirectories=16\n[16]\nSize=16\n");
    index.close();
    filled(16, 16, Qt::red).save(themes.filePath("plain/16/edit-copy.png"));
    QIcon::setThemeSearchPaths({themes.path()});
    QIcon::setThemeName("plain");
    show("QIcon", "theme", QIcon::fromTheme("edit-copy"), 9);
    show("QIcon", "file", QIcon(themes.filePath("plain/16/edit-copy.png")), 9);

    QFile drawing(themes.filePath("dot.svg"));
    drawing.open(QIODevice::WriteOnly);
    drawing.write(R"(<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"><circle r="1"/></svg>)");
    drawing.close();
    QIcon svg(drawing.fileName());
    show("QIcon", "svg", svg, 10);
    svg.addPixmap(small, QIcon::Active, QIcon::On);
    show("QIcon", "svg and pixmap", svg, 10);
}

static void images() {
    QImage noted = filled(2, 2, Qt::red);
    noted.setText("IEND", "IEND");
    show("QImage", "holding IEND", noted);
    QImage noise(100, 100, QImage::Format_RGB32);
    for (int at = 0; at < 10000; ++at) noise.setPixel(at % 100, at / 100, generator() | 0xff000000);
    show("QImage", "many chunks", noise, 18);

    QBitmap bitmap(8, 8);
    bitmap.fill(Qt::color1);
    show("QCursor", "bitmap", QCursor(bitmap, bitmap, 1, 2));
    show("QCursor", "pixmap", QCursor(QPixmap::fromImage(filled(4, 4, Qt::red)), 3, 1), 7);
    for (int shape = 0; shape <= Qt::LastCursor; ++shape) show("QCursor", "shape", QCursor(Qt::CursorShape(shape)));
}

static void pictures() {
    show("QPicture", "null", QPicture());
    for (const int format : {-1, 4, 7}) {
        QPicture picture(format);
        QPainter painter(&picture);
        painter.setPen(QPen(Qt::red, 2));
        painter.drawEllipse(QRectF(10, 20, 30, 40));
        painter.drawPolygon(QPolygonF(QVector<QPointF>(40, {15, 25})));
        painter.drawImage(12, 22, filled(2, 2, Qt::blue));
        painter.end();
        show("QPicture", format == -1 ? "drawing" : "old drawing", picture);
    }
}

static void shapes() {
    QPainterPath path;
    path.addRect(0, 0, 4, 4);
    path.addEllipse(1, 1, 2, 2);
    path.setFillRule(Qt::WindingFill);
    show("QPainterPath", "two subpaths", path);
    QPainterPath joined({9, 9});
    joined.lineTo(8, 8);
    joined.connectPath(path);
    show("QPainterPath", "joined", joined);
    show("QPainterPath", "reversed", path.toReversed());
    show("QRegion", "one rectangle", QRegion(1, 2, 3, 4));
    show("QRegion", "ellipse", QRegion(-5, -5, 20, 12, QRegion::Ellipse));
    QMatrix4x4 moved;
    moved.translate(0.1f, 2, 3);
    show("QMatrix4x4", "moved", moved);
}

static void textFormats() {
    QTextCharFormat spaced;
    spaced.setFontStretch(150);
    spaced.setFontItalic(true);
    spaced.setFontLetterSpacingType(QFont::AbsoluteSpacing);
    spaced.setUnderlineColor(Qt::red);
    spaced.setProperty(QTextFormat::UserProperty + 1, "mine");
    show("QTextFormat", "renumbered", QTextFormat(spaced), 7);
    QTextCharFormat families;
    families.setFontFamilies({"A", "B"});
    show("QTextFormat", "families", QTextFormat(families), 7);
    QTextCharFormat whole;
    whole.setFont(QFont("Noto Sans", 11, QFont::Bold));
    show("QTextFormat", "whole font", QTextFormat(whole), 7);
    QTextTableFormat table;
    table.setColumnWidthConstraints(
        {QTextLength(QTextLength::FixedLength, 20), QTextLength(QTextLength::PercentageLength, 50)});
    show("QTextFormat", "table", QTextFormat(table), 7);
    show("QTextFormat", "invalid", QTextFormat());
}

static void others() {
    QPalette palette(Qt::darkBlue, Qt::gray);
    palette.setBrush(QPalette::Disabled, QPalette::Window, QLinearGradient(0, 0, 1, 1));
    show("QPalette", "with a gradient", palette);
    show("QKeySequence", "four keys", QKeySequence("Ctrl+,, Ctrl++, Meta+Alt+Shift+F12, Ä"));
    for (int turn = 0; turn < 15; ++turn) {
        QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::MinimumExpanding, QSizePolicy::ControlType(1 << turn));
        policy.setHorizontalStretch(below(256));
        policy.setVerticalStretch(below(256));
        policy.setHeightForWidth(below(2));
        policy.setWidthForHeight(below(2));
        policy.setRetainSizeWhenHidden(below(2));
        show("QSizePolicy", "random", policy);
    }
}

// Reading

static QJsonValue seen(const QColor &color) { return color.isValid() ? color.name(QColor::HexArgb) : "invalid"; }
static QJsonValue seen(const QRect &rect) { return QJsonArray{rect.x(), rect.y(), rect.width(), rect.height()}; }
static QJsonValue seen(const QKeySequence &keys) { return keys.toString(); }
static QJsonValue seen(const QColorSpace &space) { return space == QColorSpace::SRgb ? "sRGB" : "other"; }

static QJsonValue seen(const QImage &image) {
    if (image.isNull()) return {};
    return QJsonArray{image.width(), image.height(), seen(image.pixelColor(0, 0))};
}

static QJsonValue seen(const QTransform &transform) {
    const QPointF image = transform.map(QPointF(1, 1));
    return QJsonArray{image.x(), image.y()};
}

static QJsonValue seen(const QMatrix4x4 &matrix) {
    const QVector3D image = matrix.map(QVector3D(1, 1, 1));
    return QJsonArray{image.x(), image.y(), image.z()};
}

static QJsonValue seen(const QBrush &brush) {
    QJsonObject facts{{"style", int(brush.style())}, {"color", seen(brush.color())}, {"maps", seen(brush.transform())}};
    if (brush.style() == Qt::TexturePattern) facts["texture"] = seen(brush.textureImage());
    if (const QGradient *gradient = brush.gradient()) {
        facts["reflects"] = gradient->spread() == QGradient::ReflectSpread;
        facts["lastStop"] = seen(gradient->stops().last().second);
    }
    return facts;
}

static QJsonValue seen(const QPen &pen) {
    return QJsonObject{{"width", pen.widthF()},
                       {"color", seen(pen.color())},
                       {"custom", pen.style() == Qt::CustomDashLine},
                       {"dashes", int(pen.dashPattern().size())},
                       {"roundCap", pen.capStyle() == Qt::RoundCap},
                       {"svgJoin", pen.joinStyle() == Qt::SvgMiterJoin}};
}

static QJsonValue seen(const QFont &font) {
    return QJsonObject{{"family", font.family()},
                       {"pointSize", font.pointSizeF()},
                       {"pixelSize", font.pixelSize()},
                       {"demiBold", font.weight() == QFont::DemiBold},
                       {"oblique", font.style() == QFont::StyleOblique},
                       {"overline", font.overline()},
                       {"strikeOut", font.strikeOut()},
                       {"wordSpacing", font.wordSpacing()},
                       {"serif", font.styleHint() == QFont::Serif},
                       {"aliased", font.styleStrategy() == QFont::NoAntialias},
                       {"fullHinting", font.hintingPreference() == QFont::PreferFullHinting},
                       {"lowercase", font.capitalization() == QFont::AllLowercase}};
}

static QJsonValue seen(const QPalette &palette) {
    return QJsonArray{seen(palette.color(QPalette::Inactive, QPalette::Window)),
                      seen(palette.color(QPalette::Disabled, QPalette::Text)),
                      seen(palette.color(QPalette::Active, QPalette::ToolTipBase)),
                      seen(palette.color(QPalette::Active, QPalette::PlaceholderText))};
}

static QJsonValue seen(const QCursor &cursor) {
    return QJsonArray{int(cursor.shape()), cursor.hotSpot().x(), seen(cursor.pixmap().toImage())};
}

static QJsonValue seen(const QSizePolicy &policy) {
    return QJsonArray{policy.horizontalPolicy() == QSizePolicy::Preferred, policy.verticalStretch(),
                      policy.controlType() == QSizePolicy::Slider, policy.hasWidthForHeight(),
                      policy.hasHeightForWidth(), policy.retainSizeWhenHidden()};
}

static QJsonValue seen(const QRegion &region) { return QJsonArray{region.rectCount(), seen(region.boundingRect())}; }

static QJsonValue seen(const QPainterPath &path) {
    QPainterPath closed = path;
    closed.closeSubpath();
    return QJsonArray{closed.length(), path.fillRule() == Qt::WindingFill};
}

static QJsonValue seen(const QIcon &icon) { return seen(icon.pixmap(64, 64, QIcon::Selected, QIcon::On).toImage()); }

static QJsonValue seen(const QTextFormat &format) {
    const QTextCharFormat text = format.toCharFormat();
    return QJsonArray{format.isCharFormat(), text.fontStretch(), seen(text.foreground().color()), text.font().family()};
}

static QJsonValue seen(const QPicture &picture) {
    QImage canvas = filled(4, 4, Qt::white);
    QPainter(&canvas).drawPicture(0, 0, picture);
    return QJsonArray{seen(picture.boundingRect()), seen(canvas)};
}

template <class T> QJsonValue readAs(QDataStream &in) {
    T value;
    in >> value;
    return seen(value);
}

#define READER(T) {#T, readAs<T>}

static void readLines() {
    const std::map<std::string, QJsonValue (*)(QDataStream &)> readers{
        READER(QBrush),       READER(QColor),       READER(QColorSpace), READER(QCursor),      READER(QFont),
        READER(QIcon),        READER(QImage),       READER(QMatrix4x4),  READER(QPainterPath), READER(QPalette),
        READER(QKeySequence), READER(QPen),         READER(QPicture),    READER(QRegion),      READER(QSizePolicy),
        READER(QTextFormat),  READER(QTransform)};
    std::string type, hex;
    for (int version; std::cin >> type >> version >> hex;) {
        QDataStream in(QByteArray::fromHex(hex.c_str()));
        in.setVersion(version);
        const QJsonValue value = readers.at(type)(in);
        print({{"seen", value}, {"whole", in.status() == QDataStream::Ok && in.atEnd()}});
    }
}

int main(int argc, char **argv) {
    const QGuiApplication application(argc, argv);
    const std::string mode = argc > 1 ? argv[1] : "";
    if (mode == "write") {
        for (const auto cases : {colors, fonts, brushes, pens, icons, images, pictures, shapes, textFormats, others})
            cases();
    } else if (mode == "read") {
        readLines();
    } else if (mode == "keys") {
        for (int key; std::cin >> key;) print({{"text", QKeySequence(key).toString()}});
    } else {
        std::cerr << "Usage: gui write|read|keys\n";
        return 2;
    }
}
