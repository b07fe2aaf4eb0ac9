// Prints what the linked Qt writes for a value, as one line of JSON. README.md explains the fields.
#pragma once
#include <QtCore>
#include <cstdio>

// The oldest stream version that is wanted at all, and the oldest that the cases from here on are written in.
static int oldest = 1;
static int since = 1;

struct Setup { int version; QDataStream::ByteOrder order; QDataStream::FloatingPointPrecision precision; };

static void apply(QDataStream &s, Setup setup) {
    s.setVersion(setup.version);
    s.setByteOrder(setup.order);
    s.setFloatingPointPrecision(setup.precision);
}

template <class T> QByteArray written(const T &value, Setup setup) {
    QByteArray bytes;
    QDataStream s(&bytes, QIODevice::WriteOnly);
    apply(s, setup);
    s << value;
    return bytes;
}

// Whether Qt reads all of its own bytes and then writes the same ones again.
template <class T> bool stable(const QByteArray &bytes, Setup setup) {
    QDataStream s(bytes);
    apply(s, setup);
    T value{};
    s >> value;
    return s.status() == QDataStream::Ok && s.atEnd() && written(value, setup) == bytes;
}
template <> bool stable<const char *>(const QByteArray &, Setup) { return true; }

template <class T>
QJsonArray runs(const T &value, int since, QDataStream::ByteOrder order, QDataStream::FloatingPointPrecision precision) {
    QJsonArray out;
    QJsonObject run;
    for (int version = qMax(since, oldest); version <= QDataStream::Qt_DefaultCompiledVersion; ++version) {
        const Setup setup{version, order, precision};
        const QByteArray bytes = written(value, setup);
        const QString hex = QString::fromLatin1(bytes.toHex());
        const bool ok = stable<T>(bytes, setup);
        if (run.isEmpty() || run["hex"] != hex || run.contains("unstable") == ok) {
            if (!run.isEmpty()) out.append(run);
            run = {{"from", version}, {"hex", hex}};
            if (!ok) run["unstable"] = true;
        }
        run["to"] = version;
    }
    out.append(run);
    return out;
}

template <class T> void print(const QString &type, const QString &cpp, const T &value, int since) {
    QJsonObject row{{"type", type}, {"cpp", cpp}};
    row["big"] = runs(value, since, QDataStream::BigEndian, QDataStream::DoublePrecision);
    row["little"] = runs(value, since, QDataStream::LittleEndian, QDataStream::DoublePrecision);
    const QJsonArray single = runs(value, since, QDataStream::BigEndian, QDataStream::SinglePrecision);
    if (row["big"].toArray() != single) row["single"] = single;
    puts(QJsonDocument(row).toJson(QJsonDocument::Compact).constData());
}

template <class T> void printBoth(const char *type, const char *cpp, const T &value, int since) {
    print(type, cpp, value, since);
    print("QVariant", QString("QVariant::fromValue<%1>(%2)").arg(type, QString::fromUtf8(cpp)), QVariant::fromValue(value), since);
}

template <class T, class F> T with(T value, F change) { change(value); return value; }

#define BARE(type, ...) print(type, #__VA_ARGS__, __VA_ARGS__, since)
#define BOTH(type, ...) printBoth(type, #__VA_ARGS__, __VA_ARGS__, since)
