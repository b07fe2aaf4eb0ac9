import { type Assumptions, Catalogue } from "./catalogue.ts";
import { type Finding, Gap, type Place, quote } from "./gap.ts";
import { type Declaration, fieldsIn, typesIn } from "./layout/item.ts";
import { printBytes, printDeclaration } from "./layout/print.ts";
import {
  declareMethods,
  declareOperators,
  declareRegisteredNames,
  describeStart,
  functionsCalled,
} from "./roots.ts";
import type { Defines } from "./source/directive-test.ts";
import { fullNameOf } from "./source/functions.ts";
import type { Choice } from "./source/preprocess.ts";
import { Program } from "./source/program.ts";

/** What one build of a program streams. */
export interface Imported {
  readonly catalogue: Catalogue;
  readonly declarations: Declaration[];
  /** The function to start from, as a struct. It is missing if this build has no such function. */
  readonly start: Declaration | undefined;
  /** The functions that the name of the start fits, if there are several. */
  readonly rivals: readonly Place[];
}

interface Request {
  readonly files: ReadonlyMap<string, string>;
  readonly defines: Defines;
  readonly assume: Assumptions;
  readonly start: string | undefined;
}

const MAX_BUILDS = 3;

/**
 * Imports the program once for each branch of the `#if`s that the defines leave open. A type that comes out differently
 * is left out, since the sources do not say which build wrote the data.
 */
export function importBuilds(request: Request): Imported {
  const first = importBuild(request, 0);
  const choices = [...first.catalogue.program.choices].sort((a, b) => a.line - b.line);
  const builds = Math.min(
    MAX_BUILDS,
    choices.reduce((most, { branches }) => Math.max(most, branches), 1),
  );
  let { start } = first;
  for (let branch = 1; branch < builds; branch++) {
    const other = importBuild(request, branch);
    const byName = new Map(first.declarations.map((declaration) => [declaration.name, declaration]));
    for (const declaration of other.declarations) {
      const own = byName.get(declaration.name);
      if (own) compare(own, declaration, choices);
      else first.declarations.push(declaration);
    }
    if (start && other.start) compare(start, other.start, choices);
    start ??= other.start;
  }
  return { ...first, start };
}

function importBuild({ files, defines, assume, start: name }: Request, branch: number): Imported {
  const catalogue = new Catalogue(new Program(files, { defines, branch }), assume);
  const candidates = name === undefined ? [] : functionsCalled(catalogue.program, name);
  let start: Declaration | undefined;
  if (name === undefined) declareOperators(catalogue);
  if (candidates.length === 1) {
    const [{ file, line }] = candidates;
    const found = describeStart(catalogue, candidates[0]);
    const outcome =
      found instanceof Gap
        ? { gap: found.finding, notes: [] }
        : { type: { kind: "struct", items: found.items } as const, notes: found.notes };
    start = {
      name: fullNameOf(catalogue.program, candidates[0]),
      source: "function",
      file,
      line,
      ...outcome,
    };
  }
  if (name === undefined) declareMethods(catalogue);
  if (name === undefined || (start && holdsVariants(start, catalogue.declarations)))
    declareRegisteredNames(catalogue);
  return {
    catalogue,
    declarations: catalogue.wanted(),
    start,
    rivals: candidates.length > 1 ? candidates : [],
  };
}

/** Gives `own` a gap if another build streams its type differently. */
function compare(own: Declaration, other: Declaration, choices: readonly Choice[]): void {
  if (own.gap) return;
  if (other.type && printDeclaration(own) === printDeclaration(other)) return;
  if (own.type && other.type && own.type.kind !== "enum" && printBytes(own.type) === printBytes(other.type))
    return;
  const choice = choiceNear(own, other, choices);
  // An enum's names are no part of the bytes, so it is enough to keep those on which the builds agree.
  if (own.type?.kind === "enum" && other.type?.kind === "enum" && own.type.base === other.type.base) {
    const { values } = other.type;
    const agreed = [...own.type.values].filter(([name, value]) => (values.get(name) ?? value) === value);
    own.type = { ...own.type, values: new Map(agreed) };
  } else if (other.gap && !choice) own.gap = other.gap;
  else
    own.gap = choice
      ? gapAt(choice)
      : { file: own.file, line: own.line, reason: "it depends on an #if, whose outcome is not in the bytes" };
}

function gapAt({ file, line, test }: Choice): Finding {
  const macro = test.match(/\b(?!defined\b)[A-Za-z_]\w*/)?.[0] ?? "NAME";
  const value = macro.startsWith("QT_VERSION") ? "QT_VERSION=5.15" : macro;
  return {
    file,
    line,
    reason: `it depends on the #if of ${quote(test)}, whose outcome is not in the bytes`,
    remedy: { option: "defines", value },
  };
}

/** The open `#if` that most likely makes two builds differ. */
function choiceNear(own: Declaration, other: Declaration, choices: readonly Choice[]): Choice | undefined {
  const [first, second] = [own, other].map(({ type }) =>
    type ? [...typesIn(type)].flatMap((part) => (part.kind === "struct" ? fieldsIn(part.items) : [])) : [],
  );
  const only = (some: typeof first, others: typeof first): Place[] =>
    some.filter(({ file, line }) => !others.some((field) => field.file === file && field.line === line));
  const place = other.gap ?? [...only(first, second), ...only(second, first)][0];
  const around =
    place &&
    choices.findLast(
      ({ file, line, lastLine }) => file === place.file && line <= place.line && place.line <= lastLine,
    );
  const within = choices.find(
    ({ file, line, lastLine }) =>
      file === own.file && lastLine >= own.line && line <= (first.at(-1)?.line ?? own.line),
  );
  return around ?? within ?? (choices.length === 1 ? choices[0] : undefined);
}

function holdsVariants(start: Declaration, needed: readonly Declaration[]): boolean {
  return [start, ...needed].some(
    ({ type }) =>
      type && [...typesIn(type)].some((part) => part.kind === "builtIn" && part.name.startsWith("QVariant")),
  );
}
