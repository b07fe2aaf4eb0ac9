import type { Marks } from "../evidence/marks.ts";
import { agreement } from "./agreement.ts";
import { gap } from "./parts.ts";
import type { Run } from "./records.ts";

const MAX_PERIOD = 256;
const MIN_RECORDS = 16;
const SAMPLE = 64;

/** The run of records of a fixed size around the middle of `from` to `to`, if the kinds of the bytes repeat there. */
export function findPeriodicRun(marks: Marks, from: number, to: number): Run | undefined {
  const middle = Math.floor((from + to) / 2);
  let best = { size: 0, gain: 0.15 };
  for (let size = 2; size <= Math.min(MAX_PERIOD, (to - from) / (2 * MIN_RECORDS)); size++) {
    const places = sampleOf(middle, size, from, to);
    const gain = agreement(marks, places, size) / (places.length * size);
    // Each multiple of the period fits about as well, and must not replace it.
    if (gain > best.gain * 1.15) best = { size, gain };
  }
  const { size } = best;
  if (size === 0) return undefined;

  const seen = new Uint8Array(size);
  const learn = (start: number): void => {
    for (let offset = 0; offset < size; offset++) seen[offset] |= 1 << marks.kinds[start + offset];
  };
  const fits = (start: number): boolean => {
    if (start < from || start + size > to || marks.hasCertain(start, start + size)) return false;
    let surprises = 0;
    for (let offset = 0; offset < size; offset++)
      if (!((seen[offset] >> marks.kinds[start + offset]) & 1)) surprises++;
    return surprises <= size / 4;
  };
  /** An odd record is taken if the two beyond it fit, and teaches what else a field may hold. */
  const reach = (step: number): number => {
    let at = middle;
    for (; fits(at + step) || (fits(at + 2 * step) && fits(at + 3 * step)); at += step) learn(at + step);
    return at;
  };
  sampleOf(middle, size, from, to).forEach(learn);
  const [first, last] = [reach(-size), reach(size)];
  const count = (last - first) / size + 1;
  if (count < MIN_RECORDS || marks.hasCertain(first, last + size)) return undefined;
  return {
    record: [gap(size)],
    places: Array.from({ length: count + 1 }, (_, index) => first + index * size),
  };
}

/** The starts of records around `middle`. */
function sampleOf(middle: number, size: number, from: number, to: number): number[] {
  const count = Math.min(SAMPLE, Math.floor((to - from) / size / 2));
  return Array.from({ length: count }, (_, index) => middle + (index - (count >> 1)) * size);
}
