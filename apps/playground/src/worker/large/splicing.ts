import { encode, type UserTypes } from "@qio/datastream";
import { quint32 } from "@qio/datastream/types";
import type { Part } from "@qio/datastream/view";
import { firstDifference } from "@qio/iodevice/support";
import type { Change, Contents, Splice } from "../files/contents.ts";
import type { Arranger } from "../tree/node.ts";
import { partAt, readable } from "./parts.ts";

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

/** Arranges a large list by moving the bytes of its items. */
export function listArranger(viewed: Viewed, list: Part): Arranger {
  const item = (index: number): Splice => {
    const { start, end } = partAt(list, index) as Part;
    return { start, end, bytes: viewed.contents.read(start, end) };
  };
  return {
    noun: "item",
    insert(index) {
      const { end, bytes } = item(index - 1);
      return { ...withCount(viewed, list, 1, { start: end, end, bytes }), index };
    },
    remove: (index) => withCount(viewed, list, -1, { ...item(index), bytes: new Uint8Array() }),
    swap(index) {
      const [first, second] = [item(index), item(index + 1)];
      return {
        splices: [
          { ...first, bytes: second.bytes },
          { ...second, bytes: first.bytes },
        ],
      };
    },
  };
}

/** Adds to `splice` the change of the list's count: the one in front of it, or an earlier field, if it has either. */
function withCount(viewed: Viewed, list: Part, step: number, splice: Splice): Change {
  const count = list.size + step;
  const first = (partAt(list, 0) as Part).start;
  if (first > list.start)
    return {
      splices: [{ start: first - 4, end: first, bytes: encode(quint32, count, list.options) }, splice],
    };
  // A list that takes any number of items runs to the end of the data, or to a mark.
  if (readable(() => list.encode([]))) return { splices: [splice] };
  for (const field of integersBefore(list)) {
    const change = readable(() => {
      const old = field.decode() as number | bigint;
      const bytes = field.encode(typeof old === "bigint" ? old + BigInt(step) : old + step);
      const tried = { splices: [{ start: field.start, end: field.end, bytes }, splice] };
      const root = viewed.open(viewed.contents.apply(tried).contents);
      const same = keysFrom(undefined, list).reduce<Part | undefined>((part, key) => part?.child(key), root);
      return same?.size === count ? tried : undefined;
    });
    if (change) return change;
  }
  throw new TypeError(`Cannot change the length of ${list.path}: no one earlier field holds it`);
}

/** The integers in the structs around `part` that come before it, the nearest struct first. */
function* integersBefore({ parent, start }: Part): Generator<Part> {
  function* inside(struct: Part): Generator<Part> {
    for (const field of struct.children()) {
      if (field.start >= start || field === parent) return;
      if (field.kind === "struct" && !field.block) yield* inside(field);
      const value = field.kind === "value" && field.end - field.start <= 8 ? field.decode() : undefined;
      if (Number.isInteger(value) || typeof value === "bigint") yield field;
    }
  }
  if (parent?.kind === "struct") yield* inside(parent);
  if (parent) yield* integersBefore(parent);
}

/** The keys that lead from `top`, or from the root, to `part`. */
function keysFrom(top: Part | undefined, part: Part): unknown[] {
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
