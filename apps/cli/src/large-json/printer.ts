import { Pieces } from "@qio/datastream/pieces";

/** Deeper values are printed on one line. Otherwise each level of nesting would lengthen every line inside it. */
export const MOST_INDENTED = 64;

const BUFFER_SIZE = 1 << 18;
/** A longer string is printed in slices, so that the buffer always has room for one. */
const SLICE = 1 << 13;

/**
 * Prints JSON as `JSON.stringify(json, null, 2)` does, in UTF-8, though it may have `Pieces` in it and be of any size.
 * Each chunk ends between two characters, and is only good while `write` has it.
 */
export class JsonPrinter {
  readonly #bytes = Buffer.allocUnsafe(BUFFER_SIZE);
  readonly #view = new DataView(this.#bytes.buffer, this.#bytes.byteOffset);
  readonly #write: (chunk: Uint8Array) => void;
  #at = 0;

  constructor(write: (chunk: Uint8Array) => void) {
    this.#write = write;
  }

  /** Prints a value and a line end: indented, or all on one line. */
  print(json: unknown, isOneLine = false): void {
    this.#value(json, isOneLine ? MOST_INDENTED : 0);
    this.#ascii("\n");
  }

  flush(): void {
    this.#write(this.#bytes.subarray(0, this.#at));
    this.#at = 0;
  }

  #value(json: unknown, depth: number): void {
    if (typeof json === "number") this.#number(json);
    else if (typeof json === "string") this.#string(json);
    else if (typeof json !== "object" || json === null)
      this.#ascii(json ? "true" : json === false ? "false" : "null");
    else if (Array.isArray(json)) this.#close(this.#items(json, depth, true), depth, "[]");
    else if (json instanceof Pieces) this.#pieces(json, depth);
    else this.#close(this.#fields(json as Record<string, unknown>, depth, true), depth, "{}");
  }

  #pieces(pieces: Pieces, depth: number): void {
    let isEmpty = true;
    if (pieces.is("text")) {
      this.#ascii('"');
      for (const text of pieces) this.#contents(text);
      this.#ascii('"');
    } else if (pieces.is("list")) {
      for (const items of pieces) isEmpty = this.#items(items, depth, isEmpty);
      this.#close(isEmpty, depth, "[]");
    } else if (pieces.is("object")) {
      for (const fields of pieces) isEmpty = this.#fields(fields, depth, isEmpty);
      this.#close(isEmpty, depth, "{}");
    }
  }

  /** Prints more items of an array that `isEmpty` so far, and gives whether it still is. */
  #items(items: readonly unknown[], depth: number, isEmpty: boolean): boolean {
    for (let index = 0; index < items.length; index++) {
      this.#startMember(isEmpty && index === 0 ? 0x5b : 0x2c, depth);
      this.#value(items[index], depth + 1);
    }
    return isEmpty && items.length === 0;
  }

  #fields(fields: Record<string, unknown>, depth: number, wasEmpty: boolean): boolean {
    let isEmpty = wasEmpty;
    for (const key in fields) {
      this.#startMember(isEmpty ? 0x7b : 0x2c, depth);
      isEmpty = false;
      this.#string(key);
      this.#ascii(depth < MOST_INDENTED ? ": " : ":");
      this.#value(fields[key], depth + 1);
    }
    return isEmpty;
  }

  /** Prints an opening bracket or a comma, and starts the next line. */
  #startMember(mark: number, depth: number): void {
    this.#reserve(2 * MOST_INDENTED + 8);
    this.#bytes[this.#at++] = mark;
    if (depth < MOST_INDENTED) this.#newLine(depth + 1);
  }

  #close(isEmpty: boolean, depth: number, brackets: string): void {
    this.#reserve(2 * MOST_INDENTED + 8);
    if (isEmpty) this.#bytes[this.#at++] = brackets.charCodeAt(0);
    else if (depth < MOST_INDENTED) this.#newLine(depth);
    this.#bytes[this.#at++] = brackets.charCodeAt(1);
  }

  /** It writes four spaces at a time, and what comes next overwrites any that are too many. */
  #newLine(depth: number): void {
    const start = this.#at + 1;
    this.#bytes[start - 1] = 0x0a;
    this.#at = start + 2 * depth;
    for (let at = start; at < this.#at; at += 4) this.#view.setUint32(at, 0x20202020);
  }

  /** Printing an integer's digits directly spares making a string for each. */
  #number(number: number): void {
    if (!(number >= 0 && (number | 0) === number)) {
      this.#ascii(`${number}`);
      return;
    }
    this.#reserve(10);
    let end = this.#at + 1;
    for (let bound = 10; bound <= number; bound *= 10) end++;
    for (let at = end - 1, rest = number | 0; at >= this.#at; at--, rest = (rest / 10) | 0)
      this.#bytes[at] = 0x30 + (rest % 10);
    this.#at = end;
  }

  #string(text: string): void {
    if (text.length <= 64 && this.#plainString(text)) return;
    this.#ascii('"');
    this.#contents(text);
    this.#ascii('"');
  }

  /** The usual string is short ASCII with no escapes, which a loop copies faster than a native call. */
  #plainString(text: string): boolean {
    this.#reserve(text.length + 2);
    const bytes = this.#bytes;
    let at = this.#at;
    bytes[at++] = 0x22;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x20 || code > 0x7e || code === 0x22 || code === 0x5c) return false;
      bytes[at++] = code;
    }
    bytes[at++] = 0x22;
    this.#at = at;
    return true;
  }

  #contents(text: string): void {
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = Math.min(start + SLICE, text.length);
      // Half of a surrogate pair would be printed as an escape.
      if ((text.codePointAt(end - 1) as number) > 0xffff) end++;
      const escaped = JSON.stringify(text.slice(start, end)).slice(1, -1);
      this.#reserve(escaped.length * 3);
      this.#at += this.#bytes.write(escaped, this.#at);
    }
  }

  #ascii(text: string): void {
    this.#reserve(text.length);
    for (let index = 0; index < text.length; index++) this.#bytes[this.#at++] = text.charCodeAt(index);
  }

  #reserve(size: number): void {
    if (this.#at + size > BUFFER_SIZE) this.flush();
  }
}
