// Writes the playground's samples, and reads what the playground gives back.
//   playground samples FOLDER   writes every sample (with Qt 6, they are the committed ones)
//   playground readings COUNT   prints a log of COUNT readings
//   playground poster           describes the poster on standard input
//   playground settings FILE    describes a settings file
#include <QApplication>
#include <QDataStream>
#include <QDateTime>
#include <QDir>
#include <QDockWidget>
#include <QLibraryInfo>
#include <QMainWindow>
#include <QPainter>
#include <QProcess>
#include <QSettings>
#include <QTemporaryDir>
#include <QToolBar>
#include <cstdio>

static const quint32 PosterMagic = 0x504F5354;

static QDateTime moment(int day, int hour, int minute)
{
    return QDateTime(QDate(2024, 6, day), QTime(hour, minute), Qt::UTC);
}

static QImage sunset()
{
    QImage image(96, 54, QImage::Format_RGB32);
    QPainter painter(&image);
    const char *sky[] = {"#3d348b", "#6a4c93", "#a8559c", "#e56b8c", "#ff8c69", "#ffb563"};
    for (int band = 0; band < 6; ++band)
        painter.fillRect(0, band * 7, 96, 19, QColor(sky[band]));
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor("#ffe9a8"));
    painter.drawEllipse(50, 16, 24, 24);
    painter.setBrush(QColor("#40356f"));
    painter.drawPolygon(QPolygon({{0, 40}, {22, 20}, {46, 40}, {58, 33}, {74, 42}, {96, 28}, {96, 54}, {0, 54}}));
    painter.setBrush(QColor("#1f1b45"));
    painter.drawPolygon(QPolygon({{0, 46}, {14, 38}, {40, 50}, {70, 43}, {96, 49}, {96, 54}, {0, 54}}));
    return image;
}

static QByteArray poster()
{
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setVersion(QDataStream::Qt_5_15);
    out << PosterMagic << quint16(2) << QString("Midsummer in the hills") << moment(21, 19, 30);
    out << QFont("Georgia", 28, QFont::Bold, true);
    out << QList<QColor>{QColor("#3d348b"), QColor("#e56b8c"), QColor("#ffb563")};
    out << QVariantMap{{"copies", 250},
                       {"deadline", QDate(2024, 6, 14)},
                       {"glossy", true},
                       {"paper", QSizeF(297, 420)},
                       {"tags", QStringList{"music", "open air"}}};
    out << sunset() << quint32(2);
    out << QString("Sky") << quint8(0) << 1.0 << QRect(0, 0, 96, 42);
    out << QString("Sun") << quint8(2) << 0.85 << QRect(50, 16, 24, 24);
    return bytes;
}

static QByteArray message()
{
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setVersion(QDataStream::Qt_5_6);
    out << quint32(7) << QString("greenhouse/north") << QStringList{"temperature", "humidity"};
    out << QVariantMap{{"at", moment(3, 6, 15)}, {"celsius", 21.5}, {"ventOpen", false}};
    return bytes;
}

static QByteArray readings(int count)
{
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setVersion(QDataStream::Qt_5_15);
    out << quint32(count);
    for (int index = 0; index < count; ++index)
        out << qint32(index) << QString("probe %1").arg(index % 10) << index / 4.0;
    return bytes;
}

static void furnish(QMainWindow &window)
{
    window.setCentralWidget(new QWidget);
    for (const QString name : {"layers", "colours", "history"}) {
        auto *dock = new QDockWidget;
        dock->setObjectName(name);
        window.addDockWidget(name == "layers" ? Qt::LeftDockWidgetArea : Qt::RightDockWidgetArea, dock);
    }
    window.addToolBar("")->setObjectName("tools");
    window.setGeometry(40, 60, 640, 480);
}

static void writeFile(const QString &path, const QByteArray &bytes)
{
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size())
        qFatal("Cannot write %s", qPrintable(path));
}

static void writeSettings(const QString &path, const QMainWindow &window)
{
    QFile::remove(path);
    QSettings settings(path, QSettings::IniFormat);
    settings.setValue("editor/accent", QColor("#e56b8c"));
    settings.setValue("editor/font", QFont("Courier", 11));
    settings.setValue("editor/gridSize", QSize(16, 16));
    settings.setValue("editor/zoom", 150);
    settings.setValue("session/lastOpened", moment(20, 8, 45));
    settings.setValue("session/recentFiles", QStringList{"poster.dat", "flyer, final.dat"});
    settings.setValue("session/user", "Robin");
    settings.setValue("window/geometry", window.saveGeometry());
    settings.setValue("window/state", window.saveState());
}

static void writeResources(const QDir &samples)
{
    QTemporaryDir folder;
    sunset().save(folder.filePath("sunset.png"));
    writeFile(folder.filePath("about.txt"), "These files were packed by Qt's resource compiler.\n");
    QFile::copy(samples.filePath("studio.ini"), folder.filePath("defaults.ini"));
    writeFile(folder.filePath("all.qrc"),
              "<RCC><qresource><file>about.txt</file></qresource>"
              "<qresource prefix='images'><file>sunset.png</file></qresource>"
              "<qresource prefix='config'><file>defaults.ini</file></qresource></RCC>");
    const QString rcc = QLibraryInfo::location(QLibraryInfo::LibraryExecutablesPath) + "/rcc";
    // Format 1 holds no times.
    const QStringList options{"--binary", "--format-version", "1", "--compress-algo", "zlib"};
    if (QProcess::execute(rcc, options + QStringList{folder.filePath("all.qrc"), "-o", samples.filePath("assets.rcc")}))
        qFatal("Cannot run %s", qPrintable(rcc));
}

static void writeSamples(const QDir &samples)
{
    QMainWindow window;
    furnish(window);
    writeFile(samples.filePath("poster.dat"), poster());
    writeFile(samples.filePath("message.bin"), message());
    writeFile(samples.filePath("window-state.bin"), window.saveState());
    writeSettings(samples.filePath("studio.ini"), window);
    writeResources(samples);
}

static void print(const char *name, const QString &value)
{
    std::printf("%s: %s\n", name, value.toUtf8().constData());
}

static void describePoster()
{
    QFile input;
    input.open(stdin, QIODevice::ReadOnly);
    QDataStream in(input.readAll());
    in.setVersion(QDataStream::Qt_5_15);
    quint32 magic;
    quint16 format;
    QString title;
    QDateTime starts;
    QFont font;
    QList<QColor> palette;
    QVariantMap order;
    QImage preview;
    in >> magic >> format >> title >> starts >> font >> palette >> order >> preview;
    if (in.status() != QDataStream::Ok || magic != PosterMagic)
        qFatal("Cannot read the poster");
    print("title", title);
    print("starts", starts.toString(Qt::ISODate));
    print("colour", palette.value(0).name());
    print("copies", order["copies"].toString());
    print("width", QString::number(preview.width()));
}

static void describeSettings(const QString &path)
{
    QSettings settings(path, QSettings::IniFormat);
    QMainWindow window;
    if (!window.restoreGeometry(settings.value("window/geometry").toByteArray()))
        qFatal("Cannot restore the geometry");
    print("user", settings.value("session/user").toString());
    print("accent", settings.value("editor/accent").value<QColor>().name());
    print("width", QString::number(window.width()));
}

int main(int argc, char **argv)
{
    QApplication application(argc, argv);
    const QString command = argv[1];
    if (command == "samples") {
        writeSamples(QDir(argv[2]));
    } else if (command == "readings") {
        const QByteArray bytes = readings(atoi(argv[2]));
        std::fwrite(bytes.constData(), 1, bytes.size(), stdout);
    } else if (command == "poster") {
        describePoster();
    } else {
        describeSettings(argv[2]);
    }
}
