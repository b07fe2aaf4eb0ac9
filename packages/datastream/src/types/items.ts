import type { Codec } from "../codec.ts";
import type { Reader, Step } from "../wire/reader.ts";
import type { Writer } from "../wire/writer.ts";
import { append } from "./nan.ts";
import { numberRun } from "./number-runs.ts";

/** Reads and writes items that follow one another, with no count before them. */
export interface Items<Value, Input> {
  /** Reads `count` items, or with `Infinity` all until the data ends. */
  read(input: Reader, count: number): Value[];
  write(output: Writer, values: readonly Input[]): void;
}

/** The loops that every kind of list shares. */
export function itemsOf<Value, Input>(item: Codec<Value, Input>): Items<Value, Input> {
  const run = numberRun(item);
  const step: Step<Value[]> = (input, into) => {
    append(into, input.read(item, into.length));
  };
  return {
    read(input, count) {
      const values = (run?.read(input, count) ?? []) as Value[];
      return values.length === count ? values : input.repeat(count - values.length, values, step);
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
