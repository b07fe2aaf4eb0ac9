import { byteArray, type Leaf, string } from "../evidence/leaves.ts";
import type { Marks } from "../evidence/marks.ts";

/** Bytes of a fixed size. They get their types last, when all their values are known. */
export interface Gap {
  readonly kind: "gap";
  readonly size: number;
}

/** How a list tells where it ends. */
export type Ending =
  | { readonly by: "count" }
  | { readonly by: "sentinel"; readonly value: number }
  | { readonly by: "length"; readonly length: number }
  | { readonly by: "end" };

export interface List {
  readonly kind: "list";
  readonly item: readonly Part[];
  readonly ending: Ending;
}

/** What the search builds layouts from. */
export type Part = Gap | Leaf | List;

/** A part at one place in the data. */
export interface Span {
  readonly part: Part;
  readonly start: number;
  readonly end: number;
}

export const gap = (size: number): Gap => ({ kind: "gap", size });

export const list = (item: readonly Part[], ending: Ending = { by: "count" }): List => ({
  kind: "list",
  item,
  ending,
});

/** `parts`, with gaps that meet made one, and empty ones left out. */
export function joined(parts: readonly Part[]): Part[] {
  const result: Part[] = [];
  for (const part of parts) {
    const last = result.at(-1);
    if (part.kind !== "gap") result.push(part);
    else if (last?.kind === "gap") result[result.length - 1] = gap(last.size + part.size);
    else if (part.size > 0) result.push(part);
  }
  return result;
}

/** Every way to cut `parts` in two, also inside a gap, with a head that is not empty. */
export function* cuts(parts: readonly Part[]): Generator<[head: Part[], tail: Part[]]> {
  for (const [index, part] of parts.entries()) {
    const [before, after] = [parts.slice(0, index), parts.slice(index + 1)];
    if (part.kind === "gap") {
      for (let size = 1; size < part.size; size++) {
        yield [
          [...before, gap(size)],
          [gap(part.size - size), ...after],
        ];
      }
    }
    yield [[...before, part], after];
  }
}

/** About how many bits it takes to describe `parts`. */
export function costOf(parts: readonly Part[]): number {
  const listCost = ({ item, ending }: List): number => (ending.by === "sentinel" ? 30 : 6) + costOf(item);
  return parts.reduce((sum, part) => sum + 6 + (part.kind === "list" ? listCost(part) : 0), 0);
}

/** A text that is the same for parts that read the same. */
export function keyOf(parts: readonly Part[]): string {
  const key = (part: Part): string | number => {
    if (part.kind === "list") return `${Object.values(part.ending)}(${keyOf(part.item)})`;
    return part.kind === "gap" ? part.size : part.type;
  };
  return parts.map(key).join();
}

/** The size of `parts` if it is fixed, or 0. */
export function fixedSize(parts: readonly Part[]): number {
  return parts.length === 1 && parts[0].kind === "gap" ? parts[0].size : 0;
}

/**
 * Where `parts` end if they start at `start`, or -1 if they do not fit there. Parts that would take a certain anchor
 * for numbers do not fit, unless `isLenient`.
 */
export function skip(marks: Marks, parts: readonly Part[], start: number, isLenient = false): number {
  let at = start;
  marks.work -= parts.length * 4;
  for (let index = 0; index < parts.length && at >= 0; index++) {
    const part = parts[index];
    if (part.kind === "gap") at = skipBytes(marks, at, part.size, isLenient);
    else at = part.kind === "leaf" ? skipLeaf(marks, part, at) : skipList(marks, part, at, isLenient);
  }
  return at;
}

function skipBytes(marks: Marks, at: number, size: number, isLenient: boolean): number {
  return at + size <= marks.data.limit(at) && (isLenient || !marks.hasCertain(at, at + size))
    ? at + size
    : -1;
}

function skipLeaf(marks: Marks, leaf: Leaf, at: number): number {
  const anchor = marks.anchorAt(at);
  if (anchor?.leaf === leaf) return anchor.end;
  if (leaf !== string && leaf !== byteArray) marks.work -= 100;
  const end = leaf.end(marks.data, at);
  if (end < 0 || marks.splits(end)) return -1;
  return leaf === string && marks.hasCertain(at + 1, end) ? -1 : end;
}

function skipList(marks: Marks, { item, ending }: List, start: number, isLenient: boolean): number {
  const { data } = marks;
  const limit = data.limit(start);
  let at = start;
  if (ending.by === "end") {
    while (at >= 0 && at < limit) at = skip(marks, item, at, isLenient);
    return at;
  }
  if (ending.by === "sentinel") {
    while (at >= 0 && data.int32(at) !== ending.value) at = skip(marks, item, at, isLenient);
    return at < 0 ? -1 : skipBytes(marks, at, 4, isLenient);
  }
  const count = ending.by === "length" ? ending.length : data.int32(start);
  if (ending.by === "count") at = skipBytes(marks, start, 4, isLenient);
  if (at < 0 || !(count >= 0 && count <= limit - at)) return -1;
  if (fixedSize(item) > 0) return skipBytes(marks, at, count * fixedSize(item), isLenient);
  for (let index = 0; index < count && at >= 0; index++) at = skip(marks, item, at, isLenient);
  return at;
}
