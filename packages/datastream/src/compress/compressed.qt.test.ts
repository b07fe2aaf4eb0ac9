import { qtMajors, runOracle } from "@qio/qt-oracle";
import { expect, test } from "vitest";
import { decode, encode } from "../index.ts";
import { raw } from "../types/index.ts";
import { compressed } from "./index.ts";

/** Seeded bytes that take `values` different values: few compress well, and 256 not at all. */
function noise(size, values) {
  let state = 1;
  return new Uint8Array(size).map(() => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 16) % values;
  });
}

const samples = [
  noise(0, 1),
  noise(1, 1),
  noise(300, 4),
  noise(70_000, 256),
  noise(300_000, 12),
  noise(300_000, 1),
];
const levels = [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

test.each(qtMajors.flatMap((major) => levels.map((level) => [major, level])))(
  "Qt %i's qCompress at level %i gives the same bytes",
  (major, level) => {
    const codec = compressed(raw(), { level, raw: true });
    for (const sample of samples) {
      const fromQt = runOracle("layout", major, ["compress", String(level)], sample);
      expect(Buffer.compare(decode(codec, fromQt), sample), `reading ${sample.length}`).toBe(0);
      expect(Buffer.compare(encode(codec, sample), fromQt), `writing ${sample.length}`).toBe(0);
    }
  },
);
