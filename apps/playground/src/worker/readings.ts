import { guessLayout, recognise } from "@qio/formats";
import { dialectOf } from "@qio/formats/settings";
import type { Reading } from "../protocol.ts";
import type { Contents } from "./files/contents.ts";

/** A file that is too large to hold is recognised by this many of its first bytes. */
const MAX_SAMPLE = 4_000_000;

export const defaultReading: Reading = {
  kind: "layout",
  dialect: "qt",
  layout: "",
  version: 20,
  byteOrder: "big",
  precision: "double",
  isGuess: false,
};

/** How a file is read until the user says otherwise: as the known format that it is in, or else by a guess. */
export function firstReading(contents: Contents, name: string): Reading {
  const bytes = contents.held ?? contents.read(0, MAX_SAMPLE);
  const kind = recognise(bytes);
  if (kind === "settings") return { ...defaultReading, kind, dialect: dialectOf(bytes, name).dialect };
  return kind ? { ...defaultReading, kind } : guessReading(contents);
}

/** A guess whose format is apart from its layout, so that the page's controls can change it. */
export function guessReading(contents: Contents, precision: Reading["precision"] = "double"): Reading {
  const { layout, version, byteOrder } = guessLayout(contents.held ?? contents.read(0, MAX_SAMPLE), {
    precision,
  });
  const fields = layout.replace(/^set\w+\(\w+\);\n+/gm, "");
  return { ...defaultReading, layout: fields, version, byteOrder, precision, isGuess: true };
}
