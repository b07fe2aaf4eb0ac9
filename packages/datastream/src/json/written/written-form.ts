import type { Json } from "../walker.ts";

/** A way in which people write a value as one string, such as `800x600`. */
export interface WrittenForm {
  /** A string that it takes, which messages show. */
  readonly example: string;
  /** Gives the usual JSON form of the value that `text` spells, or nothing if it spells none. */
  parse(text: string): Json | undefined;
}

const number = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The values of `texts`, if each is a decimal number. */
export function numbersIn(texts: readonly string[]): number[] | undefined {
  return texts.every((text) => number.test(text)) ? texts.map(Number) : undefined;
}
