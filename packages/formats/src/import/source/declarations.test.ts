import { describe, expect, test } from "vitest";
import { importLayout } from "../index.ts";

/** The fields of T, or why it is left out. `body` is that of its operator, which stands after `declarations`. */
function imported(
  declarations: string,
  body: string,
  headers: Record<string, string> = {},
): string | undefined {
  const text = `${declarations}\nQDataStream &operator>>(QDataStream &in, T &t) {\n${body}\nreturn in; }`;
  const files = Object.entries({ ...headers, "t.cpp": text }).map(([name, text]) => ({ name, text }));
  const { layout, problems } = importLayout(files);
  const gap = problems.find(({ name, isLeftOut }) => /\bT$/.test(name) && isLeftOut);
  return gap
    ? `${gap.line}: ${gap.reason}`
    : /\bT \{(.*?)\n\};/s.exec(layout)?.[1].replace(/\s+/g, " ").trim();
}

describe("a macro in a function", () => {
  const type = "struct T { int a; short b; long c; };";

  test.each([
    ["#define READ(x) in >> t.x;", "READ(a) READ(b)", "qint32 a; qint16 b;"],
    ["#define ALL(X) X(a) X(b)\n#define ONE(x) >> t.x", "in ALL(ONE);", "qint32 a; qint16 b;"],
    ["#define FIELDS t.a >> t.b", "in >> FIELDS;", "qint32 a; qint16 b;"],
    [
      "#define NEED(v) if (t.a < v) return in",
      "in >> t.a; NEED(2); in >> t.b;",
      "qint32 a; if (a >= 2) qint16 b;",
    ],
    ["#define IF(c, x) if (c) in >> x", "in >> t.a; IF(t.a < 2, t.b);", "qint32 a; if (a < 2) qint16 b;"],
    [
      "#define TAG(a, b) ((a) << 8 | (b))",
      "in >> t.a; if (t.a == TAG(TAG(0, 1), 2)) in >> t.b;",
      "qint32 a; if (a == 258) qint16 b;",
    ],
    ["#define GET in >> t.a", "GET;\n#undef GET\n#define GET in >> t.b\nGET;", "qint32 a; qint16 b;"],
    ["", "Q_UNUSED(in) in >> t.a;", "qint32 a;"],
    ["#define READ(x) in >> t.x", "READ(\na);\nREAD(c);", "6: the size of long depends on the platform"],
    [
      "#ifdef WIDE\n#define READ(x) in >> t.x\n#else\n#define READ(x)\n#endif",
      "in >> t.a; READ(b);",
      "1: it depends on the #if of `WIDE`, whose outcome is not in the bytes",
    ],
  ])("is expanded: %s", (macros, body, expected) => {
    expect(imported(`${macros}\n${type}`, body)).toBe(expected);
  });

  test("is a gap if headers disagree on it", () => {
    const headers = { "a.h": "#define STOP(x) if (x) return in", "b.h": "#define STOP(x) if (!x) return in" };
    expect(imported(type, "in >> t.a; STOP(t.a); in >> t.b;", headers)).toMatch(/STOP .* cannot be expanded/);
    expect(imported(`#include "a.h"\n${type}`, "in >> t.a; STOP(t.a); in >> t.b;", headers)).toBe(
      "qint32 a; if (a == 0) qint16 b;",
    );
  });

  test("does not replace a function, if its header is not included", () => {
    const declarations = `${type} void get(QDataStream &in, T &t) { in >> t.a; }`;
    expect(imported(declarations, "get(in, t);", { "other.h": "#define get(a, b) 0" })).toBe("qint32 a;");
  });

  test("cannot grow without bound", () => {
    const macros = Array.from({ length: 30 }, (_, n) => `#define M${n}() M${n + 1}() M${n + 1}()`).join("\n");
    expect(imported(`${macros}\n${type}`, "M0()")).toMatch(/expand to too much code/);
  });
});

test.each([
  [
    "#define OPEN namespace N {\n#define CLOSE }\nOPEN struct T { int a; }; CLOSE using N::T;",
    "in >> t.a;",
    "qint32 a;",
  ],
  ["#define FIELDS int a;\nstruct T { FIELDS short b; };", "in >> t.a >> t.b;", "qint32 a; qint16 b;"],
  [
    "#define Field(type, x) type m_##x;\nstruct T { Field(int, a) Field(bool, b) };",
    "in >> t.m_a >> t.m_b;",
    "qint32 a; bool b;",
  ],
  [
    "struct P { int x; }; template <class S> S &operator>>(S &s, P &p) { return s >> p.x; } struct T { P p; };",
    "in >> t.p;",
    "P p;",
  ],
  [
    "template <class S> S &operator>>(S &s, QString &) { return s; } struct T { QString s; };",
    "in >> t.s;",
    "QString s;",
  ],
  [
    "struct T { virtual void load(QDataStream &) = 0; };",
    "t.load(in);",
    "3: `t.load(in)` is a virtual call, so what it streams depends on the object's class",
  ],
  ["struct T { union { int a; float f; }; };", "in >> t.f;", "float f;"],
  ["typedef struct { short unsigned a; } T, *Pointer;", "in >> t.a;", "quint16 a;"],
  [
    "struct T { static Q_DECL_CONSTEXPR int V = 2; int a, b; };",
    "in >> t.a; if (t.a > T::V) in >> t.b;",
    "qint32 a; if (a > 2) qint32 b;",
  ],
  [
    "struct T { int a, b; };",
    "enum { V = 2 }; in >> t.a; if (t.a > V) in >> t.b;",
    "qint32 a; if (a > 2) qint32 b;",
  ],
  ["struct T {};", "struct Head { short size; } head; in >> head.size;", "qint16 size;"],
  [
    "const int N = 9; struct T { enum { N = 2 }; std::array<float, N> a; };",
    "for (auto &x : t.a) in >> x;",
    "float a[2];",
  ],
  ["struct T { int a[4]; };", "for (size_t i = 0; i < std::size(t.a); i++) in >> t.a[i];", "qint32 a[4];"],
  [
    "struct T { QGradientStops stops; GLfloat f; QImage::Format format; };",
    "in >> t.stops >> t.f >> t.format;",
    "QList<QPair<double, QColor>> stops; float f; qint32 format;",
  ],
  [
    "struct T { int a, b; bool isNew() const { if (a == 1) return false; return true; } };",
    "in >> t.a; if (t.isNew()) in >> t.b;",
    "qint32 a; if (a != 1) qint32 b;",
  ],
  [
    "bool isNew(int v) { if (old()) return false; return v > 1; } struct T { int a, b; };",
    "in >> t.a; if (isNew(t.a)) in >> t.b;",
    "3: the condition on `old()` is not in the bytes",
  ],
  [
    "struct T {\n#if QT_VERSION >= 0x060000\nQList<int> a;\n#else\nQVector<int> a;\n#endif\n};",
    "in >> t.a;",
    "QList<qint32> a;",
  ],
])("a declaration is found: %s", (declarations, body, expected) => {
  expect(imported(declarations, body)).toBe(expected);
});

describe("an object that is made by its tag", () => {
  const shapes = `struct Shape { virtual void load(QDataStream &in) = 0; };
    struct Disc : Shape { double radius; void load(QDataStream &in) override { in >> radius; } };
    struct Label : Shape { QString text; void load(QDataStream &in) override { in >> text; } };
    Shape *make(int tag) { switch (tag) { case 1: return new Disc; case 2: return new Label; } return nullptr; }
    struct T { Shape *shape; };`;
  const both = "switch (tag) { case 1: double radius; break; case 2: QString text; break; }";

  test.each([
    [
      "Shape *s = new Disc; if (tag) s = new Label; s->load(in);",
      "if (tag != 0) QString text; else double radius;",
    ],
    ["t.shape = make(tag); if (t.shape) t.shape->load(in);", `if (tag == 1 || tag == 2) { ${both} }`],
    [
      "Shape *s; switch (tag) { case 1: s = new Disc; break; case 2: s = new Label; break; default: return in; } s->load(in);",
      `if (tag == 1 || tag == 2) { ${both} }`,
    ],
  ])("is read as its class: %s", (body, expected) => {
    expect(imported(shapes, `quint8 tag; in >> tag; ${body}`)).toBe(`quint8 tag; ${expected}`);
  });

  test.each([
    ["if (tag) t.shape = new Disc; t.shape->load(in);", /virtual call/],
    ["t.shape = make(tag); replace(&t.shape); t.shape->load(in);", /virtual call/],
    [
      "if (isRound()) t.shape = new Disc; else t.shape = new Label; t.shape->load(in);",
      /isRound\(\)` is not in the bytes/,
    ],
  ])("is left out if its class is not in the bytes: %s", (body, reason) => {
    expect(imported(shapes, `quint8 tag; in >> tag; ${body}`)).toMatch(reason);
  });
});
