import { expect, test } from "vitest";
import { fromHex, thrownBy, toHex } from "../../../test/support.ts";
import { decode, encode } from "../../index.ts";
import * as qt from "../index.ts";

test("every qfloat16 but NaN is written as it was read", () => {
  const all = Array.from({ length: 0x10000 }, (_, bits) => bits).filter((bits) => (bits & 0x7fff) <= 0x7c00);
  const halves = qt.QList(qt.qfloat16);
  const bytes = encode(qt.QList(qt.quint16), all);
  expect(toHex(encode(halves, decode(halves, bytes)))).toBe(toHex(bytes));
});

test.each([
  [2049, "6800"],
  [2051, "6802"],
  [2 ** -25, "0000"],
  [65519, "7bff"],
  [NaN, "7e00"],
])("the qfloat16 nearest to %d is %s, and even on a tie", (value, hex) => {
  expect(toHex(encode(qt.qfloat16, value))).toBe(hex);
});

test.each([
  ["00000006 efbbbf c3a9 00", "\ufeffé"],
  ["00000005 61 e9 00 ff 00", "a\udce9\0\udcff"],
  ["00000005 f09f8280 00", "\u{1f080}"],
])("the C string %s loses nothing", (hex, text) => {
  expect(decode(qt.cString, fromHex(hex))).toBe(text);
  expect(encode(qt.cString, text)).toEqual(fromHex(hex));
});

test.each([
  [qt.cString, "00000001 61", "ends in a NUL"],
  [qt.QBitArray, "0000000000000003 08", "past the last"],
  [qt.QBitArray, "7fffffffffffffff 00", "limits.maxItems"],
  [qt.QBitArray, "0000000001000000 00", "the data ends"],
  [qt.QTime, "05265c00", "a day has no 86400000 ms"],
  [qt.QDate, "7fffffffffffffff", "no date has the number"],
])("%#: bytes that Qt does not write are refused", (codec, hex, text) => {
  expect(() => decode(codec, fromHex(hex))).toThrow(text);
});

test.each([
  [qt.qfloat16, 65520, ""],
  [qt.cString, "\ud83d", ""],
  [qt.QChar, "😀", ""],
  [qt.QUuid, "67c8770b", ""],
  [qt.nullptr_t, 0, ""],
  [qt.QBitArray, [true, 1], "[1]"],
  [qt.QRect, { x: 2 ** 31 - 1, y: 0, width: 2, height: 1 }, "width"],
  [qt.QRect, { x: 0, y: 0, width: 1, height: "1" }, "height"],
  [qt.QTimeZone, { kind: "offset", offsetSeconds: 0.5 }, "offsetSeconds"],
])("%#: a value that does not fit is refused", (codec, value, path) => {
  expect(thrownBy(() => encode(codec, value))).toMatchObject({ name: "DataStreamError", path });
});
