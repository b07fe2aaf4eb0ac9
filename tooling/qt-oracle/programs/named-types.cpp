// The types that a variant holds by name and not by id: items, network types, Qt's enums and the like.
//   write     prints a line of JSON for each case, with its bytes in each stream version from 7 on
//   convert   reads lines of "TYPE FROM TO HEX", and prints each value in the version TO
#include <QApplication>
#include <QDataStream>
#include <QEasingCurve>
#include <QGenericMatrix>
#include <QHostAddress>
#include <QJsonDocument>
#include <QJsonObject>
#include <QListWidgetItem>
#include <QHeaderView>
#include <QNetworkCacheMetaData>
#include <QStandardItemModel>
#include <QTableWidgetItem>
#include <QTextFormat>
#include <QTreeWidgetItem>
#include <iostream>
#if QT_VERSION_MAJOR == 6
#include <QPageRanges>
#include <QVersionNumber>
#else
#include <QLinkedList>
Q_DECLARE_METATYPE(QHostAddress)
#endif

template <typename T> static QString hexOf(const T &value, int version, bool usual = true) {
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setVersion(version);
    if (!usual) {
        out.setByteOrder(QDataStream::LittleEndian);
        out.setFloatingPointPrecision(QDataStream::SinglePrecision);
    }
    out << value;
    return bytes.toHex();
}

template <typename T> static void show(const char *type, const QString &name, const T &value) {
    QJsonObject usual, littleSingle;
    for (int version = 7; version <= QDataStream::Qt_DefaultCompiledVersion; ++version) {
        usual[QString::number(version)] = hexOf(value, version);
        littleSingle[QString::number(version)] = hexOf(value, version, false);
    }
    const QJsonObject line{{"type", type}, {"name", name}, {"usual", usual}, {"littleSingle", littleSingle}};
    std::cout << QJsonDocument(line).toJson(QJsonDocument::Compact).constData() << '\n';
}

template <typename T> static void showVariant(const char *name, const T &value) {
#if QT_VERSION_MAJOR == 5
    qRegisterMetaTypeStreamOperators<T>();
#endif
    show("QVariant", name, QVariant::fromValue(value));
}

static void items() {
    QListWidgetItem entry("a");
    entry.setCheckState(Qt::Checked);
    entry.setData(Qt::UserRole + 1, 7);
    show("QListWidgetItem", "checked", entry);
    QTableWidgetItem cell("b");
    cell.setToolTip("c");
    show("QTableWidgetItem", "with a tip", cell);
    QTreeWidgetItem row(QStringList{"a", "b"});
    row.setToolTip(1, "c");
    show("QTreeWidgetItem", "two columns", row);
    QStandardItem item("a");
    show("QStandardItem", "plain", item);
    item.setFlags(Qt::ItemIsEnabled);
    item.setTextAlignment(Qt::AlignRight | Qt::AlignTop);
#if QT_VERSION_MAJOR == 6
    show("QStandardItem", "aligned", item);
#endif
}

static void network() {
    for (const char *text : {"10.0.0.1", "::1", "fe80::1:0:0:2%eth0", "::ffff:1.2.3.4", "1:0:2:3:4:5:6:7", "::"})
        show("QHostAddress", text, QHostAddress(text));
    show("QHostAddress", "Any", QHostAddress(QHostAddress::Any));
    show("QHostAddress", "null", QHostAddress());
    showVariant("QHostAddress", QHostAddress("10.0.0.1"));
    QNetworkCacheMetaData data;
    show("QNetworkCacheMetaData", "empty", data);
    data.setUrl(QUrl("http://a/"));
    data.setLastModified(QDateTime(QDate(2024, 2, 13), QTime(10, 0), Qt::UTC));
    data.setAttributes({{QNetworkRequest::HttpStatusCodeAttribute, 200}});
    data.setRawHeaders({{"ETag", "x"}});
    show("QNetworkCacheMetaData", "page", data);
}

// Each holds the number 2, under the name that this Qt gives the type.
template <typename... Enums> static void enums() { (showVariant("enum", Enums(2)), ...); }
template <typename... Flags> static void flags() { (showVariant("enum", Flags(QFlag(2))), ...); }

static void others() {
    const float cells[] = {1, 2, 3, 4, 5, 6};
    show("QMatrix3x2", "counting", QMatrix3x2(cells));
    showVariant("QMatrix3x2", QMatrix3x2(cells));
    enums<Qt::CheckState, Qt::SortOrder, Qt::Orientation, Qt::Key, Qt::PenStyle, Qt::GlobalColor, Qt::DayOfWeek>();
    flags<Qt::Alignment, Qt::ItemFlags, Qt::KeyboardModifiers, Qt::WindowFlags, Qt::InputMethodQueries>();
    QImage withAlpha(2, 2, QImage::Format_ARGB32);
    withAlpha.fill(Qt::blue);
    show("QBrush", "texture", QBrush(withAlpha));
    QTextCharFormat italic;
    italic.setFontItalic(true);
    show("QTextCharFormat", "italic", italic);
#if QT_VERSION_MAJOR == 5
    show("QLinkedList<int>", "two", QLinkedList<int>{1, 2});
#else
    enums<Qt::AlignmentFlag, QFont::Weight, QSizePolicy::Policy, QLocale::Language, QLocale::Script, QLocale::Country,
          QEasingCurve::Type, QPalette::ColorRole, QKeySequence::StandardKey, QHeaderView::ResizeMode>();
    showVariant("QTextCharFormat", italic);
    showVariant("QTextBlockFormat", QTextBlockFormat());
    showVariant("QTextListFormat", QTextListFormat());
    showVariant("QTextFrameFormat", QTextFrameFormat());
    showVariant("QTextTableFormat", QTextTableFormat());
    showVariant("QTextTableCellFormat", QTextTableCellFormat());
    showVariant("QTextImageFormat", QTextImageFormat());
    show("QKeyCombination", "Ctrl+K", Qt::CTRL | Qt::Key_K);
    show("QKeyCombination", "unknown", QKeyCombination());
    showVariant("QKeyCombination", Qt::CTRL | Qt::Key_K);
    show("QTypeRevision", "2.15", QTypeRevision::fromVersion(2, 15));
    show("QTypeRevision", "minor only", QTypeRevision::fromMinorVersion(3));
    showVariant("QTypeRevision", QTypeRevision::fromVersion(2, 15));
    show("QPageRanges", "1-3,7", QPageRanges::fromString("1-3,7"));
    show("QPageRanges", "empty", QPageRanges());
    showVariant("QPageRanges", QPageRanges::fromString("1-3,7"));
#endif
}

template <typename T> static void convert(QDataStream &in, int version) {
    T value;
    in >> value;
    std::cout << hexOf(value, version).toStdString() << '\n';
}

int main(int argc, char **argv) {
    QApplication application(argc, argv);
    if (std::string(argv[1]) == "write") {
        items();
        network();
        others();
        return 0;
    }
    std::string type, hex;
    for (int from, to; std::cin >> type >> from >> to >> hex;) {
        QDataStream in(QByteArray::fromHex(hex.c_str()));
        in.setVersion(from);
        if (type == "QBrush") convert<QBrush>(in, to);
        else if (type == "qint64") convert<qint64>(in, to);
        else convert<QTextFormat>(in, to);
    }
}
