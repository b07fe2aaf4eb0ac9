import { type Codec, defineCodec } from "../../codec/codec.ts";
import { shapeOf } from "../../codec/shape.ts";
import { append } from "../containers/nan.ts";
import { double, float } from "../scalars/numbers.ts";
import { field, type Part, partsRecord, recordShape } from "./record.ts";

function matrix<Matrix extends object>(
  name: string,
  identity: Matrix,
  parts: (key: string) => Part<Record<string, unknown>>[],
): Codec<Matrix, Partial<Matrix>> {
  const keys = Object.keys(identity);
  const shape = recordShape({}, Object.fromEntries(keys.map((key) => [key, double])));
  return partsRecord(name, shape, () => ({ ...identity }), keys.flatMap(parts) as Part<Matrix>[]);
}

/** An affine map of the plane: x becomes `m11·x + m21·y + dx`, and y becomes `m12·x + m22·y + dy`. */
export type QMatrix = Record<"m11" | "m12" | "m21" | "m22" | "dx" | "dy", number>;

/** The 2D matrix of Qt 5 and earlier. Elements that are left out are the identity's. */
export const QMatrix: Codec<QMatrix, Partial<QMatrix>> = matrix<QMatrix>(
  "QMatrix",
  { m11: 1, m12: 0, m21: 0, m22: 1, dx: 0, dy: 0 },
  (key) => [field(key, float, 1, 1), field(key, double, 2)],
);

/** A 3×3 matrix, by row and column. `m31` and `m32` are the translation. */
export type QTransform = Record<`m${1 | 2 | 3}${1 | 2 | 3}`, number>;

const identity: QTransform = { m11: 1, m12: 0, m13: 0, m21: 0, m22: 1, m23: 0, m31: 0, m32: 0, m33: 1 };

/** A 2D transformation. Elements that are left out are the identity's. */
export const QTransform: Codec<QTransform, Partial<QTransform>> = matrix("QTransform", identity, (key) => [
  field(key, double),
]);

/** Whether `transform` has exactly the bytes of the identity. A matrix that holds -0 does not. */
export function isIdentity(transform: QTransform): boolean {
  return (Object.keys(identity) as (keyof QTransform)[]).every((key) =>
    Object.is(transform[key], identity[key]),
  );
}

type Four<Item> = [Item, Item, Item, Item];

function four<Value, Input>(name: string, item: Codec<Value, Input>): Codec<Four<Value>, readonly Input[]> {
  const indexes = [0, 1, 2, 3];
  return defineCodec<Four<Value>, readonly Input[]>({
    name,
    shape: { kind: "tuple", items: indexes.map(() => shapeOf(item)) },
    read: (input) =>
      indexes.reduce<Value[]>((items, index) => append(items, input.read(item, index)), []) as Four<Value>,
    write(output, items) {
      if (!Array.isArray(items) || items.length !== 4) output.reject(items, "an array of 4");
      for (const index of indexes) output.write(item, items[index], index);
    },
  });
}

/** Four rows of four numbers. */
export type QMatrix4x4 = Four<Four<number>>;

/** A 3D transformation: sixteen `float`s, row by row. */
export const QMatrix4x4: Codec<QMatrix4x4, readonly (readonly number[])[]> = four(
  "QMatrix4x4",
  four("row", float),
);
