import { Gap, quote } from "../gap.ts";
import { type CppType, classOf, spell, unify } from "../source/cpp-type.ts";
import { functionsIn, ownerOf, parametersOf, patternOf, theOnly } from "../source/functions.ts";
import type { CppFunction } from "../source/scope.ts";
import { splitOutside } from "../source/text.ts";
import type { Site } from "./operands.ts";
import { basesOf } from "./qt-types.ts";
import type { Run } from "./run.ts";
import { pointeeOf, type Value } from "./value.ts";

/** The methods of a class, which may be those of a base class, that have a name. */
export function methodsOf(run: Run, type: CppType | undefined, name: string): CppFunction[] {
  const scope = classOf(type);
  return scope ? functionsIn(run.program, scope, name) : [];
}

/** The functions that a call without an object may mean. */
export function functionsNamed(run: Run, qualifiedName: string): CppFunction[] {
  const { program, frame } = run;
  const path = splitOutside(qualifiedName, "::");
  const name = path.pop() as string;
  if (path.length > 0) {
    const scope = path.join("")
      ? (run.type(path.join("::"))?.definition ?? program.scopeNamed(path.join("::"), frame.context))
      : program.global;
    return scope && scope.kind !== "enum" ? functionsIn(program, scope, name) : [];
  }
  for (const scope of program.scopesAround(frame.context)) {
    const found = functionsIn(program, scope, name);
    if (found.length > 0) return found;
  }
  // An argument's namespace is searched too.
  return (program.definitions.get(name) ?? []).filter(
    (found) => ownerOf(program, found)?.kind === "namespace",
  );
}

/** Of the functions with one name, those that fit the arguments best. */
export function fitting(run: Run, candidates: readonly CppFunction[], args: readonly Value[]): CppFunction[] {
  const scores = candidates.map((found) => {
    const parameters = parametersOf(found);
    if (
      parameters.length < args.length ||
      args.some(
        ({ stream }, index) =>
          parameters[index].isStream !== Boolean(stream) &&
          stream &&
          found.templateParameters.length === 0 &&
          !/^auto/.test(parameters[index].type),
      )
    )
      return -1;
    if (candidates.length === 1) return 0;
    let score = parameters.length === args.length ? 1 : 0;
    for (const [index, { type }] of args.entries()) {
      if (type === undefined) continue;
      const pattern = patternOf(run.program, found, parameters[index]);
      const [wanted, given] = [pointeeOf(pattern) ?? pattern, pointeeOf(type) ?? type];
      if (spell(pattern) === spell(type)) score += 16;
      else if (unify(pattern, type, found.templateParameters, new Map()))
        score += pattern.args.length > 0 ? 12 : 8;
      else if (basesOf(run.program, given).some((base) => spell(base) === spell(wanted))) score += 4;
    }
    return score;
  });
  const best = Math.max(0, ...scores);
  return candidates.filter((_, index) => scores[index] === best);
}

/** The definition that a call runs. */
export function definitionOf(
  run: Run,
  candidates: readonly CppFunction[],
  name: string,
  site: Site,
): CppFunction {
  const definitions = candidates.filter(({ isDefinition }) => isDefinition);
  if (definitions.length === 0) {
    const problem = run.program.macros.has(name)
      ? `the macro ${name}, which cannot be expanded`
      : `${name}, which is not defined in these sources`;
    throw new Gap(site, `${quote(site.text)} gives the stream to ${problem}`);
  }
  const own = definitions.filter(({ file }) => file === site.file);
  return theOnly(own.length > 0 ? own : definitions, name, site);
}
