import { describe, expect, test } from "vitest";
import { chunksOf, collect, fromHex, OneByteDevice, thrownBy, toHex } from "../../../test/support.ts";
import { DataStream, decode, encode, readValues, Status } from "../../index.ts";
import { fromJson, toJson } from "../../json/index.ts";
import * as qt from "../index.ts";

const { struct, quint8, qint16, quint32, QString } = qt;
const Shape = qt.choice(quint8, { none: [0], circle: [1, qint16], label: [2, QString] });
const Style = qt.flags(qint16, { Plain: 0, Both: 3, Bold: 1, Italic: 2, High: 0x8000 });
const Colour = qt.enumeration(quint8, { Red: 1, Crimson: 1, Green: 2 });
type Tree = { children: Tree[] };
const Tree = qt.recursive<Tree>((self) => struct({ children: qt.QList(self) }), "Tree");
const Counted = struct({ count: quint8, items: qt.array(qint16, "count") });
const Versioned = struct({
  format: quint8,
  extra: qt.when((f: { format: number }) => f.format >= 2, quint8),
});
const Tail = struct({ id: quint8, a: qt.optional(quint8), b: qt.optional(quint8) });
const Tagged = struct({ kind: Colour, body: qt.choice("kind", { red: ["Red", quint8], green: ["Green"] }) });
const Header = struct({
  version: quint8,
  scale: qt.withFormat(qt.float, { version: "version" }),
  after: qt.float,
});

describe.each([
  ["a constant", qt.constant(quint32, 0xa0b0c0d0), 0xa0b0c0d0, "a0b0c0d0"],
  ["a 64-bit constant", qt.constant(qt.qint64, 5), 5n, "0000000000000005"],
  ["constant bytes", qt.constant(qt.raw(2), fromHex("0102")), fromHex("0102"), "0102"],
  ["a condition that holds", Versioned, { format: 2, extra: 9 }, "02 09"],
  ["a condition that does not", Versioned, { format: 1 }, "01"],
  ["a fixed array", qt.array(quint8, 2), [1, 2], "0102"],
  ["a counted array", Counted, { count: 2, items: [1, -1] }, "02 0001 ffff"],
  [
    "a count from an outer struct",
    struct({ head: struct({ n: quint8 }), body: struct({ bytes: qt.raw("head.n") }) }),
    { head: { n: 1 }, body: { bytes: fromHex("ff") } },
    "01 ff",
  ],
  [
    "a function of two structs",
    struct({
      rows: quint8,
      grid: struct({
        columns: quint8,
        cells: qt.array(
          quint8,
          (own: { columns: number }, outer: { rows: number }) => own.columns * outer.rows,
        ),
      }),
    }),
    { rows: 2, grid: { columns: 1, cells: [7, 8] } },
    "02 01 0708",
  ],
  ["an array to the end", qt.array(qint16), [1, 2], "0001 0002"],
  [
    "bytes to the end",
    struct({ id: quint8, rest: qt.raw() }),
    { id: 1, rest: fromHex("020304") },
    "01 020304",
  ],
  ["some optional fields", Tail, { id: 1, a: 2 }, "01 02"],
  ["no optional fields", Tail, { id: 1 }, "01"],
  ["a choice", qt.array(Shape, 2), [{ type: "circle", value: 3 }, { type: "none" }], "01 0003 00"],
  ["a choice by an earlier tag", Tagged, { kind: "Red", body: { type: "red", value: 4 } }, "01 04"],
  ["enums", qt.array(Colour, 2), ["Red", 9], "01 09"],
  [
    "a 64-bit enum",
    qt.array(qt.enumeration(qt.quint64, { A: 1 }), 2),
    ["A", 2n ** 63n],
    "0000000000000001 8000000000000000",
  ],
  ["flags", qt.array(Style, 3), [[], ["Both", 0x40], ["Italic", "High"]], "0000 0043 8002"],
  ["a recursive struct", Tree, { children: [{ children: [] }] }, "00000001 00000000"],
  [
    "blocks",
    qt.array(qt.nested(Tail), 3),
    [{ id: 1 }, null, { id: 2, a: 3 }],
    "00000001 01 ffffffff 00000002 0203",
  ],
  [
    "fields in and after a block that depend on one before it",
    struct({ n: quint8, block: qt.nested(qt.raw("n")), after: qt.raw("n") }),
    { n: 1, block: fromHex("02"), after: fromHex("03") },
    "01 00000001 02 03",
  ],
  ["a block with a null string", qt.nested(QString), null, "00000004 ffffffff"],
  ["a block with a short size", qt.nested(qt.array(quint8), { size: quint8 }), [5, 6], "02 0506"],
  ["a version from a field", Header, { version: 11, scale: 1, after: 1 }, "0b 3f800000 3ff0000000000000"],
  [
    "a byte order and a precision",
    qt.QPair(qt.withFormat(qt.double, { byteOrder: "little", precision: "single" }), qint16),
    [1, 1],
    "0000803f 0001",
  ],
])("%s", (_, codec, value, hex) => {
  const bytes = fromHex(hex);

  test("is read and written", () => {
    expect(decode(codec, bytes)).toStrictEqual(value);
    expect(toHex(encode(codec, value))).toBe(toHex(bytes));
  });

  test("is read one byte at a time", async () => {
    expect(new DataStream(new OneByteDevice(bytes)).read(codec)).toStrictEqual(value);
    expect(await collect(readValues(codec, chunksOf(bytes, 1)))).toStrictEqual([value]);
  });

  test("survives JSON and printable mode", () => {
    expect(fromJson(codec, JSON.parse(JSON.stringify(toJson(codec, value))))).toStrictEqual(value);
    expect(decode(codec, encode(codec, value, { printable: true }), { printable: true })).toStrictEqual(
      value,
    );
  });
});

test.each([
  [
    qt.constant(quint32, 0xa0b0c0d0),
    "00000001",
    "",
    0,
    "expected 0xA0B0C0D0 but found 0x00000001; the data is in",
  ],
  [qt.constant(quint32, 0xa0b0c0d0), "d0c0b0a0", "", 0, "the data has the other byte order"],
  [
    struct({ n: qint16, items: qt.array(quint8, "n") }),
    "ffff",
    "items",
    2,
    "n is -1, which cannot be a count",
  ],
  [struct({ n: quint32, items: qt.array(quint8, "n") }), "7fffffff", "items", 4, "limits.maxItems"],
  [struct({ items: qt.array(quint8, "toString") }), "00", "items", 0, "no earlier field has that"],
  [qt.array(struct({})), "00", "", 0, "never reach the end"],
  [Shape, "07", "", 0, "no case has the tag 7; the tags are 0, 1, 2"],
  [Header, "63", "scale", 1, "version is 99, but stream versions go from 1"],
  [
    struct({ block: qt.nested(Counted) }),
    "00000004 02000100 00",
    "block.items[1]",
    7,
    "the block ends after 1 of the 2",
  ],
  [qt.nested(quint8), "00000002 0102", "", 5, "1 byte is left over in the block"],
  [qt.nested(QString), "ffffffff", "", 4, "the block is null"],
])("reading fails with a place and a cause: %#", (codec, hex, path, offset, message) => {
  const error = thrownBy(() => decode(codec, fromHex(hex)));
  expect(error).toMatchObject({
    name: "DataStreamError",
    path,
    offset,
    message: expect.stringContaining(message),
  });
});

test.each([
  [qt.constant(quint8, 1), 2, "", "it is always 0x01, not 0x02"],
  [Counted, { count: 2, items: [1] }, "items", "it takes 2 items, as count says, not 1"],
  [qt.raw(4), fromHex("00"), "", "it takes 4 bytes, not 1"],
  [Versioned, { format: 1, extra: 9 }, "extra", "does not hold, so it would be lost"],
  [Versioned, { format: 2 }, "extra", "not undefined"],
  [Tail, { id: 1, b: 2 }, "b", "an optional field before it is absent"],
  [struct({ inner: Tail, c: qt.optional(quint8) }), { inner: { id: 1 }, c: 1 }, "c", "before it is absent"],
  [Shape, { type: "square" }, "", 'one of "none", "circle", "label"'],
  [Shape, { type: "none", value: 1 }, "", "has no value"],
  [Tagged, { kind: "Red", body: { type: "green" } }, "body", 'has the tag "Green", but kind is "Red"'],
  [Colour, "constructor", "", 'one of "Red"'],
  [Colour, 256, "", "from 0 to 255"],
  [Style, ["Bold", 0x10000], "", "integers of 16 bits"],
  [struct({ block: qt.nested(Counted) }), { block: { count: 1, items: [0.5] } }, "block.items[0]", "not 0.5"],
])("writing fails with a place and a cause: %#", (codec, value, path, message) => {
  const error = thrownBy(() => encode(codec, value));
  expect(error).toMatchObject({
    status: Status.WriteFailed,
    path,
    message: expect.stringContaining(message),
  });
});

test("a constant may be left out in writing", () => {
  expect(toHex(encode(struct({ magic: qt.constant(qint16, 7) }), {}))).toBe("0007");
});

test("a block that is short inside is corrupt, since waiting cannot mend it", () => {
  expect(thrownBy(() => decode(qt.nested(quint32), fromHex("00000001 00"))).status).toBe(
    Status.ReadCorruptData,
  );
});

test("the format is restored after a failure", () => {
  const stream = new DataStream(fromHex("00"), { throwOnError: false });
  stream.read(qt.withFormat(quint32, { version: 7, byteOrder: "little" }));
  expect([stream.status, stream.version, stream.byteOrder]).toEqual([Status.ReadPastEnd, 20, "big"]);
});

test("depth and empty items are counted across blocks", () => {
  const Chain = qt.recursive((self) => struct({ next: qt.nested(self) }));
  const chain = encode(Chain, { next: { next: { next: { next: null } } } });
  expect(() => decode(Chain, chain, { limits: { maxDepth: 2 } })).toThrow("limits.maxDepth");
  const Empties = qt.array(qt.nested(qt.array(struct({}), 3)), 2);
  expect(() => decode(Empties, new Uint8Array(8), { limits: { maxEmptyItems: 5 } })).toThrow("maxEmptyItems");
});

test("a value that holds itself is refused", () => {
  const loop: Tree = { children: [] };
  loop.children.push(loop);
  expect(() => encode(Tree, loop)).toThrow("limits.maxDepth");
});
