import { expect, test } from "vitest";
import { fromHex, thrownBy, toHex } from "../test/support.ts";
import { decode, encode, Status } from "./index.ts";
import * as qt from "./types/index.ts";

const Room = qt.struct({ id: qt.qint32, name: qt.QString, doors: qt.QMap(qt.QString, qt.quint32) });
const House = qt.struct({ rooms: qt.QList(Room) });
const room = (id, north = 1) => ({ id, name: `r${id}`, doors: new Map([["north", north]]) });

test("a cut at any byte is an error with its offset and field", () => {
  const bytes = encode(House, { rooms: [room(0), room(1)] });
  const paths = new Set();
  for (let length = 0; length < bytes.length; length++) {
    const error = thrownBy(() => decode(House, bytes.subarray(0, length)));
    expect(error.status).toBe(Status.ReadPastEnd);
    expect(error.offset).toBeLessThanOrEqual(length);
    paths.add(error.path);
  }
  const last = ["id", "name", "doors", "doors[0].key", 'doors["north"]'].map((field) => `rooms[1].${field}`);
  expect([...paths].slice(-5)).toEqual(last);
});

test.each([1.5, -1, 2 ** 32, "1", 1n, undefined])("%s is refused as a quint32, with its path", (bad) => {
  const rooms = [{ ...room(0), doors: new Map([["north", bad]]) }];
  expect(() => encode(House, { rooms })).toThrow(
    'Cannot write rooms[0].doors["north"] at offset 34: it takes an integer from 0 to 4294967295',
  );
});

test.each([
  [qt.qint64, 2 ** 53],
  [qt.quint64, -1n],
  [qt.float, 1e39],
  [qt.QList(qt.double), [1, "2"]],
  [qt.QByteArray, [1]],
  [qt.QMap(qt.QString, qt.bool), {}],
  [Room, null],
])("$0.name refuses $1", (codec, value) => {
  expect(thrownBy(() => encode(codec, value)).status).toBe(Status.WriteFailed);
});

test("values share no memory with the input or with later results", () => {
  const input = Buffer.from("0000000101", "hex");
  const first = encode(qt.QByteArray, decode(qt.QByteArray, input));
  decode(qt.QByteArray, input).fill(9);
  encode(qt.qint64, -1n);
  expect([toHex(input), toHex(first), first.buffer.byteLength]).toEqual(["0000000101", "0000000101", 5]);
});

test("left-over bytes are reported, as when Qt 6 wrote a size in 8 bytes", () => {
  const bytes = fromHex("0000000000000001 0000002a");
  expect(() => decode(qt.QList(qt.qint32), bytes)).toThrow("8 bytes are left over");
  expect(decode(qt.QList(qt.qint32), bytes, { allowTrailingBytes: true })).toEqual([]);
});

test("a count that the data does not bear out allocates nothing", () => {
  const List = qt.QList(qt.double);
  expect(thrownBy(() => decode(List, fromHex("7fffffff 0000000000000000"))).status).toBe(
    Status.SizeLimitExceeded,
  );
  expect(thrownBy(() => decode(List, fromHex("03ffffff 0000000000000000"))).path).toBe("[1]");
});

test("items that take no bytes are limited across the whole value", () => {
  const Nothings = qt.QList(qt.QList(qt.struct({})));
  const bytes = fromHex("00000002 00000003 00000003");
  expect(decode(Nothings, bytes, { limits: { maxEmptyItems: 6 } }).flat()).toHaveLength(6);
  expect(() => decode(Nothings, bytes, { limits: { maxEmptyItems: 5 } })).toThrow("limits.maxEmptyItems");
});

test("a key that occurs twice is an error in a map, and kept in a multi-map", () => {
  const bytes = fromHex("00000002 0102 0103");
  expect(() => decode(qt.QMap(qt.qint8, qt.qint8), bytes)).toThrow("the key 1 occurs twice");
  expect(decode(qt.QMultiMap(qt.qint8, qt.qint8), bytes).flat()).toEqual([1, 2, 1, 3]);
});

test.each(["__proto__", "constructor", '"; throw 1; //'])("%s is an ordinary field", (key) => {
  const Odd = qt.struct({ [key]: qt.qint8 });
  const value = decode(Odd, fromHex("07"));
  expect([Object.entries(value), Object.getPrototypeOf(value)]).toEqual([[[key, 7]], Object.prototype]);
  expect(toHex(encode(Odd, value))).toBe("07");
});

test("a long string survives, with a BOM and a lone surrogate", () => {
  const text = `\ufeff${"é世".repeat(200_000)}\ud83d`;
  const bytes = encode(qt.QString, text, { byteOrder: "little" });
  expect(Buffer.from(text, "utf16le").equals(bytes.subarray(4))).toBe(true);
  expect(decode(qt.QString, bytes, { byteOrder: "little" })).toBe(text);
});

test("a mistyped option is refused", () => {
  expect(() => encode(qt.bool, true, { byteOrder: "LE" })).toThrow("big, little");
  expect(() => encode(qt.bool, true, { limits: { depth: 1 } })).toThrow("maxDepth");
});

test.each([qt.raw(), qt.struct({ last: qt.optional(qt.quint8) })])(
  "items that take no bytes once the data has ended are limited too: $name",
  (item) => {
    const error = thrownBy(() => decode(qt.QList(item), fromHex("03ffffff 01")));
    expect(error.message).toContain("limits.maxEmptyItems");
  },
);

test("a CBOR count above the limit is refused before any item is read", () => {
  const options = { limits: { maxItems: 2 } };
  expect(() => decode(qt.QCborValue, fromHex("00000004 831c1c1c"), options)).toThrow("limits.maxItems");
});

test("a field that JavaScript would take for the prototype is not dropped in silence", () => {
  expect(() => qt.struct({ __proto__: qt.qint8 })).toThrow('["__proto__"]');
});
