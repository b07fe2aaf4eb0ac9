import type { ByteWindow } from "../byte-window.ts";
import { findNewline } from "../read-buffer.ts";
import type { TextSource } from "./text-source.ts";

const CR = 0x0d;
const LF = 0x0a;

/**
 * How many bytes are decoded at once. V8 keeps a string of this size in its young generation, where it is cheap to
 * collect.
 */
const BATCH_SIZE = 32_768;

/**
 * Cuts lines from a batch that is decoded in one call, which is several times as fast as a call per line (see the
 * benchmark's row on reading lines).
 * The device still moves one line at a time, and the batch is dropped when anything else moves or changes it.
 */
export class LineReader {
  readonly #source: TextSource;
  readonly #window: ByteWindow;
  readonly #maxLength: number;
  /** Whole lines, of which those from `#index` on are unread. */
  #batch = "";
  #index = 0;
  /** How many bytes of the next line are known to hold no newline, so a slow line is searched only once. */
  #searched = 0;
  /** The offset and the revision of the window for which the three fields above hold. */
  #offset = -1;
  #revision: number | undefined;

  constructor(source: TextSource, maxLength: number) {
    this.#source = source;
    this.#window = source.window;
    this.#maxLength = maxLength;
  }

  read(): string | null {
    const window = this.#window;
    const start = this.#index;
    const batch = this.#batch;
    if (start >= batch.length || !this.#isCurrent()) return this.#readFromDevice();
    const newline = batch.indexOf("\n", start);
    this.#index = newline + 1;

    // A line has at least as many bytes as UTF-16 code units, so the search for its newline can start that far in.
    let end = window.cursor + newline - start;
    const { encoding, device } = this.#source;
    if (encoding.unit === 1) while (window.bytes[end] !== LF) end++;
    else end = this.#findNewline(window.cursor, window.limit);
    window.cursor = end + encoding.unit;
    this.#offset = window.origin + window.cursor;

    const line = batch.slice(
      start,
      newline > start && batch.charCodeAt(newline - 1) === CR ? newline - 1 : newline,
    );
    return device.isTextModeEnabled ? line.replaceAll("\r", "") : line;
  }

  #isCurrent(): boolean {
    const window = this.#window;
    return window.origin + window.cursor === this.#offset && window.revision === this.#revision;
  }

  #readFromDevice(): string | null {
    const source = this.#source;
    const window = this.#window;
    this.#batch = "";
    if (!source.prepare()) return null;
    if (!this.#isCurrent()) this.#searched = 0;
    this.#offset = window.origin + window.cursor;
    this.#revision = window.revision;

    const newline = this.#bufferLine();
    if (newline < 0 && source.device.expectsMore) return null;
    this.#searched = 0;
    if (newline < 0) return this.#takeLine(window.limit, window.limit);
    return this.#decodeBatch(newline) ? this.read() : this.#takeLine(newline, newline + source.encoding.unit);
  }

  /** Reads until the window holds a newline, and gives its index, or -1 if the data runs out first. */
  #bufferLine(): number {
    const window = this.#window;
    const { encoding, device } = this.#source;
    while (device.fill(this.#searched + encoding.unit)) {
      const newline = this.#findNewline(window.cursor + this.#searched, window.limit);
      if (newline >= 0) return newline;
      const buffered = window.limit - window.cursor;
      this.#searched = buffered - (buffered % encoding.unit);
      this.#checkLength(this.#searched - encoding.unit);
    }
    return -1;
  }

  /** Decodes the valid lines near the cursor, the first of which ends at `newline`. Says whether there are any. */
  #decodeBatch(newline: number): boolean {
    const source = this.#source;
    const { cursor, limit } = this.#window;
    const reach = Math.min(limit, cursor + Math.min(BATCH_SIZE, this.#maxLength));
    let end = this.#endOfLastLine(newline, reach);
    let batch = source.decodeLeniently(cursor, end);
    const fault = source.findFault(batch, cursor, end);
    if (fault >= 0) {
      end = this.#endOfLastLine(newline, fault);
      batch = source.decodeLeniently(cursor, end);
    }
    this.#batch = batch;
    this.#index = 0;
    return end > cursor;
  }

  /** Reads the one line that ends at `end`, and moves to `next`. As in Qt, a CR that ends the data is dropped. */
  #takeLine(end: number, next: number): string {
    const source = this.#source;
    const { unit, unitAt } = source.encoding;
    const { bytes, cursor } = this.#window;
    const hasReturn = end > cursor && (end - cursor) % unit === 0 && unitAt(bytes, end - unit) === CR;
    this.#checkLength(end - cursor - (hasReturn ? unit : 0));
    const line = source.decode(cursor, end);
    this.#window.cursor = next;
    return source.device.isTextModeEnabled ? line.replaceAll("\r", "") : hasReturn ? line.slice(0, -1) : line;
  }

  #findNewline(start: number, end: number): number {
    const { unit, unitAt } = this.#source.encoding;
    const { bytes } = this.#window;
    if (unit === 1) return findNewline(bytes, start, end);
    for (let index = start; index + unit <= end; index += unit) if (unitAt(bytes, index) === LF) return index;
    return -1;
  }

  /** The index after the last newline from `first` up to `end`, or the cursor if there is none. */
  #endOfLastLine(first: number, end: number): number {
    const { unit, unitAt } = this.#source.encoding;
    const { bytes, cursor } = this.#window;
    for (let index = end - ((end - cursor) % unit) - unit; index >= first; index -= unit) {
      if (unitAt(bytes, index) === LF) return index + unit;
    }
    return cursor;
  }

  #checkLength(length: number): void {
    if (length <= this.#maxLength) return;
    const cause = `the line at offset ${this.#offset} is longer than ${this.#maxLength} bytes`;
    throw this.#source.fail(
      {
        reason: cause,
        advice: "raise maxLineLength, or read it in parts with read(max)",
        option: "maxLineLength",
      },
      "EMSGSIZE",
    );
  }
}
