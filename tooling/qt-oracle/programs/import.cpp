// A small program with stream operators of many styles, for `qio import` to read. It prints what each writes, as hex,
// after checking that its own reader takes those bytes whole. With WRITERS_ONLY, the import has only the writers to go by.
#include <QtCore>
#include <cstdio>

namespace Atlas {

enum class Terrain : quint8 { Cave, Hall = 5 };
enum Mark { Seen = 1, Locked = 1 << 2 };
Q_DECLARE_FLAGS(Marks, Mark)
typedef QMap<QString, int> Doors;
static const quint32 Magic = 0xA71A5000;

struct Named {
  QString m_name;
};

QDataStream &operator<<(QDataStream &out, const Named &named) { return out << named.m_name; }

class Room : public Named {
public:
  quint8 version = 2;
  Terrain m_terrain = Terrain::Cave;
  Marks m_marks;
  Doors m_doors;
  float m_size[2] = {0, 0};
  QVector<QPoint> m_corners;
  QString m_note;
  QScopedPointer<Room> m_cellar;
};

QDataStream &operator<<(QDataStream &out, const Room &room) {
  out << room.version << static_cast<const Named &>(room) << (quint16)room.m_terrain << room.m_marks << room.m_doors;
  for (int i = 0; i < 2; ++i) out << room.m_size[i];
  out << quint8(room.m_corners.size());
  for (const QPoint &corner : room.m_corners) out << corner;
  if (room.version >= 2 && room.m_terrain == Terrain::Hall) out << room.m_note;
  if (room.m_cellar) out << true << *room.m_cellar;
  else out << false;
  return out;
}

struct Sketch {
  qint16 layer = 0;
  QStringList words;
  double scale = 1;
};

QDataStream &operator<<(QDataStream &out, const Sketch &sketch) {
  QByteArray words, scale;
  {
    QDataStream inner(&words, QIODevice::WriteOnly);
    inner.setByteOrder(QDataStream::LittleEndian);
    inner << sketch.layer << sketch.words;
  }
  QDataStream packed(&scale, QIODevice::WriteOnly);
  packed.setFloatingPointPrecision(QDataStream::SinglePrecision);
  packed << sketch.scale << sketch.layer;
  return out << words << qCompress(scale);
}

struct Label {
  QString text;
  QDateTime time;

  void save(QDataStream &out, int format) const {
    out << text;
    if (format > 3) out << time;
  }
#ifndef WRITERS_ONLY
  void load(QDataStream &in, int format) {
    in >> text;
    if (format <= 3) return;
    in >> time;
  }
#endif
};

class Book {
public:
  QMap<quint32, Label> m_labels;
  QList<Label> m_index;
  QVariant m_extra;
  void save(QIODevice *device, qint32 format) const;
  bool load(QIODevice *device);
};

void Book::save(QIODevice *device, qint32 format) const {
  QDataStream out(device);
  out << Magic << format;
  out.setVersion(format < 4 ? QDataStream::Qt_4_8 : QDataStream::Qt_5_12);
  for (auto it = m_labels.begin(); it != m_labels.end(); ++it) {
    out << it.key();
    it.value().save(out, format);
  }
  out << quint32(-1) << m_extra;
  for (const Label &label : m_index) label.save(out, format);
}

#ifndef WRITERS_ONLY
QDataStream &operator>>(QDataStream &in, Named &named) { return in >> named.m_name; }

QDataStream &operator>>(QDataStream &in, Room &room) {
  quint16 raw;
  in >> room.version >> static_cast<Named &>(room) >> raw >> room.m_marks >> room.m_doors;
  room.m_terrain = static_cast<Terrain>(raw);
  for (float &side : room.m_size) in >> side;
  quint8 cornersCount;
  in >> cornersCount;
  for (int left = cornersCount; left > 0; left--) {
    QPoint corner;
    in >> corner;
    room.m_corners << corner;
  }
  switch (room.m_terrain) {
  case Terrain::Hall:
    if (room.version < 2) break;
    in >> room.m_note;
    break;
  default:
    break;
  }
  bool isPresent;
  in >> isPresent;
  if (!isPresent) return in;
  room.m_cellar.reset(new Room);
  return in >> *room.m_cellar;
}

QDataStream &operator>>(QDataStream &in, Sketch &sketch) {
  QByteArray words, scale;
  in >> words >> scale;
  QDataStream inner(words);
  inner.setByteOrder(QDataStream::LittleEndian);
  inner >> sketch.layer >> sketch.words;
  QDataStream packed(qUncompress(scale));
  packed.setFloatingPointPrecision(QDataStream::SinglePrecision);
  packed >> sketch.scale >> sketch.layer;
  return in;
}

bool Book::load(QIODevice *device) {
  QDataStream in(device);
  quint32 magic, id;
  qint32 format;
  in >> magic >> format;
  if (magic != Magic || format > 4) return false;
  if (format < 4) in.setVersion(QDataStream::Qt_4_8);
  else in.setVersion(QDataStream::Qt_5_12);
  in >> id;
  while (id != quint32(-1)) {
    m_labels[id].load(in, format);
    in >> id;
  }
  in >> m_extra;
  while (!in.atEnd()) {
    Label label;
    label.load(in, format);
    m_index.append(label);
  }
  return in.status() == QDataStream::Ok;
}
#endif

} // namespace Atlas

Q_DECLARE_METATYPE(Atlas::Named)

template <typename T> void print(const char *name, const T &value) {
  QByteArray bytes;
  QDataStream out(&bytes, QIODevice::WriteOnly);
  out << value;
  QDataStream in(bytes);
  T copy;
  in >> copy;
  if (in.status() != QDataStream::Ok || !in.atEnd()) qFatal("%s is not read back", name);
  printf("%s %s\n", name, bytes.toHex().constData());
}

int main() {
  using namespace Atlas;
#if QT_VERSION < QT_VERSION_CHECK(6, 0, 0)
  qRegisterMetaTypeStreamOperators<Named>("Atlas::Named");
#endif
  Room room;
  room.m_name = "Hall";
  room.m_terrain = Terrain::Hall;
  room.m_marks = Marks(Seen) | Locked;
  room.m_doors = {{"north", 2}};
  room.m_size[1] = 2.5;
  room.m_corners = {{1, 2}, {3, 4}};
  room.m_note = "Cold";
  room.m_cellar.reset(new Room);
  room.m_cellar->m_name = "Cellar";
  print("room", room);
  print("sketch", Sketch{7, {"a", "b"}, 0.5});

  const QDateTime time = QDateTime::fromMSecsSinceEpoch(86400000, Qt::UTC);
  Book book;
  book.m_labels = {{3, {"three", time}}, {9, {"nine", time}}};
  book.m_index = {{"first", time}};
  book.m_extra = QVariant::fromValue(Named{"extra"});
  for (int format : {3, 4}) {
    QBuffer buffer;
    buffer.open(QIODevice::ReadWrite);
    book.save(&buffer, format);
    buffer.seek(0);
    if (!Book().load(&buffer)) qFatal("the book is not read back");
    printf("book%d %s\n", format, buffer.data().toHex().constData());
  }
}
