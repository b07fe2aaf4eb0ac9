import { describeValue, mapStep } from "../../wire/path.ts";
import type { Reader } from "../../wire/reader.ts";

/** Fails because the entry at `start` has the key of an earlier one. */
export function failRepeatedKey(input: Reader, key: unknown, start: number): never {
  const advice = "read it as a QMultiMap or QMultiHash to keep every entry";
  input.fail(`the key ${describeValue(key)} occurs twice; ${advice}`, undefined, start);
}

/** The step to an entry's value, or while there is no key yet, to its key. */
export function entryStep(key: unknown, index: number): string | number {
  return key === undefined ? `[${index}].key` : mapStep(key, index);
}
