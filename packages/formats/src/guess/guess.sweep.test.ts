import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { guess, read, readings } from "../../test/guessing.ts";
import { score } from "../../test/realistic.ts";
import { typesOf } from "../../test/summary.ts";
import { Data } from "./evidence/data.ts";
import { variant } from "./evidence/leaves.ts";

// The figure in docs/guessing.md. These seeds were not among those that the guesser was tuned on.
test("most generated layouts meet the target", { timeout: 600_000 }, () => {
  const scores = Array.from({ length: 100 }, (_, index) => score(1000 + index, 1500));
  expect(scores.filter(({ isMet }) => isMet).length).toBeGreaterThanOrEqual(85);
  expect(Math.max(...scores.map(({ lines }) => lines))).toBeLessThanOrEqual(200);
});

test.each(["qt-5.15.8", "qt-6.8.0"])(
  "every value of %s comes back whole, and most variants are found",
  (name) => {
    const vectors = read(`tooling/qt-oracle/vectors/${name}.jsonl`).toString().trim().split("\n");
    const found = [];
    for (const { type, big = [] } of vectors.map((line) => JSON.parse(line))) {
      const run = big.at(-1);
      if (run === undefined) continue;
      const { layout, versions } = guess(Buffer.from(run.hex, "hex"));
      if (type === "QVariant") found.push(typesOf(layout) === "QVariant;" && versions.includes(run.to));
    }
    expect(found.filter(Boolean).length).toBeGreaterThan(found.length * 0.95);
  },
);

describe("bytes with no structure", () => {
  const filled = (byteAt) => new Uint8Array(1 << 20).map((_, index) => byteAt(index));
  const hash = (index) => Math.imul(Math.imul(index + 1, 0x9e3779b1) >>> 7, index ^ 0x85ebca6b) >>> 24;

  test.each([
    ["nothing", new Uint8Array()],
    ["noise", filled(hash)],
    ["zeros", filled(() => 0)],
  ])("%s gives a short layout in the default byte order", (_, bytes) => {
    const { layout, byteOrder } = guess(bytes);
    expect(layout).toMatch(/^char rest\[\];/m);
    expect(layout.split("\n").length).toBeLessThan(20);
    expect(byteOrder).toBe("big");
  });

  test.each([
    ["small numbers", filled((index) => (index % 4 === 3 ? hash(index) % 20 : 0))],
    ["variants nested without end", filled((index) => [0, 0, 0, 9, 0, 0, 0, 0, 1][index % 9])],
  ])("%s are one list of numbers", (_, bytes) => {
    const { layout } = guess(bytes.subarray(0, 36_000));
    expect(typesOf(layout)).toMatch(/^[^Q]*\[\];$/);
    expect(layout.split("\n").length).toBeLessThan(20);
  });

  test("places that each claim much of the data are not all read", () => {
    const claim = [0, 0, 0, 12, 0, 0, 8, 0, 0];
    const data = new Data([filled((index) => claim[index % 9])], {
      version: 20,
      byteOrder: "big",
      precision: "double",
    });
    const ends = Array.from({ length: 1000 }, (_, index) => variant.end(data, index * 9));
    expect(ends.filter((end) => end >= 0)).toHaveLength(5);
  });

  test("damaged data comes back whole, in any format", () => {
    const sources = [read("packages/datastream/test/fixtures/castle.dat").subarray(0, 200), readings(6)];
    const edits = fc.array(fc.tuple(fc.nat(199), fc.constantFrom(0, 1, 2, 10, 127, 255)), { maxLength: 8 });
    const version = fc.option(fc.integer({ min: 1, max: 23 }), { nil: undefined });
    const property = fc.property(fc.constantFrom(...sources), edits, version, (source, changes, version) => {
      const bytes = Uint8Array.from(source);
      for (const [at, byte] of changes) bytes[at] = byte;
      expect(guess(bytes, { version }).layout).toMatch(/^\/\/ A guess/);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
