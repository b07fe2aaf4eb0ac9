import { knownFormatOf } from "../evidence/known.ts";
import { byteArray, CERTAIN, string, variant } from "../evidence/leaves.ts";
import type { Marks } from "../evidence/marks.ts";
import { agreement } from "./agreement.ts";
import { commonItems } from "./items.ts";
import { costOf, cuts, fixedSize, gap, joined, list, type Part, type Span, skip } from "./parts.ts";

/** A span, and the best way to go on after it. */
interface Choice extends Span {
  /** The bits that this span and all later ones save. */
  readonly total: number;
  readonly next: Choice | undefined;
}

/** What it is worth that a span ends just where the next one starts, or the file ends. */
const ADJACENT = 16;
/** What a variant's header is worth. */
const HEADER = 10;
/** How long the items of a list may be for this scan to find it. Longer ones are found as runs of records. */
const MAX_ITEM = 96;
const MAX_FIXED_ITEM = 64;

/**
 * The spans that together save the most bits from `from` to `to`, which are in one file. `known` are lists that were
 * found in other ways. It works backwards, so that at a count it already knows the parts that follow it, and the item
 * of the list is a start of those.
 */
export function scan(marks: Marks, from: number, to: number, known: readonly Span[]): Span[] {
  // Each of these is better than all that start later, so the best way on from a place is the first at or after it.
  const choices: Choice[] = [];
  const bestFrom = (at: number): Choice | undefined => {
    let [low, high] = [0, choices.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (choices[middle].start >= at) low = middle + 1;
      else high = middle;
    }
    return choices[low - 1];
  };
  const isBoundary = (at: number): boolean => at === to || bestFrom(at)?.start === at;

  for (let start = to - 4; start >= from; start--) {
    const first = marks.data.int32(start);
    const lists = known.filter((span) => span.start === start);
    if (!(first > 0 && first <= 65_536 + to - start) && !marks.anchorAt(start) && lists.length === 0) {
      if (first !== 0 || marks.data.bytes[start + 4] !== 1) continue;
    }
    if (marks.splits(start)) continue;
    const following = (): Part[] => partsFrom(start + 4, bestFrom(start + 4), to);
    for (const part of [
      ...lists.map((span) => span.part),
      ...partsAt(marks, start, to, following, isBoundary),
    ]) {
      const end = lists.find((span) => span.part === part)?.end ?? skip(marks, [part], start);
      if (end < 0 || end > to) continue;
      const next = bestFrom(end);
      // Among small numbers, one count after another fits by chance, so such spans cannot vouch for each other.
      const isVouched = end === to || (next?.start === end && (part === variant || isEvident(marks, next)));
      const isWhole =
        part === variant && marks.data.starts.includes(start) && end === marks.data.limit(start);
      const gain = gainOf(marks, { part, start, end }, isVouched) + (isWhole ? 4 * (end - start) : 0);
      const total = gain + (next?.total ?? 0);
      if (gain <= 0 || total <= (choices.at(-1)?.total ?? 0)) continue;
      if (choices.at(-1)?.start === start) choices.pop();
      choices.push({ part, start, end, total, next });
    }
  }
  const spans: Span[] = [];
  for (let choice = choices.at(-1); choice; choice = choice.next) spans.push(choice);
  return withoutStrays(marks, spans, from);
}

function partsAt(
  marks: Marks,
  start: number,
  to: number,
  following: () => Part[],
  isBoundary: (at: number) => boolean,
): Part[] {
  const anchor = marks.anchorAt(start);
  const parts: Part[] = anchor ? [anchor.leaf] : [];
  if (marks.work <= 0 || (anchor?.evidence ?? 0) >= CERTAIN) return parts;
  marks.work -= 20;
  parts.push(variant);
  const count = marks.data.int32(start);
  if (!(count > 0 && count <= to - start - 4)) return parts;
  const end = start + 4 + count;
  // Some number often happens to be the distance to a later string, so the bytes must not look like fields either.
  const isOpaque =
    count >= 8 && isBoundary(end) && (end === marks.data.limit(end) || isDense(marks, start + 4, end));
  if (isOpaque || ((isBoundary(end) || marks.distance(end) <= 32) && holdsKnownFormat(marks, start)))
    parts.push(byteArray);
  for (let size = 4; size <= MAX_FIXED_ITEM && count > 1 && start + 4 + count * size <= to; size++) {
    if (count * size > marks.distance(start + 4) + 64 && marks.hasCertain(start, start + 4 + count * size))
      break;
    marks.work -= 8;
    if (isBoundary(pastEmpty(marks, start + 4 + count * size, count >= 8 ? 4 : 0, isBoundary)))
      parts.push(list([gap(size)]));
  }
  const isNearAnchor =
    marks.distance(start + 4) <= MAX_ITEM && count <= marks.indexFrom(to) - marks.indexFrom(start) + 4;
  const heads = isNearAnchor && count > 1 ? [...cuts(following())].map(([head]) => head) : [];
  const common = isNearAnchor ? commonItems : commonItems.filter((item) => item.includes(variant));
  return [
    ...parts,
    ...[...common, ...heads.filter((head) => fixedSize(head) === 0)].map((item) => list(item)),
  ];
}

function isDense(marks: Marks, start: number, end: number): boolean {
  const sample = marks.data.bytes.subarray(start, Math.min(end, start + 64));
  return !marks.hasCertain(start, end) && sample.filter((byte) => byte === 0).length * 4 < sample.length;
}

function holdsKnownFormat(marks: Marks, start: number): boolean {
  const size = marks.data.int32(start);
  if (size < 16 || marks.splits(start + 4 + size)) return false;
  marks.work -= 5000;
  return knownFormatOf([marks.data.bytes.subarray(start + 4, start + 4 + size)]) !== undefined;
}

/** The place after up to `most` empty containers at `start`, or the first boundary among them. */
function pastEmpty(marks: Marks, start: number, most: number, isBoundary: (at: number) => boolean): number {
  let at = start;
  while (at < start + 4 * most && marks.data.int32(at) === 0 && !isBoundary(at)) at += 4;
  return at;
}

/** The parts of the best way on from `start`, as far as an item could reach. */
function partsFrom(start: number, first: Choice | undefined, to: number): Part[] {
  const parts: Part[] = [];
  let [at, room] = [start, MAX_ITEM];
  for (let choice = first; room > 0; choice = choice.next) {
    const size = Math.min((choice?.start ?? to) - at, room);
    parts.push(gap(size));
    room -= size + 4;
    if (choice === undefined || room < -3) break;
    parts.push(choice.part);
    at = choice.end;
  }
  return joined(parts);
}

/** The bits that a span saves against calling its bytes unknown. */
function gainOf(marks: Marks, { part, start, end }: Span, isAdjacent: boolean): number {
  const evidence = marks.evidence(start, end);
  const last = marks.anchors[marks.indexFrom(end) - 1];
  // An anchor speaks only for a span that holds all of it.
  if (last?.start >= start && last.end > end) return 0;
  const fitting = (isAdjacent ? ADJACENT : 0) - costOf([part]);
  if (part === variant) return evidence + HEADER + fitting - (evidence > 0 || isAdjacent ? 0 : HEADER);
  if (part === byteArray && !marks.anchorAt(start)) {
    // The parts inside it, left on their own, would earn about twice their evidence.
    if (holdsKnownFormat(marks, start)) return 2 * evidence + (end - start) + 64;
    return evidence + Math.log2(end - start) + fitting - 12;
  }
  if (part.kind !== "list") return evidence + fitting;

  const size = fixedSize(part.item);
  const count = part.ending.by === "count" ? marks.data.int32(start) : (end - start) / (size || 32);
  if (size > 0) {
    const items = Array.from({ length: Math.min(count, 32) }, (_, index) => end - (index + 1) * size);
    const regularity = agreement(marks, items, size);
    const isFound = part.ending.by !== "count" || count > 256;
    return regularity < 0
      ? 0
      : fitting + 2 * Math.log2(count) + (isFound ? regularity : Math.min(regularity, count / 2, 16));
  }
  // Items that are all zeros would fit any shape.
  const leaves = part.item.filter(({ kind }) => kind !== "gap");
  const variants = leaves.filter((leaf) => leaf === variant).length;
  const anchors = marks.indexFrom(end) - marks.indexFrom(start);
  if (anchors + count * variants < count / 2 || (anchors === 0 && !isAdjacent)) return 0;
  // A 2 before two numbers and two strings is as often a version as a count.
  if (count < 3 && leaves.length < part.item.length) return 0;
  // Text in a byte array can be read as a QString too, but a short list is no reason to.
  if (count < 4 && last?.leaf === byteArray && leaves.every((leaf) => leaf === string)) return 0;
  // Many a number and a zero pass for a variant, so a few of them must at least end in the right place.
  if (variants > 0 && count < 4 && !isAdjacent && anchors <= count) return 0;
  // On their own, the parts of each item would have earned this for meeting each other.
  const meetings =
    count * (leaves.length * (ADJACENT - 6) + variants * HEADER + (part.item.length - leaves.length) * 2);
  if (count === 1) return evidence + meetings + fitting + (variants > 0 ? 12 : -6);
  return (
    evidence + meetings + fitting + 6 * part.item.length + Math.max(anchors - count * leaves.length, 0) * 12
  );
}

/** Among many numbers, some count always happens to fit. A span with no anchor must also start where another ends. */
function withoutStrays(marks: Marks, spans: readonly Span[], from: number): Span[] {
  const kept: Span[] = [];
  for (const span of spans) {
    const lead = span.start - (kept.at(-1)?.end ?? from);
    const isLarge = (span.end - span.start) * 2 > marks.data.size || isRun(span);
    const isInLine = lead % 4 === 0 && lead <= (kept.length === 0 ? 32 : 8);
    if (marks.evidence(span.start, span.end) > 0 || isLarge || isInLine) kept.push(span);
  }
  return kept;
}

const isEvident = (marks: Marks, { start, end }: Span): boolean =>
  end > start + 64 || marks.evidence(start, end) > 0;

const isRun = ({ part }: Span): boolean => part.kind === "list" && part.ending.by !== "count";
