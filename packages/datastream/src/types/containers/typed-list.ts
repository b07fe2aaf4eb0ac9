import { type Codec, defineCodec } from "../../codec/codec.ts";
import { shapeOf } from "../../codec/shape.ts";
import type { Cursor } from "../../wire/cursor.ts";
import {
  double,
  float,
  qint8,
  qint16,
  qint32,
  qint64,
  quint8,
  quint16,
  quint32,
  quint64,
} from "../scalars/numbers.ts";
import { itemsOf } from "./items.ts";
import { QList } from "./list.ts";

/** The arrays that {@link typedList} can give. */
export type NumberArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array;

const itemTypes: Readonly<Record<string, Codec | undefined>> = {
  Int8Array: qint8,
  Uint8Array: quint8,
  Int16Array: qint16,
  Uint16Array: quint16,
  Int32Array: qint32,
  Uint32Array: quint32,
  BigInt64Array: qint64,
  BigUint64Array: quint64,
  Float32Array: float,
  Float64Array: double,
};

const hostIsLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/**
 * A `QList` of numbers as a typed array, which is many times faster than an array: `typedList(Float64Array)` has
 * the bytes of `QList(double)`, `typedList(Int32Array)` those of `QList(qint32)`, and so on.
 */
export function typedList<Items extends NumberArray>(type: {
  readonly name: string;
  readonly prototype: Items;
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): unknown;
}): Codec<Items> {
  const item = itemTypes[type.name];
  if (item === undefined) throw new TypeError(`Cannot make a list of ${type.name}: Qt has no such numbers`);
  const width = type.BYTES_PER_ELEMENT;
  const items = itemsOf(item);
  const from = (values: unknown[]): Items => new type(values as never) as Items;
  /** Whether the stream has the array's own bytes, but for their order. */
  const isBulk = (cursor: Cursor): boolean => {
    if (cursor.printable) return false;
    if (item === float || item === double) return cursor.isWide(item === double) === (width === 8);
    return width < 8 || cursor.version >= 6;
  };
  return defineCodec<Items>({
    name: `QList<${item.name}>`,
    shape: { kind: "typedArray", item: shapeOf(item), from },
    form: { kind: "converted", inner: QList(item) },
    read(input) {
      const count = input.readCount();
      if (!isBulk(input)) return from(items.read(input, count));
      input.expect(count * width);
      const values = new type(count) as Items;
      const target = new DataView(values.buffer);
      for (let done = 0; done < target.byteLength; ) {
        input.need(width);
        const ready = input.window.limit - input.window.cursor;
        const size = Math.min(target.byteLength - done, ready - (ready % width));
        const at = input.take(size);
        copy(
          input.window.view,
          at,
          target,
          done,
          size,
          input.littleEndian === hostIsLittleEndian ? 1 : width,
        );
        done += size;
      }
      return values;
    },
    write(output, values) {
      if (values?.[Symbol.toStringTag] !== type.name) output.reject(values, `a typed array (${type.name})`);
      output.writeCount(values.length);
      if (!isBulk(output)) return items.write(output, [...values]);
      const source = new DataView(values.buffer, values.byteOffset, values.byteLength);
      for (let done = 0; done < source.byteLength; ) {
        const size = output.stretch((source.byteLength - done) / width, width) * width;
        const at = output.take(size);
        copy(
          source,
          done,
          output.window.view,
          at,
          size,
          output.littleEndian === hostIsLittleEndian ? 1 : width,
        );
        done += size;
      }
    },
  });
}

/** Copies `size` bytes, reversing each group of `width`. They move as integers, so that a NaN keeps its bits. */
function copy(
  source: DataView,
  from: number,
  target: DataView,
  to: number,
  size: number,
  width: number,
): void {
  if (width === 8) {
    for (let at = 0; at < size; at += 8) {
      target.setInt32(to + at, source.getInt32(from + at + 4), true);
      target.setInt32(to + at + 4, source.getInt32(from + at), true);
    }
  } else if (width === 4) {
    for (let at = 0; at < size; at += 4) target.setInt32(to + at, source.getInt32(from + at), true);
  } else if (width === 2) {
    for (let at = 0; at < size; at += 2) target.setInt16(to + at, source.getInt16(from + at), true);
  } else {
    const bytes = new Uint8Array(source.buffer, source.byteOffset + from, size);
    new Uint8Array(target.buffer, target.byteOffset + to, size).set(bytes);
  }
}
