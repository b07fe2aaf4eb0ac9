import { DeviceCore } from "./device-core.ts";
import { dropCarriageReturns, endWithLineFeed, toNativeLineEndings } from "./line-endings.ts";
import { OpenMode } from "./open-mode.ts";
import { findNewline, take } from "./read-buffer.ts";

/** A read of up to this many bytes is copied from the buffer, which spares it a look at the device's size. */
const SMALL_READ = 16_384;

const utf8 = new TextEncoder();

/**
 * A buffered source and sink of bytes, like Qt's QIODevice. Reads, writes and seeks mix freely, and a failure throws an
 * `IOError`. A subclass supplies `readData`, with `writeData`, `dataSize` or `isSequential` as they apply, and inherits
 * the rest.
 *
 * @example
 * ```ts
 * import { IODevice, OpenMode } from "@qio/iodevice";
 *
 * class Zeros extends IODevice {
 *   protected readData(target: Uint8Array): number {
 *     return target.fill(0).length;
 *   }
 * }
 *
 * using zeros = new Zeros();
 * zeros.open(OpenMode.ReadOnly);
 * console.log(zeros.read(3)); // [0, 0, 0]
 * ```
 * @throws Its methods throw an `IOError` when the device fails, or is not open in a mode that allows the call.
 */
export abstract class IODevice extends DeviceCore {
  /**
   * Reads a line of at most `max` bytes at `position`, for a device that can do so faster than `readData`.
   * The default gives `undefined`, which leaves the work to the buffer.
   */
  protected readLineData(_max: number, _position: number): Uint8Array | undefined {
    return undefined;
  }

  /** Whether there is nothing to read now. On a pipe, this waits for a byte or for the end. */
  get atEnd(): boolean {
    return this.isReadable ? !this.fill(1) : this.bytesAvailable === 0;
  }

  /** How many bytes are known to be ready for reading. */
  get bytesAvailable(): number {
    return this.isOpen ? Math.max(0, this.size - this.pos) : 0;
  }

  /** Moves to the start. */
  reset(): void {
    this.seek(0);
  }

  /** Reads `max` bytes, or all that there are if that is fewer. Empty at the end. */
  read(max: number): Uint8Array {
    this.#checkCount(max);
    const window = this.readWindow;
    if (max <= SMALL_READ && !this.isTextModeEnabled) {
      this.fill(max);
      return take(window, Math.min(max, window.limit - window.cursor));
    }
    // The size is only a hint: files in /proc report 0, and any file may be growing.
    let bytes = new Uint8Array(Math.min(max, this.bytesAvailable));
    let length = this.readInto(bytes);
    while (length === bytes.length && length < max && this.fill(1)) {
      const larger = new Uint8Array(Math.min(max, Math.max(SMALL_READ, length * 2)));
      larger.set(bytes);
      bytes = larger;
      length += this.readInto(bytes.subarray(length));
    }
    return length === bytes.length ? bytes : bytes.slice(0, length);
  }

  /** Fills `target`, or as much of it as there is data for, and gives the count. */
  readInto(target: Uint8Array): number {
    this.fill(0);
    let length = 0;
    while (length < target.length) {
      const rest = target.subarray(length);
      const count = this.readThroughBuffer(rest);
      if (count === 0) break;
      length += this.isTextModeEnabled ? dropCarriageReturns(rest.subarray(0, count)) : count;
    }
    return length;
  }

  /** Reads all that there is. */
  readAll(): Uint8Array {
    return this.read(Infinity);
  }

  /**
   * Reads up to and including the next newline, but at most `max` bytes. It gives no bytes at the end. Unlike in Qt, a
   * `max` of 0 gives no bytes either: leave it out for a whole line.
   */
  readLine(max: number = Infinity): Uint8Array {
    this.#checkCount(max);
    const line = this.#readLineDirectly(max) ?? take(this.readWindow, this.#measureLine(max));
    return this.isTextModeEnabled ? endWithLineFeed(line) : line;
  }

  /** Whether a whole line, with its newline, can be read now. */
  canReadLine(): boolean {
    if (!this.isReadable) return false;
    const length = this.#measureLine(Infinity);
    return length > 0 && this.readWindow.bytes[this.readWindow.cursor + length - 1] === 0x0a;
  }

  /** Gives what `read(max)` would, and leaves it to be read. */
  peek(max: number): Uint8Array {
    this.#checkCount(max);
    const window = this.readWindow;
    for (let span = max; ; span *= 2) {
      const more = this.fill(span);
      const bytes = window.bytes.slice(window.cursor, Math.min(window.limit, window.cursor + span));
      if (!this.isTextModeEnabled) return bytes;
      const length = dropCarriageReturns(bytes);
      if (length >= max || !more) return bytes.slice(0, Math.min(length, max));
    }
  }

  /** Passes over what `read(max)` would give, and gives the count. */
  skip(max: number): number {
    this.#checkCount(max);
    this.fill(0);
    const window = this.readWindow;
    let skipped = 0;
    if (this.isTextModeEnabled) {
      while (skipped < max && this.getChar() >= 0) skipped++;
      return skipped;
    }
    if (!this.isSequential && max > window.limit - window.cursor) {
      skipped = Math.min(max, this.bytesAvailable);
      if (skipped > 0) this.seek(this.pos + skipped);
    }
    while (skipped < max && this.fill(1)) {
      const count = Math.min(max - skipped, window.limit - window.cursor);
      window.cursor += count;
      skipped += count;
    }
    return skipped;
  }

  /** Reads one byte, or gives -1 at the end. */
  getChar(): number {
    const window = this.readWindow;
    while (window.cursor < window.limit || this.fill(1)) {
      const byte = window.bytes[window.cursor++];
      if (byte !== 0x0d || !this.isTextModeEnabled) return byte;
    }
    return -1;
  }

  /** Writes all of `data`, a string as UTF-8, and gives the count of its bytes. */
  write(data: Uint8Array | string): number {
    this.requireMode(OpenMode.WriteOnly, "WriteError", "write to");
    const bytes = this.#toBytes(data);
    if (bytes.length > 0)
      this.writeThroughBuffer(this.isTextModeEnabled ? toNativeLineEndings(bytes) : bytes);
    return bytes.length;
  }

  /** Writes one byte. */
  putChar(byte: number): void {
    this.requireByte(byte, "WriteError", "write to");
    const window = this.writeWindow;
    if (window.cursor < window.limit && !(this.openMode & (OpenMode.Text | OpenMode.Unbuffered))) {
      window.bytes[window.cursor++] = byte;
    } else {
      this.write(Uint8Array.of(byte));
    }
  }

  #toBytes(data: ArrayBufferView | string): Uint8Array {
    if (data instanceof Uint8Array) return data;
    if (typeof data === "string") return utf8.encode(data);
    if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    throw this.fail("WriteError", "write to", "the data must be a Uint8Array or a string", "EINVAL");
  }

  #checkCount(max: number): void {
    if (max !== Infinity) this.requireCount(max, "ReadError", "read from");
  }

  #readLineDirectly(max: number): Uint8Array | undefined {
    const window = this.readWindow;
    if (window.cursor < window.limit || !this.canBypassBuffer() || max === 0) return undefined;
    try {
      const line = this.readLineData(max, window.origin + window.cursor);
      if (line) this.skipUnbuffered(line.length);
      return line;
    } catch (error) {
      throw this.fail("ReadError", "read from", error);
    }
  }

  /** Buffers the next line, or `max` bytes of it, and gives its length. */
  #measureLine(max: number): number {
    const window = this.readWindow;
    let length = 0;
    while (length < max && this.fill(length + 1)) {
      const end = Math.min(window.limit, window.cursor + max);
      const newline = findNewline(window.bytes, window.cursor + length, end);
      if (newline >= 0) return newline + 1 - window.cursor;
      length = end - window.cursor;
    }
    return length;
  }
}
