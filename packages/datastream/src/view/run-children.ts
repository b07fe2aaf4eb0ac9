import type { Codec } from "../codec/codec.ts";
import type { Form, ListForm } from "../codec/form.ts";
import { entryStep, failRepeatedKey } from "../types/containers/entries.ts";
import { mapStep } from "../wire/path.ts";
import type { Child, Children, Owner } from "./children.ts";
import type { Part } from "./part.ts";
import { type Place, placeOf, visit } from "./place.ts";
import { RunIndex } from "./run-index.ts";
import { runOf } from "./skip.ts";

/** What lists and maps share: parts that are found by their position. */
abstract class RunChildren {
  protected readonly owner: Owner;
  protected readonly index: RunIndex;
  /** The last part is kept, so that a list inside it keeps its index from one look-up to the next. */
  #last: { position: number; part: Child } | undefined;

  constructor(owner: Owner, place: Place, form: Form & { kind: "list" | "map" }) {
    this.owner = owner;
    this.index = new RunIndex(owner, place, runOf(form));
  }

  protected abstract partAt(place: Place, position: number): Child;

  size(): number {
    return this.index.size();
  }

  *from(first: number): Iterable<Part> {
    for (let position = first; ; position++) {
      const part = this.at(position);
      if (part === undefined) return this.index.finish();
      yield part;
    }
  }

  end(): number {
    this.#passLast();
    return this.index.end();
  }

  inherit(earlier: Children, offset: number): void {
    if (earlier instanceof RunChildren) this.index.inherit(earlier.index, offset);
  }

  #passLast(): void {
    const end = this.#last?.part.endByParts;
    // An item that takes no bytes is left to skipping, which counts it against the limits.
    if (this.#last && end !== undefined && end > this.#last.part.start)
      this.index.noteEnd(this.#last.position, end);
  }

  protected at(position: number): Part | undefined {
    if (this.#last?.position !== position) {
      if (this.#last && position > this.#last.position && position < this.index.count) this.#passLast();
      const place = this.index.find(position);
      if (place === undefined) return undefined;
      this.#last = { position, part: this.partAt(place, position) };
    }
    return this.#last.part;
  }
}

/** The items of a list. */
export class ListChildren extends RunChildren implements Children {
  readonly kind = "list";
  readonly #item: Codec;

  constructor(owner: Owner, place: Place, form: ListForm) {
    super(owner, place, form);
    this.#item = form.item;
  }

  child(key: unknown): Part | undefined {
    return Number.isSafeInteger(key) && (key as number) >= 0 ? this.at(key as number) : undefined;
  }

  protected partAt(place: Place, position: number): Child {
    return this.owner.adopt(this.#item, place, position, position);
  }
}

/** Going through a larger map does not note its keys, so it takes constant memory, and misses a repeated key. */
const MOST_KEYS_NOTED = 2 ** 20;

/** The values of a map. Looking for a key decodes the keys before it, once. */
export class MapChildren extends RunChildren implements Children {
  readonly kind = "map";
  readonly #form: Form & { kind: "map" };
  /** The positions of the first keys. */
  readonly #positions = new Map<unknown, number>();
  #isSearched = false;

  constructor(owner: Owner, place: Place, form: Form & { kind: "map" }) {
    super(owner, place, form);
    this.#form = form;
  }

  child(key: unknown): Part | undefined {
    const positions = this.#positions;
    this.#isSearched = true;
    while (!positions.has(key) && positions.size < this.index.count) {
      this.#readKey(this.index.find(positions.size) as Place, positions.size);
    }
    const position = positions.get(key);
    return position === undefined ? undefined : this.at(position);
  }

  protected partAt(place: Place, position: number): Child {
    const key = this.#readKey(place, position);
    return this.owner.adopt(this.#form.value, placeOf(place.input), key, mapStep(key, position));
  }

  /** Leaves the place's reader at the entry's value. */
  #readKey(place: Place, position: number): unknown {
    return this.owner.guard(() => {
      const input = visit(place);
      const key = input.read(this.#form.key, entryStep(undefined, position));
      const positions = this.#positions;
      if (position === positions.size && (this.#isSearched || this.index.count <= MOST_KEYS_NOTED)) {
        if (positions.has(key)) failRepeatedKey(input, key, place.offset);
        positions.set(key, position);
      }
      return key;
    });
  }
}
