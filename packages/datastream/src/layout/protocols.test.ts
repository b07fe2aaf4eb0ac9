import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { chunksOf, collect, fromHex, OneByteDevice, thrownBy, toHex } from "../../test/support.ts";
import { DataStream, decode, encode, readValues, Status } from "../index.ts";
import { inspect } from "../inspect/index.ts";
import { fromJson, toJson } from "../json/index.ts";
import { parseLayout } from "./index.ts";

// pako is a port of zlib, and Node's own zlib differs from it only on longer input.
const zlibOf = (hex) => toHex(deflateSync(fromHex(hex)));
const Message = "union M : quint8 { case 0: qint8 ping; default: char unknown[]; }; nested<M, quint8> m;";

describe.each([
  ["utf8 a, b, c;", "00000002 c3a9 ffffffff 00000003 c3a9ff", { a: "é", b: null, c: "é\udcff" }],
  ["quint32 a[] until quint32(0xFFFFFFFF); bool b;", "00000001 ffffffff 01", { a: [1], b: true }],
  ["qint8 a[] until qint16(-1);", "ff 00 ffff", { a: [-1, 0] }],
  ["QString a[] until QString();", "00000000 ffffffff", { a: [""] }],
  ['QString a[] until QString("");', "ffffffff 00000000", { a: [null] }],
  ["char a[] until char(0); quint8 b;", "4142 00 07", { a: fromHex("4142"), b: 7 }],
  ["setByteOrder(LittleEndian); quint16 a[] until quint16(1);", "0001 0100", { a: [256] }],
  ["using Row = qint8[] until qint8(0); Row a[] until qint8(-1);", "0100 00 ff", { a: [[1], []] }],
  ["struct { bool more = true; qint8 x; } a[] until bool(false);", "0105 00", { a: [{ more: true, x: 5 }] }],
  ["zlib<quint16> a; quint8 b;", `${zlibOf("0102")} 07`, { a: 258, b: 7 }],
  ["zlib<char[]> a, b;", zlibOf("") + zlibOf("ab"), { a: fromHex(""), b: fromHex("ab") }],
  [Message, "02 00 05", { m: { type: "ping", value: 5 } }],
  [Message, "03 09 0506", { m: { type: "unknown", tag: 9, value: fromHex("0506") } }],
  ["union : qint64 { default: void other; } u;", "0000000000000003", { u: { type: "other", tag: 3n } }],
  [
    "struct S { qint8 v; nested<struct { qint8 a; if (v > 1) qint8 b; }> x; }; S s;",
    "02 00000002 0304",
    { s: { v: 2, x: { a: 3, b: 4 } } },
  ],
  [
    "struct { qint8 n; zlib<QList<struct { qint8 a[n]; }>> z; } s;",
    `01 ${zlibOf("00000001 09")}`,
    { s: { n: 1, z: [{ a: [9] }] } },
  ],
  [
    `enum class ns::Foo::Kind : qint8 { A, B }; constexpr int ns::N = 1; using ns::Id = qint8;
     struct ns::Foo { ns::Foo::Kind kind; if (kind == ns::Foo::Kind::B) ::ns::Id ids[ns::N]; }; ns::Foo foo;`,
    "01 07",
    { foo: { kind: "B", ids: [7] } },
  ],
  [
    `struct utf8 { qint8 until; }; using zlib = qint8; using until = zlib;
     utf8 zlib; until default[zlib.until]; zlib until[1];`,
    "01 02 03",
    { zlib: { until: 1 }, default: [2], until: [3] },
  ],
])("%s", (text, hex, value) => {
  const bytes = fromHex(hex);

  test("is read whole, in pieces and from a device", async () => {
    const layout = parseLayout(text);
    expect(decode(layout, bytes)).toStrictEqual(value);
    expect(await collect(readValues(layout, chunksOf(bytes, 1)))).toStrictEqual([value]);
    expect(new DataStream(new OneByteDevice(bytes)).read(layout)).toStrictEqual(value);
  });

  test("is written, also through JSON and in printable form", () => {
    const layout = parseLayout(text);
    const json = JSON.parse(JSON.stringify(toJson(layout, value)));
    expect(toHex(encode(layout, fromJson(layout, json)))).toBe(toHex(bytes));
    const printable = { printable: true };
    expect(decode(layout, encode(layout, value, printable), printable)).toStrictEqual(value);
  });
});

test.each([
  ["qint8 a[] until qint8(0);", { a: [1, 0] }, "item 1 starts with the sentinel"],
  ["qint8 a[] until qint16(-1);", { a: [-1] }, "item 0 starts with the sentinel"],
  ["qint8 a[] until qint8(0);", { a: [1, 300] }, "Cannot write a[1] at offset 1"],
  [Message, { m: { type: "unknown", tag: 0, value: fromHex("") } }, 'the tag 0 belongs to "ping"'],
  [Message, { m: { type: "unknown", value: fromHex("") } }, 'needs its "tag"'],
  [
    "enum K { A }; union : K { case A: void a; default: void b; } u;",
    { u: { type: "b", tag: 0 } },
    'belongs to "a"',
  ],
  ["utf8 a;", { a: "\ud800" }, "no lone surrogate"],
])("%s refuses a value that would not read back", (text, value, message) => {
  expect(() => encode(parseLayout(text), value)).toThrow(message);
});

test.each([
  ["qint8 a[] until qint8(0);", "0102", Status.ReadPastEnd],
  ["struct {} a[] until qint8(0);", "01", Status.ReadCorruptData],
  ["zlib<qint8> a;", zlibOf("01").slice(0, -2), Status.ReadPastEnd],
  ["zlib<qint8> a;", "0102030405", Status.ReadCorruptData],
  ["zlib<qint8> a;", zlibOf("0102"), Status.ReadCorruptData],
  ["zlib<char[]> a;", zlibOf("00".repeat(5000)), Status.SizeLimitExceeded],
])("%s fails on bad data: %#", (text, hex, status) => {
  const limits = { maxInflatedBytes: 4000 };
  expect(thrownBy(() => decode(parseLayout(text), fromHex(hex), { limits })).status).toBe(status);
});

test("the tag that a default case keeps has its own bytes", () => {
  const { root } = inspect(parseLayout(Message), fromHex("03 09 0506"));
  expect(root.child(0).child(1)).toMatchObject({ path: "m.tag", value: 9, start: 1, end: 2 });
});
