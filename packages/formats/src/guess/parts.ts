import { isText } from "./characters.ts";
import type { Data } from "./data.ts";
import { anchorAt, byteArray, findAnchor, type Leaf, string, variant } from "./leaves.ts";

/** Bytes of a fixed size. Which numbers they hold is decided last, when all their occurrences are known. */
export interface Gap {
  readonly kind: "gap";
  readonly size: number;
}

/** A count, and then as many records. */
export interface List {
  readonly kind: "list";
  readonly item: readonly Part[];
}

/** Records with no count in front: so many, or with `Infinity` up to the end of the data. */
export interface Repeat {
  readonly kind: "repeat";
  readonly count: number;
  readonly item: readonly Part[];
}

/** A piece of a guessed structure. */
export type Part = Leaf | Gap | List | Repeat;

/** A part, and where it is in the data. */
export interface Span {
  readonly part: Part;
  readonly start: number;
  readonly end: number;
}

export const gap = (size: number): Gap => ({ kind: "gap", size });
export const list = (...item: Part[]): List => ({ kind: "list", item });

/** The parts from `start` to `end`: those of `spans`, which are in order, and gaps between them. */
export function fillGaps(spans: readonly Span[], start: number, end: number): Part[] {
  const parts: Part[] = [];
  let at = start;
  for (const span of spans) {
    if (span.start > at) parts.push(gap(span.start - at));
    parts.push(span.part);
    at = span.end;
  }
  return end > at ? [...parts, gap(end - at)] : parts;
}

/** How much it takes to describe `parts`. A variant counts double, as so many bytes can pass for one. */
export function complexityOf(parts: readonly Part[]): number {
  let total = 0;
  for (const part of parts) {
    if ("item" in part) total += 1 + complexityOf(part.item);
    else if (part.kind === "leaf") total += part === variant ? 2 : 1;
  }
  return total;
}

/** The leaves in `parts`, at any depth. */
export function leavesOf(parts: readonly Part[]): Leaf[] {
  return parts.flatMap((part) => ("item" in part ? leavesOf(part.item) : part.kind === "leaf" ? [part] : []));
}

/** Steps over the data as parts describe it, to see whether they fit. */
export class Walker {
  readonly data: Data;
  /** The work done so far, by which a search limits itself. */
  steps = 0;
  /** The leaves passed that were neither null nor empty. */
  filled = 0;
  /** While `steps` is below this, a gap may not hide an anchor. Checking that everywhere would be slow. */
  strictUntil = 0;
  /** Is told of each gap that is passed. */
  onGap: ((gap: Gap, at: number) => void) | undefined;

  constructor(data: Data) {
    this.data = data;
  }

  /** Where `parts` end if they start at `start`. If they do not fit, it is negative: `~` of where they fail. */
  walk(parts: readonly Part[], start: number): number {
    let at = start;
    for (let index = 0; index < parts.length && at >= 0; index++) at = this.step(parts[index], at);
    return at;
  }

  /** Like {@link walk}, for one part. */
  step(part: Part, at: number): number {
    const { data } = this;
    this.steps++;
    if (part.kind === "leaf") {
      const end = part.end(data, at);
      if (part.isVersioned) this.steps += 2 + Math.max(0, (end - at) >> 4);
      if (end < 0 || (end > at + 4 && this.steps < this.strictUntil && !this.#isBorneOut(part, at, end)))
        return ~at;
      if (end > at + 4) this.filled++;
      return end;
    }
    if (part.kind === "gap") {
      const end = at + part.size;
      if (end > data.size) return ~at;
      this.onGap?.(part, at);
      if (this.steps >= this.strictUntil) return end;
      this.steps += part.size >> 2;
      const anchor = findAnchor(data, at, end);
      return anchor < 0 ? end : ~anchor;
    }
    let end = at;
    if (part.kind === "repeat") {
      for (let left = part.count; left > 0 && end >= 0 && end < data.size; left--)
        end = this.walk(part.item, end);
      return end;
    }
    const count = data.int32(at);
    if (!(count >= 0 && count <= data.size - at - 4)) return ~at;
    end += 4;
    for (let index = 0; index < count && end >= 0; index++) end = this.walk(part.item, end);
    return end;
  }

  /** Any small number passes for the size of a string or of bytes, so what they hold has to look the part. */
  #isBorneOut(leaf: Leaf, at: number, end: number): boolean {
    if ((leaf !== string && leaf !== byteArray) || anchorAt(this.data, at) === leaf) return true;
    if (leaf === string) return isText(this.data, at + 4, Math.min((end - at - 4) / 2, 96));
    const seen = Math.min(end, at + 256);
    this.steps += (seen - at) >> 2;
    return findAnchor(this.data, at, seen) < 0 && (end < at + 8 || isNoise(this.data, at + 4, seen));
  }
}

/** Whether the bytes have as few zeros as hashes and compressed data do, and numbers do not. */
export function isNoise(data: Data, start: number, end: number): boolean {
  let zeros = 0;
  for (let at = start; at < end; at++) if (data.bytes[at] === 0) zeros++;
  return zeros * 4 <= end - start;
}
