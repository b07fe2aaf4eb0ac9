import type { IODevice } from "@qio/iodevice";
import type { Source } from "../wire/reader.ts";
import { MemoryWindow } from "../wire/window.ts";

/** After a jump, little is read, since another may follow. Reading on doubles that, up to the larger size. */
const FIRST_READ = 4096;
const LARGEST_READ = 262_144;

/**
 * The bytes of a device up to `end`, behind a window of their own. Several of these can share a device with each
 * other and with its owner, since each read puts the position back.
 */
export class DeviceRange implements Source {
  readonly window: MemoryWindow = new MemoryWindow(new Uint8Array(0));
  readonly expectsMore = false;
  readonly device: IODevice;
  readonly end: number;
  #readSize = FIRST_READ;

  constructor(device: IODevice, start: number, end: number) {
    this.device = device;
    this.end = end;
    this.window.origin = start;
  }

  get bytesAvailable(): number {
    return this.end - this.window.origin - this.window.cursor;
  }

  /** Empties the window, and places it at `offset`. */
  jump(offset: number): void {
    this.window.origin = offset;
    this.window.cursor = this.window.limit = 0;
    this.#readSize = FIRST_READ;
  }

  fill(size: number): boolean {
    if (size > this.bytesAvailable) return false;
    const { window } = this;
    const wanted = Math.min(Math.max(size, this.#readSize), this.bytesAvailable);
    this.#readSize = Math.min(this.#readSize * 2, LARGEST_READ);
    const kept = window.bytes.subarray(window.cursor, window.limit);
    if (wanted > window.bytes.length || window.bytes.length > Math.max(wanted, LARGEST_READ))
      window.use(new Uint8Array(wanted));
    window.bytes.set(kept);
    window.origin += window.cursor;
    window.cursor = 0;
    window.limit = kept.length;
    this.#readUpTo(wanted);
    return window.limit >= size;
  }

  /** It copies from the device's read window, to which Text mode does not apply. */
  #readUpTo(limit: number): void {
    const { window, device } = this;
    const { pos, readWindow } = device;
    device.seek(window.origin + window.limit);
    try {
      while (window.limit < limit && device.fill(1)) {
        const count = Math.min(limit - window.limit, readWindow.limit - readWindow.cursor);
        window.bytes.set(
          readWindow.bytes.subarray(readWindow.cursor, readWindow.cursor + count),
          window.limit,
        );
        readWindow.cursor += count;
        window.limit += count;
      }
    } finally {
      device.seek(pos);
    }
  }
}
