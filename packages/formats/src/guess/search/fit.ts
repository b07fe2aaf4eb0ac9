import { byteArray, type Leaf, mayStartVariant, string, variant } from "../evidence/leaves.ts";
import { END, type Marks } from "../evidence/marks.ts";
import { agreement } from "./agreement.ts";
import { likelyLists, type Surroundings } from "./items.ts";
import { costOf, fixedSize, gap, joined, type List, type Part, skip } from "./parts.ts";

/** Parts that were read at many places at once, and where each of those places has got to. */
export interface Fit {
  readonly parts: readonly Part[];
  readonly places: readonly number[];
  /** The places before the last part was read. */
  readonly previous: readonly number[];
  /** The bits that the parts save, less what it takes to describe them and the places that they do not fit. */
  readonly gain: number;
}

export interface FitOptions {
  /** The most bytes to go, with every string and list counted as if it were empty. */
  readonly length: number;
  /** Lists that are known from elsewhere, to be tried at each step. */
  readonly lists?: readonly List[];
  /** The furthest that a list which starts at `at` may reach. */
  readonly barrier?: Surroundings["barrier"];
  /** Whether no place may be given up. */
  readonly mustFitAll?: boolean;
  /** How many fits are followed side by side. */
  readonly width?: number;
  /** How many lists this is inside. */
  readonly depth?: number;
}

/** What it costs to give up on a place. Explaining one place with a new list costs about half as much. */
const DROPPED = 60;
/** By depth: how many fits are followed side by side, and how many bytes ahead they are compared. */
const WIDTHS = [6, 2, 1];
const LOOKAHEADS = [64, 24, 16];

/**
 * Looks for the parts that best describe what follows all of `starts`, which must be the same field of different
 * records or files. It is a beam search. Fits are compared when they have gone equally far, with every string and list
 * counted as 4 bytes, by what they have saved and by how well their places agree on what comes next.
 *
 * It yields the fits that are worth going on with after each byte, the best first.
 */
export function* fits(
  marks: Marks,
  starts: readonly number[],
  options: FitOptions,
): Generator<readonly Fit[]> {
  const { length, lists = [], depth = 0, width = WIDTHS[depth], mustFitAll = false } = options;
  const { barrier = (at) => marks.data.limit(at) } = options;
  const fewest = mustFitAll ? starts.length : Math.floor(starts.length / 2) + 1;
  const sketch = depth + 1 < WIDTHS.length ? sketcher(marks, depth + 1, barrier) : undefined;
  const beams = new Map<number, Fit[]>([[0, [{ parts: [], places: starts, previous: starts, gain: 0 }]]]);
  for (let offset = 0; offset <= length && beams.size > 0 && marks.work > 0; offset++) {
    const beam = bestOf(marks, beams.get(offset) ?? [], width, LOOKAHEADS[depth]);
    beams.delete(offset);
    if (beam.length > 0) yield beam;
    for (const [rank, from] of beam.entries()) {
      const around = { barrier, sketch: rank * 3 < width ? sketch : undefined };
      for (const part of [gap(1), ...partsAt(marks, from.places, around), ...lists]) {
        const next = extend(marks, from, part, barrier);
        if (next === undefined || next.places.length < fewest) continue;
        const to = offset + widthOf(part);
        beams.set(to, [...(beams.get(to) ?? []), next]);
      }
    }
  }
}

/** The parts of the best fit that gets furthest. */
export function furthestFit(marks: Marks, starts: readonly number[], options: FitOptions): readonly Part[] {
  let parts: readonly Part[] = [];
  for (const [best] of fits(marks, starts, options)) parts = best.parts;
  return parts;
}

const widthOf = (part: Part): number => (part.kind === "gap" ? part.size : part === variant ? 5 : 4);

function bestOf(marks: Marks, rivals: readonly Fit[], width: number, lookahead: number): Fit[] {
  const distinct = new Map<string, Fit>();
  for (const each of rivals) {
    const key = rivals.length > 1 ? each.places.join() : "";
    if (each.gain > (distinct.get(key)?.gain ?? -Infinity)) distinct.set(key, each);
  }
  if (distinct.size <= 1) return [...distinct.values()];
  const ranked = [...distinct.values()]
    .map((each) => ({ each, score: each.gain + agreement(marks, each.places, lookahead) }))
    .sort((a, b) => b.score - a.score);
  const margin = (100 + 4 * ranked[0].each.places.length) * Math.max(1, width / WIDTHS[0]);
  return ranked
    .slice(0, width)
    .filter(({ score }) => score > ranked[0].score - margin)
    .map(({ each }) => each);
}

/** The leaves and lists that are worth trying at `places`. */
function partsAt(marks: Marks, places: readonly number[], around: Surroundings): Part[] {
  const { data } = marks;
  const [id, distance] = [data.int32(places[0]), marks.distance(places[0])];
  const leaves = new Set<Leaf>();
  let [isInStep, isConstant, isPositive] = [true, true, false];
  marks.work -= 50 + 4 * places.length;
  for (const at of places) {
    const anchor = marks.anchorAt(at);
    if (anchor) leaves.add(anchor.leaf);
    isInStep &&= marks.distance(at) === distance;
    isConstant &&= data.int32(at) === id;
    isPositive ||= data.int32(at) > 0;
  }
  const fitsAll = (leaf: Leaf): boolean => places.every((at) => skip(marks, [leaf], at) >= 0);
  // A column of the same small number and then a zero is seldom a variant.
  if ((!isConstant || id >= 6) && places.every((at) => mayStartVariant(data, at)) && fitsAll(variant))
    leaves.add(variant);
  if ((isInStep && distance > 8) || (isConstant && id <= 0)) return [...leaves];
  const sized = leaves.size === 0 && !isInStep && isPositive ? [string, byteArray].find(fitsAll) : undefined;
  return [...leaves, ...(sized ? [sized] : []), ...likelyLists(marks, places, around)];
}

function extend(marks: Marks, from: Fit, part: Part, barrier: Surroundings["barrier"]): Fit | undefined {
  const places: number[] = [];
  const previous: number[] = [];
  let gain = from.gain;
  for (const at of from.places) {
    const end = part.kind === "gap" && marks.kinds[at] === END ? -1 : skip(marks, [part], at);
    if (end < 0 || (part.kind === "list" && end > barrier(at))) {
      gain -= DROPPED;
      continue;
    }
    gain += borneOut(marks, part, at, end);
    places.push(end);
    previous.push(at);
  }
  if (places.length === 0) return undefined;
  gain += agreement(marks, previous, widthOf(part)) - (part.kind === "gap" ? 0 : costOf([part]));
  return { parts: joined([...from.parts, part]), places, previous, gain };
}

/** What speaks for or against `part` at one place: anchors that it takes for numbers, and counts that came true. */
function borneOut(marks: Marks, part: Part, start: number, end: number): number {
  if (part === variant) return 4;
  if (part.kind === "leaf") return marks.anchorAt(start)?.leaf === string && part === byteArray ? -24 : 0;
  if (part.kind === "gap" || fixedSize(part.item) > 0) return -marks.evidence(start, end);
  if (part.ending.by === "sentinel") return end > start + 4 ? -2 : 0;
  return marks.evidence(start, end) > 0 ? 6 : 0;
}

/** Fits that differ earlier on often come to the same places, so each sketch is kept. */
function sketcher(marks: Marks, depth: number, barrier: Surroundings["barrier"]): Surroundings["sketch"] {
  const known = new Map<string, readonly Part[]>();
  return (places, room) => {
    const key = places.join();
    const length = Math.min(room, 128 / depth ** 2);
    const parts = known.get(key) ?? furthestFit(marks, places, { barrier, length, depth });
    known.set(key, parts);
    return parts;
  };
}
