import { readFileSync } from "node:fs";
import { parseType } from "../src/layout/index.ts";
import { QString, QStringList, qint32, struct } from "../src/types/index.ts";

export const userTypes = { Contact: struct({ id: qint32, name: QString, tags: QStringList }, "Contact") };

const formats = {
  big: { byteOrder: "big", precision: "double" },
  little: { byteOrder: "little", precision: "double" },
  single: { byteOrder: "big", precision: "single" },
};

/** One case for each version and format of a vector. `first` marks the first version of each run. */
function casesOf(row) {
  return Object.entries(formats).flatMap(([key, format]) =>
    (row[key] ?? row.big).flatMap(({ from, to, hex, unstable = false }) =>
      Array.from({ length: to - from + 1 }, (_, index) => ({
        hex,
        unstable,
        first: index === 0,
        options: { version: from + index, ...format, userTypes },
        label: `version ${from + index}, ${key}`,
      })),
    ),
  );
}

/** The lines of one file of vectors. */
export function rowsOf(name) {
  const file = new URL(`../../../tooling/qt-oracle/vectors/qt-${name}.jsonl`, import.meta.url);
  return readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** The values in one file of vectors, which the generation `qt` wrote. */
export function load(qt, name) {
  const rows = rowsOf(name).filter((row) => "type" in row);
  return rows.map((row) => ({
    qt,
    type: row.type,
    cpp: row.cpp,
    codec: parseType(row.type),
    cases: casesOf(row),
  }));
}

/** What Qt 5.15 and Qt 6.8 wrote. */
export const vectors = [...load(5, "5.15.8"), ...load(6, "6.8.0")];
