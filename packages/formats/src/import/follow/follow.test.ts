import { describe, expect, test } from "vitest";
import { importLayout } from "../index.ts";

const declarations = `
  enum class Kind : quint8 { Cave, Hall = 5 };
  enum Style { Bold = 1, Wide = 4 };
  Q_DECLARE_FLAGS(Styles, Style)
  struct P {
    int x; short y;
    void load(QDataStream &s) { s >> x >> y; }
    void load2(QDataStream &s, int v) { s >> x; if (v > 1) s >> y; }
  };
  struct Head { quint16 version; quint8 count; };
  QDataStream &operator>>(QDataStream &s, Head &h) { return s >> h.version >> h.count; }
  struct T {
    int m_a, b; bool flag; QString name; QList<int> ids; QMap<QString, double> map; Kind kind; Styles styles;
    P p; QVector<P> ps; Head head; float m[2][3]; QByteArray blob; T *next; std::vector<P> v; QScopedPointer<P> d;
    int count() const { return b; }
    void setA(int v) { m_a = v; }
    void bump();
  };
  void T::bump() { if (flag) { b = 7; } }`;

/** Imports an operator for T whose body is `code`. It is a writer if the code names `out`. */
function imported(code: string) {
  const head = /\bout\b/.test(code)
    ? "operator<<(QDataStream &out, const T &t)"
    : "operator>>(QDataStream &in, T &t)";
  return importLayout([{ name: "t.cpp", text: `${declarations}\nQDataStream &${head} { ${code} }` }]);
}

const fieldsOf = (code: string) =>
  /struct T \{(.*?)\n\};/s.exec(imported(code).layout)?.[1].replace(/\s+/g, " ").trim();
const reasonFor = (code: string) =>
  imported(code).problems.find(({ name, isLeftOut }) => name === "T" && isLeftOut)?.reason;

describe("a condition on what was read is kept", () => {
  test.each([
    [
      "in >> t.b; switch (t.b) { case 1: try { in >> t.name; } catch (...) {} break; default: throw Bad(); }",
      "qint32 b; if (b == 1) QString name;",
    ],
    [
      "in >> t.flag; if (t.flag) in >> t.b; else in >> t.name;",
      "bool flag; if (flag) qint32 b; else QString name;",
    ],
    [
      "in >> t.head; if (t.head.version > 2) in >> t.b; for (int i = 0; i < t.head.count; i++) in >> t.ids[i];",
      "Head head; if (head.version > 2) qint32 b; qint32 ids[head.count];",
    ],
    [
      "in >> t.b; if (!in.atEnd()) in >> t.name; if (in.atEnd()) return in; in >> t.flag;",
      "qint32 b; optional QString name; optional bool flag;",
    ],
    [
      "in >> t.kind; switch (t.kind) { case Kind::Cave: in >> t.b; case Kind::Hall: in >> t.name; break; default: in >> t.flag; }",
      "Kind kind; switch (kind) { case Kind::Cave: qint32 b; QString name; break; case Kind::Hall: QString name; break; default: bool flag; break; }",
    ],
    [
      "in >> t.styles; if (t.styles & Wide) in >> t.b; if (t.styles.testFlag(Bold)) in >> t.name;",
      "QFlags<Style> styles; if ((styles & Style::Wide) != 0) qint32 b; if ((styles & Style::Bold) == 1) QString name;",
    ],
    [
      "int v; in >> v; t.p.load2(in, v); if (t.p.x > 0) in >> t.name;",
      "qint32 v; struct { qint32 x; if (v > 1) qint16 y; } p; if (p.x > 0) QString name;",
    ],
    [
      "int v; in >> v; t.setA(v); if (t.m_a > 1 && t.m_a < 5) in >> t.name;",
      "qint32 a; if (a > 1 && a < 5) QString name;",
    ],
    [
      "int v; in >> v; if (v < 3) v = 0; else v -= 1; if (v) in >> t.name;",
      "qint32 v; if (v >= 3 && v != 1) QString name;",
    ],
    [
      "int v; in >> v; int n = 0; if (v > 1) in >> n; for (int i = 0; i < n; i++) in >> t.name;",
      "qint32 v; if (v > 1) qint32 n; QString items[v > 1 ? n : 0];",
    ],
    [
      'char magic[4]; in.readRawData(magic, sizeof(magic)); if (memcmp(magic, "RIFF", 4) != 0) { in.setStatus(QDataStream::ReadCorruptData); return in; } in >> t.b;',
      'char magic[4] = "RIFF"; qint32 b;',
    ],
    ["in >> t.flag; if (t.flag) { t.next = new T; in >> *t.next; }", "bool flag; if (flag) T next;"],
    ["in >> t.b; if (t.flag) in >> t.m_a; else { int dummy; in >> dummy; }", "qint32 b; qint32 a;"],
    ["if (!(in >> t.b).atEnd()) in >> t.name;", "qint32 b; optional QString name;"],
    [
      "in >> t.b; qDebug() << t.b << (t.b >> 2); if ((t.b >> 4) & 1) in >> t.name;",
      "qint32 b; if (((b >> 4) & 1) != 0) QString name;",
    ],
  ])("%s", (code, expected) => {
    expect(fieldsOf(code)).toBe(expected);
  });
});

describe("a loop becomes a list", () => {
  test.each([
    ["quint8 n; in >> n; while (n--) { int x; in >> x; t.ids << x; }", "quint8 n; qint32 ids[n];"],
    [
      "quint8 n; in >> n; for (int i = 1; i <= n; ++i) { QString k; double v; in >> k >> v; t.map[k] = v; }",
      "quint8 n; struct { QString k; double v; } map[n];",
    ],
    ["quint8 n; in >> n; for (int i = n - 1; i >= 0; --i) in >> t.ids[i];", "quint8 n; qint32 ids[n];"],
    [
      "quint8 n; in >> n; for (int i = 0; i < n; i++) { in >> t.b; if (t.b == 3) continue; in >> t.name; }",
      "quint8 n; struct { qint32 b; if (b != 3) QString name; } items[n];",
    ],
    [
      "quint8 n; in >> n; n *= 2; t.ps.resize(n); for (auto &p : t.ps) p.load(in);",
      "quint8 n; P ps[(n * 2) & 0xFF];",
    ],
    ["for (int i = 0; i < 2; i++) for (int j = 0; j < 3; j++) in >> t.m[i][j];", "float m[2][3];"],
    [
      "forever { quint32 id; in >> id; if (id == -1) break; in >> t.name; }",
      "struct { quint32 id; QString name; } items[] until quint32(0xFFFFFFFF);",
    ],
    [
      "QString s; in >> s; while (!s.isEmpty()) { in >> t.b; t.map.insert(s, t.b); in >> s; }",
      "struct { QString s; qint32 b; } map[] until QString();",
    ],
    [
      "bool more; while (in >> more, more) { in >> t.name; }",
      "struct { bool more; QString name; } items[] until bool(false);",
    ],
    ["qint8 c; do { in >> c; t.ids << c; } while (c != 0);", "qint8 ids[] until qint8(0);"],
    ["while (!in.atEnd()) { P p; p.load(in); t.ps.append(p); }", "P ps[];"],
    ["in >> t.b; for (int i = 0; i < t.count(); i++) in >> t.name;", "QList<QString> items;"],
    [
      "quint8 n; in >> n; for (int i = 0; i < n && in.status() == QDataStream::Ok; i++) { in >> t.b; if (in.status() != QDataStream::Ok) break; t.ids.append(t.b); }",
      "quint8 n; qint32 ids[n];",
    ],
    [
      "quint8 n; in >> n; for (int i = 0; i < qMin<int>(n, 4); i++) in >> t.b;",
      "quint8 n; qint32 items[n < 4 ? n : 4];",
    ],
    ["in >> t.ids; foreach (int id, t.ids) in >> t.name;", "QList<qint32> ids; QString ids2[ids.size()];"],
  ])("%s", (code, expected) => {
    expect(fieldsOf(code)).toBe(expected);
  });
});

describe("casts, raw bytes, formats and inner streams", () => {
  test.each([
    [
      "in >> (qint32&)t.kind >> reinterpret_cast<quint32&>(t.b) >> *(qint16*)&t.m_a;",
      "Kind_qint32 kind; quint32 b; qint16 a;",
    ],
    [
      "QByteArray data; in >> data; QDataStream s(data); s.setVersion(QDataStream::Qt_5_6); s >> t.b >> t.name; in >> t.flag;",
      "nested<struct { setVersion(Qt_5_6); qint32 b; QString name; }> data; bool flag;",
    ],
    [
      "in.setByteOrder(QDataStream::LittleEndian); QByteArray data; in >> t.m_a >> data; data = qUncompress(data); QDataStream s(&data, QIODevice::ReadOnly); s >> t.b; if (t.m_a > 1) s >> t.name;",
      "setByteOrder(LittleEndian); qint32 a; compressed<struct { setByteOrder(BigEndian); qint32 b; if (a > 1) QString name; }> data;",
    ],
    ["in >> t.blob; QDataStream s(t.blob); if (t.flag) s >> t.b;", "QByteArray blob;"],
    [
      "in >> t.blob; QBuffer buf(&t.blob); buf.open(QIODevice::ReadOnly); QDataStream s(&buf); s >> t.b >> t.name;",
      "nested<struct { qint32 b; QString name; }> blob;",
    ],
    ["in >> t.blob; t.blob = decrypt(t.blob); QDataStream s(t.blob); s >> t.b;", "QByteArray blob;"],
    [
      "quint16 n; in >> n; QByteArray raw(n, 0); in.readRawData(raw.data(), n); in.skipRawData(3);",
      "quint16 n; char raw[n]; char skipped[3];",
    ],
    [
      "int old = in.version(); in.setVersion(QDataStream::Qt_4_8); in >> t.name; in.setVersion(old);",
      "setVersion(Qt_4_8); QString name;",
    ],
    [
      "in >> t.b; in.setVersion(t.b); in >> t.name; if (in.status() != QDataStream::Ok) return in; in >> t.flag;",
      "qint32 b; setVersion(b); QString name; bool flag;",
    ],
    ["auto rd = [&](auto &x) { in >> x; }; rd(t.b); rd(t.name);", "qint32 b; QString name;"],
    [
      "in >> t.b; QDataStream &s = in; s >> t.name; QDataStream *q = &in; *q >> t.flag;",
      "qint32 b; QString name; bool flag;",
    ],
    ["in >> t.d->x >> t.d->y; int z {}; in >> z;", "qint32 x; qint16 y; qint32 z;"],
  ])("%s", (code, expected) => {
    expect(fieldsOf(code)).toBe(expected);
  });
});

describe("a writer stands in for a reader", () => {
  test.each([
    [
      'out << quint8(t.kind) << (qint16)t.b << static_cast<quint32>(t.m_a) << t.name.toUtf8() << qint32(3) << "x" << t.count();',
      "Kind kind; qint16 b; quint32 a; QByteArray name; qint32 value = 3; const char * value2; qint32 count;",
    ],
    [
      "out << quint16(t.ps.size()); for (const P &p : t.ps) out << p.x << p.y;",
      "quint16 psCount; struct { qint32 x; qint16 y; } ps[psCount];",
    ],
    [
      "out << qint32(t.map.size()); for (auto it = t.map.constBegin(); it != t.map.constEnd(); ++it) out << it.key() << it.value();",
      "QList<struct { QString key; double value; }> map;",
    ],
    [
      "int n = t.ids.count(); out << n; for (int i = 0; i < n; ++i) out << t.ids.at(i);",
      "QList<qint32> ids;",
    ],
    ["out << t.flag; if (t.flag) out << t.b;", "bool flag; if (flag) qint32 b;"],
    ["if (t.next) out << true << t.b; else out << false;", "bool isPresent; if (isPresent) qint32 b;"],
    [
      "out << !t.name.isEmpty(); if (!t.name.isEmpty()) out << t.name;",
      "bool isPresent; if (isPresent) QString name;",
    ],
    ["out << (t.next != nullptr); if (t.next) out << *t.next;", "bool isPresent; if (isPresent) T next;"],
    [
      "QByteArray b; { QDataStream s(&b, QIODevice::WriteOnly); s << t.b << t.name; } out << qCompress(b);",
      "compressed<struct { qint32 b; QString name; }> b;",
    ],
    ["for (int id : t.ids) out << id; out << qint32(-1);", "qint32 ids[] until qint32(-1);"],
    [
      "for (int id : t.ids) out << true << id; out << false;",
      "struct { bool value = true; qint32 id; } ids[] until bool(false);",
    ],
    ["out << t.kind; if (t.kind == Kind::Hall) out << t.b;", "Kind kind; if (kind == Kind::Hall) qint32 b;"],
    [
      'out.writeRawData("ABCD", 4); out << t.b + 1 << 1.5 << QString("v");',
      'char value[4] = "ABCD"; qint32 b; double value2 = 1.5; QString value3 = "v";',
    ],
    [
      "QMapIterator<QString,double> it(t.map); out << quint32(t.map.size()); while (it.hasNext()) { it.next(); out << it.key() << it.value(); }",
      "QList<struct { QString key; double value; }> map;",
    ],
  ])("%s", (code, expected) => {
    expect(fieldsOf(code)).toBe(expected);
  });
});

describe("what cannot be followed is left out", () => {
  test.each([
    ["in >> t.m_a; if (t.flag) in >> t.b;", "the condition on `flag` is not in the bytes"],
    [
      "quint8 n; in >> n; for (int i = 0; i < n; i += 2) in >> t.ids[i];",
      "`for (int i = 0; i < n; i += 2)` ends neither after a count, nor at a sentinel, nor with the data",
    ],
    [
      "quint8 n; in >> n; for (int i = 0; i < n; i++) { if (i == 0) in >> t.b; in >> t.m_a; }",
      "the condition on `i` is not in the bytes",
    ],
    [
      "quint8 n; in >> n; for (int i = 0; i < n; i++) { in >> t.b; if (t.b == 3) break; in >> t.name; }",
      "`for (int i = 0; i < n; i++)` ends neither after a count, nor at a sentinel, nor with the data",
    ],
    [
      "quint8 n; in >> n; for (int i = 0; i < n; i++) { in >> t.b; if (t.b) i++; }",
      "`for (int i = 0; i < n; i++)` ends neither after a count, nor at a sentinel, nor with the data",
    ],
    [
      "for (auto &p : t.ps) p.load(in);",
      "the number of items depends on `ps.size()`, which is not in the bytes",
    ],
    [
      "do { in >> t.name >> t.flag; } while (t.flag);",
      "`do while (t.flag);` ends neither after a count, nor at a sentinel, nor with the data",
    ],
    [
      "in >> t.b; if (!in.atEnd()) in >> t.name; in >> t.flag;",
      'a layout cannot express it: "flag" must be optional, since the data may end at or in "name"',
    ],
    ["in >> t.b; t.bump(); if (t.b > 1) in >> t.name;", "the condition on `b` is not in the bytes"],
    ["int v; in >> v; fix(&v); if (v > 1) in >> t.name;", "the condition on `v` is not in the bytes"],
    ["int v; in >> v; fix(v); if (v > 1) in >> t.name;", "the condition on `v` is not in the bytes"],
    [
      "int old = in.version(); in.setVersion(QDataStream::Qt_4_8); in >> t.name; in.setVersion(old); in >> t.b;",
      "setVersion goes back to a setting that is not in the bytes",
    ],
    [
      "in >> t.b; if (in.version() >= QDataStream::Qt_5_0) in >> t.name;",
      "the condition on `in.version()` is not in the bytes",
    ],
    [
      "std::for_each(t.ids.begin(), t.ids.end(), [&](int &x) { in >> x; });",
      "`std::for_each(t.ids.begin(), t.ids.end(), [&](int &x) { in >> x; })` gives the stream to std::for_each, which is not defined in these sources",
    ],
    [
      "in >> t.b; READ(name);",
      "the macro READ in `READ(name);` may use the stream, and is not defined in these sources",
    ],
    [
      "in >> t.b; helper(in);",
      "`helper(in)` gives the stream to helper, which is not defined in these sources",
    ],
    [
      "in >> t.b; goto end; in >> t.name; end: in >> t.flag;",
      "`goto end;` jumps in a way that is not followed",
    ],
    [
      "in >> t.b; in.device()->seek(8); in >> t.name;",
      "`in.device()->seek(8)` moves in the data in a way that a layout cannot express",
    ],
    [
      "in >> t.b; QTextStream ts(in.device()); ts >> t.name;",
      "`QTextStream ts` gives the stream to QTextStream, which is not defined in these sources",
    ],
    [
      "in.startTransaction(); in >> t.b; if (t.b == 7) return in; in.rollbackTransaction(); in >> t.name;",
      "`t.name` reads the same bytes again, after rollbackTransaction()",
    ],
    ["long n; in >> n;", "the size of long depends on the platform"],
    ["in >> t.v;", "std::vector<P> has no stream operator in these sources"],
    [
      'int v; in >> v; if (v > 9) throw Bad(); in >> t.name; if (t.name == "x") in >> t.b; if (t.name.startsWith("a")) in >> t.flag;',
      'the condition on `t.name.startsWith("a")` is not in the bytes',
    ],
    ["in >> t.b; t = T(); if (t.b) in >> t.name;", "the condition on `b` is not in the bytes"],
    [
      "in >> t.ids; t.ids.removeAll(0); for (int id : t.ids) in >> t.name;",
      "the number of items depends on `ids.size()`, which is not in the bytes",
    ],
    [
      "in >> t.ids; foreach (int id, t.ids) if (id) in >> t.name;",
      "the condition on `an item of ids` is not in the bytes",
    ],
    ["int a, b; in >> a >> b; qSwap(a, b); if (a) in >> t.name;", "the condition on `a` is not in the bytes"],
    [
      "in >> t.b; Reader r(in); r.go();",
      "`Reader r` gives the stream to Reader, which is not defined in these sources",
    ],
    [
      "out << t.ps.size(); for (const P &p : t.ps) out << p.x;",
      "the size of a container is int in Qt 5 and qsizetype in Qt 6",
    ],
    [
      "out << quint8(t.ids.size()); for (int id : t.ids) if (id > 0) out << id;",
      "the condition on `an item of ids` is not in the bytes",
    ],
  ])("%s", (code, expected) => {
    expect(reasonFor(code)).toBe(expected);
  });
});
