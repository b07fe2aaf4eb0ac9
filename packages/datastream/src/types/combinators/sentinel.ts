import { type Codec, defineCodec } from "../../codec/codec.ts";
import { listShape } from "../../codec/shape.ts";
import { encode } from "../../encode.ts";
import type { Cursor } from "../../wire/cursor.ts";
import { describeValue } from "../../wire/path.ts";
import type { Reader, Turn } from "../../wire/reader.ts";
import { isBytes } from "../../wire/window.ts";
import { append } from "../containers/nan.ts";
import { quint8 } from "../scalars/numbers.ts";
import { writeBlock } from "./nested.ts";

/**
 * Items with no count, which go on until `sentinel` comes next, as `sentinelType` writes it. The sentinel is
 * consumed and written back, but is no part of the value. Writing an item that starts with the sentinel's bytes is
 * an error, since a reader would stop there.
 *
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import { arrayUntil, quint8, quint16 } from "@qio/datastream/types";
 *
 * decode(arrayUntil(quint16, quint8, 0xff), Uint8Array.of(0, 1, 0, 2, 0xff)); // [1, 2]
 * ```
 */
export function arrayUntil<Value, Input, Sentinel>(
  item: Codec<Value, Input>,
  sentinelType: Codec<unknown, Sentinel>,
  sentinel: NoInfer<Sentinel>,
): Codec<Value[], readonly Input[]> {
  const sentinelBytes = bytesInFormat(sentinelType, sentinel);
  const takeEnd = (input: Reader): boolean => accept(input, sentinelBytes(input, input.printable));
  const turn: Turn<Value[]> = (input, items) => {
    if (takeEnd(input)) return false;
    if (items.length >= input.limits.maxItems) input.failLimit("maxItems", `a count of ${items.length + 1}`);
    const start = input.offset;
    const value = input.read(item, items.length);
    if (input.offset === start) input.fail("its items take no bytes, so it would never reach the sentinel");
    append(items, value);
    return true;
  };
  /** Writes the whole list, and notes in `starts` where each item begins. */
  const list = (starts: number[]): Codec<unknown, readonly Input[]> => ({
    name: item.name,
    read() {},
    write(output, values) {
      for (let index = 0; index < values.length; index++) {
        starts.push(output.offset);
        output.write(item, values[index], index);
      }
      sentinelType.write(output, sentinel);
    },
  });
  return defineCodec<Value[], readonly Input[]>({
    name: `${item.name}[]`,
    shape: listShape(item),
    form: { kind: "list", item, count: () => Infinity, takeEnd },
    read: (input) => input.iterate([], turn),
    write(output, values) {
      if (!Array.isArray(values)) output.reject(values, "an array");
      // A device may already have sent the bytes that it was given, so they are checked in memory first.
      const starts: number[] = [];
      const bytes = writeBlock(output, list(starts), values, 0);
      const end = sentinelBytes(output, false);
      const early = starts.findIndex((start) => startsWith(bytes, start, end));
      if (early >= 0) {
        const shown = `${sentinelType.name}(${describeValue(sentinel)})`;
        output.fail(`item ${early} starts with the sentinel ${shown}, so a reader would stop there`);
      }
      if (output.printable) list([]).write(output, values);
      else output.writeRawData(bytes);
    },
  });
}

/** {@link arrayUntil} for raw bytes, as a `Uint8Array`. `rawUntil(char, 0)` reads a string that ends in a NUL. */
export function rawUntil<Sentinel>(
  sentinelType: Codec<unknown, Sentinel>,
  sentinel: NoInfer<Sentinel>,
): Codec<Uint8Array> {
  const numbers = arrayUntil(quint8, sentinelType, sentinel);
  return defineCodec<Uint8Array>({
    name: "raw",
    shape: { kind: "bytes" },
    read: (input) => Uint8Array.from(numbers.read(input)),
    write(output, bytes) {
      if (!isBytes(bytes)) output.reject(bytes, "a Uint8Array");
      numbers.write(output, Array.from(bytes));
    },
  });
}

/** Gives the bytes of `value` in a cursor's format, and encodes them again only when that has changed. */
function bytesInFormat<Input>(
  codec: Codec<unknown, Input>,
  value: Input,
): (cursor: Cursor, printable: boolean) => Uint8Array {
  let bytes: Uint8Array;
  let lastFormat = -1;
  return (cursor, printable) => {
    const format = (cursor.formatKey & ~1) + +printable;
    if (format === lastFormat) return bytes;
    const encoded = encode(codec, value, { ...cursor.format, printable });
    if (encoded.length === 0) cursor.fail(`its sentinel, a ${codec.name}, takes no bytes`);
    lastFormat = format;
    bytes = encoded;
    return bytes;
  };
}

/** Moves past `sentinel` if it comes next. Whatever comes next, the list has at least that many bytes left. */
function accept(input: Reader, sentinel: Uint8Array): boolean {
  input.need(sentinel.length);
  if (!startsWith(input.window.bytes, input.window.cursor, sentinel)) return false;
  input.take(sentinel.length);
  return true;
}

function startsWith(bytes: Uint8Array, start: number, prefix: Uint8Array): boolean {
  for (let at = 0; at < prefix.length; at++) if (bytes[start + at] !== prefix[at]) return false;
  return true;
}
