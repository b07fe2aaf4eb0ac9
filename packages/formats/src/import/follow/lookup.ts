import { attempt, Gap } from "../gap.ts";
import { settingValues } from "../layout/print-term.ts";
import { fieldTerm, integer, type Term, unknown } from "../layout/term.ts";
import {
  bindingsOf,
  type Context,
  type CppType,
  classOf,
  plain,
  withDimensions,
} from "../source/cpp-type.ts";
import { type Expression, type ExpressionOf, integerIn, parseExpression } from "../source/expression.ts";
import type { Entity, Enum, Scope, Variables } from "../source/scope.ts";
import { declaratorsOf } from "../source/syntax.ts";
import { countLines, splitOutside, wordsOf } from "../source/text.ts";
import { basesOf, itemTypeOf } from "./qt-types.ts";
import type { Run } from "./run.ts";
import { converted, pointeeOf, type Value } from "./value.ts";

const isValue = ({ kind }: Entity): boolean => kind === "variable" || kind === "enumerator";
const MAX_DEPTH = 40;

const qtConstants = new Map(
  Object.entries({
    ...settingValues.setVersion,
    ...settingValues.setByteOrder,
    ...settingValues.setFloatingPointPrecision,
    ...{ Ok: 0, ReadPastEnd: 1, ReadCorruptData: 2, WriteFailed: 3 },
  }),
);
const limits = new Map(
  Object.entries({
    INT_MAX: 2 ** 31 - 1,
    INT32_MAX: 2 ** 31 - 1,
    UINT_MAX: 2 ** 32 - 1,
    UINT32_MAX: 2 ** 32 - 1,
    UINT16_MAX: 0xffff,
    USHRT_MAX: 0xffff,
  }),
);

export function localNamed(run: Run, name: string): Value | undefined {
  const variable = run.frame.scopes.findLast((scope) => scope.has(name))?.get(name);
  return variable && run.load(variable);
}

/** Whether some code names a variable that is a stream. */
export function mentionsStream(run: Run, code: string): boolean {
  const { self } = run.frame;
  return wordsOf(code).some((word) => {
    const local = localNamed(run, word);
    if (local)
      return (
        Boolean(local.stream ?? local.device) ||
        (local.lambda !== undefined &&
          local.name !== undefined &&
          !code.startsWith("{") &&
          mentionsStream(run, local.lambda.definition.rest))
      );
    return self?.key !== undefined && run.store.get(`${self.key}.${word}`)?.stream !== undefined;
  });
}

/** Notes that a variable was changed in some way that is not followed. `site` tells one such change from another. */
export function forget(run: Run, variable: Value, site: string): void {
  if (variable.stream || variable.device || variable.lambda) return;
  run.assign(variable, {
    term: unknown(`${variable.key}@${site}`, variable.name ?? "a value"),
    exactType: variable.exactType,
    from: variable.from,
    over: variable.over,
  });
}

/** What a name means: a local variable, a member, a constant, an enumerator or a macro that stands for one. */
export function valueNamed(run: Run, expression: ExpressionOf<"name">): Value {
  const { name, text } = expression;
  const { self, context } = run.frame;
  const local = localNamed(run, name);
  if (local) return local;
  const bound = integerIn(context.bindings?.get(name)?.name ?? "");
  if (bound !== undefined) return { term: integer(bound), type: plain("qint32"), name };
  if (name === "true" || name === "false") return { term: integer(name === "true"), type: plain("bool") };
  if (["nullptr", "NULL", "Q_NULLPTR"].includes(name)) return { term: integer(0) };
  if (name === "this" && self?.type) return { ...run.load(self), type: plain("*", self.type) };

  const path = splitOutside(name, "::");
  const last = path.pop() as string;
  const qualifier =
    path.length > 0
      ? path.join("::")
        ? run.type(path.join("::"))?.definition
        : run.program.global
      : undefined;
  if (qualifier?.kind === "enum") return enumerator(run, qualifier, last);
  const entity = attempt(() =>
    path.length === 0
      ? run.program.find(last, context, isValue)
      : qualifier && run.program.member(qualifier, last, context, isValue),
  );
  if (entity && !(entity instanceof Gap)) {
    if (entity.kind === "enumerator") return enumerator(run, entity.owner, last);
    const { scope } = entity as Variables;
    if (scope.kind === "class" && self && !/\bstatic\b/.test((entity as Variables).text))
      return memberOf(run, { ...run.load(self), type: typeWith(run, self.type, scope) }, last);
    return variable(run, entity as Variables, last, `${scope.name}::${last}`, undefined);
  }

  const known =
    path.at(-1) === "QDataStream" || (self && run.load(self).stream)
      ? qtConstants.get(last)
      : limits.get(name);
  if (known !== undefined)
    return { term: { ...integer(known), name: last } as Term, type: plain("qint32"), name: last };
  const macros = run.program.nearest(run.program.macros.get(name) ?? [], context);
  const [macro] = macros;
  if (macro) run.program.consult(macro);
  if (macro && !macro.parameters && macros.every(({ body }) => body === macro.body))
    return { ...constant(run, parseExpression(macro.body, macro), context), name };
  return { term: unknown(name, text), key: `::${name}`, name: last, ...run.store.get(`::${name}`) };
}

/** `type`, or the base class of it that `scope` defines. */
function typeWith(run: Run, type: CppType | undefined, scope: Scope): CppType {
  const all = type ? [type, ...basesOf(run.program, type)] : [];
  return (
    all.find(({ definition }) => definition === scope) ?? { name: scope.name, args: [], definition: scope }
  );
}

/** Evaluates an expression that stands outside all functions. */
function constant(
  run: Run,
  expression: Expression,
  context: Context,
  scope = new Map<string, Value>(),
): Value {
  const id = `${run.frame.id}=`;
  if (id.endsWith("=".repeat(MAX_DEPTH))) return { term: unknown(expression.text, expression.text) };
  const { term, type } = run.inFrame({ id, context, scopes: [scope], exits: {} }, () =>
    run.evaluate(expression),
  );
  return { term, type };
}

function variable(
  run: Run,
  entity: Variables,
  name: string,
  key: string,
  bindings: Context["bindings"],
): Value {
  const context = { ...entity, bindings };
  const declaratorIn = (found: Variables) =>
    declaratorsOf(run.program.treeOf(found)).find((one) => one.name.replace(/.*::/, "") === name);
  const declarator = declaratorIn(entity);
  const lengths = declarator?.dimensions
    .map((size) => size && constant(run, size, context).term)
    .map((term) => (term?.kind === "integer" ? Number(term.value) : undefined));
  const base =
    declarator && !/^auto\b/.test(declarator.type) ? run.type(declarator.type, context) : undefined;
  // The length of a std::array can be a constant, whose name has a meaning only where it is written.
  const written =
    base?.name === "std::array" && /^std::array\s*<.*,([^,]*)>$/s.exec(declarator?.type ?? "")?.[1];
  const size = written ? constant(run, parseExpression(written, context), context).term : undefined;
  const item = base && size?.kind === "integer" ? { ...base, length: Number(size.value) } : base;
  const type = item && declarator && withDimensions(item, declarator, lengths);
  const isMember = entity.scope.kind === "class";
  if (/^[^=({<]*\bconst(?:expr)?\b/.test(entity.text)) {
    const owner = `${entity.scope.name.replace(/.*::/, "")}::${name}`;
    const outside = (run.program.outsideValues.get(name) ?? []) as Variables[];
    const definitions = declarator?.values.length
      ? [entity]
      : outside.filter(({ text }) => text.includes(owner));
    for (const definition of definitions) run.program.consult(definition);
    const values = definitions.length === 1 ? declaratorIn(definitions[0])?.values : undefined;
    const value = values?.length === 1 ? constant(run, values[0], context) : undefined;
    if (value && value.term.kind !== "unknown")
      return { term: converted(value.term, type), type: type ?? value.type, name, isMember };
  }
  const found = run.load({
    term: unknown(key, name),
    type,
    key,
    name,
    isMember,
    exactType: classOf(type) && !declarator?.isReference ? type : undefined,
  });
  if (found.stream || (pointeeOf(type) ?? type)?.name !== "QDataStream") return found;
  run.assign(found, { ...found, stream: Object.assign(run.open(key, entity), { hasStream: true }) });
  return run.load(found);
}

/** A data member of an object. */
export function memberOf(run: Run, object: Value, name: string): Value {
  const key = `${object.key ?? object.term.key}.${name}`;
  const types = object.type ? [object.type, ...basesOf(run.program, object.type)] : [];
  let member: Value = { term: unknown(key, name), key, name, isMember: true };
  for (const type of types) {
    const scope = classOf(type);
    const entity = scope?.entities.has(name)
      ? attempt(() => run.program.member(scope, name, scope, isValue))
      : undefined;
    if (entity instanceof Gap) break;
    if (entity?.kind === "enumerator") return enumerator(run, entity.owner, name);
    if (entity) member = variable(run, entity as Variables, name, key, bindingsOf(type));
    else if (/^(?:QPair|std::pair)$/.test(type.name))
      member = { ...member, type: type.args[name === "first" ? 0 : 1] };
    else continue;
    break;
  }
  if (member.key === undefined || run.store.has(key)) return run.load(member);
  const { term } = object;
  const owner = term.kind === "field" && !term.isSize ? term.path.at(-1)?.type : undefined;
  const field = owner?.kind === "declared" ? owner.declaration.members?.get(name) : undefined;
  const within = object.within;
  if (field && term.kind === "field") return { ...member, within, term: fieldTerm([...term.path, field]) };
  return {
    ...member,
    within,
    term: term.key === `?${object.key}` ? member.term : unknown(`${term.key}.${name}`, name),
  };
}

/** The item of a container at `index`. */
export function itemOf(run: Run, container: Value, index: Term): Value {
  const key = `${container.key ?? container.term.key}[${index.key}]`;
  const type = itemTypeOf(run.program, container.type);
  const term = unknown(
    `${container.term.key}[${index.key}]`,
    `an item of ${container.name ?? "a container"}`,
  );
  return run.load({
    term,
    type,
    key,
    name: container.name,
    isMember: container.isMember,
    within: container,
    exactType: classOf(type) && type,
  });
}

/** The number of items in a container. */
export function sizeOf(run: Run, { key, term, type, name }: Value): Term {
  const set = run.store.get(`${key}.size()`)?.term;
  if (set) return set;
  if (type?.length !== undefined) return integer(type.length);
  if (type?.name === "std::array" && /^\d+$/.test(type.args[1]?.name))
    return integer(BigInt(type.args[1].name));
  const use = term.kind === "field" && !term.isSize ? term.path.at(-1)?.use : undefined;
  if (term.kind === "field" && (use === "text" || use === "size")) return fieldTerm(term.path, true);
  return unknown(
    `${term.key}.size()`,
    `${name ?? (term.kind === "unknown" ? term.text : "a container")}.size()`,
  );
}

function enumerator(run: Run, owner: Enum, name: string): Value {
  const value = enumeratorsOf(run, owner).get(name);
  const term = value === undefined ? unknown(`${owner.name}::${name}`, name) : integer(value);
  return { term, type: { name: owner.name, args: [], definition: owner }, name };
}

const enums = new WeakMap<Enum, Map<string, bigint | undefined>>();

/** The values of an enum. One that depends on something outside the sources is `undefined`. */
export function enumeratorsOf(run: Run, owner: Enum): ReadonlyMap<string, bigint | undefined> {
  let values = enums.get(owner);
  if (values) return values;
  values = new Map();
  enums.set(owner, values);
  run.program.consult(owner, countLines(owner.body) + 1);
  const scope = new Map<string, Value>();
  let next: bigint | undefined = 0n;
  for (const { 0: part, index } of owner.body
    .slice(1, -1)
    .matchAll(/(?:'(?:\\.|[^'])+'|\((?:[^()]|\([^()]*\))*\)|[^,])+/g)) {
    const [, name, text] = /^\s*(\w+)[^=]*(?:=([\s\S]*))?$/.exec(part) ?? [];
    if (name === undefined) continue;
    if (text !== undefined) {
      const { term } = constant(
        run,
        parseExpression(text, { file: owner.file, line: owner.line + countLines(owner.body, 0, index) }),
        owner,
        scope,
      );
      next = term.kind === "integer" ? term.value : undefined;
    }
    // A macro in the list may stand for any number of enumerators.
    if (run.program.macros.has(name) || /^\s*\w+\s*\(/.test(part)) next = undefined;
    values.set(name, next);
    scope.set(name, { term: next === undefined ? unknown(name, name) : integer(next) });
    next = next === undefined ? undefined : next + 1n;
  }
  return values;
}

/** What a pointer or an iterator points to. */
export function dereference(run: Run, value: Value): Value {
  if (value.over) return itemOf(run, value.over, value.term);
  return {
    ...value,
    type:
      pointeeOf(value.type) ??
      (value.type?.name === "[]" ? value.type.args[0] : classOf(value.type) ? undefined : value.type),
  };
}
