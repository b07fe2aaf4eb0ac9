import { isLikelyReal } from "./columns.ts";
import type { Data } from "./data.ts";
import { anchorAt, variant } from "./leaves.ts";

interface Extent {
  readonly start: number;
  readonly end: number;
}

const DOUBLE_ID = 6;

/** The anchors and variants from the start of the data to about `limit`. It is quick, and so suits comparing formats. */
export function scanLeaves(data: Data, limit: number): Extent[] {
  const extents: Extent[] = [];
  for (let at = 0; at < limit; ) {
    const extent = evidentAt(data, at) ?? likelyVariantAt(data, at, extents.at(-1)?.end ?? 0);
    if (extent) extents.push(extent);
    at = extent ? extent.end : at + 1;
  }
  return extents;
}

function hasAnchor(data: Data, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (anchorAt(data, at)) return true;
  return false;
}

function isBoundary(data: Data, at: number): boolean {
  return at === data.size || anchorAt(data, at) !== undefined;
}

function evidentAt(data: Data, start: number): Extent | undefined {
  const anchor = anchorAt(data, start);
  if (anchor) return anchor;
  const payload = start + (data.format.version >= 8 ? 5 : 4);
  // What a variant holds may start with an anchor, or with a count and then an anchor.
  const inner = [payload, payload + 4].find((at) => anchorAt(data, at));
  const end = inner === undefined ? -1 : variant.end(data, start);
  return inner !== undefined && end > inner + 4 ? { start, end } : undefined;
}

/** A variant with nothing evident in it, which starts and ends where one would. */
function likelyVariantAt(data: Data, start: number, previousEnd: number): Extent | undefined {
  const end = variant.end(data, start);
  if (end < 0) return undefined;
  const isAligned = (start - previousEnd) % 4 === 0;
  const isReal = data.int32(start) === DOUBLE_ID && isLikelyReal(data.float64(end - 8)) && end >= start + 13;
  if (!(isReal || (isAligned ? leadsOn(data, end, 3) : end >= start + 13 && isBoundary(data, end))))
    return undefined;
  const hidesAnchor = end < data.size && hasAnchor(data, start + 4, Math.min(end, start + 64));
  return hidesAnchor && data.int32(start) > 9 ? undefined : { start, end };
}

/** Whether what follows a variant that ends at `at` bears it out. */
function leadsOn(data: Data, at: number, variants: number): boolean {
  if (variants === 0 || isBoundary(data, at)) return true;
  const end = variant.end(data, at);
  return end >= 0 && leadsOn(data, end, variants - 1);
}
