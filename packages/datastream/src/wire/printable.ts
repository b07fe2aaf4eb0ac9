import type { Reader } from "./reader.ts";
import type { Writer } from "./writer.ts";

const BACKSLASH = 0x5c;
const NEWLINE = 0x0a;
/** Longer than any number that Qt or qio prints. */
const MAX_DIGITS = 64;

function nextChar(input: Reader): number {
  const at = input.take(1);
  return input.window.bytes[at];
}

export function readPrintedByte(input: Reader): number {
  const first = nextChar(input);
  if (first !== BACKSLASH) return first;
  const start = input.offset - 1;
  const digits = String.fromCharCode(nextChar(input), nextChar(input), nextChar(input));
  if (!/^[0-367][0-7]{2}$/.test(digits)) input.fail("a backslash needs three octal digits", undefined, start);
  // Qt 3 prints nine bits of a signed char, so it spells the bytes from 0x80 up as \600 to \777.
  return Number.parseInt(digits, 8) & 0xff;
}

export function readPrintedBytes(input: Reader, size: number): Uint8Array {
  input.need(size);
  const run: { bytes?: Uint8Array; done: number } = { done: 0 };
  return input.iterate(run, (_, state) => {
    state.bytes ??= new Uint8Array(size);
    if (state.done === size) return false;
    state.bytes[state.done] = readPrintedByte(input);
    state.done++;
    return true;
  }).bytes as Uint8Array;
}

/** Reads a line that matches `form`. */
function readLine(input: Reader, form: RegExp): string {
  const start = input.offset;
  let text = "";
  for (let char = nextChar(input); char !== NEWLINE && text.length <= MAX_DIGITS; char = nextChar(input)) {
    text += String.fromCharCode(char);
  }
  if (text.length <= MAX_DIGITS && form.test(text)) return text;
  return input.fail(`${JSON.stringify(text)} is not a printed number`, undefined, start);
}

export function readPrintedInteger(input: Reader, bits: number, signed: boolean): bigint {
  const start = input.offset;
  const value = BigInt(readLine(input, /^-?\d+$/));
  // Qt 3 printed unsigned numbers as signed ones, so either reading of the bits is taken.
  if (value !== BigInt.asIntN(bits, value) && value !== BigInt.asUintN(bits, value)) {
    input.fail(`${value} does not fit ${bits} bits`, undefined, start);
  }
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

/** Reads what C's `%g` prints. */
export function readPrintedFloat(input: Reader): number {
  return Number(readLine(input, /^-?(inf|nan|(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)$/).replace("inf", "Infinity"));
}

function print(output: Writer, text: string): void {
  let at = output.take(text.length);
  for (const char of text) output.window.bytes[at++] = char.charCodeAt(0);
}

export function printByte(output: Writer, byte: number): void {
  const plain = byte >= 0x20 && byte < 0x7f && byte !== BACKSLASH;
  print(output, plain ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, "0")}`);
}

export function printNumber(output: Writer, value: number | bigint): void {
  const text = Object.is(value, -0) ? "-0" : String(value);
  print(output, `${text.replace("Infinity", "inf").toLowerCase()}\n`);
}
