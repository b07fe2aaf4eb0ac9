import type { ByteWindow, IODevice } from "@qio/iodevice";
import { explanationOf } from "@qio/iodevice/support";
import type { Codec } from "../codec/codec.ts";
import { memoryAllowed, OBJECT_COST } from "../codec/memory-cost.ts";
import { Cursor, Fault } from "./cursor.ts";
import type { Swapped } from "./native-utf16.ts";
import type { FormatOptions } from "./options.ts";
import type { PathStep } from "./path.ts";
import { readPrintedByte, readPrintedBytes, readPrintedFloat, readPrintedInteger } from "./printable.ts";
import { Status } from "./status.ts";

/** @internal Where more bytes come from once the window is used up. */
export type Source = Pick<IODevice, "fill" | "expectsMore" | "bytesAvailable">;

/** @internal One turn of a loop over items. It changes `into` only once all its reads have succeeded. */
export type Step<Into> = (input: Reader, into: Into, index: number) => void;

/** @internal One turn of any loop, which says whether another follows. It changes `state` as a {@link Step} does. */
export type Turn<State> = (input: Reader, state: State) => boolean;

/** @internal Sees every value as it is read: to record byte ranges, or to resume after a short read. */
export interface Observer {
  /** Stands in for `codec.read(input)`. */
  read<Value>(input: Reader, codec: Codec<Value, never>, step: PathStep | undefined): Value;
  /** Stands in for `input.iterate`. It may go on with the state of an earlier try. */
  iterate?<State>(input: Reader, fresh: State, turn: Turn<State>): State;
}

/** Up to this many bytes are copied faster by a loop than by making a view for `set`. */
const TINY = 32;

/** What a codec reads from. Every method gives a whole value or fails. */
export class Reader extends Cursor {
  /** @internal */
  declare source: Source | undefined;
  /** @internal While there is one, fast paths that would hide values from it are off. */
  declare observer: Observer | undefined;
  /** @internal This and the next three are the reader's `Budgets`. */
  declare emptyItems: number;
  /** @internal */
  declare inflatedBytes: number;
  /** @internal */
  declare memoryGranted: number;
  /** @internal */
  declare memoryLeft: number;
  /** @internal Where the value in progress starts. */
  declare valueStart: number;
  /** @internal In a block, the reader that it was taken from. */
  declare outer: Reader | undefined;
  /** @internal What long strings at even and at odd offsets were last converted from. */
  declare swapped: (Swapped | undefined)[];

  /** @internal */
  constructor(window: ByteWindow, options?: FormatOptions, source?: Source) {
    super(window, options);
    this.source = source;
    this.observer = undefined;
    this.emptyItems = 0;
    this.inflatedBytes = 0;
    this.memoryGranted = this.memoryLeft = this.limits.maxMemory;
    this.valueStart = 0;
    this.outer = undefined;
    this.swapped = [undefined, undefined];
  }

  /** @internal */
  get isWriter(): boolean {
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
    const { depth } = this;
    const open = this.records.length;
    try {
      const value = this.observer === undefined ? codec.read(this) : this.observer.read(this, codec, step);
      if (value !== undefined) this.memoryLeft -= codec.cost ?? OBJECT_COST;
      return value;
    } catch (thrown) {
      this.backOut(depth, open);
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
    if (this.printable) return readPrintedBytes(this, size);
    this.expect(size);
    return size <= TINY || this.observer?.iterate === undefined ? this.#copy(size) : this.#copyOnce(size);
  }

  /** Passes over exactly `size` bytes. */
  skipRawData(size: number): void {
    this.#checkSize(size);
    if (this.printable) readPrintedBytes(this, size);
    else
      for (let left = size; left > 0; ) {
        const count = this.stretch(left, 1);
        this.take(count);
        left -= count;
      }
  }

  /** Reads the number of items in a container, and checks it against the limits. */
  readCount(): number {
    return this.readCountUpTo(this.limits.maxItems);
  }

  /** @internal The same as `readCount`, with `most` in place of `limits.maxItems`. */
  readCountUpTo(most: number): number {
    const start = this.offset;
    const count = this.#readSize();
    if (count < 0) this.fail("0xffffffff marks null, and cannot be a count", undefined, start);
    if (count > most) this.failLimit("maxItems", `a count of ${count}`, start);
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
   * @internal Runs `turn` until it gives `false`. Every loop whose length the input decides goes through here or
   * `repeat`, which lets it resume. All that the loop changes must be in the state, and only the result holds it.
   */
  iterate<State>(state: State, turn: Turn<State>): State {
    const checked: Turn<State> = (input, state) => {
      const goesOn = turn(input, state);
      if (goesOn) input.spendMemory(0);
      return goesOn;
    };
    if (this.observer?.iterate !== undefined) return this.observer.iterate(this, state, checked);
    while (checked(this, state));
    return state;
  }

  /** @internal Gets all the rest of the data into the window, or more than `most` bytes of it, and gives their count. */
  bufferRest(most: number): number {
    for (;;) {
      const size = this.window.limit - this.window.cursor;
      if (size > most) return size;
      if (!this.#fill(size + 1)) return this.source?.expectsMore ? this.#failShort(size + 1) : size;
    }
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
  override begin(): void {
    super.begin();
    this.emptyItems = 0;
    this.renewMemory();
  }

  /** @internal Starts the count of memory afresh, since nothing that was read before is being kept. */
  renewMemory(): void {
    this.inflatedBytes = 0;
    this.memoryGranted = this.memoryLeft = this.limits.maxMemory;
    this.valueStart = this.offset;
  }

  /** @internal */
  override enter(): void {
    super.enter();
    this.spendMemory(0);
  }

  /**
   * @internal Counts `size` bytes against `limits.maxMemory`, and fails if the value has passed it. `read` only counts,
   * so this is called wherever the input can ask for more: after each turn of a loop, and at each level of nesting.
   */
  spendMemory(size: number): void {
    this.memoryLeft -= size;
    if (this.memoryLeft >= 0) return;
    this.grantMemory();
    if (this.memoryLeft < 0)
      this.failLimit("maxMemory", "the memory that the value takes beyond 100 times its bytes");
  }

  /** @internal Brings the allowance up to date with the bytes that have been read. */
  grantMemory(): void {
    if (this.memoryGranted === Infinity) return;
    let root: Reader = this;
    while (root.outer !== undefined) root = root.outer;
    // Inflated bytes may all become text. `maxInflatedBytes` bounds them, so they never take the whole allowance.
    const text = Math.min(this.inflatedBytes, Math.floor(this.limits.maxMemory / 2));
    const granted = memoryAllowed(this.limits, root.offset - root.valueStart) - text;
    this.memoryLeft += granted - this.memoryGranted;
    this.memoryGranted = granted;
  }

  #copy(size: number): Uint8Array {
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

  /** The codec may yet run out of data, and must not copy these again at each try. */
  #copyOnce(size: number): Uint8Array {
    const kept: { bytes?: Uint8Array } = {};
    return this.iterate(kept, (_, state) => {
      state.bytes = this.#copy(size);
      return false;
    }).bytes as Uint8Array;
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

  #checkSize(size: number): void {
    if (!(Number.isInteger(size) && size >= 0)) this.fail(`${size} is not a number of bytes`);
  }

  #fill(size: number): boolean {
    try {
      return this.window.limit - this.window.cursor >= size || this.source?.fill(size) === true;
    } catch (cause) {
      throw new Fault(explanationOf(cause), Status.ReadPastEnd, this.offset, cause);
    }
  }

  #failShort(size: number): never {
    const left = Math.max(this.window.limit - this.window.cursor, this.source?.bytesAvailable ?? 0);
    const advice = `it is cut off, or has another layout or stream version than ${this.version}`;
    this.fail(`the data ends after ${left} of the ${size} bytes needed; ${advice}`, Status.ReadPastEnd);
  }
}
