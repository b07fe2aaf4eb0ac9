import { type Codec, defineCodec } from "../../codec/codec.ts";
import { listShape, shapeOf } from "../../codec/shape.ts";
import { zeroValue } from "../../codec/zero-value.ts";
import { itemsOf } from "../containers/items.ts";
import { double } from "../scalars/numbers.ts";

/**
 * A `QGenericMatrix<columns, rows, T>`, as an array of rows. Qt writes each element as a `double`, whatever `T` is.
 * As in Qt, the columns come first: `QMatrix3x2` is `QGenericMatrix(3, 2)`.
 *
 * @throws TypeError if a size is not a positive integer.
 */
export function QGenericMatrix(
  columns: number,
  rows: number,
): Codec<number[][], readonly (readonly number[])[]> {
  const name = `QGenericMatrix<${columns},${rows}>`;
  if (![columns, rows].every((size) => Number.isSafeInteger(size) && size > 0)) {
    throw new TypeError(`Cannot make ${name}: its sizes must be positive integers`);
  }
  return fixedList(name, fixedList("row", double, columns), rows);
}

/** The codec for a name as Qt 6 spells it, such as `QGenericMatrix<3,2,float>`. */
export function genericMatrixNamed(name: string): Codec | undefined {
  const [, columns, rows] = /^QGenericMatrix<([1-9]\d{0,2}), ?([1-9]\d{0,2}), ?[\w ]+>$/.exec(name) ?? [];
  return columns === undefined ? undefined : QGenericMatrix(Number(columns), Number(rows));
}

function fixedList<Value, Input>(
  name: string,
  item: Codec<Value, Input>,
  length: number,
): Codec<Value[], readonly Input[]> {
  const items = itemsOf(item);
  return defineCodec<Value[], readonly Input[]>({
    name,
    shape: { ...listShape(item), zero: () => Array.from({ length }, () => zeroValue(shapeOf(item))) },
    read: (input) => items.read(input, length),
    write(output, values) {
      if (!Array.isArray(values) || values.length !== length) output.reject(values, `an array of ${length}`);
      items.write(output, values);
    },
  });
}
