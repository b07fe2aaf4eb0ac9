import fc from "fast-check";
import { expect, test } from "vitest";
import { anyFile, anyKey, string, valuesOf } from "../../../test/settings-support.ts";
import { parseSettings } from "../index.ts";

const parse = (source) => parseSettings(source, { dialect: "kde" });
const textOf = (settings) => Buffer.from(settings.toBytes()).toString();

test("groups nest, General is one of them, and markers are not part of a name", () => {
  const settings = parse("top=0\n[General]\ndir[$e]=$HOME\nName[de]=Uhr\n[Panel][1][$i]\na/b=1\n");
  expect(settings.allKeys()).toEqual(["top", "General/dir", "General/Name[de]", "Panel/1/a\\x2fb"]);
  expect(settings.getString("Panel/1/a/b")).toBe("1");
  expect(settings.entries()[1]).toMatchObject({ text: "$HOME", expands: true });
  expect(["dir", "[General]dir[$e]"].map((name) => settings.keyFor(name))).toEqual([
    "General/dir",
    "General/dir",
  ]);
});

test.each([
  [["a", "b,c", "d\\"], String.raw`a,b\\,c,d\\\\`],
  [[""], String.raw`\\0`],
  [[], ""],
  [" é ", String.raw`\sé\s`],
  [true, "true"],
  [Uint8Array.of(0, 65, 255), String.raw`\x00A\xff`],
  [{ type: "QSize", value: { width: 1, height: 2 } }, "1,2"],
  [{ type: "QColor", value: { spec: "Rgb", red: 255, green: 0, blue: 1 } }, "255,0,1"],
])("%j is written as %s", (value, text) => {
  const settings = parse("");
  settings.set("G/k", value);
  expect(textOf(settings)).toBe(`[G]\nk=${text}\n`);
  if (Array.isArray(value)) expect(settings.getStringList("G/k")).toEqual(value);
});

test("a key and a group of the same name are deleted one at a time", () => {
  const settings = parse("[a]\nb=1\n[a][b]\nc=2\n");
  expect([settings.delete("a/b"), settings.allKeys()]).toEqual([true, ["a/b/c"]]);
  expect([settings.delete("a/b"), settings.allKeys()]).toEqual([true, []]);
});

test("lines that end in CR alone are one line, with a warning", () => {
  const settings = parse("[a]\rb=1\r");
  expect([settings.allKeys(), settings.warnings]).toEqual([[], [expect.stringMatching(/^Line 1 has a CR/)]]);
});

test("what KDE cannot store is refused, and changes nothing", () => {
  const settings = parse("");
  expect(() => settings.set("a/b", { type: "QFont", value: {} })).toThrow("no binary form for a QFont");
  expect(() => settings.set("a/\ud800", "")).toThrow("lone surrogates");
  expect(textOf(settings)).toBe("");
});

test("in any file, an edit is read back and the other keys keep their values", () => {
  const newKey = anyKey.filter((key) => !/\p{Surrogate}/u.test(key));
  const property = fc.property(anyFile, newKey, fc.string({ unit: "binary" }), (text, added, value) => {
    const original = parse(text);
    expect(textOf(original)).toBe(text);
    for (const key of [...original.allKeys(), added]) {
      const settings = parse(text);
      settings.set(key, value);
      expect(valuesOf(parse(settings.toBytes()))).toEqual(valuesOf(original).set(key, string(value)));
      settings.delete(key);
      expect(valuesOf(parse(settings.toBytes()))).toEqual(valuesOf(settings));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
