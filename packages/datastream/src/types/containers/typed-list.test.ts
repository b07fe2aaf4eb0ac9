import { describe, expect, test } from "vitest";
import { chunksOf, collect, fromHex, OneByteDevice, toHex } from "../../../test/support.ts";
import { DataStream, decode, encode, readValues } from "../../index.ts";
import { fromJson, toJson } from "../../json/index.ts";
import * as qt from "../index.ts";

const formats = [
  {},
  { byteOrder: "little" },
  { precision: "single" },
  { version: 5, byteOrder: "little" },
  { printable: true },
];

describe.each([
  [Int8Array, qt.qint8, [-128, 127]],
  [Uint8Array, qt.quint8, [0, 255]],
  [Int16Array, qt.qint16, [-2, 258]],
  [Uint16Array, qt.quint16, [65535, 258]],
  [Int32Array, qt.qint32, [-2, 0x01020304]],
  [Uint32Array, qt.quint32, [2 ** 32 - 1, 0x01020304]],
  [BigInt64Array, qt.qint64, [-2n, 0x0102030405060708n]],
  [BigUint64Array, qt.quint64, [2n ** 64n - 1n, 0x0102030405060708n]],
  [Float32Array, qt.float, [-0, 1.5]],
  [Float64Array, qt.double, [-Infinity, 1.5]],
])("%o", (type, item, numbers) => {
  const codec = qt.typedList(type);
  const values = type.from([numbers[0], ...numbers]).subarray(1);

  test.each(formats)("has the bytes of a QList in %o", async (format) => {
    const bytes = encode(qt.QList(item), numbers, format);
    expect(toHex(encode(codec, values, format))).toBe(toHex(bytes));
    expect(decode(codec, bytes, format)).toEqual(values);
    expect(new DataStream(new OneByteDevice(bytes), format).read(codec)).toEqual(values);
    expect(await collect(readValues(codec, chunksOf(bytes, 3), format))).toEqual([values]);
  });

  test("survives JSON", () => {
    expect(fromJson(codec, JSON.parse(JSON.stringify(toJson(codec, values))))).toEqual(values);
  });
});

test("a list larger than the writer's buffer is whole", () => {
  const values = Float64Array.from({ length: 5000 }, (_, index) => index / 3);
  expect(toHex(encode(qt.typedList(Float64Array), values))).toBe(
    toHex(encode(qt.QList(qt.double), [...values])),
  );
});

test("a count that the data cannot back, and another kind of array, are refused", () => {
  const codec = qt.typedList(Float64Array);
  expect(() => decode(codec, fromHex("03ffffff 00"))).toThrow("the data ends");
  expect(() => encode(codec, new Float32Array(1))).toThrow("Float64Array");
});
