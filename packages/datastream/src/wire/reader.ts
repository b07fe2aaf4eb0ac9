import type { ByteWindow, IODevice } from "@qio/iodevice";
import type { Codec } from "../codec.ts";
import type { FormatOptions } from "../options.ts";
import { Status } from "../status.ts";
import { Cursor, Fault } from "./cursor.ts";
import type { PathStep } from "./path.ts";
import { readPrintedByte, readPrintedFloat, readPrintedInteger } from "./printable.ts";

/** @internal Where more bytes come from once the window is used up. */
export type Source = Pick<IODevice, "fill" | "expectsMore" | "bytesAvailable">;

/** @internal One turn of a loop over items. It changes `into` only once all its reads have succeeded. */
export type Step<Into> = (input: Reader, into: Into, index: number) => void;

/** @internal A loop in progress. */
export interface Loop<Into> {
  readonly into: Into;
  /** How many items are done. */
  index: number;
  /** Where the next one starts. */
  offset: number;
}

/** @internal Sees every value as it is read: to record byte ranges, or to resume after a short read. */
export interface Observer {
  /** Stands in for `codec.read(input)`. */
  read<Value>(input: Reader, codec: Codec<Value, never>, step: PathStep | undefined): Value;
  /** Gives the loop to go on with, having moved `input` to its `offset`: `fresh`, or one from an earlier try. */
  resume?<Into>(input: Reader, step: Step<Into>, fresh: Loop<Into>): Loop<Into>;
}

/** Up to this many bytes are copied faster by a loop than by making a view for `set`. */
const TINY = 32;

/** What a codec reads from. Every method gives a whole value or fails. */
export class Reader extends Cursor {
  /** @internal */
  declare source: Source | undefined;
  /** @internal While there is one, fast paths that would hide values from it are off. */
  declare observer: Observer | undefined;
  /** @internal What the value in progress has used of `limits.maxEmptyItems`. */
  declare emptyItems: number;
  /** @internal What the value in progress has used of `limits.maxInflatedBytes`. */
  declare inflatedBytes: number;

  /** @internal */
  constructor(window: ByteWindow, options: FormatOptions, source?: Source) {
    super(window, options);
    this.source = source;
    this.observer = undefined;
    this.emptyItems = 0;
    this.inflatedBytes = 0;
  }

  /** @internal */
  protected get isWriter(): boolean {
    return false;
  }

  /** Whether the data has ended. Where more may yet arrive, that is not known, and counts as a short read. */
  get atEnd(): boolean {
    if (this.#fill(1)) return false;
    if (this.source?.expectsMore) this.#failShort(1);
    return true;
  }

  /** Reads a value. `step`, a field's name or an index, is its place in the paths of errors. */
  read<Value>(codec: Codec<Value, never>, step?: string | number): Value {
    try {
      return this.observer === undefined ? codec.read(this) : this.observer.read(this, codec, step);
    } catch (thrown) {
      throw this.within(thrown, step);
    }
  }

  /** Reads a `qint8`. */
  readInt8(): number {
    return (this.readUint8() << 24) >> 24;
  }

  /** Reads a `quint8`. */
  readUint8(): number {
    if (this.printable) return readPrintedByte(this);
    const at = this.take(1);
    return this.window.bytes[at];
  }

  /** Reads a `bool`. */
  readBool(): boolean {
    return this.readUint8() !== 0;
  }

  /** Reads a `qint16`. */
  readInt16(): number {
    return (this.readUint16() << 16) >> 16;
  }

  /** Reads a `quint16`. */
  readUint16(): number {
    if (this.printable) return Number(readPrintedInteger(this, 16, false));
    const at = this.take(2);
    return this.window.view.getUint16(at, this.littleEndian);
  }

  /** Reads a `qint32`. */
  readInt32(): number {
    if (this.printable) return Number(readPrintedInteger(this, 32, true));
    const at = this.take(4);
    return this.window.view.getInt32(at, this.littleEndian);
  }

  /** Reads a `quint32`. */
  readUint32(): number {
    return this.readInt32() >>> 0;
  }

  /** Reads a `qint64`. */
  readInt64(): bigint {
    if (this.printable) return readPrintedInteger(this, 64, true);
    const at = this.take(8);
    const { view } = this.window;
    if (this.version >= 6 || !this.littleEndian) return view.getBigInt64(at, this.littleEndian);
    // Before version 6, the high word comes first in either byte order.
    return (BigInt(view.getInt32(at, true)) << 32n) | BigInt(view.getUint32(at + 4, true));
  }

  /** Reads a `quint64`. */
  readUint64(): bigint {
    return BigInt.asUintN(64, this.readInt64());
  }

  /** Reads a `float`, which from version 12 on takes 8 bytes unless the precision is single. */
  readFloat(): number {
    return Math.fround(this.#readReal(this.isWide(false)));
  }

  /** Reads a `double`, which from version 12 on takes 4 bytes if the precision is single. */
  readDouble(): number {
    return this.#readReal(this.isWide(true));
  }

  /** Reads a size and that many bytes, or `null`. */
  readBytes(): Uint8Array | null {
    const size = this.readByteSize();
    return size < 0 ? null : this.readRawData(size);
  }

  /** Reads exactly `size` bytes. */
  readRawData(size: number): Uint8Array {
    this.#checkSize(size);
    if (this.printable) {
      this.need(size);
      return new Uint8Array(size).map(() => readPrintedByte(this));
    }
    this.expect(size);
    const bytes = new Uint8Array(size);
    if (size <= TINY) {
      const at = this.take(size);
      for (let index = 0; index < size; index++) bytes[index] = this.window.bytes[at + index];
      return bytes;
    }
    for (let done = 0; done < size; ) {
      const count = this.stretch(size - done, 1);
      const at = this.take(count);
      bytes.set(this.window.bytes.subarray(at, at + count), done);
      done += count;
    }
    return bytes;
  }

  /** Passes over exactly `size` bytes. */
  skipRawData(size: number): void {
    this.#checkSize(size);
    for (let left = size; left > 0; ) {
      const count = this.printable ? 1 : this.stretch(left, 1);
      if (this.printable) readPrintedByte(this);
      else this.take(count);
      left -= count;
    }
  }

  /** Reads the number of items in a container, and checks it against the limits. */
  readCount(): number {
    const start = this.offset;
    const count = this.#readSize();
    if (count < 0) this.fail("0xffffffff marks null, and cannot be a count", undefined, start);
    if (count > this.limits.maxItems) this.failLimit("maxItems", `a count of ${count}`, start);
    return count;
  }

  /** @internal Reads the size of a string or byte array: -1 for null. */
  readByteSize(): number {
    const start = this.offset;
    const size = this.#readSize();
    if (size > this.limits.maxBytes) this.failLimit("maxBytes", `a size of ${size} bytes`, start);
    return size;
  }

  /**
   * @internal Runs `step` `count` times, or with `Infinity` until the data ends. Every loop whose length the
   * input decides goes through here, which bounds it and lets it resume. `step` must be the same function each time.
   */
  repeat<Into>(count: number, into: Into, step: Step<Into>): Into {
    if (count === Infinity || this.observer !== undefined) return this.#repeatSlowly(count, into, step);
    if (count === 0) return into;
    const start = this.offset;
    step(this, into, 0);
    if (this.offset === start) this.spendEmptyItems(count);
    for (let index = 1; index < count; index++) step(this, into, index);
    return into;
  }

  /** @internal Moves past `size` bytes, and gives the index in `window` of the first. Look at `window` after. */
  take(size: number): number {
    const window = this.window;
    if (window.cursor + size > window.limit) this.need(size);
    const at = window.cursor;
    window.cursor = at + size;
    return at;
  }

  /** @internal Gives how many of `count` items of `size` bytes the window holds: at least one. */
  stretch(count: number, size: number): number {
    const window = this.window;
    if (window.cursor + count * size <= window.limit) return count;
    if (!this.#fill(size)) this.#failShort(count * size);
    return Math.min(count, Math.floor((window.limit - window.cursor) / size));
  }

  /** @internal Gets `size` bytes into the window, or fails. */
  need(size: number): void {
    if (!this.#fill(size)) this.#failShort(size);
  }

  /** @internal Fails unless `size` more bytes really exist. Call it before allocating for them. */
  expect(size: number): void {
    if (size > this.window.limit - this.window.cursor && size > (this.source?.bytesAvailable ?? 0))
      this.need(size);
  }

  /** @internal */
  override unwind(): void {
    super.unwind();
    this.emptyItems = this.inflatedBytes = 0;
  }

  #readReal(wide: boolean): number {
    if (this.printable) return readPrintedFloat(this);
    const at = this.take(wide ? 8 : 4);
    const { view } = this.window;
    return wide ? view.getFloat64(at, this.littleEndian) : view.getFloat32(at, this.littleEndian);
  }

  #readSize(): number {
    const size = this.readInt32();
    return size >= -1 ? size : this.#readLargeSize(size >>> 0);
  }

  #readLargeSize(size: number): number {
    if (size !== 0xfffffffe || this.version < 22) return size;
    const large = this.readInt64();
    return large < 0n ? this.fail(`the size ${large} is negative`) : Number(large);
  }

  #repeatSlowly<Into>(count: number, into: Into, step: Step<Into>): Into {
    const fresh = { into, index: 0, offset: this.offset };
    const loop = this.observer?.resume?.(this, step, fresh) ?? fresh;
    while (count === Infinity ? !this.atEnd : loop.index < count) {
      if (loop.index >= this.limits.maxItems) this.failLimit("maxItems", `a count of ${loop.index + 1}`);
      step(this, loop.into, loop.index);
      if (this.offset === loop.offset) {
        if (count === Infinity) this.fail("its items take no bytes, so it would never reach the end");
        if (loop.index === 0) this.spendEmptyItems(count);
      }
      loop.index++;
      loop.offset = this.offset;
    }
    return loop.into;
  }

  /** @internal Counts items that took no bytes against their limit. */
  spendEmptyItems(count: number): void {
    this.emptyItems += count;
    if (this.emptyItems <= this.limits.maxEmptyItems) return;
    this.failLimit("maxEmptyItems", `a total of ${this.emptyItems} items that take no bytes`);
  }

  #checkSize(size: number): void {
    if (!(Number.isInteger(size) && size >= 0)) this.fail(`${size} is not a number of bytes`);
  }

  #fill(size: number): boolean {
    try {
      return this.window.limit - this.window.cursor >= size || this.source?.fill(size) === true;
    } catch (cause) {
      throw new Fault((cause as Error).message, Status.ReadPastEnd, this.offset, cause);
    }
  }

  #failShort(size: number): never {
    const left = this.window.limit - this.window.cursor;
    const advice = `it is cut off, or has another layout or stream version than ${this.version}`;
    this.fail(`the data ends after ${left} of the ${size} bytes needed; ${advice}`, Status.ReadPastEnd);
  }
}
