import { END, type Marks } from "../evidence/marks.ts";
import { boundsOf } from "./bounds.ts";
import { fits } from "./fit.ts";
import {
  costOf,
  fixedSize,
  gap,
  joined,
  keyOf,
  type List,
  list,
  type Part,
  type Span,
  skip,
} from "./parts.ts";
import { findPeriodicRun } from "./periods.ts";
import { findRuns, type Run, sizeOf } from "./records.ts";
import { scan } from "./scan.ts";

interface FoundList extends Span {
  readonly isSure: boolean;
}

/** A run with this many records is taken as it is. A shorter one has to beat what the scan finds there. */
const SURE_RUN = 32;
/** The longest start of several files that is fitted byte by byte. */
const MAX_HEADER = 4096;

/**
 * Searches the files of `marks`. The result gives their parts from the start, as many as about `room` bits describe.
 * What follows those is not understood.
 */
export function structureOf(marks: Marks): (room: number) => Part[] {
  const { starts, ends } = marks.data;
  const lists = findLists(marks, 0, marks.data.size, 0);
  const sizes = starts.map((start, index) => ends[index] - start);
  const largest = sizes.indexOf(Math.max(...sizes));
  const spans = spansOf(marks, starts[largest], ends[largest], lists);
  if (starts.length === 1) return (room) => partsOf(best(marks, spans, room), 0);

  const own = partsOf(spans, starts[largest]);
  const rests = starts
    .map((start) => skip(marks, own, start))
    .map((end, index) => (end < 0 ? -1 : ends[index] - end));
  const parts = rests.every((rest) => rest >= 0 && rest === rests[0])
    ? own
    : sharedParts(marks, [...spans, ...lists]);
  return (room) => parts.filter((_, index) => index === 0 || costOf(parts.slice(0, index + 1)) <= room);
}

/** The parts that all files start with. The lists that were `found` in any of them are tried too. */
function sharedParts(marks: Marks, found: readonly Span[]): readonly Part[] {
  const { starts } = marks.data;
  const known = found.flatMap(({ part }) => (part.kind === "list" ? generalised(part) : []));
  const lists = [...new Map(known.map((each) => [keyOf([each]), each])).values()].slice(0, 16);
  let parts: readonly Part[] = [];
  for (const beam of fits(marks, starts, { length: MAX_HEADER, lists, mustFitAll: true })) {
    const whole = beam.find(({ places }) => places.every((at) => marks.kinds[at] === END));
    if (whole) return whole.parts;
    parts = beam[0].parts;
  }
  // Numbers at the end of a fit that got stuck are as likely as not out of step.
  return parts.at(-1)?.kind === "gap" ? parts.slice(0, -1) : parts;
}

/** A fixed number of records holds for one file only. */
function generalised(part: List): List[] {
  return part.ending.by === "length" ? [list(part.item), list(part.item, { by: "end" })] : [part];
}

/** The lists of records from `from` to `to`, in order: the largest kind, and then the same in what that leaves. */
function findLists(marks: Marks, from: number, to: number, depth: number): FoundList[] {
  if (to - from < 32 || depth > 4 || marks.work <= 0) return [];
  let runs: Run[] = findRuns(marks, from, to);
  const [start, end] = widestGap(marks, from, to);
  const longest = Math.max(0, ...runs.map(sizeOf));
  const periodic = end - start >= longest ? findPeriodicRun(marks, start, end) : undefined;
  if (periodic && (isSure(periodic) ? sizeOf(periodic) >= longest * 0.9 : runs.length === 0))
    runs = [periodic];
  const spans: FoundList[] = [];
  const kept = runs.some(isSure) ? runs.filter((run) => isSure(run) || marks.data.ends.length > 1) : runs;
  let floor = from;
  for (const run of kept.slice(0, 16)) {
    if (run.places[0] < floor) continue;
    const fileStart = marks.data.starts.findLast((start) => start <= run.places[0]) ?? 0;
    const span = boundsOf(marks, run, Math.max(floor, fileStart));
    if (span.end > to || skip(marks, [span.part], span.start, true) !== span.end) continue;
    // Any stretch of numbers repeats in some way. Only a count, an end or sheer size makes it a list.
    const isUnbounded = span.part.kind === "list" && ["length", "sentinel"].includes(span.part.ending.by);
    if (
      fixedSize(run.record) > 0 &&
      isUnbounded &&
      sizeOf(run) * 2 < marks.data.size / marks.data.ends.length
    )
      continue;
    if (isSure(run)) spans.push(...findLists(marks, floor, span.start, depth + 1));
    spans.push({ ...span, isSure: isSure(run) });
    floor = span.end;
  }
  return runs.some(isSure) && floor > from ? [...spans, ...findLists(marks, floor, to, depth + 1)] : spans;
}

const isSure = (run: Run): boolean => run.places.length > SURE_RUN;

/** The longest stretch with no certain anchor and no end of a file. */
function widestGap(marks: Marks, from: number, to: number): [number, number] {
  const anchors = marks.anchors.slice(marks.indexFrom(from), marks.indexFrom(to));
  const stops = [
    ...anchors.filter(({ start }) => marks.hasCertain(start, start + 1)),
    ...marks.data.ends.filter((end) => end >= from && end < to).map((end) => ({ start: end, end: end + 1 })),
    { start: to, end: to },
  ].sort((a, b) => a.start - b.start);
  let widest: [number, number] = [from, from];
  for (const [index, { start }] of stops.entries()) {
    const after = stops[index - 1]?.end ?? from;
    if (start - after > widest[1] - widest[0]) widest = [after, start];
  }
  return widest;
}

function spansOf(marks: Marks, from: number, to: number, lists: readonly FoundList[]): Span[] {
  const own = lists.filter(({ start, end }) => start >= from && end <= to);
  const spans: Span[] = [];
  let at = from;
  for (const sure of [...own.filter((span) => span.isSure), undefined]) {
    const end = sure?.start ?? to;
    const known = own.filter((span) => span.start >= at && span.end <= end);
    for (const span of scan(marks, at, end, known)) spans.push(span);
    if (sure) spans.push(sure);
    at = sure?.end ?? to;
  }
  return spans;
}

/** The spans that say the most, as many as `room` bits describe. The others become unknown bytes. */
function best(marks: Marks, spans: readonly Span[], room: number): Span[] {
  const worth = ({ start, end }: Span): number => marks.evidence(start, end) + (end - start) / 8;
  let left = room;
  const kept: Span[] = [];
  for (const span of [...spans].sort((a, b) => worth(b) - worth(a))) {
    left -= costOf([span.part]) + 6;
    if (left < 0 && kept.length > 0) break;
    kept.push(span);
  }
  return kept.sort((a, b) => a.start - b.start);
}

function partsOf(spans: readonly Span[], from: number): Part[] {
  return joined(
    spans.flatMap(({ part, start }, index) => [gap(start - (spans[index - 1]?.end ?? from)), part]),
  );
}
