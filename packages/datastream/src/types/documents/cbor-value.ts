import type { Undefined } from "./json-value.ts";

/** A CBOR item. An integer too large for a `number` is a `bigint`. */
export type CborValue =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | CborValue[]
  | Map<CborValue, CborValue>
  | Undefined
  /** A float with a whole value, which as a bare number would be an integer. */
  | { kind: "float"; value: number }
  | { kind: "simple"; value: number }
  /** Qt's dates, URLs, regular expressions and UUIDs are the tags 0, 32, 35 and 37. */
  | { kind: "tag"; tag: number | bigint; value: CborValue };

/** The top three bits of an item's first byte (RFC 8949). */
export const Major = {
  Unsigned: 0,
  Negative: 1,
  Bytes: 2,
  Text: 3,
  Array: 4,
  Map: 5,
  Tag: 6,
  Other: 7,
} as const;

/** The low five bits, where the major type is `Other`. */
export const Minor = {
  False: 20,
  True: 21,
  Null: 22,
  Undefined: 23,
  Simple: 24,
  Half: 25,
  Single: 26,
  Double: 27,
} as const;
