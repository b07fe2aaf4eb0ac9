import type { Codec } from "../codec/codec.ts";
import type { Field } from "../codec/form.ts";
import type { Shape } from "../codec/shape.ts";
import type { Child, Children, Owner } from "./children.ts";
import type { Part } from "./part.ts";
import { indexesByKey, PassedFields, unread } from "./passed-fields.ts";
import { type Place, visit, visitAt } from "./place.ts";
import { passesOf } from "./skip.ts";

/** The fields of a struct. It skips only as far as the field that is asked for. */
export class StructChildren implements Children {
  readonly kind = "struct";
  readonly #owner: Owner;
  readonly #place: Place;
  readonly #fields: readonly Field[];
  readonly #shape: Shape;
  readonly #passed: PassedFields;
  /** They are kept, so that a list among them keeps its index. `null` is a field that is left out. */
  readonly #parts: (Child | null)[] = [];

  constructor(owner: Owner, place: Place, fields: readonly Field[], shape: Shape) {
    this.#owner = owner;
    this.#place = place;
    this.#fields = fields;
    this.#shape = shape;
    this.#passed = new PassedFields(fields, () => place);
    this.#passed.mark(visit(place));
  }

  size(): number {
    return this.#fields.filter(({ optional }, index) => !optional || this.#at(index)).length;
  }

  child(key: unknown): Part | undefined {
    for (const index of indexesByKey(this.#fields).get(key as string) ?? []) {
      const part = this.#at(index);
      if (part) return part;
    }
    return undefined;
  }

  *from(position: number): Iterable<Part> {
    let seen = 0;
    for (let index = 0; index < this.#fields.length; index++) {
      const part = this.#at(index);
      if (part && seen++ >= position) yield part;
    }
    if (this.#owner.mustEndBlock) this.#passUpTo(this.#fields.length);
  }

  end(): number {
    this.#passUpTo(this.#fields.length);
    return this.#passed.offsets[this.#fields.length];
  }

  #at(index: number): Part | null {
    if (this.#parts[index] === undefined) {
      const { key, optional } = this.#fields[index];
      this.#passUpTo(index);
      const part = this.#owner.adopt(this.#codecAt(index), this.#passed.placeAt(index), key, key);
      this.#parts[index] = optional && part.isAbsent ? null : part;
    }
    return this.#parts[index];
  }

  /** A name that has several types has a JSON form that describes itself, and so must its part. */
  #codecAt(index: number): Codec {
    const { key, codec } = this.#fields[index];
    const isShared = indexesByKey(this.#fields).get(key)?.length !== 1;
    return isShared && this.#shape.kind === "struct"
      ? { ...codec, shape: this.#shape.fields.get(key) }
      : codec;
  }

  #passUpTo(end: number): void {
    const passed = this.#passed;
    if (passed.count >= end) return;
    // Only the next field can have a part already. Asking it moves the reader, so that comes first.
    let known = this.#parts[passed.count]?.endByParts;
    this.#owner.guard(() => {
      const input = visitAt(this.#place, known ?? passed.offsets[passed.count], passed.formats[passed.count]);
      input.records.push(passed.record);
      const passes = passesOf(this.#fields);
      while (passed.count < end) {
        const field = this.#fields[passed.count];
        try {
          passed.values[passed.count] = known === undefined ? passes[passed.count](input) : unread;
          known = undefined;
        } catch (thrown) {
          throw input.within(thrown, field.key);
        }
        if (passed.count + 1 === this.#fields.length) this.#owner.ended(input);
        passed.count++;
        passed.mark(input);
      }
    });
  }
}
