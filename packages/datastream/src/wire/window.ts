import type { ByteWindow } from "@qio/iodevice";

/** A window over bytes that belong to no device. */
export class MemoryWindow implements ByteWindow {
  declare bytes: Uint8Array;
  declare view: DataView;
  declare cursor: number;
  declare limit: number;
  declare origin: number;
  declare revision: number;

  constructor(bytes: Uint8Array) {
    this.use(bytes);
    this.cursor = 0;
    this.origin = 0;
    this.revision = 0;
  }

  /** Switches to other memory, all of it usable. */
  use(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.limit = bytes.length;
  }
}

/** The window of a stream that has none. */
export const noWindow: ByteWindow = new MemoryWindow(new Uint8Array(0));

/** The bytes of any view or buffer, with no copy. */
export function asBytes(data: Uint8Array, action: string): Uint8Array {
  if (data instanceof Uint8Array) return data;
  const other: unknown = data;
  if (ArrayBuffer.isView(other)) return new Uint8Array(other.buffer, other.byteOffset, other.byteLength);
  if (other instanceof ArrayBuffer) return new Uint8Array(other);
  throw new TypeError(`Cannot ${action} a value of type ${typeof other}: it must be a Uint8Array`);
}

/** Whether `value` is a `Uint8Array`, also one from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return (value as Uint8Array | null | undefined)?.[Symbol.toStringTag] === "Uint8Array";
}
