import { qtMajors, runOracle } from "@qio/qt-oracle";
import { beforeAll, describe, expect, test } from "vitest";
import { fromHex, toHex } from "../../../test/support.ts";
import { typesByName } from "../../../test/types-by-name.ts";
import { decode, encode } from "../../index.ts";
import { fromJson, toJson } from "../../json/index.ts";
import { parseType } from "../../layout/index.ts";
import { QBrush, QTextFormat, QVariant, qint64 } from "../index.ts";

const formats = { usual: {}, littleSingle: { byteOrder: "little", precision: "single" } };

describe.each(qtMajors)("Qt %i", (major) => {
  const newest = major === 5 ? 19 : 20;
  const ask = (mode, lines = []) =>
    runOracle("named-types", major, [mode], lines.join("\n")).toString().trim().split("\n");
  const converted = (codec, from, to, hex) =>
    toHex(encode(codec, decode(codec, fromHex(hex), { version: from }), { version: to }));

  let cases = [];
  beforeAll(() => {
    cases = ask("write").map((line) => JSON.parse(line));
  }, 300_000);
  const bytesOf = (type, name) => cases.find((found) => found.type === type && found.name === name).usual;

  test("what it writes comes back as the same bytes, through JSON", () => {
    expect(cases.length).toBeGreaterThan(30);
    for (const item of cases) {
      const codec = parseType(item.type);
      for (const [format, settings] of Object.entries(formats)) {
        for (const [version, hex] of Object.entries(item[format])) {
          const options = { ...settings, version: Number(version) };
          const json = JSON.stringify(toJson(codec, decode(codec, fromHex(hex), options)));
          expect(
            toHex(encode(codec, fromJson(codec, JSON.parse(json)), options)),
            `${item.name} ${version}`,
          ).toBe(hex);
        }
      }
    }
  });

  test("its enums and flags are numbers", () => {
    const variants = cases
      .filter(({ name }) => name === "enum")
      .map(({ usual }) => decode(QVariant, fromHex(usual[newest]), { version: newest }));
    expect(new Set(variants.map(({ value }) => value))).toEqual(new Set([2]));
    expect(variants.map(({ type }) => type)).toContain(
      major === 5 ? "Qt::Alignment" : "QFlags<Qt::AlignmentFlag>",
    );
  });

  test("a texture that it would encode anew before version 16 is the same brush to it", () => {
    const bytes = bytesOf("QBrush", "texture");
    const ours = converted(QBrush, newest, 15, bytes[newest]);
    expect(ours).not.toBe(bytes[15]);
    expect(ask("convert", [`QBrush 15 15 ${ours}`])).toEqual([bytes[15]]);
  });

  test("before version 6 it writes the high word of 64 bits first, and reads it last", () => {
    const hex = "0102030405060708";
    expect(ask("convert", [`qint64 6 5 ${hex}`, `qint64 5 6 ${hex}`])).toEqual([
      converted(qint64, 6, 5, hex),
      "0506070801020304",
    ]);
    expect(converted(qint64, 5, 6, hex)).toBe(hex);
  });

  if (major === 5) return;

  test.each(typesByName)("the stored bytes of a %s (%s) are its own", (type, name, _value, hex) => {
    expect(bytesOf(type, name)[20]).toBe(hex);
  });

  test.each([
    [19, 20],
    [20, 19],
  ])("text properties move from version %i to %i as in Qt", (from, to) => {
    const property = (id, letter = "41") => `0000${id}0000000a000000000200${letter}`;
    const ids = ["2000", "1fe7", ...(from === 19 ? ["2033", "2034", "2010"] : ["1fe9", "1fea", "2020"])];
    const all = ids.map((id) => `0000000200000001${property(id)}`);
    if (from === 19) all.push(`0000000200000002${property("2000")}${property("1fe7", "42")}`);
    const theirs = ask(
      "convert",
      all.map((hex) => `QTextFormat ${from} ${to} ${hex}`),
    );
    expect(all.map((hex) => converted(QTextFormat, from, to, hex))).toEqual(theirs);
  });
});
