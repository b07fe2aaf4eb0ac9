import type { Field } from "../codec/form.ts";
import type { Reader } from "../wire/reader.ts";
import { branch, endOf, type Place, visit } from "./place.ts";

/** The value of a field that was skipped. */
export const unread: unique symbol = Symbol();

const owner = Symbol();
const bound = Symbol();

interface LazyRecord extends Record<string, unknown> {
  [owner]: PassedFields;
  [bound]: number;
}

/**
 * The fields of one struct that a reader has passed. A later field may depend on any of them, through a function
 * that cannot be looked into, so the record that it is shown decodes a skipped field when that is asked for.
 */
export class PassedFields {
  /** How many have been passed. The arrays are good up to there, and the first two for one more. */
  count = 0;
  readonly offsets: number[] = [];
  readonly formats: number[] = [];
  readonly values: unknown[] = [];
  /** The record of all that have been passed. */
  readonly record: Record<string, unknown>;
  readonly #fields: readonly Field[];
  readonly #getters: Getters;
  readonly #surroundings: () => Place;

  /** `surroundings` gives a place with the reader, the user types, the records and the depth of the struct. */
  constructor(fields: readonly Field[], surroundings: () => Place) {
    this.#fields = fields;
    this.#getters = gettersOf(fields);
    this.#surroundings = surroundings;
    this.record = this.#recordBefore(fields.length);
  }

  /** Notes that the next field starts where `input` is. */
  mark(input: Reader): void {
    this.offsets[this.count] = input.offset;
    this.formats[this.count] = input.formatKey;
  }

  /** The place of a field that has been marked. */
  placeAt(index: number): Place {
    const { input, userTypes, records, depth } = this.#surroundings();
    const [offset, format] = [this.offsets[index], this.formats[index]];
    return { input, offset, format, userTypes, records: [...records, this.#recordBefore(index)], depth };
  }

  /** The value of the last of these fields, which share a name, that is there and comes before `end`. */
  valueAmong(indexes: readonly number[], end: number): unknown {
    for (let at = indexes.length - 1; at >= 0; at--) {
      const index = indexes[at];
      if (index >= end || index >= this.count) continue;
      if (this.values[index] === unread) this.values[index] = this.#decode(index);
      if (this.values[index] !== undefined) return this.values[index];
    }
    return undefined;
  }

  /** The struct's own reader is in the middle of the field that asks, so this takes another. */
  #decode(index: number): unknown {
    const place = this.placeAt(index);
    return this.#fields[index].codec.read(
      visit(place, branch(place.input, place.offset, endOf(place.input))),
    );
  }

  #recordBefore(end: number): LazyRecord {
    const { prototype, ownKeys } = this.#getters;
    const record: LazyRecord = Object.create(prototype);
    record[owner] = this;
    record[bound] = end;
    return ownKeys ? Object.defineProperties(record, ownKeys) : record;
  }
}

interface Getters {
  readonly prototype: object;
  /** A name such as `toString` counts as a field only where it is an own property. */
  readonly ownKeys: PropertyDescriptorMap | undefined;
}

const getters = new WeakMap<readonly Field[], Getters>();

function gettersOf(fields: readonly Field[]): Getters {
  let found = getters.get(fields);
  if (found) return found;
  const all = [...indexesByKey(fields)].map(([key, indexes]): [string, PropertyDescriptor] => [
    key,
    {
      get(this: LazyRecord) {
        return this[owner].valueAmong(indexes, this[bound]);
      },
    },
  ]);
  const inherited = all.filter(([key]) => key in Object.prototype);
  found = {
    prototype: Object.defineProperties({}, Object.fromEntries(all)),
    ownKeys: inherited.length > 0 ? Object.fromEntries(inherited) : undefined,
  };
  getters.set(fields, found);
  return found;
}

const indexes = new WeakMap<readonly Field[], Map<string, number[]>>();

/** Where each name is among `fields`. Fields under different conditions may share one. */
export function indexesByKey(fields: readonly Field[]): ReadonlyMap<string, readonly number[]> {
  let byKey = indexes.get(fields);
  if (byKey) return byKey;
  byKey = new Map();
  for (const [index, { key }] of fields.entries()) if (!byKey.get(key)?.push(index)) byKey.set(key, [index]);
  indexes.set(fields, byKey);
  return byKey;
}
