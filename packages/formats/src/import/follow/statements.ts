import { Gap, type Place, quote } from "../gap.ts";
import { binary, FALSE, not, or, TRUE, unknown } from "../layout/term.ts";
import { classOf, plain, withDimensions } from "../source/cpp-type.ts";
import { parseExpression } from "../source/expression.ts";
import { outline } from "../source/outline.ts";
import { newScope } from "../source/scope.ts";
import type { Statement, StatementOf } from "../source/statement.ts";
import type { Declarator } from "../source/syntax.ts";
import { endOfBrackets, wordsOf } from "../source/text.ts";
import { branch, inOrder } from "./branches.ts";
import { construct } from "./calls.ts";
import { forget, localNamed, mentionsStream } from "./lookup.ts";
import { loop, rangeLoop } from "./loops.ts";
import { checkMacros } from "./macros.ts";
import { isRefusal, refuse } from "./refusals.ts";
import type { Run } from "./run.ts";
import { conditionOf, converted, heldBy, pointeeOf, type Value } from "./value.ts";

export function execute(run: Run, statement: Statement): void {
  const { frame } = run;
  if (declareType(run, statement) && statement.kind !== "variables") return;
  switch (statement.kind) {
    case "block":
      block(run, statement.body);
      return;
    case "expression":
      checkMacros(run, statement);
      run.evaluate(statement.expression);
      return;
    case "variables":
      checkMacros(run, statement);
      for (const variable of statement.variables) declare(run, variable, statement);
      return;
    case "alias": {
      const type = run.type(statement.type) ?? plain(statement.type);
      frame.context = {
        ...frame.context,
        bindings: new Map(frame.context.bindings).set(statement.name, type),
      };
      return;
    }
    case "if":
      condition(run, statement);
      return;
    case "switch":
      choice(run, statement);
      return;
    case "loop":
      loop(run, statement);
      return;
    case "range":
      rangeLoop(run, statement);
      return;
    case "return":
    case "throw":
      checkMacros(run, statement);
      if (statement.kind === "return" && statement.value)
        run.store.set(`$result${frame.id}`, heldBy(run.evaluate(statement.value)));
      run.store.set(`$return${frame.id}`, { term: TRUE });
      return;
    case "break":
    case "continue":
      run.store.set(frame.exits[statement.kind] ?? "$", { term: TRUE });
      return;
    default:
      passOver(run, statement);
  }
}

/** Enters an enum or a class that a statement defines, in a scope that lasts for the rest of the function. */
function declareType(run: Run, statement: Statement): boolean {
  const { text, file, line } = statement;
  const head = /^(?:enum|struct|class|union)\b[\w\s:]*(?=\{)/.exec(text)?.[0];
  if (head === undefined || mentionsStream(run, text)) return false;
  const { context } = run.frame;
  const fresh = { ...newScope("namespace", "", context.scope, statement), name: context.scope.name };
  const scope = run.catalogue.once(statement, fresh);
  if (scope === fresh)
    outline(run.program, `${text.slice(0, endOfBrackets(text, head.length))};`, { file, line, scope });
  run.frame.context = { ...context, scope };
  return true;
}

function block(run: Run, body: readonly Statement[]): void {
  const { scopes } = run.frame;
  scopes.push(new Map());
  const depth = scopes.length;
  try {
    inOrder(
      run,
      body.map((statement) => ({ ...statement, run: () => run.execute(statement) })),
    );
  } catch (error) {
    scopes.length = depth - 1;
    throw error;
  }
  const ended = scopes.pop();
  // Variables that have ended need not be copied into each later branch.
  for (const [name, { key }] of ended ?? [])
    if (
      key?.startsWith(`${run.frame.id}/`) &&
      key.endsWith(`:${name}`) &&
      !scopes.some((scope) => scope.get(name)?.key === key)
    )
      run.store.delete(key);
}

/** Code that cannot be parsed does no harm as long as it stays clear of the stream and of the flow of control. */
export function passOver(run: Run, code: Place & { text: string }): void {
  checkMacros(run, code);
  if (mentionsStream(run, code.text) || /\bQDataStream\b/.test(code.text))
    throw new Gap(code, `${quote(code.text)} cannot be parsed`);
  const words = wordsOf(code.text);
  for (const word of words) {
    const variable = localNamed(run, word);
    if (variable) forget(run, variable, `${code.line}`);
  }
  if (words.some((word) => ["return", "goto", "break", "continue"].includes(word)))
    run.store.set(`$return${run.frame.id}`, { term: unknown(`exit@${code.line}`, code.text) });
}

function declare(run: Run, declarator: Declarator, place: Place): void {
  const { name, isReference, values, dimensions } = declarator;
  const key = `${run.frame.id}/${place.line}:${name}`;
  const isAuto = /^auto\b/.test(declarator.type);
  const decltype = /^decltype\s*\((.*)\)$/s.exec(declarator.type)?.[1];
  const lengths = dimensions
    .map((size) => size && run.evaluate(size).term)
    .map((term) => (term?.kind === "integer" ? Number(term.value) : undefined));
  const base = isAuto
    ? undefined
    : decltype
      ? run.aside(TRUE, () => run.evaluate(parseExpression(decltype, place))).result.type
      : run.type(declarator.type);
  let type = base && withDimensions(base, declarator, lengths);
  const variable: Value = { term: unknown(key, name), type, key, name };
  const args = values.map((value) => run.evaluate(value));
  const [first] = args;
  type ??= isAuto ? first?.type : undefined;
  if (values[0]?.kind === "new" && name.length > 3) run.stretch.made.push(name);
  const scope = run.frame.scopes.at(-1);
  if (first?.key && (isReference || type?.name === "*")) {
    scope?.set(name, { ...first, type: type ?? first.type });
    return;
  }

  scope?.set(name, { ...variable, type });
  const isCopy =
    args.length === 1 &&
    (isAuto ||
      !declarator.isConstructed ||
      first.type?.name === type?.name ||
      !(classOf(type) || type?.args.length || /^Q/.test(type?.name ?? "")));
  const exactType = classOf(type) && !isReference ? type : first?.exactType;
  if (isCopy && !(first.stream && !isAuto && (pointeeOf(type) ?? type)?.name !== "QDataStream"))
    run.assign(variable, {
      ...first,
      exactType,
      either: pointeeOf(type) && first.either,
      term: converted(first.term, type),
    });
  else {
    run.assign(variable, { ...variable, exactType });
    construct(run, { ...variable, type: type ?? plain(declarator.type), exactType }, args, {
      ...place,
      id: values[0]?.id ?? -place.line,
      text: `${declarator.type} ${name}`,
    });
  }
}

function condition(run: Run, statement: StatementOf<"if">): void {
  const { yes, no } = statement;
  checkMacros(run, statement.test);
  const test = run.settle(conditionOf(run.evaluate(statement.test)));
  const side = (taken: Statement | undefined) => (): void => taken && block(run, [taken]);
  if (test.kind !== "integer") {
    for (const [holds, refusal, other] of [
      [test, yes, no],
      [not(test), no, yes],
    ] as const) {
      if (!isRefusal(run, holds, refusal, statement.test.text)) continue;
      refuse(run, holds);
      side(other)();
      return;
    }
  }
  branch(run, test, statement.test, side(yes), side(no));
}

/** A `switch` is a chain of conditions. Each case runs on into the next, until a `break` stops it. */
function choice(run: Run, { subject, cases, line }: StatementOf<"switch">): void {
  const { frame } = run;
  const { term } = run.evaluate(subject);
  const outer = frame.exits;
  const key = `$break${frame.id}/${subject.id}@${line}`;
  const starts = [...cases.keys()].filter((index) => index === 0 || cases[index - 1].body.length > 0);
  const groups = starts.map((start, index) => ({
    start,
    labels: cases.slice(start, starts[index + 1]).map(({ label }) => label),
  }));
  const fallback = groups.find(({ labels }) => labels.includes(undefined));
  const from = (start: number): void =>
    block(
      run,
      cases.slice(start).flatMap(({ body }) => body),
    );
  const chain = ([group, ...rest]: typeof groups): void => {
    if (group === undefined) {
      if (fallback) from(fallback.start);
      return;
    }
    const test = or(
      ...group.labels.flatMap((label) => (label ? binary("==", term, run.evaluate(label).term) : [])),
    );
    branch(
      run,
      test,
      subject,
      () => from(group.start),
      () => chain(rest),
    );
  };
  frame.exits = { ...outer, break: key };
  run.store.set(key, { term: FALSE });
  chain(groups.filter((group) => group !== fallback));
  frame.exits = outer;
}
