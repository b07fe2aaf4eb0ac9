import type { Part } from "./part.ts";

/** A list in a {@link View}. */
export interface ListView<Item> extends Iterable<Item> {
  readonly length: number;
  /** The item at `index`, which counts from the end if it is negative, as in an array. */
  at(index: number): Item | undefined;
}

/** A map in a {@link View}. It finds a key as a `Map` does, so one that is an object can only be met by iterating. */
export interface MapView<Key, Value> extends Iterable<[Key, Value]> {
  readonly size: number;
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  keys(): Iterable<Key>;
  values(): Iterable<Value>;
}

/** What `view` gives for a codec whose values are `Value`. */
export type View<Value> = Value extends ArrayBufferView | Date | readonly [unknown, unknown]
  ? Value
  : Value extends readonly (infer Item)[]
    ? ListView<View<Item>>
    : Value extends ReadonlyMap<infer Key, infer Item>
      ? MapView<Key, View<Item>>
      : Value extends (...parameters: never) => unknown
        ? Value
        : Value extends object
          ? { readonly [Name in keyof Value]: View<Value[Name]> }
          : Value;

/** The key under which a view gives its part. */
export const partKey: unique symbol = Symbol.for("qio.part");

const inspect = Symbol.for("nodejs.util.inspect.custom");

/** A view of a struct, a list or a map, and the decoded value of anything else. */
export function viewOf(part: Part): unknown {
  const { kind } = part;
  if (kind === "struct") return new Proxy(blank, new StructHandler(part));
  if (kind === "list") return new List(part);
  return kind === "map" ? new KeyedMap(part) : part.decode();
}

class List implements ListView<unknown> {
  readonly #part: Part;

  constructor(part: Part) {
    this.#part = part;
  }

  get [partKey](): Part {
    return this.#part;
  }

  get length(): number {
    return this.#part.size;
  }

  at(index: number): unknown {
    const whole = Math.trunc(index) || 0;
    const item = this.#part.child(whole < 0 ? whole + this.length : whole);
    return item && viewOf(item);
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const item of this.#part.children()) yield viewOf(item);
  }

  [inspect](): string {
    return `ListView(${this.length})`;
  }
}

class KeyedMap implements MapView<unknown, unknown> {
  readonly #part: Part;

  constructor(part: Part) {
    this.#part = part;
  }

  get [partKey](): Part {
    return this.#part;
  }

  get size(): number {
    return this.#part.size;
  }

  get(key: unknown): unknown {
    const value = this.#part.child(key);
    return value && viewOf(value);
  }

  has(key: unknown): boolean {
    return this.#part.child(key) !== undefined;
  }

  *keys(): Iterable<unknown> {
    for (const { key } of this.#part.children()) yield key;
  }

  *values(): Iterable<unknown> {
    for (const value of this.#part.children()) yield viewOf(value);
  }

  *[Symbol.iterator](): Iterator<[unknown, unknown]> {
    for (const value of this.#part.children()) yield [value.key, viewOf(value)];
  }

  [inspect](): string {
    return `MapView(${this.size})`;
  }
}

/** The target of every struct's proxy. Node's `console.log` looks at the target, and would show it as empty. */
const blank: object = Object.defineProperty({}, inspect, {
  configurable: true,
  value(this: object) {
    return { ...this };
  },
});

/** A struct is a proxy, since only the data can tell which of its fields are there. It cannot be changed. */
class StructHandler implements ProxyHandler<object> {
  readonly #part: Part;
  #values: Map<string | symbol, unknown> | undefined;

  constructor(part: Part) {
    this.#part = part;
  }

  get(target: object, key: string | symbol): unknown {
    if (key === partKey) return this.#part;
    const field = this.#part.child(key);
    if (field === undefined) return Reflect.get(target, key);
    this.#values ??= new Map();
    if (!this.#values.has(key)) this.#values.set(key, viewOf(field));
    return this.#values.get(key);
  }

  has(_: object, key: string | symbol): boolean {
    return this.#part.child(key) !== undefined || key in Object.prototype;
  }

  ownKeys(): string[] {
    return [...new Set(Array.from(this.#part.children(), ({ key }) => key as string))];
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    if (this.#part.child(key) === undefined) return undefined;
    return { enumerable: true, configurable: true, get: () => this.get(target, key) };
  }

  set = refuse;
  defineProperty = refuse;
  deleteProperty = refuse;
  setPrototypeOf = refuse;
  preventExtensions = refuse;
}

function refuse(): never {
  throw new TypeError("Cannot change a view: it only reads; decode the value, change that and encode it");
}
