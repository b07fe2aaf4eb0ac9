/**
 * A stretch of a device's buffer, lent out so that a parser can work in it with no call per value.
 * The borrower reads or writes `bytes` from `cursor` up to `limit`, and moves `cursor` past what it used.
 * The window object is the device's for life, but any call into the device may change all its fields.
 */
export interface ByteWindow {
  readonly bytes: Uint8Array;
  /** The same memory as `bytes`. */
  readonly view: DataView;
  /** The index of the next byte. */
  cursor: number;
  /** The index after the last usable byte. */
  readonly limit: number;
  /** The offset of `bytes[0]` in the device's data. */
  readonly origin: number;
  /** @internal Changes whenever the bytes at some offset may no longer be those seen there before. */
  readonly revision?: number;
}

const noBytes = new Uint8Array(0);
const noView = new DataView(noBytes.buffer);

/** The device's own side of a {@link ByteWindow}. */
export class DeviceBuffer implements ByteWindow {
  bytes: Uint8Array = noBytes;
  view: DataView = noView;
  cursor = 0;
  limit = 0;
  origin = 0;
  revision = 0;

  /** The offset of the next byte in the device's data. */
  get offset(): number {
    return this.origin + this.cursor;
  }

  /** Empties the buffer, and places it at `offset`. */
  reset(offset: number): void {
    this.origin = offset;
    this.cursor = this.limit = 0;
    this.revision++;
  }

  /** Gives the memory back. The buffer must be empty. */
  release(): void {
    this.bytes = noBytes;
    this.view = noView;
  }

  /** Moves `bytes[start..end)` to index `to` of a buffer of `capacity` bytes, keeping their offsets. */
  relocate(start: number, end: number, to: number, capacity: number): void {
    if (capacity === this.bytes.length) {
      this.bytes.copyWithin(to, start, end);
    } else {
      const memory = new ArrayBuffer(capacity);
      const bytes = new Uint8Array(memory);
      if (end > start) bytes.set(this.bytes.subarray(start, end), to);
      this.bytes = bytes;
      this.view = new DataView(memory);
    }
    this.origin += start - to;
    this.cursor -= start - to;
    this.limit -= start - to;
  }

  /** The next step towards a full-size buffer. Starting small keeps short-lived devices cheap. */
  nextCapacity(bufferSize: number): number {
    return Math.min(bufferSize, Math.max(1024, this.bytes.length * 8));
  }
}
