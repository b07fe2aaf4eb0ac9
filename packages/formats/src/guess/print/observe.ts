import type { Marks } from "../evidence/marks.ts";
import { fixedSize, type List, type Part, skip } from "../search/parts.ts";

/** What one part of a layout holds, over all the places where it is read. */
export interface Observation {
  readonly part: Part;
  /** The first places, and each later one that shows something new. */
  readonly places: number[];
  count: number;
  bytes: number;
  /** For a gap: the kinds of byte that each offset has held, as bits. */
  readonly kinds?: Uint16Array;
  /** For a list: the parts of its item. */
  readonly item: Observation[];
  /** For a list: whether the first part of its items ever repeats within one list, or is out of order. */
  hasRepeats: boolean;
  isUnsorted: boolean;
}

const FIRST_PLACES = 32;
const MAX_PLACES = 160;
/** More unexplained bytes than this are left as bytes. */
export const MAX_TYPED_GAP = 512;

/** Reads `parts` at each of `starts`, and gives what each part held. */
export function observe(
  marks: Marks,
  parts: readonly Part[],
  starts: readonly number[] = marks.data.starts,
): Observation[] {
  const observations = parts.map(blank);
  for (const start of starts) read(marks, observations, start);
  return observations;
}

function blank(part: Part): Observation {
  const kinds = part.kind === "gap" && part.size <= MAX_TYPED_GAP ? new Uint16Array(part.size) : undefined;
  const item = part.kind === "list" ? part.item.map(blank) : [];
  return { part, places: [], count: 0, bytes: 0, kinds, item, hasRepeats: false, isUnsorted: false };
}

function read(marks: Marks, observations: readonly Observation[], start: number): number {
  let at = start;
  for (const seen of observations) {
    const { part, places } = seen;
    const end = part.kind === "list" ? readList(marks, seen, part, at) : skip(marks, [part], at, true);
    const isNew = seen.kinds
      ? showsNewKind(marks, seen.kinds, at)
      : end > at + 4 && places.length < MAX_PLACES;
    if (isNew || seen.count < FIRST_PLACES) places.push(at);
    seen.count++;
    seen.bytes += end - at;
    at = end;
  }
  return at;
}

function showsNewKind({ data, kinds }: Marks, seen: Uint16Array, start: number): boolean {
  let isNew = false;
  for (let offset = 0; offset < seen.length; offset++) {
    // 0x7F is a kind of its own here, since a NaN starts with it.
    const bit = data.bytes[start + offset] === 0x7f ? 256 : 1 << kinds[start + offset];
    if ((seen[offset] & bit) === 0) isNew = true;
    seen[offset] |= bit;
  }
  return isNew;
}

function readList(marks: Marks, seen: Observation, part: List, start: number): number {
  const { data } = marks;
  const { item, ending } = part;
  const end = skip(marks, [part], start, true);
  const last = ending.by === "sentinel" ? end - 4 : end;
  const mayBeMap = ending.by === "count" && !seen.hasRepeats && fixedSize(item) !== 4;
  const keys: number[] = [];
  for (let at = ending.by === "count" ? start + 4 : start; at < last; at = read(marks, seen.item, at)) {
    if (!mayBeMap || item[0].kind === "list") continue;
    if (item[0].kind === "gap") keys.push(data.int32(at));
    else keys.push(hashOf(data.bytes, at, skip(marks, [item[0]], at, true)));
  }
  if (keys.length > 1) {
    if (new Set(keys).size < keys.length) seen.hasRepeats = true;
    const rises = keys.filter((key, index) => index > 0 && key > keys[index - 1]).length;
    if (rises > 0 && rises < keys.length - 1) seen.isUnsorted = true;
  }
  return end;
}

/** Two keys that share a hash only make a map a list, which reads the same bytes. */
function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 257 + bytes[at]) % 17_592_186_044_399;
  return hash;
}
