import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { castle } from "../../test/castle.ts";
import { chunksOf, collect, fromHex, thrownBy, toHex } from "../../test/support.ts";
import { decode, encode, readValues } from "../index.ts";
import { fromJson, toJson } from "../json/index.ts";
import * as qt from "../types/index.ts";
import { parseLayout, parseType } from "./index.ts";

describe("the file with every construct", () => {
  test("is read and written, also in pieces and through JSON", async () => {
    const layout = parseLayout(castle.text);
    expect(decode(layout, castle.bytes)).toStrictEqual(castle.value);
    expect(await collect(readValues(layout, chunksOf(castle.bytes, 1)))).toStrictEqual([castle.value]);
    const json = JSON.parse(JSON.stringify(toJson(layout, castle.value)));
    expect(toHex(encode(layout, fromJson(layout, json)))).toBe(toHex(castle.bytes));
  });

  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["a BOM and CRLF", `\uFEFF${castle.text.replaceAll("\n", "\r\n")}`],
    ["CR, tabs and no-break spaces", castle.text.replaceAll("\n", "\r\t").replaceAll(" ", "\u00a0")],
    ["UTF-8 bytes with a BOM", Buffer.from(`\uFEFF${castle.text}`)],
    ["a comment in Latin-1", Buffer.from(`// Größe\n${castle.text}`, "latin1")],
    ["UTF-16", utf16(`\uFEFF${castle.text}`)],
    ["big-endian UTF-16", utf16(`\uFEFF${castle.text}`).swap16()],
    ["UTF-16 with no BOM", utf16(castle.text)],
  ])("may have %s", (_, text) => {
    expect(decode(parseLayout(text), castle.bytes)).toStrictEqual(castle.value);
  });
});

test.each([
  [
    `struct Room { qint32 id; QString name; QMap<QString, qint32> doors; };

     quint32 magic = 0xA0B0C0D0;     // checked on reading
     qint32 format;
     if (format >= 2) { QFont font; }
     qint32 count;
     QPointF points[count];          // as many as an earlier field says
     Room rooms[];                   // until the data ends`,
    "a0b0c0d0 00000001 00000000 00000007 ffffffff 00000000",
    { magic: 0xa0b0c0d0, format: 1, count: 0, points: [], rooms: [{ id: 7, name: null, doors: new Map() }] },
  ],
  ["unsigned char a, b[2][1]; short int c;", "01 0203 ffff", { a: 1, b: [[2], [3]], c: -1 }],
  [
    "long long unsigned a; unsigned b; signed char c;",
    "0000000000000001 00000002 ff",
    { a: 1n, b: 2, c: -1 },
  ],
  [
    "qint8 a = -1, b = 0xff, c = 'A', d = 010, e = 0b11;",
    "ff ff 41 08 03",
    { a: -1, b: -1, c: 65, d: 8, e: 3 },
  ],
  ["quint32 tag = 'RIFF', big = 1'000u;", "52494646 000003e8", { tag: 0x52494646, big: 1000 }],
  [
    'QString s = "é" "\\n"; char b[] = "é\\0\\xff";',
    "00000004 00e9000a c3a900ff",
    { s: "é\n", b: fromHex("c3a900ff") },
  ],
  ["bool on = true; float f = 0.1;", "01 3fb99999a0000000", { on: true, f: Math.fround(0.1) }],
  [
    "quint8 n; char data[n * 2 - 1]; char rest[];",
    "02 010203 04",
    { n: 2, data: fromHex("010203"), rest: fromHex("04") },
  ],
  ["qint64 n; bool b[n];", "0000000000000001 01", { n: 1n, b: [true] }],
  ["quint8 v; if (v > 1) qint8 a; else if (v) qint8 b; else qint8 c;", "01 05", { v: 1, b: 5 }],
  [
    "bool f; if (f) { qint8 a; qint8 b; } else { qint16 b; qint8 a; }",
    "00 0001 02",
    { f: false, b: 1, a: 2 },
  ],
  ["bool f; if (f) quint8 n; else quint64 n; bool b[n];", "01 01 00", { f: true, n: 1, b: [false] }],
  ["bool f; if (f) quint8 n; bool b[n];", "00", { f: false, b: [] }],
  [
    "struct Item { if (v >= 2) qint8 x; qint8 v; }; quint8 v; Item item;",
    "02 07 00",
    { v: 2, item: { x: 7, v: 0 } },
  ],
  [
    "qint8 n; struct { qint8 m; struct { bool b[n + m]; } c; } d;",
    "00 01 01",
    { n: 0, d: { m: 1, c: { b: [true] } } },
  ],
  ["QSize s; bool b[s.width];", "00000001 00000009 01", { s: { width: 1, height: 9 }, b: [true] }],
  ["QList<bool> a; if (!a.isEmpty()) qint8 b[a.size()];", "00000001 01 02", { a: [true], b: [2] }],
  [
    'char t[2]; switch (t) { case "AB": { qint8 a; break; } case "CD": qint8 c; }',
    "4344 01",
    { t: fromHex("4344"), c: 1 },
  ],
  ['QString s; if (s == "") qint8 a;', "ffffffff 01", { s: null, a: 1 }],
  ["enum E { A = 1, B = 2, }; QFlags<E, quint8> f; if (f & B) qint8 b;", "06 01", { f: ["B", 4], b: 1 }],
  ["enum { A = 0x80000000, B } e; enum : qint8 { C = -1 } f;", "80000001 ff", { e: "B", f: "C" }],
  ["quint8 v; if (v < 2) in.setVersion(QDataStream::Qt_4_0); float f;", "01 3f800000", { v: 1, f: 1 }],
  ["char m; setByteOrder(m == 'I' ? LittleEndian : BigEndian); short s;", "49 0100", { m: 0x49, s: 1 }],
  [
    "A a; struct A { bool more; if (more) B b; } struct B { A a; }",
    "01 00",
    { a: { more: true, b: { a: { more: false } } } },
  ],
  [
    "#include <QtCore>\nstruct P; typedef struct P { public: qint8 x; } P; const App::P p;",
    "01",
    { p: { x: 1 } },
  ],
  [
    "struct QPoint { qint8 x; }; QPoint optional, version;",
    "01 02",
    { optional: { x: 1 }, version: { x: 2 } },
  ],
  ['union : QString { case "a": qint8 small; } u;', "00000002 0061 01", { u: { type: "small", value: 1 } }],
  ["rawCompressed<QString> s;", "00000004 789c636060600000000400 01", { s: "" }],
])("%s", (text, hex, value) => {
  const layout = parseLayout(text);
  expect(decode(layout, fromHex(hex))).toStrictEqual(value);
  expect(toHex(encode(layout, value))).toBe(toHex(fromHex(hex)));
  expect(fromJson(layout, JSON.parse(JSON.stringify(toJson(layout, value))))).toStrictEqual(value);
});

test.each([
  ["1 + 2 * 3 - 8 / 3 % 4", 5],
  ["-7 / 2", -3],
  ["(1 << 40 | 0xf0) >> 4 & ~1 ^ 1", 2 ** 36 + 15],
  ["1 < 2 == 2 >= 2 && !0 || 0", 1],
  ["0 ? 1 : 0 ? 2 : 3", 3],
  ["0x7fffffff * 0x7fffffff - 0x3fffffff00000000", 1],
])("%s is %i, as in C++", (expression, result) => {
  expect(encode(parseLayout(`qint64 x = ${expression};`), {})).toEqual(encode(qt.qint64, result));
});

test("a constant that is left out in writing still counts", () => {
  const layout = parseLayout("struct H { quint8 n = 1; }; H h; bool b[h.n];");
  expect(toHex(encode(layout, { h: {}, b: [true] }))).toBe("0101");
});

test.each([
  ["qint8 v; if (v >= 2) qint8 a;", { v: 1, a: 1 }, "a", "its condition (v >= 2) does not hold"],
  [
    "qint8 v; switch (v) { case 1: qint8 a; break; case 2: bool a; }",
    { v: 3, a: 1 },
    "a",
    "it would be lost",
  ],
  ["qint8 n; bool b[n + 1];", { n: 1, b: [] }, "b", "it takes 2 items, as n + 1 says, not 0"],
  ["qint8 n; bool b[1 / n];", { n: 0, b: [] }, "b", "divides by zero"],
  ["bool f; if (f) qint8 n = 1; bool b[n];", { f: true, b: [] }, "n", "it must be given"],
  ["qint8 v; setVersion(v);", { v: 99 }, "setVersion(v)", "from 1 (Qt_1_0) to 24 (Qt_6_12), not 99"],
  ["struct A { int a; };", {}, "", 'add one such as "A value;"'],
])("%s refuses a value that it could not read back", (text, value, path, message) => {
  const error = thrownBy(() => encode(parseLayout(text), value));
  expect(error).toMatchObject({ name: "DataStreamError", path, message: expect.stringContaining(message) });
});

test("a layout's types serve other codecs, and other codecs serve a layout", () => {
  const { types } = parseLayout("struct App::Id { Byte b; }; struct Late { bool b[n]; }; int n;", {
    userTypes: { Byte: qt.quint8 },
  });
  expect(decode(parseType("QList<App::Id>", { userTypes: types }), fromHex("00000001 05"))).toEqual([
    { b: 5 },
  ]);
  expect(() => decode(types.Late, fromHex("00"))).toThrow("works only inside that layout");
});

test("a user type in a variant sees the layout's top-level fields, and the caller's codec goes first", () => {
  const layout = parseLayout("struct Row { qint8 cells[n]; }; quint8 n; QVariant v;");
  const value = { n: 1, v: { type: "Row", value: { cells: [4] } } };
  const bytes = encode(layout, value);
  expect(decode(layout, bytes)).toEqual(value);
  expect(decode(layout, bytes, { userTypes: { Row: qt.quint8 } }).v).toEqual({ type: "Row", value: 4 });
});

describe("parseType", () => {
  test.each(["QMap<int,QList<uint>>", " QMap < int , QList<unsigned int> > "])("takes %s", (text) => {
    expect(decode(parseType(text), fromHex("00000001 00000002 00000001 ffffffff"))).toEqual(
      new Map([[2, [2 ** 32 - 1]]]),
    );
  });

  test.each(["qt-5.15.8", "qt-6.8.0"])("takes every type in the vectors of %s", (name) => {
    const file = new URL(`../../../../tooling/qt-oracle/vectors/${name}.jsonl`, import.meta.url);
    const types = new Set(
      readFileSync(file, "utf8")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).type),
    );
    expect(types.size).toBeGreaterThan(80);
    for (const type of types) expect(parseType(type).read).toBeTypeOf("function");
  });
});

test("a large file in an old format, whose records lack a whole struct, is within the limits", () => {
  const layout = parseLayout(`
    qint8 format;
    struct Extra { if (format > 1) { qint32 a; qint32 b; qint32 c; QString d; QString e; } };
    struct Room { qint8 id; Extra extra; };
    Room rooms[];`);
  expect(decode(layout, new Uint8Array(100_001)).rooms).toHaveLength(100_000);
});
