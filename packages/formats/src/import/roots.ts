import type { Catalogue } from "./catalogue.ts";
import { type Description, follow, newRun } from "./follow/follow.ts";
import { wireTypeOf } from "./follow/wire-type.ts";
import { attempt, Gap } from "./gap.ts";
import { fieldsIn } from "./layout/item.ts";
import type { CppType } from "./source/cpp-type.ts";
import { fullNameOf, ownerOf, parametersOf } from "./source/functions.ts";
import type { Program } from "./source/program.ts";
import type { CppFunction, Located } from "./source/scope.ts";
import { addTo, countLines, splitOutside } from "./source/text.ts";

const takesStream = (found: CppFunction): boolean =>
  found.parameters.includes("QDataStream") && parametersOf(found).some(({ isStream }) => isStream);
function writes(found: CppFunction): boolean {
  const { name, rest } = found;
  const stream = parametersOf(found).find(({ isStream }) => isStream)?.name;
  const operator = new RegExp(`\\b${stream}\\)?\\s*(<<|>>)`).exec(rest)?.[1];
  if (operator) return operator === "<<";
  return (
    !/^(?:de|un)[sp]|read|load|restore|parse|from/i.test(name) && /write|save|store|seriali[sz]e/i.test(name)
  );
}

function isStatic(program: Program, found: CppFunction): boolean {
  return (
    ownerOf(program, found)
      ?.functions.get(found.name)
      ?.some(({ prefix }) => /\bstatic\b/.test(prefix)) ?? false
  );
}

function classOfMethod(program: Program, found: CppFunction): CppType | undefined {
  const owner = ownerOf(program, found);
  return owner?.kind === "class" ? { name: owner.name, args: [], definition: owner } : undefined;
}

/** Declares each type that has a stream operator. An operator that is a template is declared where it is used. */
export function declareOperators(catalogue: Catalogue): void {
  for (const { definition, pattern } of catalogue.operators.defined) {
    if (
      definition.templateParameters.length > 0 ||
      ownerOf(catalogue.program, definition)?.templateParameters.length
    )
      continue;
    const found = attempt(() => catalogue.ofOperator(pattern, definition));
    if (found instanceof Gap) catalogue.leaveOut(pattern, definition, found);
  }
  const run = newRun(catalogue);
  for (const use of catalogue.program.unexpanded) {
    const [name] = splitOutside(use.argument, ",");
    attempt(() => catalogue.ofOperator(run.type(name, use) ?? { name, args: [] }, use));
  }
}

/** Declares each class that has no operator, but a method that takes the stream. Methods that read go before those that write. */
export function declareMethods(catalogue: Catalogue): void {
  const { program } = catalogue;
  const byClass = new Map<unknown, CppFunction[]>();
  for (const found of [...program.definitions.values()].flat()) {
    if (!takesStream(found) || found.templateParameters.length > 0 || /\bfriend\b/.test(found.prefix))
      continue;
    const type = classOfMethod(program, found);
    if (type && !ownerOf(program, found)?.templateParameters.length && !catalogue.hasOperator(type))
      addTo(byClass, type.definition, found);
  }
  for (const methods of byClass.values()) {
    const readers = methods.filter((found) => !writes(found));
    const chosen = readers.length > 0 ? readers : methods;
    const isHelper = (found: CppFunction): boolean =>
      chosen.some(
        (other) =>
          other.name !== found.name &&
          new RegExp(`(?<![\\w.>:])${found.name.replace(/\W/g, ".")}\\s*\\(`).test(other.rest),
      );
    for (const found of chosen)
      if (!isHelper(found))
        catalogue.ofFunction(found, isStatic(program, found) ? undefined : classOfMethod(program, found));
  }
}

/** Declares the names that the program registers its types under, since a variant finds its type by that name. */
export function declareRegisteredNames(catalogue: Catalogue): void {
  const { program } = catalogue;
  const registered: (Located & { type: string; name: string })[] = program.macroUses
    .filter(({ name }) => name === "Q_DECLARE_METATYPE")
    .map((use) => ({ ...use, type: use.argument, name: use.argument }));
  for (const found of [...program.definitions.values()].flat()) {
    if (!found.rest.includes("qRegisterMetaType")) continue;
    for (const { 1: type, 2: name, index } of found.rest.matchAll(
      /qRegisterMetaType(?:StreamOperators)?\s*<([^;()]+)>\s*\(\s*"([^"]+)"/g,
    ))
      registered.push({
        file: found.file,
        line: found.restLine + countLines(found.rest, 0, index),
        scope: ownerOf(program, found) ?? found.scope,
        type,
        name,
      });
  }
  for (const { type: text, name, ...place } of registered) {
    const run = newRun(catalogue);
    const type = /^\w+(?:::\w+)*$/.test(name) ? run.type(text, place) : undefined;
    if (type === undefined) continue;
    const wire = attempt(() => wireTypeOf(run, type, place));
    if (wire instanceof Gap || (!type.definition && !type.alias && wire.kind !== "declared")) continue;
    catalogue.addAlias(name, wire, place);
  }
}

/** The functions that `name` may mean: `load`, `Map::load`, or with a file and line in front, as in `map.cpp:120`. */
export function functionsCalled(program: Program, name: string): CppFunction[] {
  const all = [...program.definitions.values()].flat();
  const [, file, line] = /^(.+):(\d+)$/.exec(name) ?? [];
  if (file)
    return all.filter(
      (found) =>
        found.file.endsWith(file) &&
        found.line <= Number(line) &&
        Number(line) <= found.restLine + countLines(found.rest),
    );
  const wanted = name.replace(/\s|\(\)$|^::/g, "");
  const named = (program.definitions.get(wanted.replace(/.*::/, "")) ?? []).filter((found) =>
    `::${fullNameOf(program, found)}`.endsWith(`::${wanted}`),
  );
  const streaming = named.filter(({ parameters, rest }) => /\bQDataStream\b/.test(parameters + rest));
  return streaming.length > 0 ? streaming : named;
}

/** The functions that open a stream themselves and read from it, which is where a whole file starts. */
export function startingPoints(program: Program): string[] {
  const opens = ({ rest, parameters }: CppFunction): boolean => {
    if (!rest.includes("QDataStream") || parameters.includes("QDataStream")) return false;
    const name = /\bQDataStream\s+(\w+)\s*[({;]/.exec(rest)?.[1];
    return (
      name !== undefined &&
      new RegExp(`\\b${name}\\s*>>|[(,]\\s*&?${name}\\s*[,)]`).test(rest) &&
      !new RegExp(`\\b${name}\\s*<<`).test(rest)
    );
  };
  return [
    ...new Set(
      [...program.definitions.values()]
        .flat()
        .filter(opens)
        .map((found) => fullNameOf(program, found)),
    ),
  ];
}

/** Describes the whole file that a function reads or writes. */
export function describeStart(catalogue: Catalogue, definition: CppFunction): Description | Gap {
  return attempt(() => {
    const description = follow(catalogue, {
      definition,
      self: classOfMethod(catalogue.program, definition),
      isStart: true,
    });
    if (fieldsIn(description.items).length === 0)
      throw new Gap(definition, "it uses no QDataStream that could be followed");
    return description;
  });
}
