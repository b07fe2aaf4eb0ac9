import { mergeUserTypes, type UserTypeSource } from "../wire/user-types.ts";
import type { Codec } from "./codec.ts";

/**
 * What a codec's values look like in JavaScript, whatever their bytes are. The JSON form and the zero values
 * are derived from it, so a codec needs no code for either.
 */
export type Shape = {
  readonly name?: string;
  readonly zero?: () => unknown;
  /** Whether `zero` gives the only value that there can be, so that a field may be left out. */
  readonly isConstant?: boolean;
} & (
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
  /** `userTypes` are those that a layout adds for the variants inside it. */
  | {
      readonly kind: "struct";
      readonly fields: ReadonlyMap<string, Shape>;
      readonly userTypes?: UserTypeSource;
    }
  /** Structs told apart by the string in their field `tag`, which each case also lists. */
  | { readonly kind: "union"; readonly tag: string; readonly cases: ReadonlyMap<string, Shape> }
  /** `{ type, value }` and `extras`. `resolve` gives the value's shape, or nothing for a user type. */
  | {
      readonly kind: "variant";
      readonly resolve: (type: string, userTypes: UserTypeSource) => Shape | undefined;
      /** The codec of the value, which a user type has too. */
      readonly codecOf?: (type: string, userTypes: UserTypeSource) => Codec | undefined;
      readonly extras: ReadonlyMap<string, Shape>;
    }
  /** Values of the user's own, which `conversion` turns into those of `inner` and back. */
  | {
      readonly kind: "transformed";
      readonly inner: Shape;
      readonly conversion: { decode(stored: unknown): unknown; encode(value: unknown): unknown };
    }
  | { readonly kind: "lazy"; readonly get: () => Shape }
  /** Any plain data, with `bigint`, `Uint8Array` and `Map`. Its JSON describes itself. It may be known to be `oneOf` some. */
  | { readonly kind: "any"; readonly oneOf?: readonly Shape[] }
);

/** A shape, or a codec that stands for its own. */
export type ShapeLike = Shape | Codec;

export function shapeOf(source: ShapeLike): Shape {
  // A codec of the user's may have any other member.
  if ("kind" in source && !("read" in source)) return source;
  return (source as Codec).shape ?? { kind: "any", name: source.name };
}

/** The shape that is under any `transform`, and so decides the JSON form. */
export function storedShape(shape: Shape): Shape {
  return shape.kind === "transformed" ? storedShape(shape.inner) : shape;
}

/** Whether a value of this shape can have a variant in it. Where the shape does not tell, it can. */
export function mayHoldVariants(shape: Shape): boolean {
  if ("inner" in shape) return mayHoldVariants(shape.inner);
  if ("item" in shape) return mayHoldVariants(shape.item);
  if (shape.kind === "tuple") return shape.items.some(mayHoldVariants);
  if (shape.kind === "map") return mayHoldVariants(shape.key) || mayHoldVariants(shape.value);
  if (shape.kind === "struct") return [...shape.fields.values()].some(mayHoldVariants);
  if (shape.kind === "union") return [...shape.cases.values()].some(mayHoldVariants);
  return shape.kind === "variant" || shape.kind === "lazy" || shape.kind === "any";
}

/** The user types inside `shape`, given those around it, which go first. */
export function userTypesIn(shape: Shape, outer: UserTypeSource): UserTypeSource {
  return shape.kind === "struct" && shape.userTypes ? mergeUserTypes(shape.userTypes, outer) : outer;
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
