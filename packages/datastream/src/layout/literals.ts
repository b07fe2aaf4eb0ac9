import { narrow } from "../types/combinators/constant.ts";
import { quote, type Source } from "./source.ts";

/** A string literal has two readings: as a `QString`, and as bytes, one in each character of `binary`. */
export interface StringLiteral {
  readonly text: string;
  readonly binary: string;
}

const integer = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(?:u?l{0,2}|l{1,2}u)$/;
const real = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)(f?)$/;

/** The value of a C++ number. */
export function parseNumber(
  source: Source,
  at: number,
  text: string,
): { value: number | bigint; isReal: boolean } {
  const plain = text.length > 100 ? "" : text.toLowerCase().replaceAll("'", "");
  const digits = integer.exec(plain)?.[1];
  if (digits !== undefined) {
    const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
    if (value >= 2n ** 64n) source.fail(at, `${text} does not fit 64 bits`);
    return { value: narrow(value), isReal: false };
  }
  const [, number, suffix] = real.exec(plain) ?? source.fail(at, `${quote(text)} is not a number`);
  return { value: suffix ? Math.fround(Number(number)) : Number(number), isReal: true };
}

const piece = /\\(?:x([\da-fA-F]+)|([0-7]{1,3})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))|[^\\]+/gs;
const escapes = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }).concat(
    [..."\\'\"?"].map((character) => [character, character]),
  ),
);

/** The contents of a quoted literal, which starts at the index `at`. */
export function parseString(source: Source, at: number, quoted: string): StringLiteral {
  let text = "";
  let binary = "";
  for (const match of quoted.slice(1, -1).matchAll(piece)) {
    const [whole, hex, octal, short, long, letter] = match;
    const fail = (reason: string): never => source.fail(at + 1 + match.index, reason);
    if (hex ?? octal) {
      const byte = hex ? Number.parseInt(hex, 16) : Number.parseInt(octal, 8);
      if (byte > 0xff)
        fail(`${quote(whole)} is more than a byte; end the string after it, and start another`);
      text += String.fromCharCode(byte);
      binary += String.fromCharCode(byte);
      continue;
    }
    let characters = whole;
    if (short ?? long) {
      const code = Number.parseInt(short ?? long, 16);
      characters = code > 0x10ffff ? fail(`${whole} is not a character`) : String.fromCodePoint(code);
    } else if (letter !== undefined) {
      characters = escapes.get(letter) ?? fail(`unknown escape ${quote(whole)}`);
    } else if (whole.includes("\uFFFD")) {
      fail("this string is not valid UTF-8; save the layout as UTF-8");
    }
    text += characters;
    for (const byte of new TextEncoder().encode(characters)) binary += String.fromCharCode(byte);
  }
  return { text, binary };
}

/** The value of a character literal. One of several characters is a big-endian number, as compilers have it. */
export function parseCharacter(source: Source, at: number, quoted: string): number {
  const { text, binary } = parseString(source, at, quoted);
  if ([...text].length === 1) return text.codePointAt(0) as number;
  if (binary === "" || binary.length > 4)
    source.fail(at, 'a character constant has 1 to 4 bytes; a string takes "');
  return [...binary].reduce((value, byte) => value * 256 + byte.charCodeAt(0), 0);
}
