import { type ByteWindow, DeviceBuffer } from "./byte-window.ts";
import { DeviceBase } from "./device-base.ts";
import type { FileErrorKind } from "./io-error.ts";
import { OpenMode } from "./open-mode.ts";
import { makeRoom, pushBack } from "./read-buffer.ts";

/** Settings that every device takes. */
export interface DeviceOptions {
  /**
   * How many bytes are read ahead, and how many are gathered before a write. Default: 65,536, but 262,144 for
   * writes to a random-access device.
   */
  bufferSize?: number | undefined;
}

const BUFFER_SIZE = 65_536;
/**
 * Each write to a file is a system call, so writes are gathered into larger batches. The read buffer stays smaller,
 * because a seek throws away whatever was read ahead.
 */
const RANDOM_ACCESS_WRITE_SIZE = 262_144;

/**
 * The part of {@link IODevice} that keeps the state: the mode, the position, and the read and write buffers.
 *
 * A random-access device is either reading or writing, so only one of its buffers is in use. The other has `cursor ===
 * limit`, which forces whoever wants it to call `fill` or `reserve`. Those switch the direction: they flush or drop the
 * first buffer, and carry the position over to the second.
 */
export abstract class DeviceCore extends DeviceBase {
  readonly #input = new DeviceBuffer();
  readonly #output = new DeviceBuffer();
  readonly #bufferSize: number | undefined;
  #mode: OpenMode = OpenMode.NotOpen;
  /** Whether the device is writing, so that `pos` comes from the write buffer. Never set on a sequential device. */
  #writing = false;
  /** Buffered bytes before this offset may have come from `ungetChar`, and not from the data. */
  #pushedBackUntil = -1;
  #transactionStart: number | undefined;

  constructor({ bufferSize }: DeviceOptions = {}) {
    super();
    if (bufferSize !== undefined && !(Number.isSafeInteger(bufferSize) && bufferSize > 0)) {
      throw new RangeError(`Cannot use ${bufferSize} as bufferSize: it must be a positive integer`);
    }
    this.#bufferSize = bufferSize;
  }

  /** The flags that the device is open with, or `NotOpen`. */
  get openMode(): OpenMode {
    return this.#mode;
  }

  /** Whether the device is open. */
  get isOpen(): boolean {
    return this.#mode !== OpenMode.NotOpen;
  }

  /** Whether the device is open for reading. */
  get isReadable(): boolean {
    return (this.#mode & OpenMode.ReadOnly) !== 0;
  }

  /** Whether the device is open for writing. */
  get isWritable(): boolean {
    return (this.#mode & OpenMode.WriteOnly) !== 0;
  }

  /** Whether `OpenMode.Text` is in force. It can be switched while the device is open. */
  get isTextModeEnabled(): boolean {
    return (this.#mode & OpenMode.Text) !== 0;
  }

  set isTextModeEnabled(enabled: boolean) {
    this.requireMode(OpenMode.ReadWrite, "UnspecifiedError", "set the text mode of");
    this.#mode = enabled ? this.#mode | OpenMode.Text : this.#mode & ~OpenMode.Text;
  }

  /** The offset of the next read or write. Always 0 on a sequential device. */
  get pos(): number {
    return this.isSequential ? 0 : (this.#writing ? this.#output : this.#input).offset;
  }

  /** The size of the data, with what is not yet flushed. On a sequential device, `bytesAvailable`. */
  get size(): number {
    const size = this.#attempt("UnspecifiedError", "get the size of", () => this.dataSize());
    if (this.isSequential) return size + this.#input.limit - this.#input.cursor;
    return this.#output.cursor > 0 ? Math.max(size, this.#output.offset) : size;
  }

  /** How many written bytes have not been passed on yet. */
  get bytesToWrite(): number {
    return this.#output.cursor;
  }

  /**
   * Opens the device, and clears its error.
   *
   * @throws IOError if it is already open, if `mode` allows neither reading nor writing, or if opening fails.
   */
  open(mode: OpenMode): void {
    if (this.isOpen) throw this.fail("OpenError", "open", "it is already open", "EINVAL");
    const full = mode & (OpenMode.Append | OpenMode.NewOnly) ? mode | OpenMode.WriteOnly : mode;
    if (mode !== (mode & 0xff) || !(full & OpenMode.ReadWrite)) {
      const cause = `the mode ${mode} must be OpenMode flags that include ReadOnly, WriteOnly or Append`;
      throw this.fail("OpenError", "open", cause, "EINVAL");
    }
    this.unsetError();
    this.#mode = this.#attempt("OpenError", "open", () => this.openData(full));
    if (full & OpenMode.Append && !this.isSequential) this.#input.reset(this.size);
  }

  /**
   * Flushes and closes the device. It ends up closed even when this throws. Closing again does nothing.
   *
   * @throws IOError if the last bytes cannot be written. Unlike in Qt, a successful close does not clear `error`.
   */
  close(): void {
    if (!this.isOpen) return;
    const failures: unknown[] = [];
    try {
      this.flush();
    } catch (error) {
      failures.push(error);
    }
    try {
      this.closeWithoutFlush();
    } catch (error) {
      failures.push(error);
    }
    if (failures.length > 0) throw failures[0];
  }

  /** Closes the device, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Closes the device, dropping what has not been flushed. */
  protected closeWithoutFlush(): void {
    if (!this.isOpen) return;
    this.#mode = OpenMode.NotOpen;
    this.#writing = false;
    this.#transactionStart = undefined;
    this.#pushedBackUntil = -1;
    for (const buffer of [this.#input, this.#output]) {
      buffer.reset(0);
      buffer.release();
    }
    this.#attempt("UnspecifiedError", "close", () => this.closeData());
  }

  /** Passes all written bytes on. After a failure, those that were not taken stay buffered. */
  flush(): void {
    if (!this.isWritable) return;
    this.#drain();
    this.#attempt("WriteError", "flush", () => this.flushData());
  }

  /** Moves to `pos`, which may lie past the end. */
  seek(pos: number): void {
    this.requireMode(OpenMode.ReadWrite, "PositionError", "seek in");
    if (this.isSequential) throw this.fail("PositionError", "seek in", "it is sequential", "ESPIPE");
    this.requireCount(pos, "PositionError", "seek in");
    this.#stopWriting();
    const input = this.#input;
    const first = this.#pushedBackUntil > input.origin ? input.offset : input.origin;
    if (pos >= first && pos <= input.origin + input.limit) input.cursor = pos - input.origin;
    else this.#dropInput(pos);
  }

  /** Flushes, and forgets what was read ahead. Call it before anything changes the data without using this device. */
  protected syncBuffers(): void {
    this.flush();
    this.#stopWriting();
    if (!this.isSequential) this.#dropInput(this.#input.offset);
  }

  /** Makes `byte` the next one to be read, and moves back by one. The data itself is not changed. */
  ungetChar(byte: number): void {
    this.requireMode(OpenMode.ReadOnly, "ReadError", "put a byte back into");
    this.requireByte(byte, "ReadError", "put a byte back into");
    if (this.isTransactionStarted || (!this.isSequential && this.pos === 0)) {
      const cause = this.isTransactionStarted ? "a transaction is in progress" : "it is at its start";
      throw this.fail("ReadError", "put a byte back into", cause, "EINVAL");
    }
    this.#stopWriting();
    this.#pushedBackUntil = Math.max(this.#pushedBackUntil, this.#input.offset);
    pushBack(this.#input, byte);
  }

  /** Whether a read transaction is in progress. */
  get isTransactionStarted(): boolean {
    return this.#transactionStart !== undefined;
  }

  /** Marks the place that `rollbackTransaction` returns to. A sequential device keeps what is read from here. */
  startTransaction(): void {
    this.requireMode(OpenMode.ReadWrite, "ReadError", "start a transaction on");
    if (this.isTransactionStarted) {
      throw this.fail("ReadError", "start a transaction on", "one is already in progress", "EINVAL");
    }
    this.#transactionStart = this.isSequential ? this.#input.offset : this.pos;
  }

  /** Ends the transaction. What it read stays read. */
  commitTransaction(): void {
    this.#endTransaction("commit");
  }

  /** Ends the transaction. What it read will be read again. */
  rollbackTransaction(): void {
    const start = this.#endTransaction("roll back");
    const input = this.#input;
    if (!this.#writing && start >= input.origin && start <= input.offset) input.cursor = start - input.origin;
    else this.seek(start);
  }

  /** For parsers: the bytes that have been read ahead. Text mode does not apply to them. */
  get readWindow(): ByteWindow {
    return this.#input;
  }

  /** For parsers: reads until `readWindow` holds `count` bytes, and says whether it does. */
  fill(count: number): boolean {
    const input = this.#input;
    if (input.limit - input.cursor >= count && count > 0) return true;
    this.requireMode(OpenMode.ReadOnly, "ReadError", "read from");
    this.#stopWriting();
    while (input.limit - input.cursor < count) {
      const start = this.isSequential ? this.#transactionStart : undefined;
      makeRoom(input, start === undefined ? input.cursor : start - input.origin, this.#readSize);
      const end = this.#mode & OpenMode.Unbuffered ? input.cursor + count : input.bytes.length;
      const got = this.#read(input.bytes.subarray(input.limit, end), input.origin + input.limit);
      if (got === 0) return false;
      input.limit += got;
    }
    return true;
  }

  /** For serialisers: the free room of the write buffer. What is put there counts as written. */
  get writeWindow(): ByteWindow {
    return this.#output;
  }

  /**
   * For serialisers: makes room for `count` bytes in `writeWindow`. On an unbuffered device, flush after writing them.
   */
  reserve(count: number): void {
    const output = this.#output;
    if (output.limit - output.cursor >= count && count > 0) return;
    this.#startWriting();
    const wasFull = output.limit > 0;
    if (output.cursor + count > this.#writeSize) this.#drain();
    const needed = output.cursor + count;
    if (needed > output.bytes.length || (wasFull && output.bytes.length < this.#writeSize)) {
      output.relocate(0, output.cursor, 0, Math.max(needed, output.nextCapacity(this.#writeSize)));
    }
    output.limit = output.bytes.length;
  }

  /**
   * @internal Reads some bytes into `target`, bypassing the buffer if that saves a copy. 0 means that none are left.
   */
  protected readThroughBuffer(target: Uint8Array): number {
    const input = this.#input;
    const large = target.length >= this.#readSize || (this.#mode & OpenMode.Unbuffered) !== 0;
    if (large && this.canBypassBuffer()) {
      const got = this.#read(target, input.offset);
      this.skipUnbuffered(got);
      return got;
    }
    if (!this.fill(1)) return 0;
    const count = Math.min(target.length, input.limit - input.cursor);
    target.set(input.bytes.subarray(input.cursor, input.cursor + count));
    input.cursor += count;
    return count;
  }

  /** @internal Switches the device to reading, and says whether the next read may bypass the buffer. */
  protected canBypassBuffer(): boolean {
    this.fill(0);
    return this.#input.cursor === this.#input.limit && !(this.isSequential && this.isTransactionStarted);
  }

  /** @internal Moves the position past `count` bytes that were read without the buffer. */
  protected skipUnbuffered(count: number): void {
    this.#dropInput(this.#input.offset + count);
  }

  /** @internal Writes all of `bytes`, bypassing the buffer if they would fill it. */
  protected writeThroughBuffer(bytes: Uint8Array): void {
    const output = this.#output;
    if (bytes.length < this.#writeSize && !(this.#mode & OpenMode.Unbuffered)) {
      this.reserve(bytes.length);
      output.bytes.set(bytes, output.cursor);
      output.cursor += bytes.length;
    } else {
      this.#startWriting();
      this.#drain();
      this.#send(bytes);
    }
  }

  /** @internal Throws unless the device is open with one of the flags in `access`. */
  protected requireMode(access: OpenMode, kind: FileErrorKind, action: string): void {
    if (this.#mode & access) return;
    const only = `it is open for ${this.isReadable ? "reading" : "writing"} only`;
    throw this.fail(kind, action, this.isOpen ? only : "it is not open", "EBADF");
  }

  get #readSize(): number {
    return this.#bufferSize ?? BUFFER_SIZE;
  }

  get #writeSize(): number {
    return this.#bufferSize ?? (this.isSequential ? BUFFER_SIZE : RANDOM_ACCESS_WRITE_SIZE);
  }

  #attempt<T>(kind: FileErrorKind, action: string, operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      throw this.fail(kind, action, error);
    }
  }

  #read(target: Uint8Array, position: number): number {
    const count = this.#attempt("ReadError", "read from", () => this.readData(target, position));
    if (Number.isInteger(count) && count >= 0 && count <= target.length) return count;
    throw this.fail("ReadError", "read from", `a read of ${target.length} bytes reported ${count}`, "EIO");
  }

  /**
   * Calls `writeData` until it has taken all of `bytes`. The write buffer's `origin` moves on after each call, so that
   * after a failure the caller can tell how many were written.
   */
  #send(bytes: Uint8Array): void {
    for (let rest = bytes; rest.length > 0; ) {
      const count = this.#attempt("WriteError", "write to", () => this.writeData(rest, this.#output.origin));
      if (!(Number.isInteger(count) && count > 0 && count <= rest.length)) {
        throw this.fail("WriteError", "write to", `it took ${count} of ${rest.length} bytes`, "EIO");
      }
      this.#output.origin += count;
      rest = rest.subarray(count);
    }
  }

  #drain(): void {
    const output = this.#output;
    const { origin, cursor } = output;
    try {
      if (cursor > 0) this.#send(output.bytes.subarray(0, cursor));
    } finally {
      const sent = output.origin - origin;
      if (sent < cursor) output.bytes.copyWithin(0, sent, cursor);
      output.limit = output.cursor = cursor - sent;
    }
  }

  #startWriting(): void {
    this.requireMode(OpenMode.WriteOnly, "WriteError", "write to");
    if (this.#writing || this.isSequential) return;
    this.#output.reset(this.#mode & OpenMode.Append ? this.size : this.#input.offset);
    this.#dropInput(this.#output.origin);
    this.#writing = true;
  }

  #stopWriting(): void {
    if (!this.#writing) return;
    this.#drain();
    this.#dropInput(this.#output.offset);
    this.#writing = false;
  }

  #dropInput(offset: number): void {
    this.#input.reset(offset);
    this.#pushedBackUntil = -1;
  }

  #endTransaction(verb: string): number {
    const start = this.#transactionStart;
    if (start === undefined) {
      throw this.fail("ReadError", `${verb} a transaction on`, "none is in progress", "EINVAL");
    }
    this.#transactionStart = undefined;
    return start;
  }
}
