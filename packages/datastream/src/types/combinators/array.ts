import { type Codec, defineCodec } from "../../codec/codec.ts";
import { listShape } from "../../codec/shape.ts";
import { itemsOf } from "../containers/items.ts";
import { type Computed, computed, describeSize, type Earlier, sizeFrom } from "./earlier.ts";

/**
 * Items with no count of their own: a fixed number, as many as an earlier field says, or with no `count` all
 * until the data or the enclosing block ends. Writing another number of items is an error.
 *
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const Path = qt.struct({ count: qt.quint8, steps: qt.array(qt.qint8, "count") });
 * console.log(decode(Path, Uint8Array.of(2, 5, 7)).steps); // [5, 7]
 * ```
 */
export function array<Value, Input>(
  item: Codec<Value, Input>,
  count?: number | Earlier<number | bigint>,
): Codec<Value[], readonly Input[]> {
  return count === undefined ? arrayOf(item) : arrayOf(item, computed(count));
}

export function arrayOf<Value, Input>(
  item: Codec<Value, Input>,
  count?: Computed,
): Codec<Value[], readonly Input[]> {
  const items = itemsOf(item);
  return defineCodec<Value[], readonly Input[]>({
    name: `${item.name}[]`,
    shape: listShape(item),
    form: {
      kind: "list",
      item,
      count: (input) => (count === undefined ? Infinity : sizeFrom(input, count)),
    },
    read(input) {
      if (count === undefined) return items.read(input, Infinity);
      const length = sizeFrom(input, count);
      if (length > input.limits.maxItems) input.failLimit("maxItems", `a count of ${length}`);
      return items.read(input, length);
    },
    write(output, values) {
      if (!Array.isArray(values)) output.reject(values, "an array");
      if (count !== undefined) {
        const length = sizeFrom(output, count);
        if (values.length !== length) {
          output.fail(`it takes ${describeSize(count, length, "item")}, not ${values.length}`);
        }
      }
      items.write(output, values);
    },
  });
}
