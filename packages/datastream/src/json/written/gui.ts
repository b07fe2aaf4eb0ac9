import { fromLegacy } from "../../types/gui/font-parts.ts";
import { capitalizations, spacingTypes, styleHints, styleStrategies } from "../../types/gui/font-value.ts";
import type { Json } from "../walker.ts";
import { numbersIn, type WrittenForm } from "./written-form.ts";

/** Qt's `#rgb`, `#rrggbb`, `#aarrggbb` and `#rrrrggggbbbb`, or channels between commas, as KDE and CSS have them. */
export const color: WrittenForm = {
  example: "#ff0000",
  parse(text) {
    const [red, green, blue, alpha = 255] = hexChannels(text) ?? decimalChannels(text) ?? [];
    return red === undefined ? undefined : { spec: "Rgb", red, green, blue, alpha };
  },
};

function hexChannels(text: string): number[] | undefined {
  if (!/^#(?:[\da-f]{3}|[\da-f]{6}|[\da-f]{8}|[\da-f]{12})$/i.test(text)) return undefined;
  // In Qt the alpha comes first, where CSS has it last.
  const hasAlpha = text.length === 9;
  const digits = hasAlpha ? text.slice(3) + text.slice(1, 3) : text.slice(1);
  const width = hasAlpha ? 2 : digits.length / 3;
  const channel = (index: number): number =>
    Number.parseInt(digits.slice(index * width, (index + 1) * width).repeat(4 / width), 16) / 257;
  return Array.from({ length: digits.length / width }, (_, index) => channel(index));
}

function decimalChannels(text: string): number[] | undefined {
  const inRgb = /^rgb\((.*)\)$/i.exec(text)?.[1];
  const channels = numbersIn((inRgb ?? text).split(",").map((part) => part.trim()));
  const isWhole = channels?.length === 3 || (channels?.length === 4 && inRgb === undefined);
  return isWhole && channels.every((channel) => (channel & 255) === channel) ? channels : undefined;
}

/** A solid brush, as its colour. */
export const brush: WrittenForm = {
  example: color.example,
  parse(text) {
    const solid = color.parse(text);
    return solid && { style: "SolidPattern", color: solid };
  },
};

/**
 * What `QFont::toString` gives: the family, 9 numbers in Qt 5 or 15 in Qt 6, and perhaps the name of a style. Recent
 * releases add the features and the variable axes. The family and its size in points are enough.
 */
export const font: WrittenForm = {
  example: "Noto Sans,11,-1,5,400,0,0,0,0,0",
  parse(text) {
    const [family, ...rest] = text.split(",").map((part) => part.trim());
    const tagged = rest.length > 16 ? featuresAndAxes(rest.splice(16)) : {};
    const styleName = rest.length === 10 || rest.length === 16 ? rest.pop() : undefined;
    const numbers = [1, 9, 15].includes(rest.length) ? numbersIn(rest) : undefined;
    if (numbers === undefined || tagged === undefined || family === "") return undefined;
    const [points, pixels = -1] = numbers;
    if (points <= 0 && pixels <= 0) return undefined;
    return {
      family,
      ...(styleName && { styleName }),
      ...(pixels > 0 ? { pointSize: -1, pixelSize: pixels } : { pointSize: points }),
      ...(numbers.length > 1 && looksOf(numbers)),
      ...(numbers.length > 9 && spacingOf(numbers.slice(9))),
      ...tagged,
    };
  },
};

/** Each of the two is a count, and then as many parts such as `kern=0`. */
function featuresAndAxes(parts: string[]): Record<string, Json> | undefined {
  const maps: Record<string, Json> = {};
  for (const key of ["features", "variableAxes"]) {
    const count = parts.shift() ?? "0";
    if (!/^\d+$/.test(count) || Number(count) > parts.length) return undefined;
    const pairs = parts.splice(0, Number(count)).map((part) => /^(.{1,4})=(.+)$/.exec(part) ?? ["", "", "?"]);
    const values = numbersIn(pairs.map(([, , value]) => value));
    if (values === undefined) return undefined;
    maps[key] = pairs.map(([, tag], index) => [tag.padEnd(4), values[index]]);
  }
  return parts.length === 0 ? maps : undefined;
}

function looksOf(numbers: readonly number[]): Record<string, Json> {
  const [, , hint, weight, style, underline, strikeOut, fixedPitch] = numbers;
  // Qt 5 has weights up to 99. A larger one in its short form can only be meant on Qt 6's scale.
  const isLegacy = numbers.length === 9 && weight < 100;
  return {
    styleHint: nameOf(styleHints, hint),
    ...(isLegacy ? { weight: fromLegacy(weight), legacyWeight: weight } : { weight }),
    style: ["StyleNormal", "StyleItalic", "StyleOblique"][style] ?? style,
    underline: underline !== 0,
    strikeOut: strikeOut !== 0,
    fixedPitch: fixedPitch !== 0,
    ignorePitch: fixedPitch === 0,
  };
}

function spacingOf([capitals, type, letterSpacing, wordSpacing, stretch, strategy]: number[]): Record<
  string,
  Json
> {
  const named = Object.entries(styleStrategies).filter(([, bit]) => strategy & bit);
  const unnamed = named.reduce((left, [, bit]) => left - bit, strategy);
  return {
    capitalization: nameOf(capitalizations, capitals),
    letterSpacingType: nameOf(spacingTypes, type),
    letterSpacing,
    wordSpacing,
    stretch,
    styleStrategy: [...named.map(([name]) => name), ...(unnamed === 0 ? [] : [unnamed])],
  };
}

function nameOf(values: Readonly<Record<string, number>>, number: number): string | number {
  return Object.keys(values).find((name) => values[name] === number) ?? number;
}
