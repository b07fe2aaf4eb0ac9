import { attempt, Gap, type Place } from "../gap.ts";
import { type Context, type CppType, plain, resolveType } from "./cpp-type.ts";
import { expandedBody } from "./macros.ts";
import type { Program } from "./program.ts";
import { type CppFunction, qualified, readsAnyStream, type Scope } from "./scope.ts";
import { type Statement, statementOf } from "./statement.ts";
import { type Declarator, declaratorsOf, parse, valuesIn } from "./syntax.ts";
import { blank } from "./text.ts";

/** A parameter of a function. Its `values` hold its default, if it has one. */
export interface Parameter extends Declarator {
  readonly isConst: boolean;
  readonly isStream: boolean;
}

/** The body of a function, and for a constructor the initialisers in front of it. */
export interface Body {
  readonly initialisers: readonly (Pick<Declarator, "name" | "values"> & Place)[];
  readonly statement: Statement;
}

const parameterLists = new WeakMap<CppFunction, Parameter[]>();
const owners = new WeakMap<CppFunction, Scope | undefined>();
const bodies = new WeakMap<CppFunction, Body>();

export function parametersOf(found: CppFunction): readonly Parameter[] {
  let list = parameterLists.get(found);
  if (list === undefined) {
    const declarator = parse(`void f(${found.parameters}) {}`, found).children[0]?.children[1];
    list = (declarator?.children[1]?.children ?? []).flatMap((node, index) => {
      const [parameter] = declaratorsOf(node);
      if (parameter === undefined || parameter.type === "void") return [];
      const isStream =
        (index === 0 && readsAnyStream(found)) ||
        /^(?:::|QT_PREPEND_NAMESPACE\()?QDataStream\)?\*?$/.test(parameter.type);
      return { ...parameter, isConst: /\bconst\b/.test(node.text), isStream };
    });
    parameterLists.set(found, list);
  }
  return list;
}

export function bodyOf(program: Program, found: CppFunction): Body {
  let body = bodies.get(found);
  if (body === undefined) {
    const code = expandedBody(program, found);
    if (code === undefined) throw new Gap(found, `the macros in ${found.name} expand to too much code`);
    const rest = code.replace(/^[^{]*?(?=\{|(?<!:):(?!:))/, blank);
    const tree = parse(`F() ${rest}`, { file: found.file, line: found.restLine });
    const parts = tree.children[0]?.children ?? [];
    const block = parts.at(-1);
    if (tree.children.length !== 1 || block?.type !== "CompoundStatement")
      throw new Gap(tree.children[1] ?? found, `the body of ${found.name} cannot be parsed`);
    const initialisers = (parts.find(({ type }) => type === "FieldInitializerList")?.children ?? []).map(
      (node) => {
        const open = node.text.search(/[({]/);
        return {
          ...valuesIn(node.text.slice(open), node),
          name: node.text.slice(0, open).trim(),
          file: node.file,
          line: node.line,
        };
      },
    );
    body = { initialisers, statement: statementOf(block) };
    bodies.set(found, body);
  }
  return body;
}

/** The class or namespace in which the names in a function are looked up. */
export function ownerOf(program: Program, found: CppFunction): Scope | undefined {
  if (!found.qualifier) return found.scope;
  if (!owners.has(found)) owners.set(found, program.scopeNamed(found.qualifier, found));
  return owners.get(found);
}

export function contextOf(program: Program, found: CppFunction, bindings?: Context["bindings"]): Context {
  return { file: found.file, line: found.line, scope: ownerOf(program, found) ?? found.scope, bindings };
}

export function fullNameOf(program: Program, found: CppFunction): string {
  const owner = ownerOf(program, found);
  return owner ? qualified(owner, found.name) : `${qualified(found.scope, found.qualifier)}::${found.name}`;
}

/** The type of a parameter, in which the function's template parameters stand for themselves. */
export function patternOf(program: Program, found: CppFunction, { type }: Parameter): CppType {
  const bindings = new Map(found.templateParameters.map((name) => [name, plain(name)]));
  const pattern = attempt(() => resolveType(program, type, contextOf(program, found, bindings)));
  return pattern instanceof Gap ? plain(type) : pattern;
}

/** The declarations and definitions of `name` in `scope`, or else in the nearest base class that has any. */
export function functionsIn(program: Program, scope: Scope, name: string): CppFunction[] {
  for (const owner of program.lineage(scope)) {
    const declared = owner.functions.get(name) ?? [];
    if (declared.length === 0 && owner.kind === "class") continue;
    const last = owner.name.replace(/.*::/, "");
    const outside = (program.definitions.get(name) ?? []).filter(
      (found) => found.qualifier?.includes(last) && ownerOf(program, found) === owner,
    );
    return [...declared, ...outside];
  }
  return [];
}

/** Whether a call of `name` on an object of `scope` may run another class's function. */
export function isOverridden(program: Program, scope: Scope, name: string): boolean {
  const isVirtual = ({ prefix, rest }: CppFunction): boolean =>
    /\bvirtual\b/.test(prefix) || /^[^{]*\boverride\b/.test(rest);
  if (!program.lineage(scope).some((owner) => owner.functions.get(name)?.some(isVirtual))) return false;
  return program.classes.some(
    (other) => other !== scope && other.functions.has(name) && program.lineage(other).includes(scope),
  );
}

/** The one definition among `candidates`. Copies with the same text count as one. */
export function theOnly(candidates: readonly CppFunction[], what: string, place: Place): CppFunction {
  const [first, ...others] = candidates;
  if (first === undefined) throw new Gap(place, `${what} is not defined in these sources`);
  const rival = others.find(({ rest }) => rest.replace(/\s/g, "") !== first.rest.replace(/\s/g, ""));
  if (rival)
    throw new Gap(
      place,
      `${what} may be the one at ${first.file}:${first.line} or the one at ${rival.file}:${rival.line}`,
    );
  return first;
}
