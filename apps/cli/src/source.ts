import { BufferDevice, type IODevice, OpenMode } from "@qio/iodevice";

/** Input of up to this size is read whole, as one value. Larger input is read in pieces. */
export const MOST_HELD = 1 << 20;

const BORROWED = 1 << 18;

/** Input that can be read at any place and more than once, whether it is in memory or in a file. */
export class Source {
  /** What a message calls it. */
  readonly name: string;
  readonly size: number;
  /** Its bytes, or a device that is open and has them from position 0. */
  readonly data: Uint8Array | IODevice;
  #borrowed: Buffer | undefined;

  constructor(name: string, data: Uint8Array | IODevice) {
    this.name = name;
    this.data = data;
    this.size = data instanceof Uint8Array ? data.length : data.size;
  }

  get isLarge(): boolean {
    return this.size > MOST_HELD;
  }

  /** Up to `length` bytes from `offset`, or all of them. They must not be changed. */
  read(offset = 0, length: number = this.size): Buffer {
    const { data } = this;
    const count = Math.max(0, Math.min(length, this.size - offset));
    if (!(data instanceof Uint8Array)) data.seek(Math.min(offset, this.size));
    const bytes = data instanceof Uint8Array ? data.subarray(offset, offset + count) : data.read(count);
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Like `read`, but the bytes are only good until the next call. It spares a long loop its allocations. */
  borrow(offset: number, length: number): Buffer {
    const { data } = this;
    if (data instanceof Uint8Array || length > BORROWED || offset >= this.size)
      return this.read(offset, length);
    this.#borrowed ??= Buffer.allocUnsafeSlow(BORROWED);
    data.seek(offset);
    return this.#borrowed.subarray(0, data.readInto(this.#borrowed.subarray(0, length)));
  }

  /** Its data, from the start, as `openPart` takes it. */
  rewound(): Uint8Array | IODevice {
    if (!(this.data instanceof Uint8Array)) this.data.seek(0);
    return this.data;
  }

  /** Its data as a device that is at the start. */
  device(): IODevice {
    const data = this.rewound();
    if (!(data instanceof Uint8Array)) return data;
    const device = new BufferDevice(data);
    device.open(OpenMode.ReadOnly);
    return device;
  }
}
