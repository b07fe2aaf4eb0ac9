import type { Cursor } from "../../wire/cursor.ts";
import { describeValue } from "../../wire/path.ts";

/**
 * A value that comes from the fields before this one. It is either a field's name, such as `"count"` or
 * `"header.count"`, taken from the nearest struct that has it; or a function of the fields of this struct, and
 * then of each struct around it. Annotate the function's parameters with the fields that it uses.
 * Writing sees the whole of each value, so no later field may have the same name.
 */
export type Earlier<Value> =
  | string
  // A method's parameters may be narrowed by the caller, which a function's may not.
  | { get(fields: Record<string, unknown>, ...outer: Record<string, unknown>[]): Value }["get"];

/** Something that is worked out anew for each value that is read or written. */
export interface Computed {
  /** How messages show it, where it has a text. */
  readonly text?: string | undefined;
  get(cursor: Cursor): unknown;
}

/** A function may bring a faster way to the same result, as its property `computed`. */
export function computed(source: Earlier<unknown> | number): Computed {
  if (typeof source === "string") return namedField(source);
  if (typeof source !== "function") return { get: () => source };
  if ("computed" in source) return source.computed as Computed;
  return {
    get({ records }) {
      const own = records[records.length - 1] ?? {};
      return source.length === 1 ? source(own) : source(own, ...records.slice(0, -1).reverse());
    },
  };
}

function namedField(text: string): Computed {
  const [head, ...tail] = text.split(".");
  return {
    text,
    get(cursor) {
      let value: unknown;
      for (let at = cursor.records.length - 1; at >= 0 && value === undefined; at--) {
        value = fieldOf(cursor.records[at], head);
      }
      for (const key of tail) value = fieldOf(value, key);
      return value === undefined
        ? cursor.fail(`it depends on "${text}", and no earlier field has that`)
        : value;
    },
  };
}

/** A record's field, but never what every object inherits. */
export function fieldOf(record: unknown, key: string): unknown {
  if (typeof record !== "object" || record === null) return undefined;
  if (key in Object.prototype && !Object.hasOwn(record, key)) return undefined;
  return (record as Record<string, unknown>)[key];
}

/** Works out a count or a size, and fails unless it is one. */
export function sizeFrom(cursor: Cursor, size: Computed): number {
  const given = size.get(cursor);
  const number = typeof given === "bigint" ? Number(given) : given;
  if (Number.isInteger(number) && (number as number) >= 0) return number as number;
  return cursor.fail(`${size.text ?? "its size"} is ${describeValue(given)}, which cannot be a count`);
}

/** Says how many there have to be, and what decides that. */
export function describeSize(size: Computed, count: number, unit: string): string {
  const amount = `${count} ${unit}${count === 1 ? "" : "s"}`;
  return size.text === undefined ? amount : `${amount}, as ${size.text} says`;
}
