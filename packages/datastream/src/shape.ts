import type { Codec } from "./codec.ts";

/**
 * What a codec's values look like in JavaScript, whatever their bytes are. The JSON form and the zero values
 * are derived from it, so a codec needs no code for either.
 */
export type Shape = { readonly name?: string; readonly zero?: () => unknown } & (
  | { readonly kind: "null" | "boolean" | "float" | "string" | "bytes" }
  | { readonly kind: "integer"; readonly min: number; readonly max: number }
  | { readonly kind: "bigint"; readonly min: bigint; readonly max: bigint }
  /** One of `names`, or if `open` also a number that has no name. */
  | { readonly kind: "enum"; readonly names: readonly string[]; readonly open?: boolean }
  /** `inner` or `null`; `inner` or a field that is left out. */
  | { readonly kind: "nullable" | "optional"; readonly inner: Shape }
  | { readonly kind: "list"; readonly item: Shape }
  | { readonly kind: "typedArray"; readonly item: Shape; readonly from: (items: never[]) => unknown }
  | { readonly kind: "tuple"; readonly items: readonly Shape[] }
  | { readonly kind: "map"; readonly key: Shape; readonly value: Shape }
  | { readonly kind: "struct"; readonly fields: ReadonlyMap<string, Shape> }
  /** Structs told apart by the string in their field `tag`, which each case also lists. */
  | { readonly kind: "union"; readonly tag: string; readonly cases: ReadonlyMap<string, Shape> }
  /** `{ type, value }` and `extras`. `resolve` gives the value's shape, or nothing for a user type. */
  | {
      readonly kind: "variant";
      readonly resolve: (type: string) => Shape | undefined;
      readonly extras: ReadonlyMap<string, Shape>;
    }
  | { readonly kind: "lazy"; readonly get: () => Shape }
  /** Any plain data, with `bigint`, `Uint8Array` and `Map`. Its JSON describes itself. */
  | { readonly kind: "any" }
);

/** A shape, or a codec that stands for its own. */
export type ShapeLike = Shape | Codec;

export function shapeOf(source: ShapeLike): Shape {
  return "kind" in source ? source : (source.shape ?? { kind: "any", name: source.name });
}

export function shapesOf(sources: Readonly<Record<string, ShapeLike>>): Map<string, Shape> {
  return new Map(Object.entries(sources).map(([key, source]) => [key, shapeOf(source)]));
}

export function nullableShape(inner: ShapeLike): Shape {
  return { kind: "nullable", inner: shapeOf(inner) };
}

export function optionalShape(inner: ShapeLike): Shape {
  return { kind: "optional", inner: shapeOf(inner) };
}

export function listShape(item: ShapeLike): Shape {
  return { kind: "list", item: shapeOf(item) };
}

export function structShape(fields: Readonly<Record<string, ShapeLike>>): Shape {
  return { kind: "struct", fields: shapesOf(fields) };
}
