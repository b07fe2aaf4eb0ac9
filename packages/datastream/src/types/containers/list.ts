import { type Codec, defineCodec } from "../../codec/codec.ts";
import { listShape } from "../../codec/shape.ts";
import { inlineList } from "../../compile/read/containers.ts";
import { QByteArray, QString } from "../scalars/string.ts";
import { itemsOf } from "./items.ts";

/** A count, and that many items, under any of the names that Qt has for it. */
export function countedList<Value, Input>(
  name: string,
  item: Codec<Value, Input>,
): Codec<Value[], readonly Input[]> {
  const items = itemsOf(item);
  return defineCodec<Value[], readonly Input[]>({
    name,
    shape: listShape(item),
    form: { kind: "list", item, inline: inlineList(item) },
    read: (input) => items.read(input, input.readCount()),
    write(output, values) {
      if (!Array.isArray(values)) output.reject(values, "an array");
      output.writeCount(values.length);
      items.write(output, values);
    },
  });
}

/**
 * A `QList<T>`, as an array.
 *
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * console.log(decode(qt.QList(qt.quint8), Uint8Array.of(0, 0, 0, 2, 5, 7))); // [5, 7]
 * ```
 */
export function QList<Value, Input>(item: Codec<Value, Input>): Codec<Value[], readonly Input[]> {
  return countedList(`QList<${item.name}>`, item);
}

/** A `QVector<T>`, as an array. Its bytes are those of a `QList<T>`. */
export function QVector<Value, Input>(item: Codec<Value, Input>): Codec<Value[], readonly Input[]> {
  return countedList(`QVector<${item.name}>`, item);
}

/** Qt 5's `QLinkedList<T>`, as an array. Its bytes are those of a `QList<T>`. */
export function QLinkedList<Value, Input>(item: Codec<Value, Input>): Codec<Value[], readonly Input[]> {
  return countedList(`QLinkedList<${item.name}>`, item);
}

/** A `QSet<T>`, as an array in the order of the bytes. */
export function QSet<Value, Input>(item: Codec<Value, Input>): Codec<Value[], readonly Input[]> {
  return countedList(`QSet<${item.name}>`, item);
}

/** A list of `QString`s. */
export const QStringList: Codec<(string | null)[], readonly (string | null)[]> = countedList(
  "QStringList",
  QString,
);

/** A list of `QByteArray`s. */
export const QByteArrayList: Codec<(Uint8Array | null)[], readonly (Uint8Array | null)[]> = countedList(
  "QByteArrayList",
  QByteArray,
);
