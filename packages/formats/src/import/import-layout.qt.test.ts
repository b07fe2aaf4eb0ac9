import { readFileSync } from "node:fs";
import { decode, encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import { qtMajors, runOracle } from "@qio/qt-oracle";
import { beforeAll, describe, expect, test } from "vitest";
import { type ImportOptions, importLayout } from "./index.ts";

const text = readFileSync(
  new URL("../../../../tooling/qt-oracle/programs/import.cpp", import.meta.url),
  "utf8",
);
const imported = (options: ImportOptions) =>
  parseLayout(importLayout([{ name: "import.cpp", text }], options).layout);

describe.each(qtMajors)("what Qt %i writes", (major) => {
  let written: Record<string, Uint8Array>;
  beforeAll(() => {
    const lines = runOracle("import", major).toString().trim().split("\n");
    written = Object.fromEntries(
      lines
        .map((line) => line.split(" "))
        .map(([name, hex]) => [name, new Uint8Array(Buffer.from(hex, "hex"))]),
    );
  }, 180_000);

  /** Reads a sample, and checks that writing its value gives the same bytes. */
  function read(codec, sample: string): unknown {
    const options = { version: major === 5 ? 19 : 20 } as const;
    const value = decode(codec, written[sample], options);
    expect(encode(codec, value, options)).toEqual(written[sample]);
    return value;
  }

  describe.each([
    ["readers", null],
    ["writers", "1"],
  ])("is read by the import of its %s", (_, WRITERS_ONLY) => {
    const defines = { WRITERS_ONLY };

    test("with casts, conditions, a base class and recursion", () => {
      expect(read(imported({ defines }).types["Atlas::Room"], "room")).toMatchObject({
        named: { name: "Hall" },
        terrain: "Hall",
        marks: ["Seen", "Locked"],
        doors: new Map([["north", 2]]),
        size: [0, 2.5],
        corners: [
          { x: 1, y: 2 },
          { x: 3, y: 4 },
        ],
        note: "Cold",
        cellar: { named: { name: "Cellar" }, terrain: "Cave", isPresent: false },
      });
    });

    test("with nested and compressed streams in formats of their own", () => {
      expect(read(imported({ defines }).types["Atlas::Sketch"], "sketch")).toEqual({
        words: { layer: 7, words: ["a", "b"] },
        scale: { scale: 0.5, layer: 7 },
      });
    });

    test.each([3, 4])(
      "as a whole file of format %i, with a sentinel and a user type in a variant",
      (format) => {
        const time = format > 3 ? { time: expect.anything() } : {};
        const book = read(
          imported({ defines, start: WRITERS_ONLY ? "Book::save" : "Book::load" }),
          `book${format}`,
        );
        expect(book).toMatchObject({
          format,
          labels: [
            { text: "three", ...time },
            { text: "nine", ...time },
          ],
          extra: { type: "Atlas::Named", value: { name: "extra" } },
          index: [{ text: "first", ...time }],
        });
      },
    );
  });
});
