import { QioError } from "@qio/iodevice/support";
import { assemble, isIdle, withNeeds } from "./assemble.ts";
import { importBuilds } from "./builds.ts";
import type { Finding } from "./gap.ts";
import type { Declaration } from "./layout/item.ts";
import { startingPoints } from "./roots.ts";
import { withoutComments } from "./source/preprocess.ts";

/** A C++ source file or header. */
export interface SourceFile {
  /** Its path, as messages and comments are to show it. */
  readonly name: string;
  readonly text: string;
}

/** The options of {@link importLayout}. */
export interface ImportOptions {
  /** The function that reads or writes a whole file, as `load`, `Map::load` or `map.cpp:120`. It gives the layout's top-level fields. */
  start?: string | undefined;
  /** Values for expressions that are not in the bytes, by their text: `{ "peer->hasFeature(LongTime)": true, version: 20 }`. */
  assume?: Readonly<Record<string, number | bigint | boolean>> | undefined;
  /** The macros that `#if` tests, each with its value, or `null` if it is not defined. `QT_VERSION` takes a release, such as `"5.15"`.
   * A type can be given too, as in `{ long: "qint64" }`.
   */
  defines?: Readonly<Record<string, string | null>> | undefined;
}

/** Something in the sources that could not be followed. */
export interface ImportProblem {
  /** The type or the function that it concerns. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly reason: string;
  /** Whether `name` is missing from the layout. If it is not, this is a note on a limit of its description. */
  readonly isLeftOut: boolean;
  /** The option that would settle it, and an example of what to give, as `NAME` or `NAME=VALUE`. */
  readonly remedy?: { readonly option: "assume" | "defines"; readonly value: string } | undefined;
}

/** What {@link importLayout} found. */
export interface ImportResult {
  /** The text for `parseLayout`. If nothing could be imported, it has only comments. */
  readonly layout: string;
  /** The names of the types that the layout declares. */
  readonly types: readonly string[];
  /** Whether the layout has top-level fields, which it gets from the function that `start` names. */
  readonly hasFields: boolean;
  readonly problems: readonly ImportProblem[];
  /** The functions that open a stream and read from it. Each is a candidate for `start`. */
  readonly starts: readonly string[];
}

/**
 * Reads C++ sources, and describes the types that they stream with `QDataStream` as a layout. It needs no compiler and
 * no Qt. A type that it cannot follow is left out, with those that need it, and is named in `problems` and in a comment.
 *
 * @throws A `QioError` if `start` names no function of the sources, or several.
 * @example
 * ```ts
 * import { parseLayout } from "@qio/datastream/layout";
 * import { importLayout } from "@qio/formats/import";
 *
 * const text = `
 *   struct Room { int m_id; QString m_name; };
 *   QDataStream &operator>>(QDataStream &in, Room &room) { return in >> room.m_id >> room.m_name; }`;
 * const { layout, problems } = importLayout([{ name: "room.cpp", text }]);
 * console.log(parseLayout(layout).types.Room, problems);
 * ```
 */
export function importLayout(files: Iterable<SourceFile>, options: ImportOptions = {}): ImportResult {
  const { assume = {}, defines = {} } = options;
  const texts = new Map([...files].map(({ name, text }) => [name, withoutComments(text)]));
  const { catalogue, declarations, start, rivals } = importBuilds({
    files: texts,
    defines,
    assume,
    start: options.start,
  });
  const starts = startingPoints(catalogue.program);
  if (options.start !== undefined && start === undefined) {
    const action = `start from ${options.start}`;
    const places = rivals.map(({ file, line }) => `${file}:${line}`);
    if (places.length > 0)
      throw new QioError({
        action,
        reason: "several functions have this name",
        advice: `name one by its place: ${places.join(", ")}`,
      });
    const advice =
      starts.length > 0
        ? `these read from a stream of their own: ${starts.slice(0, 20).join(", ")}`
        : undefined;
    throw new QioError({ action, reason: "these sources define no such function", advice });
  }

  const wanted = start
    ? neededBy(start, declarations)
    : withNeeds(
        declarations.filter((declaration) => !isIdle(declaration)),
        declarations,
      );
  const layout = assemble(wanted, start);
  const problem = ({ name }: Declaration, finding: Finding, isLeftOut: boolean): ImportProblem => ({
    name,
    ...finding,
    isLeftOut,
  });
  const problems = [...wanted, ...(start ? [start] : [])].flatMap((declaration) =>
    declaration.gap
      ? problem(declaration, declaration.gap, true)
      : declaration.notes.map((note) => problem(declaration, note, false)),
  );
  const types = wanted
    .filter(({ gap, name, source }) => !gap && (source !== "enum" || layout.includes(`enum ${name} :`)))
    .map(({ name }) => name);
  return { layout, types, hasFields: start !== undefined && !start.gap, problems, starts };
}

/** The types that a whole file needs. If it has variants, they may hold any type that the program registers. */
function neededBy(start: Declaration, all: readonly Declaration[]): Declaration[] {
  const needed = withNeeds([start, ...all.filter(({ isRegistered }) => isRegistered)], all);
  // What the start lacks is told by the chain of types that were left out.
  const causes = new Set<Declaration>([start]);
  for (const { gap } of causes) {
    const cause = all.find(({ name }) => gap?.reason === `it needs ${name}, which is left out`);
    if (cause) causes.add(cause);
  }
  return all.filter((declaration) => needed.includes(declaration) || causes.has(declaration));
}
