import { prefixOf } from "./number-format.ts";
import type { TextSource } from "./text-source.ts";

/** What `QChar::isSpace` takes for white space. It has U+0085, and unlike `\s` it lacks U+FEFF. */
const space = /[\t-\r\x85\p{Z}]/u;

/** More characters than any number needs, so that a run of digits cannot fill the memory. */
const MAX_NUMBER_LENGTH = 1024;

/**
 * Looks ahead of a device's position, a character at a time, for one read of a word, a number or part of a line.
 * Nothing is consumed until `take`, so a read that fails or has to wait leaves the device as it was.
 */
export class Scanner {
  readonly #source: TextSource;
  readonly #maxBytes: number;
  /** How many bytes have been passed over. */
  #distance = 0;
  /** The size of the character that `peek` last gave. */
  #size = 0;
  /** Whether it has looked past what has arrived so far, so that what it found may be only a start. */
  #isCutOff = false;

  constructor(source: TextSource, maxBytes: number) {
    this.#source = source;
    this.#maxBytes = maxBytes;
  }

  skipWhiteSpace(): void {
    while (this.#accept(space)) this.#take(null);
  }

  word(): string | null {
    this.#run(space);
    return this.#take(this.#run(/[^\t-\r\x85\p{Z}]/u) || null);
  }

  /** At most `max` code units of a line. As in Qt, the newline counts towards them, and is left if it does not fit. */
  line(max: number): string | null {
    let text = "";
    while (text.length < max) {
      const character = this.#accept(/./su);
      if (character === "" && text === "") return null;
      if (character === "" || character === "\n") return this.#take(text.replace(/\r$/, ""));
      text += character;
    }
    return this.#take(text.endsWith("\r") && !this.#peek() ? text.slice(0, -1) : text);
  }

  integer(base: number, isWide: boolean): bigint | null {
    this.#run(space);
    if (!this.#peek()) return this.#take(null);
    const start = this.#distance;
    const isNegative = this.#accept(/[+-]/) === "-";
    // Qt looks for a prefix only where there is no sign.
    const found = base === 0 && this.#distance > start ? 10 : this.#prefix(base);
    const digit = new RegExp(`[${"0123456789abcdefghijklmnopqrstuvwxyz".slice(0, found)}]`, "i");
    const digits = found ? this.#run(digit, MAX_NUMBER_LENGTH) : "";
    if (this.#isCutOff) return null;
    if (!digits) throw this.#refuse(start, base ? `an integer in base ${base}` : "an integer");
    const size = [...digits].reduce(
      (sum, each) => sum * BigInt(found) + BigInt(Number.parseInt(each, found)),
      0n,
    );
    if (!isWide && size > Number.MAX_SAFE_INTEGER) {
      const reason = `the integer at offset ${this.#offset(start)} is too large to be exact as a number`;
      throw this.#source.fail({ reason, advice: "use readBigInt" }, "ERANGE");
    }
    return this.#take(isNegative ? -size : size);
  }

  real(): number | null {
    this.#run(space);
    if (!this.#peek()) return this.#take(null);
    const start = this.#distance;
    const digits = (): string => this.#run(/\d/, MAX_NUMBER_LENGTH);
    let text = this.#accept(/[+-]/);
    if (this.#accept(/i/i)) text += this.#accept(/n/i) && this.#accept(/f/i) ? "Infinity" : "?";
    else if (this.#accept(/n/i)) text = this.#accept(/a/i) && this.#accept(/n/i) ? "NaN" : "?";
    else {
      text += digits();
      if (this.#accept(/\./)) text += `.${digits()}`;
      // As in Qt, a point with no digit after it ends the number.
      if (/\d$/.test(text) && this.#accept(/e/i)) text += `e${this.#accept(/[+-]/)}${digits()}`;
    }
    if (this.#isCutOff) return null;
    const value = Number(text || "?");
    if (Number.isNaN(value) && text !== "NaN") throw this.#refuse(start, "a number");
    const isOutOfRange =
      value === 0 ? /^[^e]*[1-9]/.test(text) : Math.abs(value) === Infinity && /\d/.test(text);
    if (!isOutOfRange) return this.#take(value);
    throw this.#source.fail(
      `the number at offset ${this.#offset(start)} is out of the range of a double`,
      "ERANGE",
    );
  }

  /** Passes over the prefix that `base` needs, or with base 0 any prefix. Gives the base, or 0 if its prefix is missing. */
  #prefix(base: number): number {
    if (base !== 0 && !prefixOf(base)) return base;
    const start = this.#distance;
    if (!this.#accept(/0/)) return base === 0 ? 10 : 0;
    const next = this.#peek().toLowerCase();
    const found = base === 8 ? 8 : next === "x" ? 16 : next === "b" ? 2 : /[0-7]/.test(next) ? 8 : 10;
    if (base !== 0 && base !== found) return 0;
    if (found === 2 || found === 16) this.#accept(/./);
    else if (base === 0) this.#distance = start;
    return found;
  }

  /** The next character, or `""` where there is none. */
  #peek(): string {
    const source = this.#source;
    const { window, device } = source;
    for (;;) {
      this.#size = this.#distance > 0 || source.prepare() ? source.measure(this.#distance) : 0;
      this.#isCutOff ||= this.#size === 0 && device.expectsMore;
      if (this.#size === 0) return "";
      const index = window.cursor + this.#distance;
      const isAscii = this.#size === 1 && window.bytes[index] < 0x80;
      const character = isAscii
        ? String.fromCharCode(window.bytes[index])
        : source.decode(index, index + this.#size);
      if (character !== "\r" || !device.isTextModeEnabled) return character;
      this.#distance += this.#size;
    }
  }

  /** Passes over the next character and gives it, if it matches. */
  #accept(pattern: RegExp): string {
    const character = this.#peek();
    if (!character || !pattern.test(character)) return "";
    this.#distance += this.#size;
    if (this.#distance <= this.#maxBytes) return character;
    const reason = `the text at offset ${this.#offset(0)} is longer than ${this.#maxBytes} bytes`;
    throw this.#source.fail({ reason, advice: "raise maxLineLength", option: "maxLineLength" }, "EMSGSIZE");
  }

  #run(pattern: RegExp, maxLength = Infinity): string {
    const start = this.#distance;
    let text = "";
    for (let character = this.#accept(pattern); character; character = this.#accept(pattern)) {
      text += character;
      if (text.length > maxLength) throw this.#refuse(start, `a number of at most ${maxLength} digits`);
    }
    return text;
  }

  /** Consumes what has been passed over, and gives `result`; or gives `null` if more of it may still arrive. */
  #take<Result>(result: Result): Result | null {
    if (this.#isCutOff) return null;
    this.#source.window.cursor += this.#distance;
    this.#distance = 0;
    return result;
  }

  #offset(distance: number): number {
    const { origin, cursor } = this.#source.window;
    return origin + cursor + distance;
  }

  #refuse(start: number, expected: string): Error {
    if (!this.#source.device.isSequential) this.#source.device.fill(start + 32);
    const { cursor, limit } = this.#source.window;
    const ahead = this.#source.decodeLeniently(cursor + start, Math.min(limit, cursor + start + 32));
    const shown = JSON.stringify(ahead.split(space)[0]);
    return this.#source.fail(`${shown} at offset ${this.#offset(start)} is not ${expected}`, "EINVAL");
  }
}
