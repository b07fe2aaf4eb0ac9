import type { Codec } from "../../codec/codec.ts";
import type { Reader, Step } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";
import { append, store } from "./nan.ts";
import { numberRun } from "./number-runs.ts";

/** An array that grows starts with room for this many, so a shorter list is made at its size. */
const FEW = 16;

/** Reads and writes items that follow one another, with no count before them. */
export interface Items<Value, Input> {
  /** Reads `count` items, or with `Infinity` all until the data ends. */
  read(input: Reader, count: number): Value[];
  write(output: Writer, values: readonly Input[]): void;
}

/** The loops that every kind of list shares. */
export function itemsOf<Value, Input>(item: Codec<Value, Input>): Items<Value, Input> {
  const run = numberRun(item);
  const grow: Step<Value[]> = (input, into) => append(into, input.read(item, into.length));
  const fill: Step<Value[]> = (input, into, index) => store(into, index, input.read(item, index));
  return {
    read(input, count) {
      const cost = item.cost ?? 0;
      const start =
        count * cost <= input.memoryLeft || !input.outer ? (run?.read(input, count) as Value[]) : undefined;
      if (start) input.spendMemory(start.length * cost);
      if (start) return input.repeat(count - start.length, start, grow);
      return count <= FEW ? input.repeat(count, new Array(count), fill) : input.repeat(count, [], grow);
    },
    write(output, values) {
      let index = run?.write(output, values) ?? 0;
      try {
        for (; index < values.length; index++) item.write(output, values[index]);
      } catch (thrown) {
        throw output.within(thrown, index);
      }
    },
  };
}
