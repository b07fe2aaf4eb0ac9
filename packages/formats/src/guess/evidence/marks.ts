import type { Data } from "./data.ts";
import { type Anchor, anchorAt, CERTAIN } from "./leaves.ts";

/**
 * The search does not look at the values of bytes, only at their kinds: 0, 1, small, the start of an everyday real
 * number, 0xFF, or anything else. The fourth byte of an anchor and the end of a file are kinds of their own.
 */
export const KINDS = 8;
export const ANCHOR = 6;
export const END = 7;

const kindOfByte = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte < 32) return Math.min(byte, 2);
  if ((byte & 0x7f) >= 0x3e && (byte & 0x7f) <= 0x41) return 3;
  return byte === 0xff ? 4 : 5;
});

/** What one pass over the data finds: its anchors, the kind of each byte, and how kinds usually follow each other. */
export class Marks {
  readonly data: Data;
  /** In order, and with no overlap. */
  readonly anchors: readonly Anchor[];
  readonly kinds: Uint8Array;
  /** The chance of a kind after another, at `KINDS * previous + kind`. A layout is worth what it predicts better. */
  readonly chances = new Float64Array(KINDS * KINDS);
  /** Steps that the search may still take. Counting these, and not time, makes a guess the same on every machine. */
  work: number;
  /** For each 32 bytes, the index of the first anchor that starts in or after them. */
  readonly #index: Int32Array;
  /** The evidence of all anchors before each one. */
  readonly #totals: Float64Array;

  constructor(data: Data, work: number) {
    const anchors = findAnchors(data);
    this.data = data;
    this.anchors = anchors;
    this.work = work;
    this.kinds = new Uint8Array(data.size + 1);
    for (let at = 0; at < data.size; at++) this.kinds[at] = kindOfByte[data.bytes[at]];
    for (const { start } of anchors) this.kinds[start + 3] = ANCHOR;
    for (const end of data.ends) this.kinds[end] = END;
    this.#index = new Int32Array((data.size >> 5) + 2).fill(anchors.length);
    this.#totals = new Float64Array(anchors.length + 1);
    for (let index = 0, block = 0; index < anchors.length; index++) {
      while (block <= anchors[index].start >> 5) this.#index[block++] = index;
      this.#totals[index + 1] = this.#totals[index] + anchors[index].evidence;
    }
    this.#countPairs();
  }

  /** The index of the first anchor that starts at `at` or later. */
  indexFrom(at: number): number {
    const { anchors } = this;
    let index = this.#index[at >> 5];
    while (index < anchors.length && anchors[index].start < at) index++;
    return index;
  }

  anchorAt(at: number): Anchor | undefined {
    return this.kinds[at + 3] === ANCHOR ? this.anchors[this.indexFrom(at)] : undefined;
  }

  /** How far the next anchor is, or the end of the file. */
  distance(at: number): number {
    return Math.min(this.anchors[this.indexFrom(at)]?.start ?? Infinity, this.data.limit(at)) - at;
  }

  /** The place after `at`. An anchor counts as four bytes whatever its size, as an empty string does. */
  after(at: number): number {
    const kind = this.kinds[at];
    if (kind === ANCHOR) return this.anchors[this.indexFrom(at - 3)].end;
    return kind === END ? at : at + 1;
  }

  /** The kind at `at` and the one before it, as an index into `chances`. */
  pair(at: number): number {
    return (at > 0 ? this.kinds[at - 1] : END) * KINDS + this.kinds[at];
  }

  /** The evidence of the anchors that start from `from` on and before `to`. */
  evidence(from: number, to: number): number {
    return this.#totals[this.indexFrom(to)] - this.#totals[this.indexFrom(from)];
  }

  /** Whether a certain anchor starts from `from` on and before `to`. */
  hasCertain(from: number, to: number): boolean {
    const { anchors } = this;
    for (let index = this.indexFrom(from); index < anchors.length && anchors[index].start < to; index++) {
      if (anchors[index].evidence >= CERTAIN) return true;
    }
    return false;
  }

  /** Whether `at` is in the middle of a certain anchor. */
  splits(at: number): boolean {
    const index = this.indexFrom(at) - 1;
    return index >= 0 && this.anchors[index].end > at && this.anchors[index].evidence >= CERTAIN;
  }

  #countPairs(): void {
    const counts = this.chances.fill(0.5);
    for (let at = 0; at < this.data.size; at = Math.max(this.after(at), at + 1)) counts[this.pair(at)]++;
    for (let row = 0; row < counts.length; row += KINDS) {
      const total = counts.subarray(row, row + KINDS).reduce((sum, count) => sum + count);
      for (let kind = 0; kind < KINDS; kind++) counts[row + kind] /= total;
    }
  }
}

/** The anchors of `data` that start before `limit`. One that is not certain gives way to a better one inside it. */
export function findAnchors(data: Data, limit: number = data.size): Anchor[] {
  const anchors: Anchor[] = [];
  for (let at = 0; at < limit; ) {
    const anchor = anchorAt(data, at);
    const last = anchors.at(-1);
    const isInside = last !== undefined && last.end > at;
    if (anchor === undefined || (isInside && anchor.evidence <= last.evidence)) {
      at++;
      continue;
    }
    if (isInside) anchors.pop();
    anchors.push(anchor);
    at = anchor.evidence >= CERTAIN ? anchor.end : at + 1;
  }
  return anchors;
}
