import { describe, expect, test } from "vitest";
import { fromHex, toHex } from "../../test/support.ts";
import { typesByName } from "../../test/types-by-name.ts";
import { load, rowsOf } from "../../test/vectors.ts";
import { decode, encode } from "../index.ts";
import { fromJson, toJson } from "../json/index.ts";
import { styleStrategies } from "./gui/font-value.ts";
import { textProperties } from "./gui/text-properties.ts";
import { QFont, QVariant } from "./index.ts";

// What `newest.cpp` printed with Qt 6.12.
const rows = rowsOf("6.12.0-newest");

const int = (value) => ({ type: "int", value });
const format = (type, properties) => ({ type, properties: new Map(Object.entries(properties)) });
const features = format("CharFormat", {
  FontItalic: { type: "bool", value: true },
  FontFeatures: { type: "QMap<QFont::Tag,uint>", value: new Map([["kern", 0]]) },
  FontVariableAxes: { type: "QMap<QFont::Tag,float>", value: new Map([["wght", 450]]) },
});
const headers = [
  ["etag", "x"],
  ["x-own", "caf\udce9"],
  ["x-own", ""],
];
const known = Object.fromEntries(typesByName.map(([type, name, value]) => [`${type} ${name}`, value]));

/** The value of each case in version 24. */
const expected = {
  ...known,
  // This Qt keeps the names of headers in lower case.
  "QNetworkCacheMetaData page": { ...known["QNetworkCacheMetaData page"], rawHeaders: [["etag", "x"]] },
  "QTextFormat features": features,
  "QVariant features": { type: "QTextCharFormat", value: features },
  "QTextFormat list start": format("ListFormat", { ListIndent: int(1), ListStart: int(3) }),
  "QTextFormat renumbered": format("CharFormat", {
    FontFamilies: { type: "QStringList", value: ["A"] },
    FontLetterSpacingType: int(1),
    FontStretch: int(75),
    TextUnderlineColor: { type: "QColor", value: { spec: "Rgb", red: 255, green: 0, blue: 0, alpha: 255 } },
  }),
  "QFont strategies": expect.objectContaining({
    styleStrategy: ["ContextFontMerging", "PreferTypoLineMetrics"],
  }),
  "QFont::Tag kern": "kern",
  "QHttpHeaders empty": [],
  "QHttpHeaders three": headers,
  "QVariant three": { type: "QHttpHeaders", value: headers },
};

describe.each(load(6, "6.12.0-newest").map((vector) => [`${vector.type} ${vector.cpp}`, vector]))(
  "Qt 6.12's %s",
  (name, { codec, cases }) => {
    const newest = cases.find(({ options }) => options.version === 24);
    const read = ({ hex, options }) => decode(codec, fromHex(hex), options);

    test("has its value, and comes back through JSON in versions 19 to 24", () => {
      expect(read(newest)).toEqual(expected[name]);
      for (const each of cases) {
        const json = JSON.parse(JSON.stringify(toJson(codec, read(each))));
        expect(toHex(encode(codec, fromJson(codec, json), each.options)), each.label).toBe(each.hex);
      }
    });

    test("is written in the earlier versions as Qt writes it", () => {
      // For version 19, this Qt spells a set of flags as Qt 5 did, and qio keeps the spelling that it is given.
      const oldest = name === "QStandardItem aligned" ? 20 : 19;
      for (const { hex, options, label } of cases.filter(({ options }) => options.version >= oldest))
        expect(toHex(encode(codec, read(newest), options)), label).toBe(hex);
    });
  },
);

test.each(rows.filter((row) => "font" in row))("the string $font is that font", ({ font, hex }) => {
  expect(toHex(encode(QFont, fromJson(QFont, font), { version: 24 }))).toBe(hex);
});

test("every enum and set of flags of Qt and of its common classes is read from a variant", () => {
  const enums = rows.filter((row) => "enum" in row);
  expect(enums.length).toBeGreaterThan(100);
  for (const { enum: type, hex } of enums) {
    expect(decode(QVariant, fromHex(hex), { version: 24 })).toEqual({ type, value: 2 });
    expect(toHex(encode(QVariant, { type, value: 2 }, { version: 24 }))).toBe(hex);
  }
});

test.each([
  ["QTextFormat::Property", textProperties],
  ["QFont::StyleStrategy", styleStrategies],
])("the names in %s are Qt's", (names, ours) => {
  const isSecondName = (name) => /^(First|Last|Old)[A-Z]|^FontSizeIncrement$/.test(name);
  const theirs = Object.entries(rows.find((row) => row.names === names).values);
  expect(ours).toMatchObject(Object.fromEntries(theirs.filter(([name]) => !isSecondName(name))));
});
