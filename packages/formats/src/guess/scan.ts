import { chooseColumns, isLikelyReal } from "./columns.ts";
import type { Data } from "./data.ts";
import { anchorAt, byteArray, findAnchor, string, variant } from "./leaves.ts";
import { gap, isNoise, list, type Part, type Span } from "./parts.ts";
import { type Fit, RecordFinder } from "./records.ts";

/** A layout with more parts than this is no help as a start. */
const MAX_SPANS = 200;
/** How far the scan goes on with nothing found. */
const MAX_BARREN = 4096;
/** How far after the last part records with no count may start. */
const MAX_HEADER = 32;
/** How far after the last part a list of records with no anchors may start. */
const MAX_LEAD = 160;
const MAX_FIXED_RECORD = 96;
const MIN_BROKEN_LIST = 16;
const DOUBLE_ID = 6;

/** The leaves from the start of the data to about `limit`. It is quick, and so suits comparing formats. */
export function scanLeaves(data: Data, limit: number): Span[] {
  return scan(limit, (at, previousEnd) => evidentAt(data, at) ?? likelyVariantAt(data, at, previousEnd));
}

/** The leaves and lists of the data, in order. Whatever is between and after them is not explained. */
export function scanParts(data: Data): Span[] {
  const finder = new RecordFinder(data);
  let restTries = 24;
  const spans = scan(data.size, (at, previousEnd) => {
    const leaf = evidentAt(data, at);
    const counted = leaf ? undefined : countedAt(data, finder, at);
    if (counted) return counted;
    const isLarge = leaf && (leaf.end - at) * 2 > data.size - at;
    const mayStartRest = !isLarge && at - previousEnd <= MAX_HEADER && (leaf || (at - previousEnd) % 4 === 0);
    const fit = mayStartRest && restTries-- > 0 ? finder.find(at, Infinity) : undefined;
    if (fit && fit.records >= 3 && fit.gain * 2 >= fit.records) return restOf(fit, at);
    return (
      leaf ??
      likelyVariantAt(data, at, previousEnd) ??
      fixedListAt(data, at, previousEnd) ??
      opaqueAt(data, at, previousEnd)
    );
  });
  return withMissedCount(data, finder, spans);
}

/** The first records may be too bare to show their structure. Once later ones have, their count can be found. */
function withMissedCount(data: Data, finder: RecordFinder, spans: Span[]): Span[] {
  const last = spans.at(-1);
  if (last?.part.kind !== "repeat" || last.part.count < Infinity) return spans;
  const { item } = last.part;
  const { records } = finder.fit(item, last.start, Infinity);
  for (let start = last.start - 4; start >= Math.max(0, last.start - MAX_BARREN); start--) {
    const count = data.int32(start);
    const mayBeCount = count >= records && count <= records + (last.start - start) / 4;
    if (!mayBeCount || spans.some((span) => span.start < start && span.end > start)) continue;
    const { isComplete, end } = finder.fit(item, start + 4, count);
    if (isComplete && end === data.size) {
      return [...spans.filter((span) => span.end <= start), { part: list(...item), start, end }];
    }
  }
  return spans;
}

function scan(limit: number, partAt: (at: number, previousEnd: number) => Span | undefined): Span[] {
  const spans: Span[] = [];
  let previousEnd = 0;
  for (let at = 0; at < limit && at - previousEnd < MAX_BARREN && spans.length < MAX_SPANS; ) {
    const span = partAt(at, previousEnd);
    if (span) {
      spans.push(span);
      previousEnd = span.end;
    }
    at = span ? span.end : at + 1;
  }
  return spans;
}

function isBoundary(data: Data, at: number): boolean {
  return at === data.size || anchorAt(data, at) !== undefined;
}

function evidentAt(data: Data, start: number): Span | undefined {
  const anchor = anchorAt(data, start);
  if (anchor) return { part: anchor, start, end: anchor.end(data, start) };
  const payload = start + (data.format.version >= 8 ? 5 : 4);
  // What a variant holds may start with an anchor, or with a count and then an anchor.
  const inner = [payload, payload + 4].find((at) => anchorAt(data, at));
  const end = inner === undefined ? -1 : variant.end(data, start);
  return inner !== undefined && end > inner + 4 ? { part: variant, start, end } : undefined;
}

/** A variant with nothing evident in it, which starts and ends where one would. */
function likelyVariantAt(data: Data, start: number, previousEnd: number): Span | undefined {
  const end = variant.end(data, start);
  if (end < 0) return undefined;
  const isAligned = (start - previousEnd) % 4 === 0;
  const isReal = data.int32(start) === DOUBLE_ID && isLikelyReal(data.float64(end - 8)) && end >= start + 13;
  if (!(isReal || (isAligned ? leadsOn(data, end, 3) : end >= start + 13 && isBoundary(data, end))))
    return undefined;
  const hidesAnchor = end < data.size && findAnchor(data, start + 4, Math.min(end, start + 64)) >= 0;
  return hidesAnchor && data.int32(start) > 9 ? undefined : { part: variant, start, end };
}

/** Whether what follows a variant that ends at `at` bears it out. */
function leadsOn(data: Data, at: number, variants: number): boolean {
  if (variants === 0 || isBoundary(data, at)) return true;
  const end = variant.end(data, at);
  return end >= 0 && leadsOn(data, end, variants - 1);
}

function restOf({ item, end }: Fit, start: number): Span {
  return { part: { kind: "repeat", count: Infinity, item }, start, end };
}

/** The whole records of a list that is cut off, or whose later records differ, if there are enough to be sure. */
function brokenListOf(fit: Fit | undefined, start: number): Span | undefined {
  if (fit === undefined || fit.records < MIN_BROKEN_LIST || fit.gain * 2 < fit.records) return undefined;
  const end = fit.recent[fit.recent.length - 1];
  return { part: { kind: "repeat", count: fit.records, item: fit.item }, start, end };
}

/** A count at `start`, and records with anchors or variants after it. */
function countedAt(data: Data, finder: RecordFinder, start: number): Span | undefined {
  const count = data.int32(start);
  if (!(count > 0 && count * 4 <= data.size - start - 4)) return undefined;
  const usual = (...item: Part[]): Fit | undefined => {
    const fit = finder.fit(item, start + 4, count);
    return fit.isComplete && leadsOn(data, fit.end, 3) ? fit : undefined;
  };
  const fit =
    count === 1
      ? string.isEvident(data, start + 4) && usual(string, variant)
      : (finder.find(start + 4, count) ?? (data.format.version >= 8 && usual(variant)));
  if (!fit) return count > 1 ? brokenListOf(finder.furthest, start + 4) : undefined;
  if (fit.end < data.size && count < 32) {
    // A small number may be a format's version, in front of the real count or of records that have none.
    const next = data.int32(start + 4);
    if (next > 1 && next < data.size && (finder.find(start + 8, next)?.gain ?? 0) > fit.gain)
      return undefined;
    const rest = finder.find(start + 4, Infinity);
    if (rest && rest.records > count + 2 && rest.gain > fit.gain) return restOf(rest, start + 4);
  }
  return { part: list(...fit.item), start, end: fit.end };
}

/** A count at `start`, and records of one size that either end at a boundary or plainly repeat their types. */
function fixedListAt(data: Data, start: number, previousEnd: number): Span | undefined {
  const count = data.int32(start);
  if (!(count > 1 && count * 2 <= data.size - start - 4) || start - previousEnd > MAX_LEAD) return undefined;
  const first = start + 4;
  const anchor = findAnchor(data, first, first + MAX_BARREN);
  const room = (anchor < 0 ? data.size : anchor) - first;
  let best: { size: number; gain: number } | undefined;
  for (let size = 2; size <= MAX_FIXED_RECORD && size * count <= room; size++) {
    const isExact = size * count === room && (start - previousEnd) % 4 === 0;
    if (!isExact && (count < 3 || size > 32)) continue;
    const places = Array.from({ length: Math.min(count, 16) }, (_, index) => first + index * size);
    const { columns, gain } = chooseColumns(data, places, size);
    const isTelling = columns.some(({ field }) => !["number", "flag", "byte"].includes(field));
    const fits = isExact
      ? isTelling || size === 4 || (count > 3 && gain > size / 4)
      : isTelling && gain > size * 0.6;
    const score = gain / size + Number(isExact);
    if (fits && score > (best?.gain ?? 0) + 0.02) best = { size, gain: score };
  }
  return best && { part: list(gap(best.size)), start, end: first + best.size * count };
}

/** A size at `start`, and as many bytes with nothing to see in them. */
function opaqueAt(data: Data, start: number, previousEnd: number): Span | undefined {
  const end = byteArray.end(data, start);
  if (end < start + 7) return undefined;
  const isFramed = (start - previousEnd) % 4 === 0 && isBoundary(data, end);
  const isIsland =
    end >= start + 12 && (end === data.size || data.bytes[end] <= 1) && data.bytes[end - 1] !== 0;
  const isEarly = start - previousEnd <= MAX_LEAD;
  if (!(isFramed || (isIsland && isEarly && isNoise(data, start + 4, Math.min(end, start + 256)))))
    return undefined;
  const isOpaque = findAnchor(data, start + 4, Math.min(end, start + MAX_BARREN)) < 0;
  return isOpaque ? { part: byteArray, start, end } : undefined;
}
