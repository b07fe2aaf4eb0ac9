import { encode } from "@qio/datastream";
import * as qt from "@qio/datastream/types";
import fc from "fast-check";
import { expect, test } from "vitest";
import { recognise } from "./index.ts";

const ints = (...numbers) => encode(qt.array(qt.qint32), numbers);
const text = (value) => ({ type: "QString", value });
const Cells = qt.array(qt.struct({ a: qt.qint32, b: qt.qint32, map: qt.QMap(qt.qint32, qt.QVariant) }));

test.each([
  ["zeros", new Uint8Array(5000)],
  ["20 and zeros, which are an empty Mudlet map", ints(20, ...Array(100).fill(0))],
  ["17 and zeros", ints(17, 0, 0, 0, 0, 0, 0, 0, 0)],
  ["a list of 20 texts", encode(qt.QStringList, Array(20).fill("text"))],
  [
    "a map of 18 numbers to texts",
    encode(qt.QMap(qt.qint32, qt.QString), new Map(Array.from({ length: 18 }, (_, n) => [n, "a"]))),
  ],
  ["190, 3 and zeros", ints(190, 3, ...Array(20).fill(0))],
  ["232, 8 and other numbers", ints(232, 8, 20, 5, 1, 2, 3, 4)],
  ["a list of variants", encode(qt.QVariantList, [text("a"), text("b")])],
  [
    "variants under numbers that are no roles",
    encode(Cells, [{ a: 1, b: 2, map: new Map([[40, text("a")]]) }]),
  ],
  ["variants at a place that no cell has", encode(Cells, [{ a: -1, b: 2, map: new Map([[0, text("a")]]) }])],
])("%s are no known format", (_, bytes) => {
  expect(recognise(bytes)).toBeUndefined();
});

test("runs of small numbers are no known format, whichever they start with", () => {
  const starts = fc.constantFrom([], [16], [17], [18], [20], [21], [190, 3], [190, 4], [232, 8], [0, 0, 1]);
  const numbers = fc.array(fc.constantFrom(0, 0, 0, 1, 1, 2, 3, 10, -1), {
    minLength: 8,
    maxLength: 80,
    size: "max",
  });
  const property = fc.property(starts, numbers, (start, rest) => {
    expect(recognise(ints(...start, ...rest))).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
