import type { Shape } from "../../codec/shape.ts";
import { brush, color, font } from "./gui.ts";
import { date, dateTime, time, timeZone } from "./time.ts";
import { numbersIn, type WrittenForm } from "./written-form.ts";

/** Numbers for `keys` in their order, between commas, spaces or an `x`, and perhaps in brackets. */
function numbers(keys: string, example: string): [string, WrittenForm] {
  const names = keys.split(" ");
  const parse = (text: string): Record<string, number> | undefined => {
    const geometry = keys === "x y width height" ? /^(\d+x\d+)([+-]\d+)([+-]\d+)$/.exec(text) : null;
    const listed = geometry
      ? `${geometry[2]},${geometry[3]},${geometry[1]}`
      : text.replace(/^\((.*)\)$/, "$1");
    const values = numbersIn(
      listed
        .trim()
        .replace(/\s+/g, " ")
        .split(/ ?[,x×] ?| /i),
    );
    if (values?.length !== names.length) return undefined;
    return Object.fromEntries(names.map((name, index) => [name, values[index]]));
  };
  return [keys, { example, parse }];
}

/**
 * The written forms, by the fields of a struct or the cases of a union. They go by these and not by a type's name,
 * so that they hold under any alias, and never for another type of the same name. `…` allows further fields.
 */
const byParts: readonly (readonly [parts: string, form: WrittenForm])[] = [
  ["year month day", date],
  ["hour minute second millisecond", time],
  ["date time zone", dateTime],
  ["invalid local utc offset named custom …", timeZone],
  ["Invalid Rgb Hsv …", color],
  ["style color gradient texture …", brush],
  ["family fallbackFamilies styleName …", font],
  numbers("width height", "800x600"),
  numbers("x y", "10,20"),
  numbers("x y z", "1,2,3"),
  numbers("x y z w", "1,2,3,4"),
  numbers("x y width height", "10,20 800x600"),
  numbers("x1 y1 x2 y2", "0,0 10,20"),
  numbers("left top right bottom", "1,2,3,4"),
];

const versionNumber: WrittenForm = {
  example: "6.8.1",
  parse: (text) => (/^\d[\d.]*$/.test(text) ? numbersIn(text.split(".")) : undefined),
};

const bits: WrittenForm = {
  example: "0110",
  parse: (text) => (/^[01]+$/.test(text) ? Array.from(text, (bit) => bit === "1") : undefined),
};

/** Names between bars, as in C++. */
function flags(names: readonly string[]): WrittenForm {
  return {
    example: names.slice(0, 2).join("|"),
    parse(text) {
      const set = text.split("|").map((name) => name.trim());
      return set.every((name) => names.includes(name)) ? set : undefined;
    },
  };
}

/** The form in which people write a value of this shape as one string, if there is one. */
export function writtenForm(shape: Shape): WrittenForm | undefined {
  if (shape.kind === "list") {
    const { name, item } = shape;
    if (item.kind === "enum" && item.name === undefined && item.names.length > 0) return flags(item.names);
    if (item.kind === "boolean" && item.name === undefined) return bits;
    return name === "QVersionNumber" ? versionNumber : undefined;
  }
  if (shape.kind !== "struct" && shape.kind !== "union") return undefined;
  const own = [...(shape.kind === "struct" ? shape.fields : shape.cases).keys()].join(" ");
  const matches = (parts: string): boolean =>
    parts.endsWith("…") ? `${own} `.startsWith(parts.slice(0, -1)) : own === parts;
  return byParts.find(([parts]) => matches(parts))?.[1];
}
