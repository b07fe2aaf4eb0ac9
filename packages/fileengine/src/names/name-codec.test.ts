import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeName, encodeName } from "./name-codec.ts";

test.each([
  ["é😀", "c3a9f09f9880"],
  ["\ufeffa", "efbbbf61"],
  ["\ufffd\udcff", "efbfbdff"],
  ["caf\udce9", "636166e9"],
  ["\udcc0\udc80", "c080"],
  ["\udced\udca0\udc80", "eda080"],
  ["\udce2\udc82é", "e282c3a9"],
])("%j is %s", (name, hex) => {
  expect(Buffer.from(encodeName(name)).toString("hex")).toBe(hex);
  expect(decodeName(Buffer.from(hex, "hex"))).toBe(name);
});

test("no name is lost", () => {
  const likely = fc.constantFrom(0x61, 0x80, 0xa0, 0xbd, 0xbf, 0xc3, 0xed, 0xef, 0xf0, 0xf4, 0xff);
  const property = fc.property(fc.array(fc.oneof(likely, fc.nat(255))), (list) => {
    expect([...encodeName(decodeName(Uint8Array.from(list)))]).toEqual(list);
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});
