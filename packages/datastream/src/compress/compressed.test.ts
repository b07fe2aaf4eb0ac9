import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { chunksOf, collect, fromHex, thrownBy, toHex } from "../../test/support.ts";
import { decode, encode, readValues, Status } from "../index.ts";
import * as qt from "../types/index.ts";
import { compressed } from "./index.ts";

const Bytes = compressed(qt.raw());
const hello = new TextEncoder().encode("hello");
const packedHello = "00000005 789ccb48cdc9c90700062c0215";

function blockOf(contents, claimed = contents.length) {
  const size = encode(qt.quint32, claimed);
  return encode(qt.QByteArray, Buffer.concat([size, deflateSync(contents)]));
}

test.each([
  [Bytes, hello, `00000011 ${packedHello}`],
  [Bytes, new Uint8Array(0), "00000004 00000000"],
  [Bytes, null, "ffffffff"],
  [compressed(qt.raw(), { raw: true }), hello, packedHello],
])("a block is read and written: %#", async (codec, value, hex) => {
  expect(decode(codec, fromHex(hex))).toEqual(value);
  expect(await collect(readValues(codec, chunksOf(fromHex(hex), 1)))).toEqual([value]);
  expect(toHex(encode(codec, value))).toBe(toHex(fromHex(hex)));
});

test("the size inside is big-endian in either byte order", () => {
  expect(toHex(encode(Bytes, hello, { byteOrder: "little" }))).toBe(
    toHex(fromHex(`11000000 ${packedHello}`)),
  );
});

test.each([0, 3, 99_999, 100_000, 50_000_000])("a claimed size of %i is only a hint", (claimed) => {
  expect(decode(Bytes, blockOf(new Uint8Array(100_000), claimed))).toHaveLength(100_000);
});

test.each([
  ["00000000", "it has only 0 bytes"],
  ["00000004 00000005", "cut off"],
  ["00000010 00000005 789ccb48cdc9c90700062c02", "cut off"],
  ["00000011 00000005 789ccb48cdc9c90700062c0216", "incorrect data check"],
  [`00000012 ${packedHello} 00`, "1 more bytes follow"],
])("%s is corrupt", (hex, message) => {
  const error = thrownBy(() => decode(Bytes, fromHex(hex)));
  expect(error).toMatchObject({
    status: Status.ReadCorruptData,
    offset: 0,
    message: expect.stringContaining(message),
  });
});

test("a claimed size above the limit is refused before anything is inflated", () => {
  expect(() => decode(Bytes, fromHex("00000005 ffffffff 00"))).toThrow("limits.maxInflatedBytes");
});

test("all the blocks of a value share one limit, which is exact", () => {
  const block = blockOf(new Uint8Array(5000), 1);
  const read = (maxInflatedBytes) =>
    decode(qt.array(Bytes), Buffer.concat([block, block]), { limits: { maxInflatedBytes } });
  expect(read(10_000)).toHaveLength(2);
  expect(thrownBy(() => read(9999))).toMatchObject({ status: Status.SizeLimitExceeded, path: "[1]" });
});

test("an error inside gives the block's offset, and the place in it", () => {
  const codec = qt.struct({ id: qt.quint8, block: compressed(qt.struct({ a: qt.qint32, b: qt.qint32 })) });
  const error = thrownBy(() => decode(codec, Buffer.concat([fromHex("01"), blockOf(hello)])));
  expect(error).toMatchObject({ status: Status.ReadCorruptData, path: "block.b", offset: 1 });
  expect(error.message).toContain("at offset 4 of the block's contents");
});
