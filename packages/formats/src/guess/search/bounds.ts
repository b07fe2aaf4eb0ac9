import { chooseColumns } from "../evidence/columns.ts";
import type { Marks } from "../evidence/marks.ts";
import { cuts, type Ending, fixedSize, joined, list, type Part, type Span, skip } from "./parts.ts";
import type { Run } from "./records.ts";

/** How far before a run its first record may start, and its count stand. */
const MAX_LEAD = 2048;

/**
 * The list that `run` is a part of. A run is cut at an anchor, so this tries every other cut, and takes the one that
 * is borne out by a count in front, by the end of the file, or by a sentinel. It starts at `floor` or later.
 */
export function boundsOf(marks: Marks, whole: Run, floor: number): Span {
  // Now and then a run starts at a wrong anchor, and comes into step only with its second record.
  const run =
    whole.places.length > 8 && !fixedSize(whole.record) ? { ...whole, places: whole.places.slice(1) } : whole;
  const { data } = marks;
  const { record, places } = run;
  const [first, last] = [places[0], places[places.length - 1]];
  let best: Span = {
    part: list(record, { by: "length", length: whole.places.length - 1 }),
    start: whole.places[0],
    end: last,
  };
  let bestScore = 0;
  for (const [head, tail] of cuts(record)) {
    const item = joined([...tail, ...head]);
    const ends = endsOf(marks, run, head);
    const isLast = ends.some(({ end }) => end + 4 >= data.limit(end));
    const mayStart = (at: number): boolean =>
      isLast ||
      (at >= whole.places[0] - 128 && at <= whole.places[0]) ||
      (at >= 4 && Math.abs(data.int32(at - 4) - places.length) <= 32);
    let loss: number | undefined;
    for (const { start, before } of startsOf(marks, item, tail, { first, floor }, mayStart)) {
      for (const { end, records } of ends) {
        const { ending, support } = endingOf(marks, { start, end }, before + records, last);
        if (support + 0.2 <= bestScore || support === 0 || (ending.by === "count" && start - 4 < floor))
          continue;
        loss ??= lossOf(marks, run, head, tail);
        const added = before - (whole.places.length - places.length);
        const score = support - Math.min(loss, 2.5) + likelihoodOf(start, floor, added);
        if (score <= bestScore) continue;
        const [count, sentinel] = [ending.by === "count" ? 4 : 0, ending.by === "sentinel" ? 4 : 0];
        const span = { part: list(item, ending), start: start - count, end: end + sentinel };
        // A sentinel is none if some record starts with it.
        if (sentinel === 0 || skip(marks, [span.part], start, true) === span.end)
          [best, bestScore] = [span, score];
      }
    }
  }
  return best;
}

/**
 * Settles ties between starts. Most lists follow what is before them at once, or after a few numbers of 4 bytes, and
 * begin with the first record of their run. `added` is how many records a start adds to those, or leaves out.
 */
function likelihoodOf(start: number, floor: number, added: number): number {
  return (start === floor ? 0.2 : start % 4 === 0 ? 0.1 : 0) - (added < 0 ? -added * 0.15 : added * 0.01);
}

/** How much worse the bytes around a cut read as numbers than they do uncut. A cut through a number loses much. */
function lossOf(marks: Marks, { places }: Run, head: readonly Part[], tail: readonly Part[]): number {
  const [before, after] = [fixedSize(head.slice(-1)), fixedSize(tail.slice(0, 1))];
  if (before === 0 || after === 0) return 0;
  const stride = Math.ceil(places.length / 16);
  const samples = places.slice(0, -1).filter((_, index) => index % stride === 0);
  const cut = samples.map((at) => skip(marks, head, at, true));
  const gain = (offset: number, size: number): number =>
    chooseColumns(
      marks.data,
      cut.map((at) => at + offset),
      size,
    ).gain;
  return Math.max(0, gain(-before, before + after) - gain(-before, before) - gain(0, after));
}

/** Where a list could end if its records end with `head`, and how many records of the run it then has. */
function endsOf(
  marks: Marks,
  { record, places }: Run,
  head: readonly Part[],
): { end: number; records: number }[] {
  const ends = [];
  // The run may have gone on a little into what follows the list. If records have no anchors, it may stop early.
  const slack = fixedSize(record);
  for (let index = Math.max(0, places.length - 4); index < places.length + (slack ? 2 : 0); index++) {
    const start = places[index] ?? places[0] + index * slack;
    const end = start > marks.data.limit(places[0]) ? -1 : skip(marks, head, start);
    if (end >= 0) ends.push({ end, records: index + 1 });
  }
  return ends;
}

/** Where a list could start if its records start with `tail`, and how many records it then has before the run. */
function startsOf(
  marks: Marks,
  item: readonly Part[],
  tail: readonly Part[],
  { first, floor }: { first: number; floor: number },
  mayStart: (at: number) => boolean,
): { start: number; before: number }[] {
  const size = fixedSize(item);
  if (size > 0) {
    const starts = [-2, -1, 0, 1, 2].map((before) => ({
      start: first - fixedSize(tail) - before * size,
      before,
    }));
    return starts.filter(({ start }) => start >= floor);
  }
  const starts = [];
  const isCounted = (at: number): boolean => at >= 4 && marks.data.int32(at - 4) > 2;
  for (let start = first; start >= Math.max(floor, first - MAX_LEAD); start--) {
    if (!mayStart(start) || marks.splits(start)) continue;
    for (
      let [at, before] = [start, 0];
      at >= 0 && at <= first && before <= 8;
      at = skip(marks, item, at), before++
    ) {
      // Zeros in front of the list read as records with nothing in them.
      if (before > 0 && marks.evidence(start, at) === 0 && !isCounted(start) && start > floor) break;
      if (skip(marks, tail, at) === first) starts.push({ start, before });
    }
  }
  return starts;
}

/** How a list of `records` from `start` to `end` would tell its end, and how well the bytes support that. */
function endingOf(
  marks: Marks,
  { start, end }: { start: number; end: number },
  records: number,
  runEnd: number,
): { ending: Ending; support: number } {
  const { data } = marks;
  const rest = data.limit(start) - end;
  const [count, next] = [start >= 4 && !marks.splits(start - 4) ? data.int32(start - 4) : 0, data.int32(end)];
  if (count === records) return { ending: { by: "count" }, support: rest === 0 ? 8 : 6 };
  if (rest === 0) return { ending: { by: "end" }, support: 3 };
  if (data.int32(start) !== next && (next === -1 || next === 0) && rest === 4) {
    return { ending: { by: "sentinel", value: next }, support: 3.1 };
  }
  if (data.int32(start) !== next && next === -1 && end + 4 >= runEnd && rest >= 4) {
    return { ending: { by: "sentinel", value: next }, support: 1 };
  }
  // A file that is cut off has a count that is too large, and the start of one more record.
  const isCutOff = count > records && count < records * 100 && rest < (end - start) / records;
  return { ending: { by: "length", length: records }, support: isCutOff ? 2.9 : 0 };
}
