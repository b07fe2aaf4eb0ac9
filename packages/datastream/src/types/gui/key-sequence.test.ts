import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHex, toHex } from "../../../test/support.ts";
import { decode, encode } from "../../index.ts";
import { QKeySequence } from "./index.ts";

test.each([
  ["Ctrl++", "00000001 0400002b"],
  [",, ,", "00000004 0000002c 0000002c 00000000 00000000"],
  ["Alt+0x10000cf", "00000001 090000cf"],
  ["0x61", "00000001 00000061"],
  ["Shift+0x0", "00000001 02000000"],
])("%s is %s", (text, hex) => {
  expect(decode(QKeySequence, fromHex(hex))).toBe(text);
  expect(encode(QKeySequence, text)).toEqual(fromHex(hex));
});

test("any four keys survive as text", () => {
  const key = fc.oneof(fc.integer({ min: 1, max: 0x20000 }), fc.integer({ min: 1, max: 0xffffffff }));
  const roundTrips = (keys) => {
    const hex = [4, ...keys].map((word) => word.toString(16).padStart(8, "0")).join("");
    expect(toHex(encode(QKeySequence, decode(QKeySequence, fromHex(hex))))).toBe(hex);
  };
  fc.assert(fc.property(fc.tuple(key, key, key, key), roundTrips), { seed: 1, numRuns: 1000 });
});

test.each(["Ctrl+", "Cmd+S", "A, B, C, D, E", "A, ", 5, null])("%o is refused", (text) => {
  expect(() => encode(QKeySequence, text)).toThrow(/^Cannot write QKeySequence .* such as/);
});

test("five keys are corrupt data", () => {
  expect(() => decode(QKeySequence, fromHex("00000005"))).toThrow("up to 4 keys, not 5");
});
