import type { Codec } from "../../codec/codec.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";
import { double, qint32 } from "../scalars/numbers.ts";

/**
 * A fast path for lists of the commonest numbers. Each has loops of its own, so the engine sees one kind of
 * array in them and boxes nothing. On anything unusual they step aside, and the general loop reports it.
 */
interface NumberRun {
  /** Reads a start of `count` numbers, or nothing. */
  read(input: Reader, count: number): number[] | undefined;
  /** Writes a start of `values`, and gives its length. */
  write(output: Writer, values: readonly unknown[]): number;
}

/** V8 makes a longer array as a hash table, which is several times as slow. One that grows past this stays flat. */
const MAX_AT_ONCE = 2 ** 25;

/** Whether `size` bytes are really there, so that an array for them may be made at once. */
function canRead(input: Reader, size: number): boolean {
  if (input.printable || input.observer !== undefined) return false;
  return size <= input.window.limit - input.window.cursor || size <= (input.source?.bytesAvailable ?? 0);
}

const int32Run: NumberRun = {
  read(input, count) {
    if (!canRead(input, count * 4)) return undefined;
    // With `new`, the engine would make all of these in its old heap once many had been kept.
    const values = Array<number>(Math.min(count, MAX_AT_ONCE));
    const { window, littleEndian } = input;
    for (let index = 0; index < count; ) {
      const end = index + input.stretch(count - index, 4);
      let at = input.take((end - index) * 4);
      for (const { view } = window; index < end; at += 4) values[index++] = view.getInt32(at, littleEndian);
    }
    return values;
  },
  write(output, values) {
    const { window, littleEndian } = output;
    let index = 0;
    while (index < values.length && !output.printable) {
      const end = index + output.stretch(values.length - index, 4);
      let { view, cursor } = window;
      for (; index < end; index++, cursor += 4) {
        const value = values[index];
        if (typeof value !== "number" || (value | 0) !== value) break;
        view.setInt32(cursor, value, littleEndian);
      }
      window.cursor = cursor;
      if (index < end) break;
    }
    return index;
  },
};

const doubleRun: NumberRun = {
  read(input, count) {
    if (!input.isWide(true) || !canRead(input, count * 8)) return undefined;
    // An array that starts with a fraction has room for doubles at once. A new one would be made twice.
    const values = [0.5];
    values.length = Math.min(count, MAX_AT_ONCE);
    const { window, littleEndian } = input;
    for (let index = 0; index < count; ) {
      const end = index + input.stretch(count - index, 8);
      let at = input.take((end - index) * 8);
      for (const { view } = window; index < end; at += 8) {
        const value = view.getFloat64(at, littleEndian);
        if (Number.isNaN(value)) {
          // Keeping its bits boxes the array. Were it this one, the engine would box all that are made here.
          window.cursor = at;
          return values.slice(0, index);
        }
        values[index++] = value;
      }
    }
    return values;
  },
  write(output, values) {
    const { window, littleEndian } = output;
    let index = 0;
    while (index < values.length && !output.printable && output.isWide(true)) {
      const end = index + output.stretch(values.length - index, 8);
      let { view, cursor } = window;
      for (; index < end; index++, cursor += 8) {
        const value = values[index];
        if (typeof value !== "number") break;
        view.setFloat64(cursor, value, littleEndian);
      }
      window.cursor = cursor;
      if (index < end) break;
    }
    return index;
  },
};

export function numberRun(item: Codec): NumberRun | undefined {
  if (item.read === double.read && item.write === double.write) return doubleRun;
  return item.read === qint32.read && item.write === qint32.write ? int32Run : undefined;
}
