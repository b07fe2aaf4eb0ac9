import type { ByteWindow } from "../byte-window.ts";
import type { IODevice } from "../io-device.ts";
import type { IOError } from "../io-error.ts";
import type { Explanation } from "../support/qio-error.ts";
import { type Encoding, endOfWholeCharacters, findInvalid } from "./encoding.ts";
import { readMark } from "./find-encoding.ts";
import { textError } from "./text-error.ts";

/** The most bytes that are decoded in one call. At twice as many, V8 ends the process instead of throwing. */
export const MAX_TEXT_SIZE: number = 2 ** 30;

/** A device's read window, seen as text. Bytes are consumed only when their text is handed out. */
export class TextSource {
  readonly device: IODevice;
  readonly window: ByteWindow;
  /** The named encoding, until a byte order mark selects another. */
  encoding: Encoding;
  readonly #named: Encoding;
  readonly #replaceInvalid: boolean;
  /** The offset at which the text starts, once it has been looked at. */
  #start: number | undefined;

  constructor(device: IODevice, encoding: Encoding, replaceInvalid: boolean) {
    this.device = device;
    this.window = device.readWindow;
    this.encoding = this.#named = encoding;
    this.#replaceInvalid = replaceInvalid;
  }

  /** Passes over a byte order mark at the start, also after a seek back. Says whether there are bytes to read. */
  prepare(): boolean {
    if (!this.device.fill(1)) return false;
    const offset = this.window.origin + this.window.cursor;
    if (this.#start !== undefined && offset !== this.#start && offset !== 0) return true;
    const encoding = readMark(this.device, this.#named);
    if (!encoding) return false;
    this.encoding = encoding;
    this.#start = offset;
    return this.device.fill(1);
  }

  /** Buffers the character `distance` bytes ahead and gives its size, or 0 if it is not there or not whole yet. */
  measure(distance: number): number {
    const { device, window } = this;
    for (let needed = distance + 1; device.fill(needed); needed = window.limit - window.cursor + 1) {
      const index = window.cursor + distance;
      const size = this.encoding.measure(window.bytes, index, window.limit);
      if (index + size <= window.limit) return size;
    }
    return device.expectsMore ? 0 : window.limit - window.cursor - distance;
  }

  /** Reads `max` UTF-16 code units, or one more to complete a pair. */
  read(max: number): string {
    if (max === 0 || !this.prepare()) return "";
    const { window } = this;
    const dropsReturns = this.device.isTextModeEnabled;
    let text = "";
    let length = 0;
    while (text.length < max) {
      const start = length;
      // Only a character of 4 bytes gives two code units, so decoding this many bytes cannot give more units than are
      // wanted.
      for (let wanted = max - text.length; wanted > 0; ) {
        const size = this.measure(length);
        if (size === 0) break;
        length += size;
        wanted -= size === 4 ? 2 : 1;
      }
      if (length === start) break;
      const part = this.decode(window.cursor + start, window.cursor + length);
      text += dropsReturns ? part.replaceAll("\r", "") : part;
    }
    window.cursor += length;
    return text;
  }

  readAll(): string {
    if (!this.prepare()) return "";
    const { device, window } = this;
    device.fill(MAX_TEXT_SIZE + 1);
    const { bytes, cursor, limit } = window;
    const end = device.expectsMore ? endOfWholeCharacters(this.encoding, bytes, cursor, limit) : limit;
    const text = this.decode(cursor, end);
    window.cursor = end;
    return device.isTextModeEnabled ? text.replaceAll("\r", "") : text;
  }

  /** The text of the window from `start` to `end`. Throws if that is invalid and is not to be replaced. */
  decode(start: number, end: number): string {
    const text = this.decodeLeniently(start, end);
    const invalid = this.findFault(text, start, end);
    if (invalid >= 0) throw this.#invalid(invalid, end);
    return text;
  }

  decodeLeniently(start: number, end: number): string {
    try {
      if (end - start <= MAX_TEXT_SIZE) return this.encoding.decode(this.window.bytes.subarray(start, end));
    } catch {
      // Each JavaScript runtime has its own longest string, and its own error for a longer one.
    }
    throw this.fail("it is too long for one string; read it in parts, with lines() or read(max)", "EFBIG");
  }

  /** Given the lenient `text` of a stretch of the window, the index of the first byte to refuse, or -1. */
  findFault(text: string, start: number, end: number): number {
    if (this.#replaceInvalid || !text.includes("\ufffd")) return -1;
    return findInvalid(this.encoding, this.window.bytes, start, end);
  }

  fail(cause: string | Explanation, code: string): IOError {
    return textError(this.device, "ReadError", "read text from", cause, code);
  }

  #invalid(index: number, end: number): IOError {
    const { bytes, origin, limit } = this.window;
    const next = index + this.encoding.measure(bytes, index, end);
    const hex = Array.from(bytes.subarray(index, Math.min(next, end)), (byte) =>
      byte.toString(16).toUpperCase().padStart(2, "0"),
    );
    const fault = `${end === limit && next > end ? "incomplete" : "not valid"} ${this.encoding.name}`;
    const example = this.encoding.name === "UTF-8" ? "windows-1252" : "utf-8";
    const advice = `name the text's encoding, as in { encoding: "${example}" }, or set replaceInvalid`;
    return this.fail(
      { reason: `0x${hex.join(" 0x")} at offset ${origin + index} is ${fault}`, advice, option: "encoding" },
      "EILSEQ",
    );
  }
}
