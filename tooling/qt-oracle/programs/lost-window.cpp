// A program that keeps its windows' places in the two usual ways: with saveGeometry, and as a point.
//   lost-window save FILE      saves them as they were on a screen that is gone
//   lost-window restore FILE   restores them, and prints where they are
#include <QApplication>
#include <QSettings>
#include <QWidget>
#include <cstdio>

int main(int argc, char **argv)
{
    QApplication application(argc, argv);
    if (argc != 3) return 2;
    QSettings settings(argv[2], QSettings::IniFormat);
    QWidget window, search;
    if (QByteArray(argv[1]) == "save") {
        window.setGeometry(2500, 300, 500, 400);
        settings.setValue("MainWindow/geometry", window.saveGeometry());
        settings.setValue("Search/pos", QPoint(3100, 420));
        return 0;
    }
    if (!window.restoreGeometry(settings.value("MainWindow/geometry").toByteArray())) return 1;
    search.move(settings.value("Search/pos").toPoint());
    const QRect rect = window.geometry();
    printf("%d,%d %dx%d and %d,%d\n", rect.x(), rect.y(), rect.width(), rect.height(), search.x(), search.y());
}
