import type { Reader, Step } from "./reader.ts";

/** Runs `step` `count` times, or with `Infinity` until the data ends, within the limits. */
export function repeat<Into>(input: Reader, count: number, into: Into, step: Step<Into>): Into {
  if (count === 0) return into;
  if (count === Infinity || input.observer !== undefined) return repeatSlowly(input, count, into, step);
  for (let index = 0, isEmpty = false; index < count; index++) {
    const start = input.offset;
    step(input, into, index);
    if (input.offset === start && !isEmpty) {
      // Once an item has taken no bytes, so will all the rest.
      spendEmptyItems(input, count - index);
      isEmpty = true;
    }
    input.spendMemory(0);
  }
  return into;
}

function repeatSlowly<Into>(input: Reader, count: number, into: Into, step: Step<Into>): Into {
  return input.iterate({ into, index: 0, isEmpty: false }, (_, loop) => {
    if (count === Infinity ? input.atEnd : loop.index === count) return false;
    if (loop.index >= input.limits.maxItems) input.failLimit("maxItems", `a count of ${loop.index + 1}`);
    const start = input.offset;
    step(input, loop.into, loop.index);
    if (input.offset === start && !loop.isEmpty) {
      if (count === Infinity) input.fail("its items take no bytes, so it would never reach the end");
      spendEmptyItems(input, count - loop.index);
      loop.isEmpty = true;
    }
    loop.index++;
    return true;
  }).into;
}

/** Counts items that took no bytes against their limit. */
export function spendEmptyItems(input: Reader, count: number): void {
  input.emptyItems += count;
  if (input.emptyItems <= input.limits.maxEmptyItems) return;
  input.failLimit("maxEmptyItems", `a total of ${input.emptyItems} items that take no bytes`);
}
