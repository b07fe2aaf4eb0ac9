import type { Codec } from "../../codec/codec.ts";
import { formOf, sizeOfNumber } from "../../codec/form.ts";
import { HotPath } from "../../compile/hot-path.ts";
import { isAttempted, isReal, readItems } from "../../compile/read/containers.ts";
import type { Reader, Step } from "../../wire/reader.ts";
import { repeat } from "../../wire/repeat.ts";
import type { Writer } from "../../wire/writer.ts";
import { append, store } from "./nan.ts";

/** An array that grows starts with room for this many, so a shorter list is made at its size. */
const FEW = 16;

/** V8 makes a longer array as a hash table, which is several times as slow. One that grows past this stays flat. */
const MAX_AT_ONCE = 2 ** 25;

/** Reads and writes items that follow one another, with no count before them. */
export interface Items<Value, Input> {
  /** Reads `count` items, or with `Infinity` all until the data ends. */
  read(input: Reader, count: number): Value[];
  write(output: Writer, values: readonly Input[]): void;
}

/** The loops that every kind of list shares. */
export function itemsOf<Value, Input>(item: Codec<Value, Input>): Items<Value, Input> {
  const grow: Step<Value[]> = (input, into) => append(into, input.read(item, into.length));
  const fill: Step<Value[]> = (input, into, index) => store(into, index, input.read(item, index));
  const isCompiled = isAttempted(item);
  const reading = new HotPath((source) => readItems(source, item, fill));
  const writing = new HotPath<Writer>((source, output) => output.compiler.items(source, item));
  return {
    read(input, count) {
      const compiled = isCompiled && count < Infinity && !input.observer && reading.find(input, count);
      if (!compiled)
        return count <= FEW ? repeat(input, count, Array(count), fill) : repeat(input, count, [], grow);
      const start = compiled(input, roomFor(input, item, count), count) as Value[];
      return repeat(input, count - start.length, start, grow);
    },
    write(output, values) {
      if (isCompiled && writing.find(output, values.length)?.(output, values)) return;
      let index = 0;
      try {
        for (; index < values.length; index++) item.write(output, values[index]);
      } catch (thrown) {
        throw output.within(thrown, index);
      }
    },
  };
}

/** An array for `count` items. Many numbers get their room at once, if their bytes are there and the memory is allowed. */
function roomFor(input: Reader, item: Codec, count: number): unknown[] {
  if (count <= FEW) return Array(count);
  const form = formOf(item.read);
  if (form?.kind !== "number" || (input.outer && count * (item.cost ?? 0) > input.memoryLeft)) return [];
  const size = count * sizeOfNumber(form.type, input);
  if (size > input.window.limit - input.window.cursor && size > (input.source?.bytesAvailable ?? 0))
    return [];
  if (!isReal(item)) return Array(Math.min(count, MAX_AT_ONCE));
  // An array that starts with a fraction has room for doubles at once. A new one would be made twice.
  const reals = [0.5];
  reals.length = Math.min(count, MAX_AT_ONCE);
  return reals;
}
