import { encode } from "@qio/datastream";
import { quint32 } from "@qio/datastream/types";
import type { Part } from "@qio/datastream/view";
import { MAX_HELD_BYTES } from "../../protocol.ts";
import { itemArranger } from "../editing/items.ts";
import type { Change, Splice } from "../files/contents.ts";
import type { Arranger } from "../tree/node.ts";
import { fieldOf } from "./part-field.ts";
import { partAt, readable } from "./parts.ts";
import { keysFrom, replacePart, type Viewed } from "./splicing.ts";

/** Arranges a list or a map of a large file. A map, or a list in a block, has to be decoded and encoded as a whole. */
export function largeArranger(viewed: Viewed, part: Part): Arranger | undefined {
  const first = partAt(part, 0);
  if (part.kind === "list" && first && !first.block) return listArranger(viewed, part);
  if (part.end - part.start > MAX_HELD_BYTES) return undefined;
  const whole = (): Arranger =>
    itemArranger(fieldOf(part), (value) => replacePart(viewed.contents, part, value), viewed.types);
  return {
    noun: part.kind === "map" ? "key" : "item",
    insert: (index, key) => whole().insert(index, key),
    remove: (index) => whole().remove(index),
    swap: (index) => whole().swap(index),
  };
}

/** Arranges a list by moving the bytes of its items. */
function listArranger(viewed: Viewed, list: Part): Arranger {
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
      const bytes = new Uint8Array(second.end - first.start);
      bytes.set(second.bytes);
      bytes.set(first.bytes, second.bytes.length);
      return { splices: [{ start: first.start, end: second.end, bytes }] };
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
