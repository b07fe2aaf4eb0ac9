import { KINDS, type Marks } from "../evidence/marks.ts";

const pairCounts = new Int32Array(KINDS * KINDS);
const rowCounts = new Int32Array(KINDS);

/**
 * How many bits are saved by knowing that `places` all hold the same byte of the same field. Each place is predicted
 * from those before it, so a single place saves nothing, and places that are out of step cost more than they save.
 */
function columnGain(marks: Marks, places: readonly number[]): number {
  pairCounts.fill(0);
  rowCounts.fill(0);
  let bits = 0;
  let ratio = 1;
  for (const at of places) {
    const pair = marks.pair(at);
    const row = (pair / KINDS) | 0;
    ratio *= (pairCounts[pair]++ / marks.chances[pair] + 1) / (rowCounts[row]++ + 1);
    if (ratio > 1e100 || ratio < 1e-100) [bits, ratio] = [bits + Math.log2(ratio), 1];
  }
  return bits + Math.log2(ratio);
}

/** The bits saved over the next `length` bytes of `places`, if these stay in step. */
export function agreement(marks: Marks, places: readonly number[], length: number): number {
  const cursors = [...places];
  let bits = 0;
  marks.work -= (places.length + 8) * length;
  for (let step = 0; step < length; step++) {
    bits += columnGain(marks, cursors);
    for (let index = 0; index < cursors.length; index++) cursors[index] = marks.after(cursors[index]);
  }
  return bits;
}

/** The values of `values` with how often each occurs, the commonest first. */
export function tally<Value>(values: Iterable<Value>): [value: Value, count: number][] {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** A quick stand-in for `agreement`: the number of pairs of places that are equally far from their next anchors. */
export function closeness(marks: Marks, places: readonly number[]): number {
  marks.work -= places.length * 4;
  return tally(places.map((at) => marks.distance(at))).reduce((sum, [, count]) => sum + count * count, 0);
}
