/**
 * Direct access to a device's buffer, so that a parser needs no call into the device for each value.
 *
 * ```text
 * bytes:  [ already read | ready to read | free ]
 *         0              cursor          limit
 * ```
 *
 * `bytes[0]` is the byte at offset `origin` of the data, so the device's position is `origin + cursor`. To read an
 * int32, a parser checks that `limit - cursor` is at least 4, and calls `device.fill(4)` if not. It then takes
 * `view.getInt32(cursor)` and adds 4 to `cursor`, which moves the device too. Writing works in the same way, with
 * `reserve` in place of `fill` and the free room between `cursor` and `limit`.
 *
 * A device always gives the same window object, but any call into the device may change all of its fields.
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
  /**
   * @internal Changes when buffered bytes are dropped or replaced, so that a parser can tell that its cache is stale.
   */
  readonly revision?: number;
}

const noBytes = new Uint8Array(0);
const noView = new DataView(noBytes.buffer);

/** A {@link ByteWindow} with the operations that only its device may use. */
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

  /** The size to grow to next. A buffer starts small and grows to `bufferSize`, so a short-lived device is cheap. */
  nextCapacity(bufferSize: number): number {
    return Math.min(bufferSize, Math.max(1024, this.bytes.length * 8));
  }
}
