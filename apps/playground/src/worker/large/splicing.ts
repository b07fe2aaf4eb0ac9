import type { UserTypes } from "@qio/datastream";
import type { Part } from "@qio/datastream/view";
import { firstDifference } from "@qio/iodevice/support";
import type { Change, Contents } from "../files/contents.ts";

/** A large file, as its nodes need it. */
export interface Viewed {
  readonly contents: Contents;
  readonly types: UserTypes;
  /** Views other contents in the same way. */
  open(contents: Contents): Part;
}

/** The change that gives `part` another value. Only its own bytes are encoded, unless it is inside a block. */
export function replacePart(contents: Contents, part: Part, value: unknown): Change {
  const { start, end, block } = part;
  const bytes = part.encode(value);
  const differsAt = firstDifference(part.encode(part.decode()), contents.read(start, end));
  // A block that is not compressed has its parts in the file as they are, and only needs to keep its size.
  if (!block || (differsAt < 0 && bytes.length === end - start && start > block.start && end <= block.end))
    return { splices: [{ start, end, bytes }], lossAt: differsAt < 0 ? undefined : start + differsAt };
  return replacePart(contents, block, withPart(block.decode(), keysFrom(block, part), value));
}

/** The keys that lead from `top`, or from the root, to `part`. */
export function keysFrom(top: Part | undefined, part: Part): unknown[] {
  return part === top || !part.parent ? [] : [...keysFrom(top, part.parent), part.key];
}

function withPart(whole: unknown, [key, ...rest]: unknown[], value: unknown): unknown {
  if (key === undefined) return value;
  if (whole instanceof Map) return new Map(whole).set(key, withPart(whole.get(key), rest, value));
  const inner = withPart(Object(whole)[key as string], rest, value);
  return typeof key === "number"
    ? (whole as unknown[]).with(key, inner)
    : { ...Object(whole), [key as string]: inner };
}
