import { readFileSync } from "node:fs";
import { firstDifference } from "@qio/iodevice/support";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatNamed, recognise } from "./index.ts";

const read = (path) => readFileSync(new URL(`../../../packages/${path}`, import.meta.url));

test.each([5, 6])("what the widgets of Qt %i saved is recognised", (major) => {
  const blobs = JSON.parse(read(`datastream/src/settings/fixtures/widgets-qt${major}.json`).toString());
  const kinds = { geometry: "WindowGeometry", header: "HeaderViewState", splitter: "SplitterState" };
  for (const [name, hex] of Object.entries(blobs)) {
    const expected = Object.entries(kinds).find(([word]) => name.toLowerCase().includes(word))?.[1];
    expect(recognise(Buffer.from(hex, "hex")), name).toBe(expected ?? "MainWindowState");
  }
});

test.each([
  ["datastream/src/settings/fixtures/qt5.ini", "settings"],
  ["datastream/src/settings/fixtures/qt6.ini", "settings"],
  ["fileengine/src/rcc/fixtures/qt5-v1-zlib.rcc", "rcc"],
  ["fileengine/src/zip/fixtures/python.zip", "zip"],
  ["datastream/test/fixtures/castle.dat", undefined],
  ["datastream/test/fixtures/castle.layout", undefined],
  ["datastream/package.json", undefined],
])("%s is %s", (path, kind) => {
  expect(recognise(read(path))).toBe(kind);
});

test.each([
  ["a=1", "settings"],
  ["; only\n[section]\r\n", "settings"],
  ["\ufeff[a]\nb=c\n", "settings"],
  ["", undefined],
  ["Plain words\n", undefined],
  ['<a href="b">\n', undefined],
  ['["a=b"]', undefined],
  ["a=\0\x01", undefined],
])("the text %j is %s, in UTF-8 and UTF-16", (text, kind) => {
  expect(recognise(Buffer.from(text))).toBe(kind);
  expect(recognise(Buffer.from(text, "utf16le"))).toBe(kind);
  expect(recognise(Buffer.from(text, "utf16le").swap16())).toBe(kind);
});

test("a clear signature is enough, but the number 255 is not one", () => {
  expect(recognise(Buffer.from("01d9d0cb00", "hex"))).toBe("WindowGeometry");
  expect(recognise(Buffer.from("000000ff00000000fd", "hex"))).toBe("MainWindowState");
  expect(recognise(Buffer.from("000000ff00000001", "hex"))).toBeUndefined();
});

test("noise is nothing, whatever encoding its start suggests", () => {
  const starts = fc.constantFrom("", "00", "0000", "4100", "fffe", "feff", "efbbbf", "fffe0000", "000000ff");
  const property = fc.property(starts, fc.uint8Array({ minLength: 100, maxLength: 300 }), (start, noise) => {
    expect(recognise(Buffer.concat([Buffer.from(start, "hex"), noise]))).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("formats are found by their own names alone", () => {
  const kinds = ["SplitterState", "settings", "toString", undefined].map((name) => formatNamed(name)?.kind);
  expect(kinds).toEqual(["stream", "settings", undefined, undefined]);
});

test.each([
  [[1, 2], [1, 2], -1],
  [[1, 2], [1, 3], 1],
  [[1], [1, 2], 1],
])("%j and %j first differ at %i", (a, b, offset) => {
  expect(firstDifference(Uint8Array.from(a), Uint8Array.from(b))).toBe(offset);
});
