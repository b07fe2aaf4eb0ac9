import type { Place } from "../gap.ts";
import { expandAll } from "./expand.ts";
import type { Macro } from "./preprocess.ts";
import type { Program } from "./program.ts";
import type { CppFunction } from "./scope.ts";
import { literal } from "./text.ts";

const literals = new RegExp(literal, "g");
const opensNamespace = /^(?:(?:inline\s+)?namespace\b[\w\s:#]*\{\s*)+$/;
const onlyCloses = /^[}\s;]+$/;

/** Whether a macro's own code leaves the function or the loop that it is used in. */
export const jumps = ({ body }: Macro): boolean =>
  /\b(?:return|goto|break|continue)\b/.test(body.replace(literals, ""));

/** The definition of a macro that holds at `place`, unless there are several that differ. */
export function macroAt(program: Program, name: string, place: Place): Macro | undefined {
  const all = program.macros.get(name);
  if (all === undefined) return undefined;
  const own = all.findLast(({ file, line }) => file === place.file && line <= place.line);
  if (own) return own;
  // Includes are not followed, so a macro from another file must not be mistaken for a function that has the same name.
  const [first, ...others] = program.nearest(
    all.filter(({ file }) => file !== place.file && isHeader(file)),
    place,
  );
  if (first === undefined || (/[a-z]/.test(name) && !program.includes(place.file, first.file)))
    return undefined;
  return others.every(
    ({ body, parameters }) => body === first.body && `${parameters}` === `${first.parameters}`,
  )
    ? first
    : undefined;
}

export const isHeader = (file: string): boolean => !/\.(?:c|cc|cpp|cxx|c\+\+|mm)$/i.test(file);

/**
 * The code of a function with its macros expanded. A macro that stands for a constant or a type keeps its name, which
 * can name a field, and so do Qt's macros and those that only log.
 */
export function expandedBody(program: Program, { rest, file, restLine }: CppFunction): string | undefined {
  return expandAll(rest, (name, lines) => {
    const macro = macroAt(program, name, { file, line: restLine + lines });
    if (macro === undefined || /^(?:QT?_|K_D$|foreach$|qsl$|Q\w+Literal$)/.test(name)) return undefined;
    const isCode =
      macro.parameters || /[;{}]|(?:<<|>>)\s*[^\s\d]|^\w+(?:\.|->)\w+/.test(macro.body) || jumps(macro);
    const onlyLogs =
      /log(?![a-z])|debug|trace|assert|warn/i.test(name) && !macro.body.includes(">>") && !jumps(macro);
    if (!isCode || onlyLogs) return undefined;
    program.consult(macro);
    return macro;
  });
}

/** Gives a function that expands the macros which open and close namespaces in a file. */
export function namespaceExpander(program: Program): (file: string, text: string) => string {
  const all = [...program.macros.values()].flat().filter(({ name }) => /^(?!QT?_)\w+$/.test(name));
  const anyOf = (macros: readonly Macro[]): RegExp =>
    new RegExp(String.raw`\b(?:${[...new Set(macros.map(({ name }) => name))].join("|") || "(?!)"})\b`, "g");
  const openers = all.filter(({ body }) => opensNamespace.test(body));
  if (openers.length === 0) return (_, text) => text;
  const opener = anyOf(openers);
  const unbalanced = anyOf(all.filter(({ body }) => body.split("{").length !== body.split("}").length));
  return (file, text) => {
    if (text.search(opener) < 0) return text;
    const macros = new Map(
      [...new Set(text.match(unbalanced))].map((name) => [
        name,
        macroAt(program, name, { file, line: Infinity }),
      ]),
    );
    // If only one of a pair were expanded, the braces of the file would no longer match.
    const isSound = [...macros.values()].every(
      (macro) => macro && (opensNamespace.test(macro.body) || onlyCloses.test(macro.body)),
    );
    return (isSound && expandAll(text, (name) => macros.get(name))) || text;
  };
}
