import { type Codec, defineCodec } from "../../codec/codec.ts";
import { QStringList } from "../containers/list.ts";
import { qint16, quint8 } from "../scalars/numbers.ts";
import type { BitField } from "./bit-fields.ts";
import type { QFont } from "./font.ts";
import { fontStyles } from "./font-value.ts";
import { failField, type Part } from "./record.ts";
import { scaled } from "./scaled.ts";

/** Two bits far apart: one for any slant, and one for oblique. */
export const slant: BitField = {
  shape: { kind: "enum", names: Object.keys(fontStyles) },
  unpack: (bits) => (bits & 0x80 ? "StyleOblique" : bits & 0x01 ? "StyleItalic" : "StyleNormal"),
  pack: (output, style) =>
    typeof style === "string" && Object.hasOwn(fontStyles, style)
      ? fontStyles[style as QFont["style"]]
      : output.reject(style, `one of ${Object.keys(fontStyles).join(", ")}`),
};

/** Four characters in one integer, the first in its high byte. */
export const tag: Codec<string> = defineCodec({
  name: "QFont::Tag",
  shape: { kind: "string", zero: () => "\0\0\0\0" },
  read(input) {
    const word = input.readUint32();
    return String.fromCharCode(word >>> 24, (word >> 16) & 255, (word >> 8) & 255, word & 255);
  },
  write(output, text) {
    if (typeof text !== "string" || !/^[\0-\xff]{4}$/.test(text))
      output.reject(text, "a tag of four letters");
    output.writeUint32([...text].reduce((word, letter) => word * 256 + letter.charCodeAt(0), 0));
  },
});

export const tenths: Codec<number> = scaled(qint16, 10, Math.trunc);

/** Versions 1 to 3 have no pixel size. Qt converts it by the screen's resolution, which is taken to be 96 dpi. */
export const pointSizeOnly: Part<QFont> = {
  first: 1,
  last: 3,
  read(input, font) {
    font.pointSize = input.read(tenths, "pointSize");
  },
  write(output, { pointSize, pixelSize }) {
    const inPixels = pointSize < 0 && pixelSize > 0;
    output.write(tenths, inPixels ? Math.round(pixelSize * 0.75) : pointSize, "pointSize");
  },
};

/** What Qt 5 has for the weights 100 to 900. */
const legacyWeights = [0, 12, 25, 50, 57, 63, 75, 81, 87];

// Each way, Qt takes the nearest of the nine, and of two as near the lighter.
function toLegacy(weight: number): number {
  return legacyWeights[Math.min(Math.max(Math.ceil(weight / 100 - 1.5), 0), 8)];
}

export function fromLegacy(legacy: number): number {
  const distances = legacyWeights.map((known) => Math.abs(known - legacy));
  return 100 * (distances.indexOf(Math.min(...distances)) + 1);
}

/** Before Qt 6, the two bytes of the weight are a character set, and a weight up to 99. */
export const legacyWeight: Part<QFont> = {
  first: 1,
  last: 19,
  read(input, font) {
    const charSet = input.read(quint8, "charSet");
    const legacy = input.read(quint8, "weight");
    font.weight = fromLegacy(legacy);
    if (legacy !== toLegacy(font.weight)) font.legacyWeight = legacy;
    if (charSet !== 0) font.charSet = charSet;
  },
  write(output, { weight, legacyWeight: exact, charSet = 0 }) {
    if (!Number.isInteger(weight) || weight < 0 || weight > 0xffff) {
      failField(output, "weight", "it takes an integer such as 400 for normal or 700 for bold");
    }
    output.write(quint8, charSet, "charSet");
    const agrees = exact !== undefined && fromLegacy(exact) === weight;
    output.write(quint8, agrees ? exact : toLegacy(weight), "legacyWeight");
  },
};

function allFamilies({ family, fallbackFamilies }: QFont): (string | null)[] {
  return family === null && fallbackFamilies.length === 0 ? [] : [family, ...fallbackFamilies];
}

/** From Qt 6 on, the list of families starts with `family` again. */
export const familyList: Part<QFont> = {
  first: 20,
  last: Infinity,
  read(input, font) {
    const families = input.read(QStringList, "fallbackFamilies");
    font.fallbackFamilies = families.slice(1);
    const expected = allFamilies(font);
    if (families.length !== expected.length || families[0] !== expected[0]) font.families = families;
  },
  write(output, font) {
    if (!Array.isArray(font.fallbackFamilies)) failField(output, "fallbackFamilies", "it takes an array");
    if (font.families === undefined) output.write(QStringList, allFamilies(font), "fallbackFamilies");
    else output.write(QStringList, font.families, "families");
  },
};
