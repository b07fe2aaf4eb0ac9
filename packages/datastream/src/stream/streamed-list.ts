import type { Codec } from "../codec/codec.ts";
import { maxStreamedItems } from "../wire/options.ts";
import type { Reader } from "../wire/reader.ts";

// A list that is read item by item is a series of values: its count, and then each item. These are their codecs.

/** Reads the count of a `QList<item>`. */
export function countOf(item: Codec<unknown, never>): Codec<number, never> {
  return {
    name: `QList<${item.name}>`,
    shape: { kind: "integer", min: 0, max: Number.MAX_SAFE_INTEGER },
    read: (input) => input.readCountUpTo(maxStreamedItems(input.limits)),
    write() {},
  };
}

/** Reads the item at `index`, and fails as the codec of the whole list would. Its user moves `index` on. */
export class ItemReader<Value> implements Codec<Value, never> {
  readonly name: string;
  readonly count: number;
  index = 0;
  readonly #item: Codec<Value, never>;

  constructor(item: Codec<Value, never>, count: number) {
    this.name = `QList<${item.name}>`;
    this.count = count;
    this.#item = item;
  }

  read(input: Reader): Value {
    const start = input.offset;
    const value = input.read(this.#item, this.index);
    // Once an item has taken no bytes, so will all the rest.
    if (input.offset === start) input.spendEmptyItems(this.count - this.index);
    return value;
  }

  write(): void {}
}
