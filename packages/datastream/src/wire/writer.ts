import type { ByteWindow, IODevice } from "@qio/iodevice";
import type { Codec } from "../codec/codec.ts";
import { type WriteCompiler, writeCompiler } from "../compile/write.ts";
import { Cursor } from "./cursor.ts";
import { toLatin1 } from "./latin1.ts";
import type { FormatOptions } from "./options.ts";
import { describeValue } from "./path.ts";
import { printByte, printNumber } from "./printable.ts";
import { writeSizedUtf16 } from "./put-utf16.ts";
import { Status } from "./status.ts";
import { isBytes } from "./window.ts";

/** @internal What makes room once the window is full. */
export type Sink = Pick<IODevice, "reserve">;

/** What a codec writes to. Every method checks that the value fits, and fails rather than round or wrap. */
export class Writer extends Cursor {
  /** @internal */
  declare sink: Sink | undefined;
  /** @internal Where the value in progress last left an optional field out, and in which outermost struct. */
  declare gap: { readonly offset: number; readonly root: unknown } | undefined;

  /** @internal */
  constructor(window: ByteWindow, options?: FormatOptions, sink?: Sink) {
    super(window, options);
    this.sink = sink;
    this.gap = undefined;
  }

  /** @internal */
  get isWriter(): boolean {
    return true;
  }

  /** @internal Codecs reach it through here, so that a bundle with no writer leaves it out. */
  get compiler(): WriteCompiler {
    return writeCompiler;
  }

  /** Writes a value. `step`, a field's name or an index, is its place in the paths of errors. */
  write<Input>(codec: Codec<unknown, Input>, value: NoInfer<Input>, step?: string | number): void {
    const { depth } = this;
    const open = this.records.length;
    try {
      codec.write(this, value);
    } catch (thrown) {
      this.backOut(depth, open);
      throw this.within(thrown, step);
    }
  }

  /** Writes a `qint8`. */
  writeInt8(value: number): void {
    if (typeof value !== "number" || (value << 24) >> 24 !== value) this.#rejectInteger(value, 8, true);
    this.#put8(value & 0xff);
  }

  /** Writes a `quint8`. */
  writeUint8(value: number): void {
    if (typeof value !== "number" || (value & 0xff) !== value) this.#rejectInteger(value, 8, false);
    this.#put8(value);
  }

  /** Writes a `bool`. */
  writeBool(value: boolean): void {
    if (typeof value !== "boolean") this.reject(value, "true or false");
    this.#put8(value ? 1 : 0);
  }

  /** Writes a `qint16`. */
  writeInt16(value: number): void {
    if (typeof value !== "number" || (value << 16) >> 16 !== value) this.#rejectInteger(value, 16, true);
    this.#put16(value);
  }

  /** Writes a `quint16`. */
  writeUint16(value: number): void {
    if (typeof value !== "number" || (value & 0xffff) !== value) this.#rejectInteger(value, 16, false);
    this.#put16(value);
  }

  /** Writes a `qint32`. */
  writeInt32(value: number): void {
    if (typeof value !== "number" || (value | 0) !== value) this.#rejectInteger(value, 32, true);
    this.#put32(value);
  }

  /** Writes a `quint32`. */
  writeUint32(value: number): void {
    if (typeof value !== "number" || value >>> 0 !== value) this.#rejectInteger(value, 32, false);
    this.#put32(value);
  }

  /** Writes a `qint64`, from a `bigint` or a safe integer. */
  writeInt64(value: bigint | number): void {
    const big = Number.isSafeInteger(value) ? BigInt(value) : value;
    if (typeof big !== "bigint" || BigInt.asIntN(64, big) !== big) this.#rejectInteger(value, 64, true);
    this.#put64(big as bigint);
  }

  /** Writes a `quint64`, from a `bigint` or a safe integer. */
  writeUint64(value: bigint | number): void {
    const big = Number.isSafeInteger(value) ? BigInt(value) : value;
    if (typeof big !== "bigint" || BigInt.asUintN(64, big) !== big) this.#rejectInteger(value, 64, false);
    this.#put64(big as bigint);
  }

  /** Writes a `float`: the nearest one to `value`. */
  writeFloat(value: number): void {
    this.#putReal(this.#narrow(value), this.isWide(false));
  }

  /** Writes a `double`, or at single precision the nearest `float`. */
  writeDouble(value: number): void {
    const wide = this.isWide(true);
    this.#putReal(wide && typeof value === "number" ? value : this.#narrow(value), wide);
  }

  /** Writes a size and the bytes. Before version 6 there is no null, and it is written as empty. */
  writeBytes(bytes: Uint8Array | null): void {
    if (bytes === null) {
      this.writeUint32(this.version < 6 ? 0 : 0xffffffff);
    } else {
      if (!isBytes(bytes)) this.reject(bytes, "a Uint8Array or null");
      this.writeCount(bytes.length);
      this.writeRawData(bytes);
    }
  }

  /** @internal Writes a `QString`. */
  writeString(text: string | null): void {
    if (typeof text !== "string") {
      if (text !== null) this.reject(text, "a string or null");
      this.writeUint32(this.version < 3 ? 0 : 0xffffffff);
    } else if (this.version === 1) {
      this.writeBytes(toLatin1(this, text));
    } else {
      writeSizedUtf16(this, text);
    }
  }

  /** Writes the bytes alone. */
  writeRawData(bytes: Uint8Array): void {
    if (!isBytes(bytes)) this.reject(bytes, "a Uint8Array");
    if (this.printable) {
      for (const byte of bytes) printByte(this, byte);
      return;
    }
    for (let done = 0; done < bytes.length; ) {
      const count = this.stretch(bytes.length - done, 1);
      const at = this.take(count);
      this.window.bytes.set(count === bytes.length ? bytes : bytes.subarray(done, done + count), at);
      done += count;
    }
  }

  /** Writes the number of items in a container. From version 22 on, it may take 64 bits. */
  writeCount(count: number): void {
    if (count < 0xfffffffe) this.writeUint32(count);
    else this.#writeLargeCount(count);
  }

  /** @internal */
  override begin(): void {
    super.begin();
    this.gap = undefined;
  }

  /** @internal Fails because `value` is not what the type takes. */
  reject(value: unknown, expected: string): never {
    this.fail(`it takes ${expected}, not ${describeValue(value)}`);
  }

  /** @internal Fails unless `value` is an object whose fields can be written. */
  requireObject(value: unknown): void {
    if (typeof value !== "object" || value === null) this.reject(value, "an object");
  }

  /** @internal Moves past `size` bytes, and gives the index in `window` of the first. Look at `window` after. */
  take(size: number): number {
    const window = this.window;
    if (window.cursor + size > window.limit) this.reserve(size);
    const at = window.cursor;
    window.cursor = at + size;
    return at;
  }

  /** @internal Gives how many of `count` items of `size` bytes the window has room for: at least one. */
  stretch(count: number, size: number): number {
    const window = this.window;
    if (window.cursor + count * size <= window.limit) return count;
    if (window.cursor + size > window.limit) this.reserve(size);
    return Math.min(count, Math.floor((window.limit - window.cursor) / size));
  }

  /** @internal */
  reserve(size: number): void {
    if (this.sink === undefined) this.fail("the stream has no device");
    this.sink.reserve(size);
  }

  #put8(byte: number): void {
    if (this.printable) {
      printByte(this, byte);
    } else {
      const at = this.take(1);
      this.window.bytes[at] = byte;
    }
  }

  #put16(value: number): void {
    if (this.printable) {
      printNumber(this, value + 0);
    } else {
      const at = this.take(2);
      this.window.view.setUint16(at, value, this.littleEndian);
    }
  }

  #put32(value: number): void {
    if (this.printable) {
      printNumber(this, value + 0);
    } else {
      const at = this.take(4);
      this.window.view.setUint32(at, value, this.littleEndian);
    }
  }

  #put64(value: bigint): void {
    if (this.printable) {
      printNumber(this, value);
    } else if (this.version < 6) {
      // Before version 6, the high word comes first in either byte order.
      this.#put32(Number(value >> 32n));
      this.#put32(Number(BigInt.asUintN(32, value)));
    } else {
      const at = this.take(8);
      this.window.view.setBigInt64(at, value, this.littleEndian);
    }
  }

  #putReal(value: number, wide: boolean): void {
    if (this.printable) {
      printNumber(this, value);
    } else {
      const at = this.take(wide ? 8 : 4);
      if (wide) this.window.view.setFloat64(at, value, this.littleEndian);
      else this.window.view.setFloat32(at, value, this.littleEndian);
    }
  }

  #narrow(value: number): number {
    if (typeof value !== "number") this.reject(value, "a number");
    const narrow = Math.fround(value);
    if (Number.isFinite(value) && !Number.isFinite(narrow)) this.reject(value, "a number in a float's range");
    return narrow;
  }

  #writeLargeCount(count: number): void {
    if (this.version < 22 && count !== 0xfffffffe) {
      this.fail(`a size of ${count} needs stream version 22 or later`, Status.SizeLimitExceeded);
    }
    this.writeUint32(0xfffffffe);
    if (this.version >= 22) this.writeInt64(count);
  }

  #rejectInteger(value: unknown, bits: number, signed: boolean): never {
    const span = 1n << BigInt(signed ? bits - 1 : bits);
    const kind = bits === 64 ? "a bigint or safe integer" : "an integer";
    this.reject(value, `${kind} from ${signed ? -span : 0} to ${span - 1n}`);
  }
}
