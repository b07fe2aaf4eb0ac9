import { readFileSync } from "node:fs";
import { decode, encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import * as qt from "@qio/datastream/types";
import { firstDifference } from "@qio/iodevice/support";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { typesOf } from "../../test/summary.ts";
import { guessLayout } from "../index.ts";
import { Data } from "./data.ts";
import { variant } from "./leaves.ts";

const read = (path) => readFileSync(new URL(`../../../../${path}`, import.meta.url));

/** The guess, once it is seen to give the bytes back. */
function guess(bytes, options) {
  const result = guessLayout(bytes, options);
  const codec = parseLayout(result.layout);
  expect(firstDifference(encode(codec, decode(codec, bytes)), bytes)).toBe(-1);
  return result;
}

const Readings = parseLayout("struct R { int id; QString name; double value; }; QList<R> all;");
const readings = (length, options) =>
  encode(
    Readings,
    { all: Array.from({ length }, (_, id) => ({ id, name: `probe ${id}`, value: id / 4 })) },
    options,
  );

describe("bytes that Qt wrote", () => {
  test("an address book is a magic number and records", () => {
    expect(guess(read("tooling/demo/samples/contacts.dat")).layout).toMatchInlineSnapshot(`
      "// A guess: the bytes fit it, but they do not record their names or types.
      // Likely stream version: 7 to 24 (Qt 4.0 to 6.12). Likely byte order: big-endian.

      struct Record {
        qint32 number;
        QString text;
        QStringList texts;
      };

      quint32 magic = 0xA0B0C0D0;
      QList<Record> records;
      "
    `);
  });

  test("a file with every construct of a layout comes back whole", () => {
    expect(guess(read("packages/datastream/test/fixtures/castle.dat")).layout).toContain(
      "magic = 0xA0B0C0D0",
    );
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
});

describe("structure", () => {
  test("a large list is one list", () => {
    expect(typesOf(guess(readings(20_000)).layout)).toBe(
      "struct Record { qint32; QString; double; }; QList<Record>;",
    );
  });

  test("a list that is cut off keeps its whole records", () => {
    const { layout } = guess(readings(100).subarray(0, readings(60).length + 2));
    expect(typesOf(layout)).toMatch(/^struct Record \{ qint32; QString; double; \}; qint32; Record\[60\];/);
  });

  test("a hash is bytes, and text in any one script is a string", () => {
    const codec = parseLayout("QString a, b; QByteArray c; QString d;");
    const c = Buffer.from("9f86d081884c7d659a2feaa0c55ad015", "hex");
    const bytes = encode(codec, { a: "Привет", b: "世界、你好", c, d: "안녕하세요" });
    expect(typesOf(guess(bytes).layout)).toBe("QString; QString; QByteArray; QString;");
  });

  test("a key that occurs twice is not lost in a map", () => {
    const pairs = [
      ["a key", 1],
      ["a key", 2],
      ["other", 3],
      ["last", 4],
    ];
    const { layout } = guess(encode(qt.QMultiMap(qt.QString, qt.qint32), pairs));
    expect(typesOf(layout)).toBe("struct Record { QString; qint32; }; QList<Record>;");
  });

  test("what is given is kept, and the layout sets it", () => {
    const format = { version: 17, byteOrder: "little", precision: "single" };
    const { layout, versions } = guess(readings(30, format), format);
    expect(versions).toEqual([17]);
    expect(layout).toContain(
      "setVersion(Qt_5_6);\nsetByteOrder(LittleEndian);\nsetFloatingPointPrecision(Single",
    );
    expect(typesOf(layout)).toBe("struct Record { qint32; QString; float; }; QList<Record>;");
  });
});

describe("bytes with no structure", () => {
  const filled = (byteAt) => new Uint8Array(1 << 20).map((_, index) => byteAt(index));
  const hash = (index) => Math.imul(Math.imul(index + 1, 0x9e3779b1) >>> 7, index ^ 0x85ebca6b) >>> 24;

  test.each([
    ["nothing", new Uint8Array()],
    ["noise", filled(hash)],
    ["zeros", filled(() => 0)],
    ["small numbers", filled((index) => (index % 4 === 3 ? hash(index) % 20 : 0))],
    ["variants nested without end", filled((index) => [0, 0, 0, 9, 0, 0, 0, 0, 1][index % 9])],
  ])("%s gives a short layout in the default byte order", (_, bytes) => {
    const { layout, byteOrder } = guess(bytes);
    expect(layout).toMatch(/^char rest\[\];/m);
    expect(layout.split("\n").length).toBeLessThan(20);
    expect(byteOrder).toBe("big");
  });

  test("places that each claim much of the data are not all read", () => {
    const claim = [0, 0, 0, 12, 0, 0, 8, 0, 0];
    const data = new Data(
      filled((index) => claim[index % 9]),
      { version: 20, byteOrder: "big", precision: "double" },
    );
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
