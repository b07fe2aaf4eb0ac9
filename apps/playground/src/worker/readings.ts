import { guessLayout, recognise } from "@qio/formats";
import { dialectOf } from "@qio/formats/settings";
import type { Reading } from "../protocol.ts";
import type { Contents } from "./files/contents.ts";

/** A file that is too large to hold is recognised by this many of its first bytes. */
const MAX_SAMPLE = 4_000_000;

/** A guess at more than this many bytes would take too long, so it is made from a sample at the start. */
const [MAX_GUESSED, GUESS_SAMPLE] = [24_000_000, 65_536];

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
  const isWhole = contents.size <= MAX_GUESSED;
  const { layout, version, byteOrder } = guessLayout(
    contents.read(0, isWhole ? contents.size : GUESS_SAMPLE),
    { precision, useKnownFormats: true },
  );
  const fields = layout.replace(/^set\w+\(\w+\);\n+/gm, "");
  return {
    ...defaultReading,
    layout: isWhole ? fields : toTheEnd(fields),
    version,
    byteOrder,
    precision,
    isGuess: true,
  };
}

/** Makes a guess at the start of a file into one at all of it: its longest run of items is taken to go on to the end. */
function toTheEnd(layout: string): string {
  const runs = [...layout.matchAll(/^(?!char )(\w.* \w+)\[(\d+)\];/gm)].sort(
    (a, b) => Number(b[2]) - Number(a[2]),
  );
  const isOpen = /^(?!char )\w.*\[\];/m.test(layout);
  const whole = runs.length > 0 && !isOpen ? `${layout.slice(0, runs[0].index)}${runs[0][1]}[];\n` : layout;
  return whole.replace(/^\/\/ It explains.*/m, "// It was made from the start of the file alone.");
}
