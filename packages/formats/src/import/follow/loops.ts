import { attempt, Gap, type Place, quote } from "../gap.ts";
import { type Field, fieldsIn, type Item, type Sentinel, type WireType } from "../layout/item.ts";
import { fieldName } from "../layout/names.ts";
import { printItems } from "../layout/print.ts";
import {
  and,
  binary,
  FALSE,
  fieldOf,
  fieldTerm,
  integer,
  isConstant,
  linear,
  literal,
  mirrored,
  not,
  partsOf,
  type Term,
  TRUE,
  unknown,
} from "../layout/term.ts";
import type { Expression } from "../source/expression.ts";
import type { StatementOf } from "../source/statement.ts";
import { branch, givenAtEnd, hasAtEnd } from "./branches.ts";
import { itemOf, memberOf, sizeOf } from "./lookup.ts";
import type { Outcome, Run } from "./run.ts";
import { type Channel, conditionOf, type Held, type Value } from "./value.ts";

/** A loop of any kind, by what it does in one round. */
interface Loop extends Place {
  readonly id: string;
  readonly text: string;
  /** The number of rounds, if it goes through a container. */
  readonly count?: Term;
  before(): Term;
  body(): void;
  after(): Term;
}

/** One round: the condition for starting it, and the condition for going on after it. */
type Round = Outcome<{ starts: Term; goesOn: Term }>;

export function loop(run: Run, statement: StatementOf<"loop">): void {
  const { before, after, step, body, file, line } = statement;
  const test = (expression: Expression | undefined): Term =>
    expression ? conditionOf(run.evaluate(expression)) : TRUE;
  const once = after && /^\(\s*(?:0|false)\s*\)$|^(?:0|false)$/.test(after.text);
  const text = statement.text.replace(body.text, " ");
  const id = `${run.frame.id}/loop${line}.${(before ?? after)?.id ?? text.length}`;
  const parts = { id, file, line, text, before: () => test(before), body: () => run.execute(body) };
  const next = (): Term => {
    if (step) run.evaluate(step);
    return test(after);
  };
  if (once) round(run, { ...parts, after: () => FALSE });
  else follow(run, { ...parts, after: next }, /\bstatus\s*\(/.test(statement.text));
}

export function rangeLoop(run: Run, statement: StatementOf<"range">): void {
  const { variable, bindings, body, file, line } = statement;
  const range = run.evaluate(statement.range);
  const id = `${run.frame.id}/loop${statement.range.id}`;
  const each = (): void => {
    const item = itemOf(run, range, unknown(id, "the position"));
    const type = variable && !/^auto\b/.test(variable.type) ? run.type(variable.type) : item.type;
    const scope = new Map<string, Value>(
      bindings.map((name, index) => [name, { ...memberOf(run, item, index ? "second" : "first"), name }]),
    );
    if (variable && bindings.length === 0) scope.set(variable.name, { ...item, type, name: variable.name });
    run.stretch.collections.push(range);
    run.frame.scopes.push(scope);
    run.execute(body);
    run.frame.scopes.pop();
  };
  const text = statement.text.replace(body.text, " ");
  follow(
    run,
    { id, file, line, text, count: sizeOf(run, range), before: () => TRUE, body: each, after: () => TRUE },
    false,
  );
}

function round(run: Run, loop: Loop): Round["result"] {
  const { frame } = run;
  const outer = frame.exits;
  const exits = { break: `$break${loop.id}`, continue: `$continue${loop.id}` };
  for (const key of Object.values(exits)) run.store.set(key, { term: FALSE });
  const starts = run.settle(loop.before());
  let goesOn = TRUE;
  frame.exits = exits;
  if (starts.key !== "0") {
    loop.body();
    run.store.set(exits.continue, { term: FALSE });
    const stays = and(not(run.flag(exits.break)), not(run.flag(`$return${frame.id}`)));
    // What a round changes counts only if there is another, so the step is taken as if nothing had left the loop.
    const last = run.aside(stays, () => loop.after());
    if (last.stretch.emitted.size === 0) [run.store, goesOn] = [last.store, last.result];
    else goesOn = branch(run, stays, loop, loop.after, () => FALSE)[0] ?? FALSE;
    goesOn = run.settle(and(stays, goesOn));
  }
  frame.exits = outer;
  return { starts, goesOn };
}

/**
 * Runs one round that stands for all: each variable that the loop changes starts it with an unknown value. How the
 * round changes those, and the conditions that it tests, tell whether the loop counts or looks for a sentinel.
 */
function follow(run: Run, loop: Loop, testsStatus: boolean): void {
  const carried = new Map<string, Term>();
  const tryRound = (known?: [string, Held]): Round =>
    run.aside(TRUE, () => {
      for (const [key, term] of carried)
        run.store.set(key, { ...run.store.get(key), term, from: undefined, either: undefined });
      if (known) run.store.set(...known);
      return round(run, loop);
    });
  let last = tryRound();
  if (last.result.starts.key === "0") return;
  for (let size = -1; size < carried.size; ) {
    size = carried.size;
    for (const [key, held] of last.store)
      if (!/^[$?]/.test(key) && !carried.has(key) && held !== run.store.get(key) && !key.includes(loop.id))
        carried.set(key, unknown(`${loop.id}:${key}`, key.replace(/.*[.:]/, "")));
    if (size < carried.size) last = tryRound();
  }

  const channels = [...last.stretch.emitted].filter(([, items]) =>
    items.some(({ kind }) => kind !== "refusal"),
  );
  if (channels.length > 1) throw new Gap(loop, `${quote(loop.text)} uses several streams`);
  for (const [channel] of channels) {
    const { items, uncounted, ...extent } = extentOf(
      run,
      loop,
      channel,
      last,
      carried,
      tryRound,
      testsStatus,
    );
    if (fieldsIn(items).length === 0)
      throw new Gap(loop, `${quote(loop.text)} changes the format of the stream`);
    const name = listName(last, items, extent.count);
    const type: WireType = { kind: "array", item: itemType(items), ...extent };
    const list: Field = {
      kind: "field",
      id: loop.id,
      ...name,
      type,
      use: "none",
      file: loop.file,
      line: loop.line,
    };
    if (uncounted) run.uncounted.set(list, uncounted);
    run.emit(channel, list);
  }
  run.stretch.opened.push(...last.stretch.opened);
  for (const key of carried.keys())
    run.store.set(key, {
      ...last.store.get(key),
      from: undefined,
      either: undefined,
      term: unknown(`${loop.id}:after:${key}`, key.replace(/.*[.:]/, "")),
    });
  const returned = `$return${run.frame.id}`;
  if (
    last.store.get(returned)?.term.key !== run.store.get(returned)?.term.key &&
    last.store.get(returned)?.term.key !== "0"
  ) {
    const alwaysReturns =
      last.result.starts.key === "1" && !loop.count && last.store.get(`$break${loop.id}`)?.term.key === "0";
    run.store.set(returned, {
      term: alwaysReturns ? TRUE : unknown(`${loop.id}:return`, "a return inside a loop"),
    });
    run.store.set(`$result${run.frame.id}`, {
      term: unknown(`${loop.id}:result`, "a result from inside a loop"),
    });
  }
}

/** The items of one round, and what ends the list. With neither a count nor a sentinel, it runs to the end of the data. */
function extentOf(
  run: Run,
  loop: Loop,
  channel: Channel,
  last: Round,
  carried: ReadonlyMap<string, Term>,
  tryRound: (known: [string, Held]) => Round,
  testsStatus: boolean,
): { items: readonly Item[]; count?: Term; until?: Sentinel; uncounted?: Gap } {
  const { starts, goesOn } = last.result;
  const items = whole(last.stretch.emitted.get(channel) as Item[]);
  const [first, second] = [starts, goesOn].map((term) => givenAtEnd(term, FALSE));
  const toEnd = hasAtEnd(and(starts, goesOn)) && givenAtEnd(and(starts, goesOn), TRUE).key === "0";

  const counted = (rounds: Term): ReturnType<typeof extentOf> => {
    const count = attempt(() => run.require(rounds, "the number of items", loop));
    if (!(count instanceof Gap)) return { items, count };
    // A writer that gives no count ends its list with a sentinel or with the file, which only what follows can tell.
    if (channel.direction === "write") return { items, uncounted: count };
    throw count;
  };

  if (first.key === "1" && second.key === "1") {
    if (loop.count === undefined && (toEnd || testsStatus)) return { items };
    if (loop.count) return counted(loop.count);
  }
  if (second.key === "1" && !loop.count) {
    const count = countOf(run, first, last, carried);
    if (count) return counted(count);

    // `in >> id; while (id != 0) { …; in >> id; }` reads the start of each item one round ahead.
    const key = [...carried].find(([, term]) => first.key.includes(term.key))?.[0] ?? "";
    const ahead = run.itemsOf(channel).at(-1);
    const held = run.store.get(key);
    if (held && ahead?.kind === "field" && fieldOf(held.term) === ahead) {
      const again = tryRound([key, held]);
      const body = whole(again.stretch.emitted.get(channel) ?? []);
      const next = body.at(-1);
      const until = sentinelOf(ahead, givenAtEnd(again.result.starts, FALSE));
      const isAlike =
        next?.kind === "field" &&
        fieldOf(again.store.get(key)?.term ?? FALSE) === next &&
        shapeOf(next) === shapeOf(ahead);
      if (until && isAlike) {
        run.itemsOf(channel).pop();
        return { items: [ahead, ...body.slice(0, -1)], until };
      }
    }
  }
  const [head, ...rest] = items;
  if (head?.kind === "field" && !loop.count) {
    const test = and(first, second);
    const until = sentinelOf(head, test);
    const [guarded] = rest;
    if (until && (rest.length === 0 || second.key === "1")) return { items, until };
    if (until && rest.length === 1 && guarded.kind === "if") {
      const [taken, other] =
        guarded.test.key === test.key ? [guarded.yes, guarded.no] : [guarded.no, guarded.yes];
      if (other.length === 0 && [test.key, not(test).key].includes(guarded.test.key))
        return { items: [head, ...taken], until };
    }
  }
  throw new Gap(loop, `${quote(loop.text)} ends neither after a count, nor at a sentinel, nor with the data`);
}

const shapeOf = (field: Field): string => printItems([field], false).join();

/** A round that meets the end of the data half way has read a broken item, so no part of an item is optional. */
function whole(items: readonly Item[]): Item[] {
  return items.flatMap((item): Item[] => {
    if (item.kind === "optional") return whole(item.items);
    return [item.kind === "if" ? { ...item, yes: whole(item.yes), no: whole(item.no) } : item];
  });
}

/** The number of rounds, if `test` compares a variable that goes up or down by one with a limit that stays. */
function countOf(run: Run, test: Term, last: Round, carried: ReadonlyMap<string, Term>): Term | undefined {
  if (test.kind !== "binary" || !(test.operator in mirrored)) return undefined;
  const changes = (term: Term): boolean =>
    partsOf(term).some((part) => [...carried.values()].some(({ key }) => key === part.key));
  const [side, limit, operator] = changes(test.left)
    ? [test.left, test.right, test.operator]
    : [test.right, test.left, mirrored[test.operator]];
  const [counter, offset] = linear(side);
  const key = [...carried].find(([, term]) => term.key === counter.key)?.[0] ?? "";
  const [end, step] = linear(last.store.get(key)?.term ?? FALSE);
  const start = run.store.get(key)?.term;
  const isRead = partsOf(limit).some(
    (part) =>
      part.kind === "field" && fieldsIn([...last.stretch.emitted.values()].flat()).includes(part.path[0]),
  );
  if (start === undefined || changes(limit) || isRead || end.key !== counter.key) return undefined;
  const from = binary("+", start, integer(offset));
  const extra = integer(operator === "<=" || operator === ">=");
  if (step === 1n && ["<", "<=", "!="].includes(operator))
    return binary("+", binary("-", limit, from), extra);
  return step === -1n && [">", ">=", "!="].includes(operator)
    ? binary("+", binary("-", from, limit), extra)
    : undefined;
}

/** The one value of `field` for which `goesOn` does not hold. */
function sentinelOf(field: Field, goesOn: Term): Sentinel | undefined {
  const { type } = field;
  const stops = not(goesOn);
  const own = fieldTerm([field]);
  if (stops.key === own.key || goesOn.key === own.key)
    return { type, value: stops.key === own.key ? TRUE : FALSE };
  if (stops.kind !== "binary" || !isConstant(stops.right)) return undefined;
  const isZero = stops.right.key === "0" && (stops.operator === "==" || stops.operator === "<=");
  if (isZero && stops.left.key === fieldTerm([field], true).key && field.use === "text")
    return { type, value: literal('""', true) };
  if (stops.left.key !== own.key) return undefined;
  return stops.operator === "==" || (isZero && field.integer?.startsWith("qu"))
    ? { type, value: stops.right }
    : undefined;
}

function itemType(items: readonly Item[]): WireType {
  const [only] = items;
  if (items.length === 1 && only.kind === "field" && !only.constant) return only.type;
  // An object that a function of its own reads needs no struct inside that of the item.
  const inner = items.filter((item) => item.kind === "field" && item.type.kind === "struct");
  if (inner.length !== 1) return { kind: "struct", items };
  return {
    kind: "struct",
    items: items.flatMap((item) =>
      item === inner[0] && item.kind === "field" && item.type.kind === "struct" ? item.type.items : item,
    ),
  };
}

function listName(
  { stretch }: Round,
  items: readonly Item[],
  count: Term | undefined,
): Pick<Field, "name" | "isNamed"> {
  const named = stretch.collections
    .filter(({ name, type }) => name && !(type?.name === "QSet" && items.length > 1))
    .reverse();
  const collection = named.findLast(({ isMember }) => isMember) ?? named[0];
  const [only] = items;
  if (
    !collection &&
    items.length === 1 &&
    only.kind === "field" &&
    only.isNamed &&
    only.type.kind === "array"
  )
    return { name: only.name, isNamed: true };
  if (collection?.name) return { name: fieldName(collection.name), isNamed: true };
  const counted =
    /^(?:(?:num(?:ber)?(?:Of)?|n)_?(?=[A-Z_])(\w+)|(\w+?)_?(?:Count|Size|Total|_count|_size))$/.exec(
      (count && fieldOf(count)?.name) ?? "",
    );
  const objects = fieldsIn(items).filter(
    ({ type }) => type.kind === "struct" || (type.kind === "declared" && items.length === 1),
  );
  const stem = counted
    ? fieldName(counted[1] ?? counted[2])
    : (objects[0]?.name ?? fieldName(stretch.made[0] ?? "item"));
  return {
    name: /(?<!s)s(?:[A-Z]|$)/.test(stem)
      ? stem
      : `${stem.replace(/(?<![aeiou])y$/, "ie").replace(/(?<=s|x|ch)$/, "e")}s`,
    isNamed: false,
  };
}
