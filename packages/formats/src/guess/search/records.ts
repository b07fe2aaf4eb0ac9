import { CERTAIN } from "../evidence/leaves.ts";
import type { Marks } from "../evidence/marks.ts";
import { familiesOf } from "./families.ts";
import { fits } from "./fit.ts";
import { keyOf, type Part, skip } from "./parts.ts";

/** Records that follow each other. They are cut at one of their anchors, which need not be where they really start. */
export interface Run {
  readonly record: readonly Part[];
  /** The start of each record, and last the end of the run. */
  readonly places: readonly number[];
}

const SEEDS = 24;
const ROUNDS = 14;
/** How many records that do not fit are collected before the record is fitted again. */
const MISFITS = 32;
const MAX_RECORD = 1024;
/** How many fits are followed side by side: few at first, and more each time that a round brings nothing. */
const WIDTHS = [6, 16, 32];
/** How many bytes the search goes on after its first complete record, in case a longer one is better. */
const OVERTIME = 12;

export const sizeOf = ({ places }: Run): number => places[places.length - 1] - places[0];

/** The runs of the kind of record that covers most of the bytes from `from` to `to`. */
export function findRuns(marks: Marks, from: number, to: number): Run[] {
  // A stretch with few anchors has little to give, and must not use up the work.
  const spare = Math.max(0, marks.work - 4e6 - 1e5 * (marks.indexFrom(to) - marks.indexFrom(from)));
  marks.work -= spare;
  let best: Run[] = [];
  for (const family of familiesOf(marks, from, to)) {
    const runs = learn(marks, family, from, to);
    if (worth(runs) > worth(best)) best = runs;
    if (worth(best) * 2 > to - from && best.length <= marks.data.ends.length) break;
  }
  marks.work += spare;
  return best;
}

/** Short runs count for little, or the strings of one record would pass for a list. */
function worth(runs: readonly Run[]): number {
  return runs.reduce(
    (sum, run) => sum + sizeOf(run) * Math.max(0, 1 - 16 / run.places.length) ** 2 + 1e-3 * sizeOf(run),
    0,
  );
}

/**
 * Fits a record to some places of `family`, reads the data with it, and fits it again with the records that it could
 * not read. In this way a container that is empty in nearly every record is found too.
 */
function learn(marks: Marks, family: readonly number[], from: number, to: number): Run[] {
  // For each anchor, whether a record is known to start with it.
  const starts = new Uint8Array(marks.anchors.length);
  const addStarts = (places: readonly number[]): void => {
    for (const at of places) if (marks.anchorAt(at)) starts[marks.indexFrom(at)] = 1;
  };
  addStarts(family);
  const stride = Math.ceil(family.length / SEEDS);
  const samples = new Set(family.filter((_, index) => index % stride === 0));
  const tried = new Set<string>();
  let best: Run[] = [];
  for (let round = 0, idle = 0; round < ROUNDS && idle < WIDTHS.length && marks.work > 0; round++) {
    const record = fitRecord(marks, [...samples], starts, WIDTHS[idle]);
    if (record === undefined || tried.has(keyOf(record))) {
      idle++;
      continue;
    }
    tried.add(keyOf(record));
    const { runs, misfits } = survey(marks, record, family, from, to);
    const isBetter = worth(runs) > worth(best);
    idle = isBetter ? 0 : idle + 1;
    if (isBetter) best = runs;
    for (const at of misfits) samples.add(at);
    if (isBetter) for (const { places } of runs) addStarts(places.slice(0, -1));
    if (misfits.length === 0) break;
  }
  return best;
}

/** A record is complete when its places have come round to the first anchor of other records, and have read it. */
function fitRecord(
  marks: Marks,
  samples: readonly number[],
  starts: Uint8Array,
  width: number,
): Part[] | undefined {
  // Whole records would pass for the items of a list in the record before them.
  const barrier = (at: number): number => {
    const from = marks.indexFrom(at);
    const last = Math.min(from + 256, starts.length);
    let next = from;
    while (next < last && starts[next] === 0) next++;
    return Math.min(next < last ? marks.anchors[next].start : Infinity, marks.data.limit(at));
  };
  const isStart = (at: number): boolean =>
    marks.anchorAt(at) !== undefined && starts[marks.indexFrom(at)] === 1;
  let best: { record: Part[]; score: number } | undefined;
  let overtime = OVERTIME;
  for (const beam of fits(marks, samples, { barrier, width, length: MAX_RECORD })) {
    for (const { parts, previous } of beam) {
      if (parts.length < 2 || parts.at(-1) !== parts[0]) continue;
      if (previous.filter(isStart).length < Math.max(2, previous.length / 8)) continue;
      // A place that is out of step can read the first anchor too, but not a whole record more.
      const record = parts.slice(0, -1);
      // A multiple of a record fits as well as the record, so the later one has to do clearly better.
      const score =
        (best ? 0.98 : 1) *
        (previous.filter((at) => skip(marks, [...record, record[0]], at) >= 0).length + previous.length);
      if (score > (best?.score ?? 0)) best = { record, score };
    }
    if (best && overtime-- === 0) break;
  }
  return best && shortestUnit(best.record);
}

/** One of the records that `parts` are, if they are several of the same. */
function shortestUnit(parts: readonly Part[]): Part[] {
  const keys = parts.map((part) => keyOf([part]));
  const repeats = (size: number): boolean =>
    keys.length % size === 0 && keys.every((key, at) => key === keys[at % size]);
  return parts.slice(0, 1 + keys.findIndex((_, index) => repeats(index + 1)));
}

/** Reads records from the first place that they fit, and after each misfit from the next place of `family`. */
function survey(
  marks: Marks,
  record: readonly Part[],
  family: readonly number[],
  from: number,
  to: number,
): { runs: Run[]; misfits: number[] } {
  const runs: Run[] = [];
  const misfits: number[] = [];
  let floor = from;
  for (const seed of family) {
    if (seed < floor) continue;
    if (misfits.length >= MISFITS) break;
    const places = readRun(marks, record, earliest(marks, record, seed, floor), to);
    if (places.length > 2) runs.push({ record, places });
    // A record that was read wrongly may show it only in the next one, so the last that surely began right counts.
    const last = places.findLast((at) => (marks.anchorAt(at)?.evidence ?? 0) >= CERTAIN) ?? seed;
    if (marks.anchors[marks.indexFrom(last) + 8]?.start < Math.min(to, marks.data.limit(last)))
      misfits.push(last);
    floor = Math.max(places[places.length - 1], seed + 1);
  }
  return { runs, misfits };
}

function readRun(marks: Marks, record: readonly Part[], start: number, to: number): number[] {
  const places = [start];
  for (let at = start; marks.work > 0; ) {
    let end = skip(marks, record, at);
    // In a large file, a few numbers pass for text. The records that follow show whether that is all that is wrong.
    if (end < 0 && places.length > 64) {
      end = skip(marks, record, at, true);
      if (end < 0 || !marks.anchorAt(end) || skip(marks, [...record, ...record], end) < 0) break;
    }
    if (end < 0 || end > to) break;
    places.push(end);
    at = end;
  }
  // Zeros after the run read as records with nothing in them.
  while (places.length > 1 && marks.evidence(places[places.length - 2], places[places.length - 1]) === 0) {
    if (places[places.length - 1] >= marks.data.limit(start) - MAX_RECORD) break;
    places.pop();
  }
  return places;
}

/** The first anchor from `floor` on from which whole records lead to `seed`. */
function earliest(marks: Marks, record: readonly Part[], seed: number, floor: number): number {
  let first = seed;
  for (let index = marks.indexFrom(seed) - 1, misses = 0; index >= 0 && misses < 64; index--, misses++) {
    const { start, leaf } = marks.anchors[index];
    if (start < floor) break;
    let at = leaf === record[0] ? start : -1;
    while (at >= 0 && at < first) at = skip(marks, record, at);
    if (at === first) [first, misses] = [start, 0];
  }
  return first;
}
