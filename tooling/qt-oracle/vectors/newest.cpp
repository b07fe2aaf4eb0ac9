// Prints what only a recent Qt can tell: how it writes the types that have no variant id and the properties of
// version 24, and what its enums are called. It needs Qt 6.11 or later. README.md says how to build and run it.
#include <QtCore>
#include <QtGui>
#include <QtNetwork>
#include <QtWidgets>

#include "vector.h"

// A case whose `cpp` is a short name, by which the test finds its value.
#define NAMED(type, name, ...) print(type, name, __VA_ARGS__, since)
#define VARIANT(name, ...) NAMED("QVariant", name, QVariant::fromValue(__VA_ARGS__))

static void textFormats() {
    QTextCharFormat features;
    features.setFontItalic(true);
    features.setFontFeatures({{"kern", 0}});
    features.setFontVariableAxes({{"wght", 450}});
    NAMED("QTextFormat", "features", QTextFormat(features));
    VARIANT("features", features);
    NAMED("QTextFormat", "list start", QTextFormat(with(QTextListFormat(), [](auto &f) { f.setStart(3); })));
    NAMED("QTextFormat", "renumbered", QTextFormat(with(QTextCharFormat(), [](auto &f) {
        f.setFontFamilies({"A"}); f.setFontStretch(75); f.setFontLetterSpacingType(QFont::AbsoluteSpacing); f.setUnderlineColor(Qt::red);
    })));
    NAMED("QFont", "strategies", with(QFont("A", 9), [](auto &f) {
        f.setStyleStrategy(QFont::StyleStrategy(QFont::ContextFontMerging | QFont::PreferTypoLineMetrics));
    }));
    NAMED("QFont::Tag", "kern", QFont::Tag("kern"));
}

static void network() {
    const auto headers = QHttpHeaders::fromListOfPairs({{"ETag", "x"}, {"X-Own", "caf\xe9"}, {"x-own", ""}});
    NAMED("QHttpHeaders", "empty", QHttpHeaders());
    NAMED("QHttpHeaders", "three", headers);
    VARIANT("three", headers);
    NAMED("QHostAddress", "10.0.0.1", QHostAddress("10.0.0.1"));
    NAMED("QHostAddress", "fe80::1:0:0:2%eth0", QHostAddress("fe80::1:0:0:2%eth0"));
    NAMED("QNetworkCacheMetaData", "page", with(QNetworkCacheMetaData(), [](auto &data) {
        data.setUrl(QUrl("http://a/"));
        data.setLastModified(QDateTime(QDate(2024, 2, 13), QTime(10, 0), QTimeZone::UTC));
        data.setAttributes({{QNetworkRequest::HttpStatusCodeAttribute, 200}});
        data.setRawHeaders({{"ETag", "x"}});
    }));
}

static void others() {
    NAMED("QListWidgetItem", "checked", with(QListWidgetItem("a"), [](auto &item) {
        item.setCheckState(Qt::Checked); item.setData(Qt::UserRole + 1, 7);
    }));
    NAMED("QTableWidgetItem", "with a tip", with(QTableWidgetItem("b"), [](auto &item) { item.setToolTip("c"); }));
    NAMED("QTreeWidgetItem", "two columns", with(QTreeWidgetItem(QStringList{"a", "b"}), [](auto &item) { item.setToolTip(1, "c"); }));
    QStandardItem item("a");
    item.setFlags(Qt::ItemIsEnabled);
    item.setTextAlignment(Qt::AlignRight | Qt::AlignTop);
    NAMED("QStandardItem", "aligned", item);
    const float cells[] = {1, 2, 3, 4, 5, 6};
    NAMED("QMatrix3x2", "counting", QMatrix3x2(cells));
    NAMED("QKeyCombination", "Ctrl+K", Qt::CTRL | Qt::Key_K);
    NAMED("QTypeRevision", "2.15", QTypeRevision::fromVersion(2, 15));
    NAMED("QPageRanges", "1-3,7", QPageRanges::fromString("1-3,7"));
}

static void printLine(const QJsonObject &row) { puts(QJsonDocument(row).toJson(QJsonDocument::Compact).constData()); }

// What QFont::toString gives, beside the bytes of that font.
static void fontStrings() {
    const auto show = [](const QFont &font) {
        const Setup setup{QDataStream::Qt_DefaultCompiledVersion, QDataStream::BigEndian, QDataStream::DoublePrecision};
        printLine({{"font", font.toString()}, {"hex", QString(written(font, setup).toHex())}});
    };
    QFont font("Noto Sans", 10);
    show(font);
    font.setStyleName("Light");
    font.setFeature("kern", 0);
    font.setFeature("frac", 1);
    show(font);
    font.setVariableAxis("wght", 450.5);
    show(font);
}

// Each enum and set of flags that `scope` declares, as a variant that holds the number 2.
static void variantsOf(const QMetaObject &scope) {
    for (int index = scope.enumeratorOffset(); index < scope.enumeratorCount(); ++index) {
        const QMetaType type = scope.enumerator(index).metaType();
        const quint64_le two(2);
        const Setup setup{QDataStream::Qt_DefaultCompiledVersion, QDataStream::BigEndian, QDataStream::DoublePrecision};
        printLine({{"enum", type.name()}, {"hex", QString(written(QVariant(type, &two), setup).toHex())}});
    }
}

template <class Enum> static void valuesOf(const char *name) {
    const QMetaEnum meta = QMetaEnum::fromType<Enum>();
    QJsonObject values;
    for (int index = 0; index < meta.keyCount(); ++index) values[meta.key(index)] = meta.value(index);
    printLine({{"names", name}, {"values", values}});
}

int main(int argc, char **argv) {
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext &, const QString &) {});
    QApplication app(argc, argv);
    since = QDataStream::Qt_5_15;
    textFormats(); network(); others(); fontStrings();
    for (const QMetaObject *scope : {&Qt::staticMetaObject, &QAbstractItemView::staticMetaObject, &QEasingCurve::staticMetaObject,
                                     &QFont::staticMetaObject, &QFrame::staticMetaObject, &QHeaderView::staticMetaObject,
                                     &QKeySequence::staticMetaObject, &QLineEdit::staticMetaObject, &QListView::staticMetaObject,
                                     &QLocale::staticMetaObject, &QPalette::staticMetaObject, &QSizePolicy::staticMetaObject,
                                     &QTabWidget::staticMetaObject})
        variantsOf(*scope);
    valuesOf<QTextFormat::Property>("QTextFormat::Property");
    valuesOf<QFont::StyleStrategy>("QFont::StyleStrategy");
}
