import { Gap, type Place, quote } from "../gap.ts";
import { type Field, fieldsIn, type Item } from "../layout/item.ts";
import { printItems } from "../layout/print.ts";
import {
  binary,
  FALSE,
  fieldOf,
  fieldTerm,
  not,
  openQuestionIn,
  partsOf,
  substitute,
  type Term,
  TRUE,
  ternary,
  truth,
  unknown,
  unknownIn,
} from "../layout/term.ts";
import { classOf } from "../source/cpp-type.ts";
import { OpenQuestion, type Outcome, type Run } from "./run.ts";
import type { Channel, Held } from "./value.ts";

/** Terms grow with each branch that they pass through. One that has grown this long is given up. */
const MAX_KEY_LENGTH = 4000;

export const hasAtEnd = (term: Term): boolean => partsOf(term).some(({ kind }) => kind === "atEnd");
export const givenAtEnd = (term: Term, answer: Term): Term =>
  substitute(term, ({ kind }) => (kind === "atEnd" ? answer : undefined));

/** Runs both sides of a condition, and adds what they stream as an `if`. It gives the result of each side that can run. */
export function branch<Result>(
  run: Run,
  condition: Term,
  place: Place & { text: string },
  yes: () => Result,
  no: () => Result,
): [Result | undefined, Result | undefined] {
  let test = run.settle(truth(condition));
  if (test.kind === "integer") return test.value ? [yes(), undefined] : [undefined, no()];
  let sides: Outcome<Result>[];
  try {
    sides = [run.aside(test, yes), run.aside(not(test), no)];
  } catch (error) {
    // Questions are settled from the outside in, since the answer to an outer one often settles those within.
    const outer = error instanceof OpenQuestion ? openQuestionIn(test) : undefined;
    throw outer ? new OpenQuestion(outer, place) : error;
  }
  const opened = sides.flatMap(({ stretch }) => stretch.opened);
  const channels = new Set(sides.flatMap(({ stretch }) => [...stretch.emitted.keys()]));
  const itemsOf = (channel: Channel): Item[][] =>
    sides.map(({ stretch }) => stretch.emitted.get(channel) ?? []);

  if (unknownIn(test)) {
    const [only] = channels;
    const tag = channels.size === 1 ? takeTag(run, only, itemsOf(only)) : undefined;
    const matters = [...channels].some((channel) =>
      itemsOf(channel)
        .flat()
        .some(({ kind }) => kind !== "refusal"),
    );
    if (tag) test = tag;
    else if (matters || opened.some(({ items, isBlock }) => !isBlock && items.length > 0))
      throw new OpenQuestion(openQuestionIn(test) ?? test, place);
    else channels.clear();
  }
  for (const channel of channels) {
    const [first, second] = itemsOf(channel);
    for (const item of conditional(test, first, second, place)) {
      // What follows an early return is the other branch of the condition before it.
      const earlier = run.itemsOf(channel).at(-1);
      const isOtherwise =
        item.kind === "if" &&
        earlier?.kind === "if" &&
        earlier.no.length + item.no.length === 0 &&
        not(earlier.test).key === item.test.key;
      if (isOtherwise) run.itemsOf(channel).splice(-1, 1, { ...earlier, no: item.yes });
      else run.emit(channel, item);
    }
  }
  run.stretch.opened.push(...opened);
  for (const { stretch } of sides) run.stretch.collections.push(...stretch.collections);
  merge(run, test, sides, place);
  return [sides[0].result, sides[1].result];
}

/** A writer often says which branch it takes by starting each with another constant. That field is then the condition. */
function takeTag(run: Run, channel: Channel, sides: Item[][]): Term | undefined {
  const [yes, no] = sides.map(([first]) => (first?.kind === "field" && first.constant ? first : undefined));
  if (channel.direction !== "write" || !yes?.constant || !no || yes.constant.key === no.constant?.key)
    return undefined;
  const shapes = [yes, no].map((field) => printItems([{ ...field, constant: undefined }], false).join());
  if (shapes[0] !== shapes[1]) return undefined;
  const tag: Field = { ...yes, constant: undefined, name: yes.integer === "bool" ? "isPresent" : "tag" };
  for (const items of sides) items.shift();
  run.emit(channel, tag);
  return binary("==", fieldTerm([tag]), yes.constant);
}

function conditional(
  test: Term,
  yes: readonly Item[],
  no: readonly Item[],
  place: Place & { text: string },
): readonly Item[] {
  if (yes.length + no.length === 0) return [];
  if (test.kind === "integer") return test.value ? yes : no;
  const [only] = yes;
  const count =
    yes.length === 1 && no.length === 0 && only.kind === "field" && only.type.kind === "array"
      ? only.type.count
      : undefined;
  // A list of no items takes no bytes, so it needs no condition on its count.
  if (count && test.key === binary("!=", count, FALSE).key) return yes;
  if (count && test.key === binary(">", count, FALSE).key && fieldOf(count)?.integer?.startsWith("qu"))
    return yes;
  if (!hasAtEnd(test)) return [{ kind: "if", test, yes, no }];
  if (fieldsIn(yes).length === 0 && fieldsIn(no).length > 0) return conditional(not(test), no, yes, place);
  const withMore = givenAtEnd(test, FALSE);
  if (fieldsIn(no).length > 0 || withMore.key === "0")
    throw new Gap(place, `${quote(place.text)} reads in a way that depends on where the data ends`);
  return conditional(withMore, [{ kind: "optional", items: yes }], [], place);
}

/** After a condition, a variable holds what one side or the other left in it. */
function merge(run: Run, test: Term, [yes, no]: Outcome<unknown>[], place: Place): void {
  const changed: string[] = [];
  yes.store.forEach((held, key) => {
    if (held !== no.store.get(key)) changed.push(key);
  });
  for (const key of no.store.keys()) if (!yes.store.has(key)) changed.push(key);
  for (const key of changed) {
    const [first, second] = [yes.store.get(key), no.store.get(key)];
    // A value that only one side wrote to a stream is not in the bytes afterwards.
    if (key.startsWith("?") && !(first && second)) continue;
    const text = key.replace(/.*[.:]/, "");
    const absent: Held = { term: key.startsWith("$") ? FALSE : unknown(key, text) };
    let term = ternary(test, (first ?? absent).term, (second ?? absent).term);
    const isShort = term.key.length <= MAX_KEY_LENGTH;
    if (!isShort) term = unknown(`${key}@${place.line}`, key.startsWith("$") ? "an earlier exit" : text);
    const exactType = first?.exactType?.name === second?.exactType?.name ? first?.exactType : undefined;
    const stream = first?.stream ?? second?.stream;
    const hasClasses = !exactType && [first, second].some((held) => held?.either ?? classOf(held?.exactType));
    const either = hasClasses && isShort ? { test, yes: first ?? absent, no: second ?? absent } : undefined;
    run.store.set(key, {
      ...second,
      ...first,
      term,
      stream,
      exactType,
      either,
      from: first?.from ?? second?.from,
    });
  }
}

/** Runs each step as long as nothing has left the function, the loop or the `switch`. */
export function inOrder(run: Run, steps: readonly (Place & { text: string; run(): void })[]): void {
  for (const [index, step] of steps.entries()) {
    const { id, exits } = run.frame;
    const goesOn = run.settle(
      [`$return${id}`, exits.break, exits.continue].reduce(
        (all, key) => binary("&&", all, not(run.flag(key))),
        TRUE,
      ),
    );
    if (goesOn.key === "0") return;
    if (goesOn.key === "1") {
      step.run();
      continue;
    }
    const rest = (): void => {
      for (const key of [`$return${id}`, exits.break, exits.continue])
        if (key) run.store.set(key, { term: FALSE });
      inOrder(run, steps.slice(index));
    };
    branch(run, goesOn, steps[index - 1] ?? step, rest, () => {});
    return;
  }
}
