import type { Codec } from "../codec/codec.ts";
import { nullptr_t } from "../types/scalars/c-types.ts";
import { maxStreamedItems } from "../wire/options.ts";
import type { Reader } from "../wire/reader.ts";
import { spendEmptyItems } from "../wire/repeat.ts";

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
    if (input.offset === start) spendEmptyItems(input, this.count - this.index);
    return value;
  }

  write(): void {}
}

/** What an {@link ItemIterator} needs of a stream. */
interface Stream {
  read<Value>(codec: Codec<Value, never>): Value;
  readonly error: unknown;
}

/** The items of a list on a stream. It is no generator, since resuming one takes a third of the time of a small item. */
export class ItemIterator<Value> implements IterableIterator<Value> {
  /**
   * Whenever a collection finds no instance of a class, V8 drops all code that was tuned for it. These keep that from
   * happening between one list and the next.
   */
  static readonly residents: readonly object[] = [
    new ItemIterator({ read: () => 0 as never, error: null }, nullptr_t),
    new ItemReader(nullptr_t, 0),
  ];

  readonly #stream: Stream;
  readonly #item: Codec<Value, never>;
  #items: ItemReader<Value> | undefined;

  constructor(stream: Stream, item: Codec<Value, never>) {
    this.#stream = stream;
    this.#item = item;
  }

  next(): IteratorResult<Value, undefined> {
    const stream = this.#stream;
    this.#items ??= new ItemReader(this.#item, stream.read(countOf(this.#item)));
    const items = this.#items;
    let value: Value | undefined;
    let done = items.index >= items.count;
    if (!done) {
      value = stream.read(items);
      done = stream.error !== null;
      if (done) value = undefined;
      else items.index++;
    }
    return { done, value } as IteratorResult<Value, undefined>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

// Where the runtime has iterator helpers such as `filter`, this gives them to it.
Object.setPrototypeOf(ItemIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
