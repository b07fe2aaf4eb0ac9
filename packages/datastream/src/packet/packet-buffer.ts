import { IODevice, OpenMode } from "@qio/iodevice";

/** A packet's device. Unlike a `BufferDevice`, it can be emptied and keep its capacity. */
export class PacketBuffer extends IODevice {
  #store: Uint8Array;
  #length: number;
  /** How much of the store's start someone else can see, and so must not change. */
  #shared: number;

  /** Opens for reading if there are `bytes`, and otherwise for writing. */
  constructor(bytes: Uint8Array | undefined) {
    super({ bufferSize: Math.min(bytes ? bytes.length + 1 : Infinity, 65_536) });
    this.#store = bytes ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length) : new Uint8Array(0);
    this.#length = this.#shared = this.#store.length;
    this.open(bytes ? OpenMode.ReadOnly : OpenMode.WriteOnly);
  }

  /** The contents, which the next write may change. */
  borrow(): Uint8Array {
    this.flush();
    return this.#store.subarray(0, this.#length);
  }

  /** The contents, which will never change. */
  share(): Uint8Array {
    const bytes = this.borrow();
    this.#shared = Math.max(this.#shared, bytes.length);
    return bytes;
  }

  clear(): void {
    this.seek(0);
    this.syncBuffers();
    this.#length = 0;
  }

  override fill(count: number): boolean {
    if (!this.isWritable) return super.fill(count);
    throw this.fail(
      "ReadError",
      "read from",
      "the packet is write-only; read new Packet(packet.data)",
      "EBADF",
    );
  }

  override reserve(count: number): void {
    if (this.isReadable) {
      throw this.fail("WriteError", "write to", "a packet that is made from bytes is read-only", "EBADF");
    }
    super.reserve(count);
  }

  protected override dataSize(): number {
    return this.#length;
  }

  protected override readData(target: Uint8Array, position: number): number {
    const bytes = this.borrow().subarray(position, position + target.length);
    target.set(bytes);
    return bytes.length;
  }

  protected override writeData(source: Uint8Array, position: number): number {
    const old = this.#store;
    const end = position + source.length;
    if (end > old.length || Math.min(position, this.#length) < this.#shared) {
      this.#store = new Uint8Array(end > old.length ? Math.max(end, old.length * 2) : old.length);
      this.#store.set(old.subarray(0, this.#length));
      this.#shared = 0;
    }
    // A gap that a seek has left must not show the message before.
    this.#store.fill(0, this.#length, position).set(source, position);
    this.#length = Math.max(this.#length, end);
    return source.length;
  }
}
