// Saves and restores the state of real widgets. Blobs travel as a JSON object of hex strings.
//
//   widget-state save       arranges the widgets, and prints their blobs
//   widget-state restore    restores the blobs on standard input, and prints what the widgets then look like
#include <QtCore/QFile>
#include <QtCore/QJsonArray>
#include <QtCore/QJsonDocument>
#include <QtCore/QJsonObject>
#include <QtCore/QStringListModel>
#include <QtWidgets/QApplication>
#include <QtWidgets/QDockWidget>
#include <QtWidgets/QHeaderView>
#include <QtWidgets/QMainWindow>
#include <QtWidgets/QSplitter>
#include <QtWidgets/QToolBar>

constexpr int stateVersion = 7;

struct Widgets {
    QMainWindow window;
    QSplitter splitter;
    QStringListModel model{QStringList{"a", "b", "c", "d"}};
    QHeaderView header{Qt::Vertical};

    Widgets()
    {
        window.setDockOptions(window.dockOptions() | QMainWindow::AllowNestedDocks | QMainWindow::GroupedDragging);
        window.setCentralWidget(new QWidget);
        for (const char *name : {"files", "outline", "search", "log", "tools"}) {
            auto *widget = new QDockWidget(name, &window);
            widget->setObjectName(name);
            window.addDockWidget(Qt::LeftDockWidgetArea, widget);
        }
        for (const char *name : {"main", "edit", "draw"})
            window.addToolBar(name)->setObjectName(name);
        splitter.addWidget(new QWidget);
        splitter.addWidget(new QWidget);
        header.setModel(&model);
    }

    QDockWidget *dock(const char *name) { return window.findChild<QDockWidget *>(name); }
    QToolBar *toolBar(const char *name) { return window.findChild<QToolBar *>(name); }
};

static QString hex(const QByteArray &bytes) { return bytes.toHex(); }
static QJsonObject json(const QRect &rect)
{
    return {{"x", rect.x()}, {"y", rect.y()}, {"width", rect.width()}, {"height", rect.height()}};
}

static QJsonObject save(Widgets &widgets)
{
    auto &[window, splitter, model, header] = widgets;
    QJsonObject blobs;
    window.setGeometry(50, 60, 500, 400);
    window.tabifyDockWidget(widgets.dock("outline"), widgets.dock("search"));
    window.addDockWidget(Qt::BottomDockWidgetArea, widgets.dock("log"));
    window.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window.addToolBar(Qt::RightToolBarArea, widgets.toolBar("edit"));
    window.show();
    widgets.dock("log")->hide();
    widgets.dock("tools")->setFloating(true);
    widgets.dock("tools")->setGeometry(100, 110, 120, 130);
    widgets.toolBar("draw")->setWindowFlags(Qt::Tool | Qt::FramelessWindowHint);
    widgets.toolBar("draw")->setGeometry(-20, 30, 140, 50);
    QApplication::processEvents();
    blobs["geometry"] = hex(window.saveGeometry());
    blobs["window"] = hex(window.saveState(stateVersion));
    window.setWindowState(Qt::WindowMaximized | Qt::WindowFullScreen);
    blobs["fullScreenGeometry"] = hex(window.saveGeometry());

    splitter.setOrientation(Qt::Vertical);
    splitter.setHandleWidth(9);
    splitter.setChildrenCollapsible(false);
    splitter.setSizes({100, 300});
    blobs["splitter"] = hex(splitter.saveState());

    blobs["emptyHeader"] = hex(QHeaderView(Qt::Horizontal).saveState());
    header.setDefaultSectionSize(40);
    blobs["plainHeader"] = hex(header.saveState());
    header.resizeSection(1, 77);
    header.hideSection(1);
    header.moveSection(3, 0);
    header.setSectionResizeMode(2, QHeaderView::Fixed);
    header.setSortIndicator(2, Qt::AscendingOrder);
    header.setSortIndicatorShown(true);
    header.setSectionsMovable(true);
    blobs["header"] = hex(header.saveState());
    return blobs;
}

static QJsonObject restore(Widgets &widgets, const QJsonObject &blobs)
{
    auto &[window, splitter, model, header] = widgets;
    const auto blob = [&](const char *name) { return QByteArray::fromHex(blobs[name].toString().toLatin1()); };
    QJsonObject seen;
    if (window.restoreGeometry(blob("geometry")))
        seen["geometry"] = QJsonObject{{"rect", json(window.geometry())}, {"maximized", window.isMaximized()}};

    if (window.restoreState(blob("window"), stateVersion)) {
        window.show();
        QApplication::processEvents();
        for (auto *dock : window.findChildren<QDockWidget *>()) {
            seen[dock->objectName()] = QJsonObject{{"area", int(window.dockWidgetArea(dock))},
                                                   {"hidden", dock->isHidden()},
                                                   {"inMainWindow", dock->window() == &window},
                                                   {"rect", json(dock->geometry())}};
        }
        for (auto *toolBar : window.findChildren<QToolBar *>()) {
            seen[toolBar->objectName()] = QJsonObject{{"area", int(window.toolBarArea(toolBar))},
                                                      {"hidden", toolBar->isHidden()},
                                                      {"floating", toolBar->isFloating()}};
        }
        seen["window"] = hex(window.saveState(stateVersion));
    }

    if (splitter.restoreState(blob("splitter")))
        seen["splitter"] = QJsonObject{{"handleWidth", splitter.handleWidth()}, {"saved", hex(splitter.saveState())}};

    if (header.restoreState(blob("header"))) {
        QJsonArray sizes;
        for (int index = 0; index < header.count(); ++index)
            sizes.append(header.sectionSize(index));
        seen["header"] = QJsonObject{{"sizes", sizes}, {"sortSection", header.sortIndicatorSection()}};
    }
    return seen;
}

int main(int argc, char **argv)
{
    QApplication application(argc, argv);
    Widgets widgets;
    QFile input;
    if (!input.open(stdin, QIODevice::ReadOnly))
        return 1;
    const bool saving = QByteArray(argv[1]) == "save";
    const QJsonObject result = saving ? save(widgets) : restore(widgets, QJsonDocument::fromJson(input.readAll()).object());
    fputs(QJsonDocument(result).toJson().constData(), stdout);
}
