// Writes and reads, through Qt's own classes, the data that qio has known formats for. Bytes travel as hex.
//
//   known-formats save FOLDER              prints a JSON object of samples, and leaves a network cache in FOLDER
//   known-formats dialog HEX               restores a file dialog, and prints its history, side bar and view mode
//   known-formats drop MIME HEX            drops data on an empty model, and prints its cells
//   known-formats cache FOLDER URL         prints the first header and the body of a cached reply
//   known-formats mudlet VERSION           prints a map of one area, one label and one room, in that format of Mudlet
//   known-formats translate QM (CONTEXT SOURCE COMMENT N)...    prints each translation
#include <QtCore/QDirIterator>
#include <QtCore/QJsonArray>
#include <QtCore/QJsonDocument>
#include <QtCore/QJsonObject>
#include <QtCore/QMimeData>
#include <QtCore/QTranslator>
#include <QtGui/QStandardItemModel>
#include <QtGui/QVector3D>
#include <QtNetwork/QNetworkDiskCache>
#include <QtNetwork/QNetworkRequest>
#include <QtWidgets/QApplication>
#include <QtWidgets/QFileDialog>
#include <cstdio>

static QString hex(const QByteArray &bytes) { return bytes.toHex(); }

static QByteArray cacheEntry(const QString &folder, const char *url, const char *type, const QByteArray &body) {
  QNetworkDiskCache cache;
  cache.setCacheDirectory(folder);
  QNetworkCacheMetaData data;
  data.setUrl(QUrl(url));
  data.setLastModified(QDateTime(QDate(2024, 2, 13), QTime(10, 0), Qt::UTC));
  data.setRawHeaders({{"content-type", type}, {"content-length", QByteArray::number(body.size())}});
  data.setAttributes({{QNetworkRequest::HttpStatusCodeAttribute, 200}});
  QIODevice *device = cache.prepare(data);
  device->write(body);
  cache.insert(device);
  for (QDirIterator files(folder, {"*.d"}, QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
    QFile file(files.next());
    if (file.open(QIODevice::ReadOnly) && file.peek(200).contains(url)) return file.readAll();
  }
  return {};
}

static QJsonObject save(const QString &folder) {
  QJsonObject samples;
  QFileDialog dialog(nullptr, "", "/usr");
  dialog.setOption(QFileDialog::DontUseNativeDialog);
  dialog.setSidebarUrls({QUrl("file:///usr"), QUrl("file:///tmp")});
  dialog.setHistory({"/etc"});
  dialog.setViewMode(QFileDialog::List);
  samples["dialog"] = hex(dialog.saveState());

  samples["cacheText"] = hex(cacheEntry(folder, "http://localhost/a.txt", "text/plain", QByteArray("word ").repeated(50)));
  samples["cacheImage"] = hex(cacheEntry(folder, "http://localhost/a.png", "image/png", "\x89PNG"));

  QStandardItemModel model;
  auto *plain = new QStandardItem("plain"), *rich = new QStandardItem("rich");
  plain->setToolTip("tip");
  rich->setFont(QFont("Serif", 12));
  rich->setForeground(QColor(255, 0, 0));
  rich->setTextAlignment(Qt::AlignRight);
  rich->setCheckState(Qt::Checked);
  rich->setData(7, Qt::UserRole + 1);
  rich->appendRow(new QStandardItem("first"));
  rich->appendRow(new QStandardItem("second"));
  model.appendRow(plain);
  model.appendRow(rich);
  const QStringList types = model.mimeTypes();
  samples["dragPlain"] = hex(model.mimeData({plain->index()})->data(types[0]));
  samples["dragRich"] = hex(model.mimeData({plain->index(), rich->index()})->data(types[0]));
  samples["dragTree"] = hex(model.mimeData({rich->index()})->data(types[1]));
  return samples;
}

static QByteArray mudletMap(int version) {
  using Numbers = QMap<int, int>;
  using Texts = QMap<QString, QString>;
  using Ids = QMap<QString, int>;
  QByteArray bytes;
  QDataStream out(&bytes, QIODevice::WriteOnly);
  out.setVersion(QDataStream::Qt_5_12);
  const auto label = [&] {
    out << 0 << QVector3D(1, 2, 3);
    if (version < 21) out << QPointF();
    out << QSizeF(4, 5) << QString("Gate") << QColor(Qt::white) << QColor(Qt::black) << QPixmap() << false << true;
  };
  out << version << Numbers{{20, 2}} << QMap<int, QString>{{1, "Town"}} << QMap<int, QColor>{{257, Qt::red}} << Ids{{"h", 7}};
  if (version >= 17) out << Texts{{"author", "nobody"}};
  if (version >= 19) out << QFont("Mono", 12) << 1.5 << true;

  out << 1 << 1 << QSet<int>{7} << QList<int>{3} << QMultiMap<int, QPair<int, int>>{{7, {8, 1}}} << false;
  out << 11 << 12 << 13 << -11 << -12 << -13 << QVector3D();
  for (int extent = 0; extent < (version >= 17 ? 4 : 6); extent++) out << Numbers{{3, extent}};
  out << QVector3D() << false << 0;
  if (version >= 21) out << 20.0;
  if (version >= 17) out << Texts();
  if (version >= 21) out << 1, label();

  if (version >= 18) out << QHash<QString, int>{{"profile", 7}};
  else out << 7;
  if (version < 21) out << 1 << 1 << 1, label();

  out << 7 << 1 << 1 << 2 << 3;
  for (int exit = 0; exit < 12; exit++) out << 100 + exit;
  out << 20 << 1 << QString("Square") << false;
  if (version >= 21) out << Ids{{"climb", 9}};
  else out << QMultiMap<int, QString>{{9, "1climb"}};
  if (version >= 19) out << QString("$");
  else out << qint8('$');
  if (version >= 21) out << QColor(Qt::blue);
  out << Texts{{"shop", "yes"}} << QMap<QString, QList<QPointF>>{{"n", {{1, 2}}}} << QMap<QString, bool>{{"n", true}};
  if (version >= 20) out << QMap<QString, QColor>{{"n", Qt::red}} << Ids{{"n", Qt::DotLine}};
  else out << QMap<QString, QList<int>>{{"n", {255, 0, 0}}} << Texts{{"n", "dot line"}};
  if (version >= 21) out << QSet<QString>{"climb"};
  out << QList<int>{4} << QList<int>{9} << Ids{{"n", 5}} << Ids{{"n", 3}};
  return bytes;
}

static QJsonArray cellsOf(const QStandardItem *parent) {
  QJsonArray cells;
  for (int row = 0; row < parent->rowCount(); row++) {
    const QStandardItem *item = parent->child(row);
    cells.append(QJsonArray{item->text(), item->foreground().color().name(), cellsOf(item)});
  }
  return cells;
}

static QJsonValue run(const QStringList &args) {
  if (args[1] == "save") return save(args[2]);
  if (args[1] == "mudlet") return hex(mudletMap(args[2].toInt()));
  if (args[1] == "dialog") {
    QFileDialog dialog;
    dialog.setOption(QFileDialog::DontUseNativeDialog);
    const bool worked = dialog.restoreState(QByteArray::fromHex(args[2].toLatin1()));
    return QJsonArray{worked, dialog.history().value(0), dialog.sidebarUrls().value(0).toString(), dialog.viewMode()};
  }
  if (args[1] == "drop") {
    // Qt 6 reads these by name, and knows the names only once they have been used.
    qRegisterMetaType<Qt::Alignment>();
    qRegisterMetaType<Qt::CheckState>();
    QStandardItemModel model;
    QMimeData data;
    data.setData(args[2], QByteArray::fromHex(args[3].toLatin1()));
    model.dropMimeData(&data, Qt::CopyAction, 0, 0, {});
    return cellsOf(model.invisibleRootItem());
  }
  if (args[1] == "cache") {
    QNetworkDiskCache cache;
    cache.setCacheDirectory(args[2]);
    const QString header = cache.metaData(QUrl(args[3])).rawHeaders().value(0).second;
    QIODevice *body = cache.data(QUrl(args[3]));
    return QJsonArray{header, body ? QString(body->readAll()) : QString()};
  }
  QTranslator translator;
  QJsonArray texts;
  if (!translator.load(args[2])) return texts;
  for (int at = 3; at + 3 < args.size(); at += 4)
    texts.append(translator.translate(args[at].toUtf8(), args[at + 1].toUtf8(), args[at + 2].toUtf8(), args[at + 3].toInt()));
  return texts;
}

int main(int argc, char **argv) {
  // A file dialog keeps its state in the user's settings, which a test must neither read nor change.
  qputenv("XDG_CONFIG_HOME", "/dev/null/none");
  QApplication application(argc, argv);
  puts(QJsonDocument(QJsonArray{run(application.arguments())}).toJson(QJsonDocument::Compact).constData());
}
