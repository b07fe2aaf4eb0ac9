import type { Codec } from "../../codec/codec.ts";
import { formOf } from "../../codec/form.ts";
import { ENTRY_COST } from "../../codec/memory-cost.ts";
import type { Step } from "../../wire/reader.ts";
import { costOf, type Inline, inlineForm, inlineOver, readPart } from "../inline.ts";
import { attemptEach } from "../loop.ts";
import type { Source } from "../source.ts";
import { KeyCache } from "./key-cache.ts";
import { inlineString, readSize, readString } from "./scalars.ts";

/** A container of more items is left to its own loop, so that an attempt neither allocates nor wastes much. */
const MOST_INLINED = 256;

/**
 * An item of more parts is left to its own function. V8 optimises a long loop twice, once while it runs, and for
 * a large one that takes longer than most lists do.
 */
const MAX_ITEM_WEIGHT = 12;

/** Whether a loop attempts such items. A variant often misses, so it is not attempted as a part of anything larger. */
export function isAttempted(codec: Codec): boolean {
  const form = formOf(codec.read);
  if (form?.kind === "tagged") return form.common !== undefined && form === formOf(codec.write);
  return (inlineForm(codec)?.inline.weight ?? Infinity) <= MAX_ITEM_WEIGHT;
}

function readItem(source: Source, codec: Codec, variable: string): string {
  const form = formOf(codec.read);
  if (form?.kind !== "tagged") return readPart(source, codec, variable);
  return `${form.common?.read(source, variable)} left -= ${costOf(codec)};`;
}

/** The loop of a container's own function, in which `step` reads whatever an attempt misses. */
function loop<Into>(source: Source, usual: string, keep: string, step: Step<Into>): string {
  return attemptEach(
    source,
    "count",
    usual,
    keep,
    `${source.use(step)}(io, value, index); io.spendMemory(0);`,
  );
}

/** Reads a count, runs `start` and then that many of `turn`, all inside one attempt. */
function inlineLoop(
  source: Source,
  start: (count: string) => string,
  turn: (index: string) => string,
): string {
  const [count, index] = [source.variable(), source.variable()];
  return `${readSize(source, count)}
    if (${count} >>> 0 > ${MOST_INLINED} || ${count} > limits.maxItems) break miss;
    ${start(count)}
    for (${index} = 0; ${index} < ${count}; ${index}++) { ${turn(index)} if (left < 0) break miss; }`;
}

export function isReal(codec: Codec): boolean {
  const form = formOf(codec.read);
  return form?.kind === "number" && (form.type === "float" || form.type === "double");
}

/**
 * The function that reads `count` items into the array `value`. Keeping the bits of a NaN boxes an array. Were it one
 * that this code has seen, V8 would box all later ones. So at a NaN it gives a copy of the items before.
 */
export function readItems<Item>(source: Source, item: Codec, step: Step<Item[]>): string {
  const variable = source.variable();
  const check = isReal(item)
    ? `if (${variable} !== ${variable}) { ${source.commit("start", "spare")} return value.slice(0, index); }`
    : "";
  return loop(source, readItem(source, item, variable) + check, `value[index] = ${variable};`, step);
}

export function inlineList(item: Codec): Inline | undefined {
  return inlineOver([item], (source, list) => {
    const variable = source.variable();
    const check = isReal(item) ? `if (${variable} !== ${variable}) break miss;` : "";
    // With `new`, V8 would make all of these in old space once many had been kept.
    return inlineLoop(
      source,
      (count) => `${list} = Array(${count});`,
      (index) => `${readPart(source, item, variable)} ${check} ${list}[${index}] = ${variable};`,
    );
  });
}

/** Reads a key and a value, and gives the arguments of `set`. */
function readEntry(source: Source, key: Codec, value: Codec): [statements: string, variables: string[]] {
  const variables = [source.variable(), source.variable()];
  let readKey = readItem(source, key, variables[0]);
  if (inlineForm(key)?.inline === inlineString) {
    const cache = source.use(new KeyCache());
    const cached = (text: string): string =>
      `${cache}.find(view, at, size) ?? ${cache}.keep(view, at, size, ${text})`;
    readKey = `${readString(source, variables[0], cached)} left -= ${costOf(key)};`;
  }
  return [`${readKey} ${readItem(source, value, variables[1])} left -= ${ENTRY_COST};`, variables];
}

/** A `Map` holds no more than this in V8, and going past that is an error that `step` reports. */
const MOST_ENTRIES = 2 ** 24;

/** The function that reads `count` entries into the `Map` that is `value`. */
export function readEntries<Into>(source: Source, key: Codec, value: Codec, step: Step<Into>): string {
  const [statements, variables] = readEntry(source, key, value);
  // A repeated key leaves the size as it was. `step` then sets it once more, and fails.
  const set = `if (left < 0 || index >= ${MOST_ENTRIES} || value.set(${variables}).size === index) break miss;`;
  return loop(source, statements + set, "", step);
}

export function inlineMap(key: Codec, value: Codec): Inline | undefined {
  return inlineOver([key, value], (source, map) => {
    const [statements, variables] = readEntry(source, key, value);
    return inlineLoop(
      source,
      () => `${map} = new Map();`,
      (index) => `${statements} if (${map}.set(${variables}).size === ${index}) break miss;`,
    );
  });
}
