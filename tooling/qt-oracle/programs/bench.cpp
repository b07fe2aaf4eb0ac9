// Times C++ Qt on one of the benchmark's workloads, in stream version 12.
//   bench WORKLOAD [FILE]
// The workloads "text" and "sparse" read their records from FILE.
// Prints the SHA-256 of the bytes. Then it answers each "d" (decode) or "e" (encode) on its input with milliseconds:
// those of the clock, and those of the processor.
#include <QCryptographicHash>
#include <QDataStream>
#include <QElapsedTimer>
#include <QFile>
#include <QVariant>
#include <cstdio>
#include <ctime>
#include <malloc.h>

struct Record { qint32 id; QString name; double x, y, z; bool active; QList<qint32> counts; };
QDataStream &operator<<(QDataStream &s, const Record &r) { return s << r.id << r.name << r.x << r.y << r.z << r.active << r.counts; }
QDataStream &operator>>(QDataStream &s, Record &r) { return s >> r.id >> r.name >> r.x >> r.y >> r.z >> r.active >> r.counts; }

struct Article { QString key, title, link, body; };
QDataStream &operator<<(QDataStream &s, const Article &a) { return s << a.key << a.title << a.link << a.body; }
QDataStream &operator>>(QDataStream &s, Article &a) { return s >> a.key >> a.title >> a.link >> a.body; }

struct Room {
    qint32 id, area, x, y, z, weight;
    QString name;
    bool isLocked;
    QMap<QString, QString> userData;
    QMap<QString, qint32> specialExits, exitWeights, doors, lineStyles;
    QList<qint32> exitLocks, stubs;
};
QDataStream &operator<<(QDataStream &s, const Room &r) {
    return s << r.id << r.area << r.x << r.y << r.z << r.weight << r.name << r.isLocked << r.userData << r.specialExits
             << r.exitWeights << r.doors << r.lineStyles << r.exitLocks << r.stubs;
}
QDataStream &operator>>(QDataStream &s, Room &r) {
    return s >> r.id >> r.area >> r.x >> r.y >> r.z >> r.weight >> r.name >> r.isLocked >> r.userData >> r.specialExits
             >> r.exitWeights >> r.doors >> r.lineStyles >> r.exitLocks >> r.stubs;
}

static Record record(int i) {
    return {i, QString("item %1").arg(i), i * 0.5, i * 0.25, i + 0.125, i % 2 == 0, {i, i + 1, i + 2, i + 3, i + 4, i + 5}};
}

static QVariantMap variantMap(int i) {
    return {{"active", i % 2 == 0}, {"blob", QByteArray(8, char(i))}, {"id", i}, {"name", QString("item %1").arg(i)},
            {"score", i * 0.5}, {"stamp", qlonglong(i) * 1000000}, {"tags", QStringList{"red", "green"}}};
}

template <class Write> QByteArray written(Write write) {
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    stream.setVersion(12);
    write(stream);
    return bytes;
}

template <class Read> auto readFrom(const QByteArray &bytes, Read read) {
    QDataStream stream(bytes);
    stream.setVersion(12);
    auto result = read(stream);
    if (stream.status() != QDataStream::Ok) exit(1);
    return result;
}

// Results are freed after the clock has stopped, as a garbage collector would do.
template <class Work> void printTime(Work work) {
    QElapsedTimer timer;
    const clock_t start = clock();
    timer.start();
    const auto result = work();
    const double milliseconds = timer.nsecsElapsed() / 1e6;
    const double cpu = (clock() - start) * 1e3 / CLOCKS_PER_SEC;
    if (result == decltype(result){}) exit(1);
    printf("%f %f\n", milliseconds, cpu);
}

template <class Encode, class Decode> void race(const QByteArray &bytes, Encode encode, Decode decode) {
    setlinebuf(stdout);
    puts(QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex().constData());
    for (int command; (command = getchar()) != EOF;) command == 'e' ? printTime(encode) : printTime(decode);
}

bool operator==(const Record &a, const Record &b) { return a.id == b.id; }
bool operator==(const Article &a, const Article &b) { return a.key == b.key; }
bool operator==(const Room &a, const Room &b) { return a.id == b.id; }

template <class Item> QList<Item> readList(const QByteArray &bytes) {
    return readFrom(bytes, [](QDataStream &s) { QList<Item> result; s >> result; return result; });
}

template <class Item> void raceItems(const QList<Item> &list) {
    const auto encode = [&] { return written([&](QDataStream &s) { s << list; }); };
    const QByteArray bytes = encode();
    race(bytes, encode, [&] { return readList<Item>(bytes); });
}

template <class Make> void raceList(int count, Make make) {
    QList<decltype(make(0))> list;
    for (int i = 0; i < count; ++i) list.append(make(i));
    raceItems(list);
}

template <class Item> void raceFile(const char *path) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) exit(1);
    raceItems(readList<Item>(file.readAll()));
}

static void racePairs(int count) {
    const auto encode = [&] {
        return written([&](QDataStream &s) { for (qint32 i = 0; i < count; ++i) s << i << i * 0.5; });
    };
    const QByteArray bytes = encode();
    race(bytes, encode, [&] {
        return readFrom(bytes, [&](QDataStream &s) {
            double sum = 0, real;
            for (qint32 i = 0, integer; i < count; ++i) { s >> integer >> real; sum += integer + real; }
            return sum;
        });
    });
}

static void raceMessages(int count) {
    QList<Record> records;
    QList<QByteArray> messages;
    for (int i = 0; i < count; ++i) {
        records.append(record(i));
        records.last().name += " of the inventory";
        messages.append(written([&](QDataStream &s) { s << records.last(); }));
    }
    const auto encode = [&] {
        QByteArray last;
        for (const Record &each : records) last = written([&](QDataStream &s) { s << each; });
        return last;
    };
    race(messages.join(), encode, [&] {
        qint64 sum = 0;
        for (const QByteArray &bytes : messages) sum += readFrom(bytes, [](QDataStream &s) { Record r; s >> r; return r; }).id;
        return sum;
    });
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    // Qt at its best: freed memory stays, or each round would pay the system for it again and take twice as long.
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_MMAP_MAX, 0);
    const QByteArray workload = argv[1];
    if (workload == "pairs") racePairs(1000000);
    else if (workload == "doubles") raceList(2000000, [](int i) { return i + 0.125; });
    else if (workload == "structs") raceList(100000, record);
    else if (workload == "variants") raceList(30000, variantMap);
    else if (workload == "messages") raceMessages(100000);
    else if (workload == "text") raceFile<Article>(argv[2]);
    else if (workload == "sparse") raceFile<Room>(argv[2]);
    else return 2;
}
