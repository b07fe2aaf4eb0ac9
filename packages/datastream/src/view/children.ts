import type { Codec } from "../codec/codec.ts";
import type { PathStep } from "../wire/path.ts";
import type { Reader } from "../wire/reader.ts";
import type { Part } from "./part.ts";
import { type Place, placeOf, visit } from "./place.ts";
import { readTagged } from "./stand-ins.ts";

/** Finds the parts inside one kind of value. */
export interface Children {
  readonly kind: Part["kind"];
  readonly head?: Part["head"];
  size(): number;
  child(key: unknown): Part | undefined;
  from(position: number): Iterable<Part>;
  /** The offset after the value, found without skipping again what has been passed. */
  end?(): number | undefined;
  inherit?(earlier: Children, offset: number): void;
}

/** A part, as the one that holds it knows it. */
export interface Child extends Part {
  /** Whether it is a field that the data leaves out. */
  readonly isAbsent: boolean;
  /** Its `end`, if it has been looked into. Skipping a long list a second time would take as long as the first. */
  readonly endByParts: number | undefined;
}

/** What {@link Children} need of the part that holds them. */
export interface Owner {
  /** Makes one of its parts. */
  adopt(codec: Codec, place: Place, key: unknown, step: PathStep): Child;
  /** Runs `work`, which reads inside the part, and turns a failure into a `DataStreamError`. */
  guard<Result>(work: () => Result): Result;
  /** Whether it is the last thing in a block, so that `ended` has something to check. */
  readonly mustEndBlock: boolean;
  /** Says that `input` is after the last of its parts, where a block must end too. Call it inside `guard`. */
  ended(input: Reader): void;
}

export const noChildren: Children = { kind: "value", size: () => 0, child: () => undefined, from: () => [] };

/** The payload of a variant or a choice, if it has one. */
export class TaggedChildren implements Children {
  readonly kind = "tagged";
  readonly head: Part["head"];
  readonly #parts: Child[] = [];

  constructor(owner: Owner, place: Place, codec: Codec) {
    let payload: Child | undefined;
    const { value, ...head } = readTagged(visit(place), codec, (input, inner) => {
      payload = owner.adopt(inner, placeOf(input), "value", "value");
    }) as Record<string, unknown>;
    // An invalid variant is null whatever follows it, and old versions have a string there.
    if (payload && value === undefined) this.#parts.push(payload);
    this.head = value === undefined ? head : { ...head, value };
  }

  size(): number {
    return this.#parts.length;
  }

  child(key: unknown): Part | undefined {
    return key === "value" ? this.#parts[0] : undefined;
  }

  from(position: number): Part[] {
    return this.#parts.slice(position);
  }

  end(): number | undefined {
    return this.#parts[0]?.endByParts;
  }
}
