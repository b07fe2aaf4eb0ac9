export type { Format } from "./format.ts";
export { type FormatName, formatNamed, formats, formatTypes, recognise } from "./formats.ts";
export { type Guess, type GuessOptions, guessLayout } from "./guess/guess.ts";
export { type InnerFormat, recogniseInside, type Wrapping, wrapBytes } from "./inside.ts";
