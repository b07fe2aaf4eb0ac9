import type { DeviceOptions } from "./device-core.ts";
import { IODevice } from "./io-device.ts";
import { OpenMode } from "./open-mode.ts";

/**
 * A device over bytes in memory, like Qt's QBuffer. It starts closed. The bytes that it is given, and those that `data`
 * has given out, are never changed: a write that would touch them makes a copy first.
 *
 * @example
 * ```ts
 * import { BufferDevice, OpenMode } from "@qio/iodevice";
 *
 * using device = new BufferDevice();
 * device.open(OpenMode.WriteOnly);
 * device.write("Hi");
 * console.log(device.data); // [72, 105]
 * ```
 * @throws Its methods throw an `IOError`, such as for a seek past the end of a read-only buffer.
 */
export class BufferDevice extends IODevice {
  #store: Uint8Array = new Uint8Array(0);
  #length = 0;
  /** How many bytes at the start of `#store` a caller can also see. Writing to those needs a copy first. */
  #shared = 0;

  constructor(bytes?: Uint8Array, options?: DeviceOptions) {
    super(options);
    if (bytes !== undefined) this.data = bytes;
  }

  /** The whole contents. They can be replaced while the device is closed. */
  get data(): Uint8Array {
    this.flush();
    this.#shared = Math.max(this.#shared, this.#length);
    return this.#store.subarray(0, this.#length);
  }

  set data(bytes: Uint8Array) {
    if (this.isOpen) throw this.fail("UnspecifiedError", "replace the data of", "it is open", "EINVAL");
    if (!ArrayBuffer.isView(bytes)) {
      throw this.fail("UnspecifiedError", "set the data of", "it must be a Uint8Array", "EINVAL");
    }
    this.#store = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.#length = this.#shared = bytes.byteLength;
  }

  /** Opens the device. As in Qt, `Truncate` implies `WriteOnly`, and `WriteOnly` alone does not truncate. */
  override open(mode: OpenMode): void {
    super.open(mode & OpenMode.Truncate ? mode | OpenMode.WriteOnly : mode);
  }

  /** Moves to `pos`. Past the end, a writable buffer grows with zeros and a read-only one refuses. */
  override seek(pos: number): void {
    if (this.isOpen && Number.isSafeInteger(pos) && pos > this.size) {
      if (!this.isWritable) {
        throw this.fail("PositionError", "seek in", `${pos} is past its ${this.size} bytes`, "EINVAL");
      }
      this.flush();
      this.#prepare(this.#length, pos);
    }
    super.seek(pos);
  }

  protected override openData(mode: OpenMode): OpenMode {
    if (mode & OpenMode.Truncate) this.data = new Uint8Array(0);
    return mode;
  }

  protected override dataSize(): number {
    return this.#length;
  }

  protected override readData(target: Uint8Array, position: number): number {
    const bytes = this.#store.subarray(position, Math.min(this.#length, position + target.length));
    target.set(bytes);
    return bytes.length;
  }

  protected override writeData(source: Uint8Array, position: number): number {
    this.#prepare(position, position + source.length);
    this.#store.set(source, position);
    return source.length;
  }

  /** Makes the range from `start` to `end` part of the data, and safe to write to. */
  #prepare(start: number, end: number): void {
    const capacity = this.#store.length;
    if (end > capacity || start < this.#shared) {
      // Growing fourfold means fewer copies, and the system gives no real memory to pages that are never written.
      const grown = end > capacity ? Math.max(end, Math.min(capacity * 4, capacity + 2 ** 28)) : capacity;
      const store = this.#allocate(grown);
      store.set(this.#store.subarray(0, this.#length));
      this.#store = store;
      this.#shared = 0;
    }
    this.#length = Math.max(this.#length, end);
  }

  #allocate(size: number): Uint8Array {
    try {
      return new Uint8Array(size);
    } catch (error) {
      throw this.fail("ResourceError", "grow", error, "ENOMEM");
    }
  }
}
