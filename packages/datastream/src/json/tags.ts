import type { Shape } from "../codec/shape.ts";

const any: Shape = { kind: "any" };
const float: Shape = { kind: "float" };
const bigint: Shape = { kind: "bigint", min: -(2n ** 64n), max: 2n ** 64n };

function typedArrayTag(type: { name: string; from(items: never[]): unknown }): [string, Shape] {
  const item: Shape = type.name.startsWith("Big")
    ? bigint
    : type.name.startsWith("Float")
      ? float
      : { kind: "integer", min: -(2 ** 31), max: 2 ** 32 - 1 };
  return [`$${type.name}`, { kind: "typedArray", item, from: (items) => type.from(items) }];
}

/**
 * Where no shape is known, as for a variant's user type, whatever JSON lacks becomes `{ "$tag": json }`.
 * `$object` wraps an ordinary object that would be mistaken for such a one.
 */
export const tags: ReadonlyMap<string, Shape> = new Map([
  ["$bigint", bigint],
  ["$float", float],
  ["$bytes", { kind: "bytes" }],
  ["$map", { kind: "map", key: any, value: any }],
  ...[
    Int8Array,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    BigInt64Array,
    BigUint64Array,
    Float32Array,
    Float64Array,
  ].map(typedArrayTag),
]);

/** The tag that `value` needs, if any. */
export function tagOf(value: unknown): string | undefined {
  if (typeof value === "bigint") return "$bigint";
  if (typeof value === "number")
    return Number.isFinite(value) && !Object.is(value, -0) ? undefined : "$float";
  const type = (value as { [Symbol.toStringTag]?: string } | null | undefined)?.[Symbol.toStringTag];
  if (type === "Map") return "$map";
  if (type === "Uint8Array") return "$bytes";
  return tags.has(`$${type}`) ? `$${type}` : undefined;
}

/** The object's key, if it has just one and that starts with `$`. */
export function soleTag(object: object): string | undefined {
  const keys = Object.keys(object);
  return keys.length === 1 && keys[0].startsWith("$") ? keys[0] : undefined;
}
