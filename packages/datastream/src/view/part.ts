import type { Codec } from "../codec/codec.ts";
import type { FormatOptions } from "../wire/options.ts";

/**
 * One value inside the data, of which nothing is decoded until it is asked for. It is what a view is made of, for
 * programs that show or edit data of any type. Each member but `codec`, `key`, `path`, `parent` and `start` may read,
 * and so may throw a `DataStreamError`.
 */
export interface Part {
  /** The codec of its value, for `toJson` and `fromJson`. Give them `options` too. */
  readonly codec: Codec;
  /** The format and the user types that are in force where it starts. */
  readonly options: FormatOptions;
  /** The part that holds it. */
  readonly parent: Part | undefined;
  /** Its name in a struct, its index in a list, its key in a map, or `"value"` in a variant or a choice. */
  readonly key: unknown;
  /** Its path as errors give it, such as `rooms[12].name`. */
  readonly path: string;
  /** The offset of its first byte: in the data, or inside a compressed block, in what that inflates to. */
  readonly start: number;
  /** The offset after its last byte. Finding it skips the whole part. */
  readonly end: number;
  /**
   * The outermost part around it that is a nested or compressed block. If there is one, this part's bytes cannot be
   * replaced on their own: replace those of the block.
   */
  readonly block: Part | undefined;
  /** What it holds. A `"tagged"` part is a variant or a choice, and a `"value"` has no parts. */
  readonly kind: "struct" | "list" | "map" | "tagged" | "value";
  /** Of a `"tagged"` part, its value without the payload, such as `{ type: "QVariantMap" }`. */
  readonly head: Readonly<Record<string, unknown>> | undefined;
  /** How many parts it holds. A list that stores no count has to be skipped for that. */
  readonly size: number;
  /** The part that has this `key`, if there is one. */
  child(key: unknown): Part | undefined;
  /** The parts that it holds, in the order of the bytes, starting with the one at the position `from`. */
  children(from?: number): Iterable<Part>;
  /** Its whole value, as `decode` would give it. The limits hold for this value alone. */
  decode(): unknown;
  /** The bytes that `value` would have in its place. Later fields that depend on it are not looked at. */
  encode(value: unknown): Uint8Array;
  /**
   * Spares a long list or map from being skipped again after an edit. `earlier` is the same part in a view of the old
   * bytes, and the caller vouches that the items before `offset` are where they were. Other parts have nothing to take.
   */
  inherit(earlier: Part, offset: number): void;
}
