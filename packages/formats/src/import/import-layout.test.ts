import { readFileSync } from "node:fs";
import { parseLayout } from "@qio/datastream/layout";
import { describe, expect, test } from "vitest";
import { type ImportOptions, importLayout } from "./index.ts";

function imported(files: string | Record<string, string>, options?: ImportOptions) {
  const all = Object.entries(typeof files === "string" ? { "a.cpp": files } : files);
  const result = importLayout(
    all.map(([name, text]) => ({ name, text })),
    options,
  );
  return {
    ...result,
    code: result.layout
      .replace(/\/\/.*/g, "")
      .replace(/\s+/g, " ")
      .trim(),
  };
}

const reader = (type: string, body: string): string =>
  `QDataStream &operator>>(QDataStream &in, ${type} &x) { ${body} return in; }\n`;

describe("types", () => {
  test("are found across files, through namespaces, typedefs, base classes and private classes", () => {
    const { code, problems } = imported({
      "base.h": "namespace app { using Id = unsigned short; class APP_EXPORT Base { protected: Id mId; }; }",
      "room.h": `namespace app::map { typedef QHash<Id, QString> Names;
        class Room : public Base { Q_GADGET class Private; QSharedDataPointer<Private> d; Names names_; }; }`,
      "room.cpp": `using namespace app::map;
        class Room::Private : public QSharedData { public: qreal _area = 0; };
        ${reader("Room", "in >> x.mId >> x.names_ >> x.d->_area;")}`,
    });
    expect(problems).toEqual([]);
    expect(code).toBe("struct app::map::Room { quint16 id; QHash<quint16, QString> names; double area; };");
  });

  test.each([
    "A::operator QUrl*() const { return 0; }",
    "TEST_CASE(a, b) { run(); }",
    "auto (*pick())(int) -> int { return 0; }",
  ])("are found after %s", (code) => {
    expect(imported(`struct A { int a; };\n${code}\n${reader("A", "in >> x.a;")}`).types).toEqual(["A"]);
  });

  test("of one name in two namespaces stay apart", () => {
    const space = (name: string, type: string): string =>
      `namespace ${name} { struct Item { ${type} v; }; ${reader("Item", "in >> x.v;")} }`;
    expect(imported(space("a", "int") + space("b", "QUrl")).code).toBe(
      "struct a::Item { qint32 v; }; struct b::Item { QUrl v; };",
    );
  });

  test("keep the names that they are registered under", () => {
    const { code } = imported(`struct P { int v; }; ${reader("P", "in >> x.v;")} typedef QList<P> Ps;
      Q_DECLARE_METATYPE(Ps)
      void setUp() { qRegisterMetaTypeStreamOperators<P>("Old::Point"); }`);
    expect(code).toBe("struct P { qint32 v; }; using Ps = QList<P>; using Old::Point = P;");
  });

  test("that are templates are declared for each use", () => {
    const { code } = imported(`template <class T> struct Range { T low, high; };
      template <class T> ${reader("Range<T>", "in >> x.low >> x.high;")}
      struct A { Range<float> r; }; ${reader("A", "in >> x.r;")}`);
    expect(code).toBe("struct Range_float { float low; float high; }; struct A { Range_float r; };");
  });

  test("whose size depends on the platform can be given", () => {
    const text = `struct A { long a; size_t b; }; ${reader("A", "in >> x.a >> x.b;")}`;
    expect(imported(text, { defines: { long: "qint32" } })).toMatchObject({
      code: "struct A { qint32 a; quint64 b; };",
      problems: [{ isLeftOut: false, reason: "size_t is taken to have 64 bits" }],
    });
    expect(imported(text, { defines: { long: "int", size_t: "uint" } }).code).toBe(
      "struct A { qint32 a; quint32 b; };",
    );
  });

  test("get their operators from a macro", () => {
    const { code } =
      imported(`#define AS_BYTE(Owner, Name) QDataStream &operator>>(QDataStream &in, Owner::Name &v) \\
        { quint8 raw##Name; in >> raw##Name; v = Owner::Name(raw##Name); return in; }
      struct Pen { enum Cap { Flat, Round }; };
      AS_BYTE(Pen, Cap)`);
    expect(code).toBe("enum Pen::Cap : quint8 { Flat, Round };");
  });

  describe("with a virtual function", () => {
    const shapes = `struct Shape { int id; virtual void load(QDataStream &in) { in >> id; } };
      struct Disc : Shape { double r; void load(QDataStream &in) override { Shape::load(in); in >> r; } };
      ${reader("Shape", "x.load(in);")} struct Page { Disc disc; Shape *any; };`;

    test("are read as their own class", () => {
      expect(imported(shapes + reader("Page", "in >> x.disc;")).code).toMatch(
        /struct (Disc\w*) \{ qint32 id; double r; \}; struct Page \{ \1 disc; \};/,
      );
    });

    test.each(["in >> *x.any;", "x.any->load(in);"])("are left out where the class is open: %s", (body) => {
      expect(imported(shapes + reader("Page", body)).problems).toMatchObject([
        { name: "Page", reason: expect.stringContaining("virtual call") },
      ]);
    });
  });
});

describe("what cannot be followed", () => {
  const source = `#include <more.h>
    struct A { int a, b; }; struct B { QList<A> all; }; struct C { int c; };
    ${reader("A", "in >> x.a;\n MORE(x);")} ${reader("B", "in >> x.all;")} ${reader("C", "in >> x.c;")}`;

  test("is left out with all that needs it, and the rest parses", () => {
    const { layout, problems, types } = imported(source);
    expect(problems).toMatchObject([
      { name: "A", file: "a.cpp", line: 4, isLeftOut: true, reason: expect.stringContaining("macro MORE") },
      { name: "B", line: 5, reason: "it needs A, which is left out" },
    ]);
    expect(layout).toContain("// Left out: A. a.cpp:4: the macro MORE");
    expect(Object.keys(parseLayout(layout).types)).toEqual(["C"]);
    expect(types).toEqual(["C"]);
  });

  test("takes with it a type in the same cycle", () => {
    const { types } = imported(`struct B; struct A { QList<B> b; long n; }; struct B { QList<A> a; };
      ${reader("A", "in >> x.b >> x.n;")} ${reader("B", "in >> x.a;")}`);
    expect(types).toEqual([]);
  });

  test("cannot end its comment", () => {
    expect(Object.keys(parseLayout(imported({ "a\nint injected;\\": source }).layout).types)).toEqual(["C"]);
  });

  test("is settled by an assumption", () => {
    const text = `struct A { int a; }; ${reader("A", "if (Peer::current()->isNew()) in >> x.a; else in.skipRawData(1);")}`;
    expect(imported(text).problems[0].remedy).toEqual({
      option: "assume",
      value: "Peer::current()->isNew()=1",
    });
    expect(imported(text, { assume: { "isNew()": true } }).code).toBe("struct A { qint32 a; };");
    expect(imported(text, { assume: { "isNew()": false } }).code).toBe("struct A { char skipped[1]; };");
  });
});

describe("an #if", () => {
  const inBody = `struct A { int a, b; }; ${reader("A", "in >> x.a;\n#ifdef WIDE\nin >> x.b;\n#endif\n")}`;
  const inType = `#if QT_VERSION >= QT_VERSION_CHECK(6, 0, 0)\nusing N = qint64;\n#else\nusing N = int;\n#endif
    struct A { N a; }; ${reader("A", "in >> x.a;")}`;

  test.each([
    [inBody, 2, "WIDE"],
    [inType, 1, "QT_VERSION=5.15"],
  ])("that changes the bytes is reported", (text, line, value) => {
    expect(imported(text).problems).toMatchObject([
      { name: "A", line, remedy: { option: "defines", value } },
    ]);
  });

  test.each([
    [inBody, { WIDE: "1" }, "qint32 a; qint32 b;"],
    [inBody, { WIDE: null }, "qint32 a;"],
    [inType, { QT_VERSION: "5.15" }, "qint32 a;"],
    [inType, { QT_VERSION: "6.4" }, "qint64 a;"],
    [inBody.replace("in >> x.b", "qDebug() << x.a"), {}, "qint32 a;"],
  ])("is passed where it is decided, or makes no difference", (text, defines, fields) => {
    expect(imported(text, { defines }).code).toBe(`struct A { ${fields} };`);
  });
});

describe("a function to start from", () => {
  const text = `class Store { int m_format; QStringList m_names; bool open(QFile &file, QDataStream &in); bool load(QString path); };
    bool Store::open(QFile &file, QDataStream &in) {
      if (!file.open(QIODevice::ReadOnly)) return false;
      if (file.read(2) != "ST") { qWarning("bad file"); return false; }
      in.setDevice(&file);
      in >> m_format;
      return true;
    }
    bool Store::load(QString path) {
      QFile file(path);
      QDataStream in;
      bool isOpen = false;
      if (!path.isEmpty()) isOpen = open(file, in);
      if (isOpen && m_format > 1) in >> m_names;
      return isOpen;
    }
    void unpack(QFile &file) { QDataStream in(qUncompress(file.readAll())); QString text; in >> text; }
    void twice(QFile &a, QFile &b) { int n; QDataStream first(&a); first >> n; QDataStream second(&b); second >> n; }`;

  test.each(["load", "Store::load", "a.cpp:12"])(
    "is named as %s, and is followed past the opening of its file",
    (start) => {
      expect(imported(text, { start }).code).toBe(
        'char data[2] = "ST"; qint32 format; if (format > 1) QStringList names;',
      );
    },
  );

  test("may read a compressed file", () => {
    expect(imported(text, { start: "unpack" }).code).toBe("rawCompressed<struct { QString text; }> data;");
  });

  test("may use a subclass of QDataStream", () => {
    const source = `struct Reader : QDataStream { int kind; Reader(QIODevice *d) : QDataStream(d) { setVersion(Qt_5_4); *this >> kind; } };
      void load(QIODevice *file) { Reader in(file); QString id; if (in.kind == 2) in >> id; }`;
    expect(imported(source, { start: "load" }).code).toBe(
      "setVersion(Qt_5_4); qint32 kind; if (kind == 2) QString id;",
    );
  });

  test("must keep to one file", () => {
    expect(imported(text, { start: "twice" })).toMatchObject({
      hasFields: false,
      problems: [{ reason: expect.stringContaining("second stream") }],
    });
  });

  test("is suggested where another name is given", () => {
    expect(() => imported(text, { start: "lode" })).toThrow(/no such function; .*Store::load, unpack/);
  });
});

test("a source that is cut off or has lost a piece gives a layout that parses", () => {
  const whole = readFileSync(
    new URL("../../../../tooling/qt-oracle/programs/import.cpp", import.meta.url),
    "utf8",
  );
  for (let at = 200; at < whole.length; at += 173) {
    const { layout, types } = imported(whole.slice(0, at) + (at % 3 ? whole.slice(at + (at % 7) + 1) : ""));
    if (types.length > 0) expect(Object.keys(parseLayout(layout).types).sort()).toEqual([...types].sort());
  }
}, 60_000);
