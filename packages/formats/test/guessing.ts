import { readFileSync } from "node:fs";
import { decode, encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import { firstDifference } from "@qio/iodevice/support";
import { expect } from "vitest";
import { formatTypes, guessLayout } from "../src/index.ts";
import { typesOf } from "./summary.ts";

export const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));

/** The guess, once it is seen to give the bytes back. */
export function guess(bytes, options) {
  const result = guessLayout(bytes, options);
  const codec = parseLayout(result.layout, options?.useKnownFormats ? { userTypes: formatTypes } : {});
  for (const file of [bytes].flat())
    expect(firstDifference(encode(codec, decode(codec, file)), file)).toBe(-1);
  return result;
}

const Readings = parseLayout("struct R { int id; QString name; double value; }; QList<R> all;");
export const readings = (length, options) =>
  encode(
    Readings,
    { all: Array.from({ length }, (_, id) => ({ id, name: `probe ${id}`, value: id / 4 })) },
    options,
  );

/** The types that are guessed for what `layout` writes. */
export const typesFor = (layout, value, options) =>
  typesOf(guess(encode(parseLayout(layout), value), options).layout);
export const many = (length, make) => Array.from({ length }, (_, index) => make(index));
