import { Gap, quote } from "../gap.ts";
import { type Field, fieldsIn, flatten } from "../layout/item.ts";
import { fieldName } from "../layout/names.ts";
import { FALSE, unknown } from "../layout/term.ts";
import { bindingsOf, type CppType, classOf, plain, unify } from "../source/cpp-type.ts";
import { bodyOf, contextOf, functionsIn, ownerOf, parametersOf, patternOf } from "../source/functions.ts";
import type { CppFunction } from "../source/scope.ts";
import { countLines, endOfAngles, splitOutside } from "../source/text.ts";
import { memberOf } from "./lookup.ts";
import type { Site } from "./operands.ts";
import { basesOf } from "./qt-types.ts";
import type { Run } from "./run.ts";
import { type Channel, converted, type Frame, opaque, pointeeOf, type Value } from "./value.ts";

/** What a function is called with. */
export interface Arguments {
  readonly args: readonly Value[];
  readonly self?: Value | undefined;
  /** The types of its template parameters, as far as the arguments do not tell them. */
  readonly bindings?: ReadonlyMap<string, CppType> | undefined;
  /** Whether it is run only for its result and for what it assigns. */
  readonly isQuery?: boolean;
  /** Where a lambda was written. */
  readonly closure?: Frame | undefined;
}

const MAX_CALL_DEPTH = 24;

/** Whether a function is running, so that another call of it would be a recursion. */
export function isRunning({ frame }: Run, definition: CppFunction): boolean {
  for (let outer: Frame | undefined = frame; outer; outer = outer.caller)
    if (outer.definition === definition) return true;
  return false;
}

/** The type that a function returns, unless it is `auto`. */
export function resultOf(
  run: Run,
  definition: CppFunction,
  bindings: ReadonlyMap<string, CppType>,
): CppType | undefined {
  const text = /^[^{]*->\s*([^{]+)/.exec(definition.rest)?.[1] ?? definition.prefix;
  return /\bauto\b|^\s*$/.test(text)
    ? undefined
    : run.type(text, contextOf(run.program, definition, bindings));
}

/** What the template parameters of a function, and of its class, stand for in a call. */
export function bindingsFor(
  run: Run,
  definition: CppFunction,
  { args, self, bindings: given, closure }: Arguments,
): Map<string, CppType> {
  const owner = ownerOf(run.program, definition);
  const own =
    self?.type && [self.type, ...basesOf(run.program, self.type)].find((type) => classOf(type) === owner);
  const bindings = new Map([...(closure?.context.bindings ?? []), ...bindingsOf(own), ...(given ?? [])]);
  if (definition.templateParameters.length === 0) return bindings;
  for (const [index, parameter] of parametersOf(definition).entries()) {
    const type = args[index]?.type;
    if (type)
      unify(patternOf(run.program, definition, parameter), type, definition.templateParameters, bindings);
  }
  const head = /^template\s*<(.*)/s.exec(definition.constraints ?? "")?.[1] ?? "";
  for (const parameter of splitOutside(head.slice(0, endOfAngles(`<${head}`, 0) - 1), ",")) {
    const [, name, fallback] = /^(?:class|typename)\s+(\w+)\s*=(.*)/s.exec(parameter) ?? [];
    const type =
      name && !bindings.has(name) && run.type(fallback, contextOf(run.program, definition, bindings));
    if (type) bindings.set(name, type);
  }
  return bindings;
}

/** Runs the body of a function as part of the current run, and gives its result. */
export function enter(run: Run, definition: CppFunction, call: Arguments, site: Site): Value {
  const caller = run.frame;
  const id = `${caller.id}/${site.id}`;
  if (isRunning(run, definition) || id.split("/").length > MAX_CALL_DEPTH)
    throw new Gap(
      site,
      `${quote(site.text)} calls itself with more than the stream, which a layout cannot express`,
    );
  const { args, closure } = call;
  const bindings = bindingsFor(run, definition, call);
  const context = closure ? { ...closure.context, bindings } : contextOf(run.program, definition, bindings);
  const parameters = new Map<string, Value>();
  const self = closure ? closure.self : call.self;
  const frame = {
    id,
    definition,
    caller,
    context,
    self,
    scopes: [...(closure?.scopes ?? []), parameters],
    exits: {},
    isStart: caller.isStart,
    isQuery: call.isQuery,
  };
  const { initialisers, statement } = bodyOf(run.program, definition);
  if (caller.definition) run.followed.add(definition);
  run.program.consult(definition, definition.restLine - definition.line + countLines(definition.rest));

  return run.inFrame(frame, () => {
    for (const [index, { name, type: text, isReference }] of parametersOf(definition).entries()) {
      const key = `${id}:${name}`;
      const given = args[index] ?? defaultOf(run, definition, index) ?? { term: unknown(key, name) };
      const type = /^auto\b/.test(text) ? given.type : run.type(text);
      if (given.key && (isReference || pointeeOf(type)))
        parameters.set(name, { ...given, type, name: given.name ?? name });
      else {
        const variable = { term: given.term, type, key, name: given.name ?? name, isMember: given.isMember };
        parameters.set(name, variable);
        run.assign(variable, { ...given, term: converted(given.term, type) });
      }
    }
    run.store.set(`$return${id}`, { term: FALSE });
    run.store.delete(`$result${id}`);
    for (const { name, values, file, line } of initialisers) {
      const given = values.map((value) => run.evaluate(value));
      const member = self && memberOf(run, self, name);
      if (name === "QDataStream" && self)
        run.assign(
          self,
          run.construct({ ...self, type: plain(name) }, given, { file, line, id: -line, text: name }),
        );
      else if (
        given.some(({ stream }) => stream) &&
        (pointeeOf(member?.type) ?? member?.type)?.name !== "QDataStream"
      ) {
        const target = member?.type ? member : { ...(self as Value), type: run.type(name) };
        run.construct(target, given, { file, line, id: values[0].id, text: `${name}(…)` });
      } else if (member && given.length === 1) {
        if (given[0].from && !given[0].from.isNamed)
          Object.assign(given[0].from, { name: fieldName(name), isNamed: true });
        run.assign(member, given[0]);
      }
    }
    const { collections } = run.stretch;
    const collected = collections.length;
    run.execute(statement);
    if (!closure) collections.length = collected;
    const result = run.store.get(`$result${id}`);
    const type = resultOf(run, definition, bindings);
    return result ? { ...result, term: converted(result.term, type), type } : opaque(caller, site, type);
  });
}

/** The default value of a parameter, which stands in the function's declaration. */
function defaultOf(run: Run, definition: CppFunction, index: number): Value | undefined {
  if (!run.frame.caller?.definition) return undefined;
  const owner = ownerOf(run.program, definition);
  const count = parametersOf(definition).length;
  const all = [definition, ...(owner ? functionsIn(run.program, owner, definition.name) : [])];
  const [value] = all.flatMap((found) =>
    parametersOf(found).length === count ? parametersOf(found)[index].values : [],
  );
  return value && run.evaluate(value);
}

/** Runs `step`, and puts what it streams in a struct that is named after `object`. */
export function wrapped(run: Run, channel: Channel, object: Value, site: Site, step: () => Value): Value {
  const before = run.itemsOf(channel).length;
  const result = step();
  const added = run.itemsOf(channel).slice(before);
  // A change of format would end with the struct, and an optional field could not be followed by another.
  if (
    fieldsIn(added).length < 2 ||
    flatten(added).some(({ kind }) => kind === "format" || kind === "optional")
  )
    return result;
  run.itemsOf(channel).length = before;
  const { file, line } = site;
  const isBrief = !object.isMember && (object.name ?? "").length < 3;
  const name = fieldName(
    ((isBrief && (pointeeOf(object.type) ?? object.type)?.name.replace(/.*::|^[A-Z](?=[A-Z][a-z])/g, "")) ||
      object.name) ??
      "value",
  );
  const type = { kind: "struct", items: added } as const;
  const field: Field = {
    kind: "field",
    id: `${run.frame.id}/${site.id}`,
    name,
    isNamed: Boolean(object.isMember),
    type,
    use: "none",
    file,
    line,
  };
  run.itemsOf(channel).push(field);
  if (object.within) run.stretch.collections.push(object.within);
  return { ...result, from: field };
}
