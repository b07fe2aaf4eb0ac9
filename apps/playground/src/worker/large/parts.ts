import { DataStreamError } from "@qio/datastream";
import type { Part } from "@qio/datastream/view";

/** A part of at most this many bytes is decoded, shown and edited as a whole. */
const MAX_SMALL_BYTES = 65_536;

export function partAt(holder: Part, index: number): Part | undefined {
  for (const part of holder.children(index)) return part;
  return undefined;
}

/** Whether the offsets of its parts count in what it inflates to, and not in the file. */
export function isCompressed({ codec }: Part): boolean {
  return /^(nested<)*(compressed|zlib)<.*>$/.test(codec.name);
}

/** Whether `part` goes on past `limit`. Unlike its `end`, this does not skip all of a part that is very long. */
export function isLarge(part: Part, limit = part.start + MAX_SMALL_BYTES): boolean {
  if (!isCompressed(part) && part.kind !== "value") {
    const isRun = part.kind === "list" || part.kind === "map";
    for (let index = 0, child = partAt(part, 0); child; child = partAt(part, index)) {
      if (child.start > limit || isLarge(child, limit)) return true;
      index += isRun ? index + 1 : 1;
    }
  }
  return part.end > limit;
}

/** Gives `undefined` where the data, or a value, does not fit its type. */
export function readable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DataStreamError) return undefined;
    throw error;
  }
}
