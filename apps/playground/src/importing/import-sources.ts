import { importLayout, type SourceFile } from "@qio/formats/import";

/** What a whole file is taken to be: all that a function reads, or one value of a type. */
export interface Root {
  kind: "function" | "type";
  name: string;
}

export interface Imported {
  layout: string;
  root: Root;
  roots: Root[];
  /** Each type or function that could not be followed, and why. */
  leftOut: string[];
}

/**
 * The layout of C++ sources. Without a `wanted` root, it takes the only function that reads a file, or else the type
 * that is declared last, since each type comes after those that it holds.
 */
export function importSources(files: readonly SourceFile[], wanted?: Root): Imported {
  const all = importLayout(files);
  const roots: Root[] = [
    ...all.starts.map((name) => ({ kind: "function" as const, name })),
    ...all.types.map((name) => ({ kind: "type" as const, name })),
  ];
  const start = wanted ?? (all.starts.length === 1 || all.types.length === 0 ? roots[0] : undefined);
  const whole = start?.kind === "function" ? importLayout(files, { start: start.name }) : undefined;
  const isWhole = whole && (whole.hasFields || wanted || all.types.length === 0);
  const { layout, problems } = isWhole ? whole : all;
  const leftOut = problems
    .filter(({ isLeftOut }) => isLeftOut)
    .map(({ name, file, line, reason }) => `${name} (${file}:${line}): ${reason}`);
  const root = isWhole ? start : (wanted ?? roots.at(-1));
  if (!root)
    throw new Error(
      `Cannot import a layout: ${leftOut[0] ?? "nothing in these files is streamed with QDataStream"}`,
    );
  return { layout: isWhole ? layout : `${layout}\n${root.name} value;\n`, root, roots, leftOut };
}
