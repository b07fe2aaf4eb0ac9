import { DataStreamError } from "@qio/datastream";
import type { Field } from "@qio/datastream/inspect";
import type { Change } from "../files/contents.ts";

/** Gives the change that stores a new value for the root of some fields. It throws if that cannot be encoded. */
export type Commit = (value: unknown) => Change;

/** Each try encodes the whole value, so only this many fields are tried as the count. */
const MAX_TRIES = 12;

/**
 * Stores `json` as the value of `field`. If that changes its length, and an earlier field holds the length, as in
 * `QPointF points[count]`, that field changes by as much. Encoding checks every count, so it settles which one it is.
 */
export function store(field: Field, json: unknown, commit: Commit): Change {
  const value = field.withJson(json);
  try {
    return commit(value);
  } catch (error) {
    const [before, after] = [lengthOf(field.value), lengthOf(valueAt(value, field))];
    if (!(error instanceof DataStreamError) || before === undefined || after === undefined) throw error;
    if (before === after) throw error;
    const distance = (count: Field): number => Math.abs(Number(count.value) - before);
    const counts = integersBefore(field).sort((a, b) => distance(a) - distance(b));
    for (const count of counts.slice(0, MAX_TRIES)) {
      const { value: old } = count;
      const changed = typeof old === "bigint" ? old + BigInt(after - before) : Number(old) + after - before;
      try {
        return commit(withValue(value, count, changed));
      } catch (other) {
        if (!(other instanceof DataStreamError)) throw other;
      }
    }
    throw error;
  }
}

function lengthOf(value: unknown): number | undefined {
  return Array.isArray(value) || value instanceof Uint8Array ? value.length : undefined;
}

const isRecord = (value: unknown): value is Record<string, unknown> => value?.constructor === Object;

/** The integers that an expression at `field` could name, the nearest first. */
function integersBefore({ parent, index }: Field): Field[] {
  if (!parent) return [];
  return [...(isRecord(parent.value) ? integersIn(parent, index) : []), ...integersBefore(parent)];
}

function integersIn(record: Field, count = record.childCount): Field[] {
  const fields = Array.from({ length: count }, (_, at) => record.child(count - 1 - at));
  return fields.flatMap((field) => {
    if (isRecord(field.value)) return integersIn(field);
    return Number.isInteger(field.value) || typeof field.value === "bigint" ? [field] : [];
  });
}

/** What stands in the place of `field`, in another value of its root. */
function valueAt(root: unknown, { parent, index, name }: Field): unknown {
  if (!parent) return root;
  const holder = valueAt(root, parent);
  if (holder instanceof Map) return [...holder.values()][index];
  return Array.isArray(holder) ? holder[index] : Object(holder)[name];
}

/** A copy of `root`, with `value` in the place of `field`. */
function withValue(root: unknown, { parent, index, name }: Field, value: unknown): unknown {
  if (!parent) return value;
  const holder = valueAt(root, parent);
  if (holder instanceof Map)
    return withValue(root, parent, new Map(holder).set([...holder.keys()][index], value));
  const copy = Array.isArray(holder) ? holder.with(index, value) : { ...Object(holder), [name]: value };
  return withValue(root, parent, copy);
}
