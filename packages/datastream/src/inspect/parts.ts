import type { Shape } from "../codec/shape.ts";
import { shapeFromJson } from "../json/from-json.ts";
import { tagOf } from "../json/tags.ts";
import { shapeToJson } from "../json/to-json.ts";
import { type ShapeOfKind, variantFields } from "../json/walker.ts";
import { mapStep, type PathStep } from "../wire/path.ts";
import type { UserTypeSource } from "../wire/user-types.ts";

/** The values directly inside a container. */
export interface Parts {
  readonly count: number;
  at(index: number): { step: PathStep; shape: Shape; value: unknown };
  /** A copy of the container, with another value at `index`. */
  with(index: number, value: unknown): unknown;
}

const any: Shape = { kind: "any" };

/** Looks through the shapes that only wrap another. */
export function unwrap(shape: Shape): Shape {
  if (shape.kind === "lazy") return unwrap(shape.get());
  return "inner" in shape ? unwrap(shape.inner) : shape;
}

export function partsOf(shape: Shape, value: unknown, userTypes: UserTypeSource): Parts | undefined {
  if (shape.kind === "lazy") return partsOf(shape.get(), value, userTypes);
  if (shape.kind === "transformed") return storedParts(shape, value, userTypes);
  if ("inner" in shape)
    return value === null || value === undefined ? undefined : partsOf(shape.inner, value, userTypes);
  if (typeof value !== "object" || value === null) return undefined;
  if (tagOf(value) === "$bytes" && shape.kind !== "typedArray") return undefined;
  if (tagOf(value) === "$map")
    return entriesOf(value as Map<unknown, unknown>, shape.kind === "map" ? shape.value : any);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return itemsOf(value as unknown[], shape);
  return fieldsOf(value as Record<string, unknown>, shape, userTypes);
}

/** The parts of a transformed value are those of the value that it is stored as. */
function storedParts(
  shape: ShapeOfKind<"transformed">,
  value: unknown,
  userTypes: UserTypeSource,
): Parts | undefined {
  // `encode` may give any form that writing takes. The way through JSON turns that into the one that reading gives.
  const options = { userTypes };
  const stored = shapeFromJson(shape.inner, shapeToJson(shape, value, options), options);
  const parts = partsOf(shape.inner, stored, userTypes);
  const withPart = (index: number, part: unknown): unknown =>
    shapeFromJson(shape, shapeToJson(shape.inner, parts?.with(index, part), options), options);
  return parts && { ...parts, with: withPart };
}

function itemsOf(items: unknown[], shape: Shape): Parts {
  const shapeAt = (index: number): Shape =>
    "item" in shape ? shape.item : "items" in shape ? shape.items[index] : any;
  return {
    count: items.length,
    at: (index) => ({ step: index, shape: shapeAt(index), value: items[index] }),
    with: (index, value) => items.with(index, value),
  };
}

function entriesOf(map: Map<unknown, unknown>, shape: Shape): Parts {
  const keys = [...map.keys()];
  return {
    count: keys.length,
    at: (index) => ({ step: mapStep(keys[index], index), shape, value: map.get(keys[index]) }),
    with: (index, value) => new Map(map).set(keys[index], value),
  };
}

function fieldsOf(record: Record<string, unknown>, shape: Shape, userTypes: UserTypeSource): Parts {
  const keys = Object.keys(record).filter((key) => shape.kind !== "variant" || key !== "type");
  const shapes = fieldShapes(record, shape, userTypes);
  return {
    count: keys.length,
    at: (index) => ({
      step: keys[index],
      shape: shapes?.get(keys[index]) ?? any,
      value: record[keys[index]],
    }),
    with: (index, value) => ({ ...record, [keys[index]]: value }),
  };
}

function fieldShapes(
  record: Record<string, unknown>,
  shape: Shape,
  userTypes: UserTypeSource,
): ReadonlyMap<string, Shape> | undefined {
  if (shape.kind === "variant") return variantFields(shape, record.type, userTypes);
  if (shape.kind === "union")
    return fieldShapes(record, unwrap(shape.cases.get(record[shape.tag] as string) ?? any), userTypes);
  return shape.kind === "struct" ? shape.fields : undefined;
}
