import type { Data } from "./data.ts";
import { anchorAt, byteArray, findAnchor, string, variant } from "./leaves.ts";
import { complexityOf, fillGaps, gap, list, type Part, type Span, Walker } from "./parts.ts";

/** How far a record's description gets through a run of records. */
export interface Fit {
  readonly item: readonly Part[];
  /** Whether it fits them all. */
  readonly isComplete: boolean;
  readonly records: number;
  /** The leaves with contents that it passed, less what it takes to describe them: what the repetition explains. */
  readonly gain: number;
  /** Where the records end, or where it fails. */
  readonly end: number;
  /** The starts of the last records tried. */
  readonly recent: readonly number[];
}

/** The records of a run: where the first starts, and how many there are. `Infinity` is until the data ends. */
interface Run {
  readonly start: number;
  readonly count: number;
  /** How many runs it is inside. */
  readonly depth: number;
}

const MAX_DEPTH = 2;
const MAX_ANCHORS = 32;
const MAX_GAP = 256;
const MAX_REPAIRS = 12;
const STRICT_STEPS = 2000;

/** Lists that are worth trying even where they have one item, which shows no repetition. */
const usualLists = (): Part[] => [
  list(string),
  list(variant),
  list(string, variant),
  list(string, string),
  ...[4, 8].flatMap((size) => [list(string, gap(size)), list(gap(size), string)]),
  ...[4, 8, 16].map((size) => list(gap(size))),
];

/**
 * Finds the structure of repeated records. It supposes an end for the first record, describes that by its anchors,
 * and tries the description on the rest. Where it fails, a number may really have been an empty string, a variant
 * or a list's count, so it makes the change that gets furthest, and tries again.
 */
export class RecordFinder {
  readonly #data: Data;
  readonly #walker: Walker;
  readonly #alternatives = new Map<number, Part[]>();
  /** The steps that all searches together may take. */
  readonly #maxSteps: number;
  #deadline = 0;
  /** Of the descriptions that the last `find` saw fail, the one that explained the most. */
  furthest: Fit | undefined;

  constructor(data: Data) {
    this.#data = data;
    this.#walker = new Walker(data);
    this.#maxSteps = 1_500_000 + data.size / 2;
  }

  /** The best description of `count` records from `start` on, if they have anchors that repeat. */
  find(start: number, count: number): Fit | undefined {
    this.#deadline = Math.min(this.#walker.steps + this.#maxSteps / 4, this.#maxSteps);
    this.furthest = undefined;
    return this.#find({ start, count, depth: 0 });
  }

  /** How well `item` describes `count` records from `start` on. */
  fit(item: readonly Part[], start: number, count: number): Fit {
    const walker = this.#walker;
    const { size } = this.#data;
    walker.filled = 0;
    walker.strictUntil = walker.steps + STRICT_STEPS;
    let [previous, current, end, records] = [start, start, start, 0];
    while (records < count && (end < size || count < Infinity)) {
      previous = current;
      current = end;
      end = walker.walk(item, current);
      if (end < 0) break;
      records++;
    }
    const gain = walker.filled - complexityOf(item);
    const recent = [...new Set([previous, current])];
    return { item, isComplete: end >= 0, records, gain, end: end < 0 ? ~end : end, recent };
  }

  get #isSpent(): boolean {
    return this.#walker.steps > this.#deadline;
  }

  #find(run: Run): Fit | undefined {
    if (this.#isSpent) return undefined;
    const anchors = this.#anchorsFrom(run.start);
    if (anchors.length === 0) return undefined;
    let best: Fit | undefined;
    const consider = (fit: Fit): void => {
      if (run.depth === 0 && !fit.isComplete && fit.gain > (this.furthest?.gain ?? 0)) this.furthest = fit;
      // Zeros pass for any number of empty strings and lists.
      if (!fit.isComplete || fit.gain <= 0 || fit.gain * 4 < fit.records - 2) return;
      // Almost anything can be made to fit two records, so there the simpler description wins a tie.
      const simplicity = run.count === 2 ? complexityOf(best?.item ?? []) - complexityOf(fit.item) : 0;
      if (best === undefined || (fit.gain - best.gain || simplicity || fit.end - best.end) > 0) best = fit;
    };
    for (const item of [[string, variant], [variant]]) consider(this.fit(item, run.start, run.count));
    for (const end of likelyEnds(run, anchors)) {
      if (best?.end === this.#data.size || this.#isSpent) break;
      const inside = anchors.filter((anchor) => anchor.start < end);
      if (inside.every((anchor) => anchor.end <= end)) consider(this.#refine(run, inside, end));
    }
    return best;
  }

  #anchorsFrom(start: number): Span[] {
    const anchors: Span[] = [];
    for (let from = start; anchors.length < MAX_ANCHORS; ) {
      const at = findAnchor(this.#data, from, from + MAX_GAP);
      const part = at < 0 ? undefined : anchorAt(this.#data, at);
      this.#walker.steps += 1 + ((at < 0 ? MAX_GAP : at - from) >> 2);
      if (part === undefined) break;
      from = part.end(this.#data, at);
      anchors.push({ part, start: at, end: from });
    }
    return anchors;
  }

  /** Improves the description of a first record that has `initial` in it and ends at `end`. */
  #refine(run: Run, initial: Span[], end: number): Fit {
    const attempt = (spans: Span[]) => ({
      spans,
      fit: this.fit(fillGaps(spans, run.start, end), run.start, run.count),
    });
    let best = attempt(initial);
    for (let repairs = 0; repairs < MAX_REPAIRS; repairs++) {
      const before = best;
      for (const change of this.#changes(run, before.fit)) {
        if (this.#isSpent) return best.fit;
        const kept = before.spans.filter((span) => span.end <= change.start || span.start >= change.end);
        const cutsSpan = before.spans.some((span) => span.start < change.end && span.end > change.end);
        // Once all records fit, only a simpler description is of use.
        const isNeedless = before.fit.isComplete && before.spans.length - kept.length < 2;
        if (change.end > end || cutsSpan || isNeedless) continue;
        const next = attempt([...kept, change].sort((a, b) => a.start - b.start));
        if (isBetter(next.fit, best.fit)) best = next;
      }
      if (best === before) break;
    }
    return best.fit;
  }

  /** What else the bytes of the last records tried could be, each placed where it would be in the first record. */
  *#changes(run: Run, { item, recent, end, isComplete }: Fit): Generator<Span> {
    const step = (part: Part, at: number): number => {
      this.#walker.strictUntil = 0;
      return this.#walker.step(part, at);
    };
    for (let at of isComplete ? [run.start] : recent) {
      let inFirst = run.start;
      for (const part of item) {
        if (at < 0 || inFirst < 0) break;
        const places = part.kind === "gap" ? part.size - 3 : 1;
        for (let offset = 0; offset < places && at + offset <= end; offset++) {
          for (const other of this.#alternativesAt(at + offset, run.depth)) {
            const start = inFirst + offset;
            const otherEnd = other === part ? -1 : step(other, start);
            if (otherEnd >= 0) yield { part: other, start, end: otherEnd };
          }
        }
        [at, inFirst] = [step(part, at), step(part, inFirst)];
      }
    }
  }

  /** The parts of varying size that could start at `at`. */
  #alternativesAt(at: number, depth: number): Part[] {
    const key = at * (MAX_DEPTH + 1) + depth;
    const known = this.#alternatives.get(key);
    this.#walker.steps++;
    if (known) return known;
    const count = this.#data.int32(at);
    const isCount = count > 0 && count <= this.#data.size - at - 4;
    const anchor = anchorAt(this.#data, at);
    const candidates = anchor
      ? [anchor]
      : [variant, ...(isCount ? [string, ...usualLists(), byteArray] : [])];
    const parts = candidates.filter((part) => this.fit([part], at, 1).isComplete);
    if (!anchor && isCount && count > 1 && count < 1000 && depth < MAX_DEPTH) {
      const inner = this.#findInner({ start: at + 4, count, depth: depth + 1 });
      if (inner) parts.push(list(...inner.item));
    }
    this.#alternatives.set(key, parts);
    return parts;
  }

  /** Most numbers are not counts, so no one of them may use up the search. */
  #findInner(run: Run): Fit | undefined {
    const deadline = this.#deadline;
    this.#deadline = Math.min(deadline, this.#walker.steps + 20_000 / run.depth ** 3);
    const fit = this.#find(run);
    this.#deadline = deadline;
    return fit;
  }
}

function isBetter(fit: Fit, than: Fit): boolean {
  const differences = [
    Number(fit.isComplete) - Number(than.isComplete),
    fit.records - than.records,
    fit.gain - than.gain,
    fit.isComplete ? than.item.length - fit.item.length : fit.end - than.end,
  ];
  return (differences.find((difference) => difference !== 0) ?? 0) > 0;
}

/** Where the first record may end, likeliest first. */
function likelyEnds({ start, depth }: Run, anchors: readonly Span[]): number[] {
  // The second record has its first anchor as far in as the first record has, unless one of them lacks it.
  const lead = anchors[0].start - start;
  const ends = anchors.filter(({ part }) => part === anchors[0].part).map((anchor) => anchor.start - lead);
  for (const anchor of depth === 0 ? anchors.slice(0, 8) : []) {
    for (const distance of [0, 4, 8, 12]) ends.push(anchor.end + distance, anchor.start - distance);
  }
  return [...new Set(ends)].filter((end) => end > start);
}
