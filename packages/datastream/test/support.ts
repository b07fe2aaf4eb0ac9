import { IODevice, OpenMode } from "@qio/iodevice";

export const fromHex = (hex) => Uint8Array.from(Buffer.from(hex.replace(/\s/g, ""), "hex"));
export const toHex = (bytes) => Buffer.from(bytes).toString("hex");

/** What `action` throws. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

/** An open sequential device that hands out one byte per read. More can be pushed onto `pending`. */
export class OneByteDevice extends IODevice {
  constructor(bytes = []) {
    super({ bufferSize: 1 });
    this.pending = [...bytes];
    this.next = 0;
    this.open(OpenMode.ReadOnly);
  }
  get isSequential() {
    return true;
  }
  readData(target) {
    if (this.next === this.pending.length) return 0;
    target[0] = this.pending[this.next++];
    return 1;
  }
}

export function* chunksOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export async function collect(values) {
  const all = [];
  for await (const value of values) all.push(value);
  return all;
}
