import { deflate, Inflater } from "./deflate.ts";

/** What `qCompress` gives: the size of `bytes` in 4 big-endian bytes, and unless that is 0, a zlib stream. */
export function pack(bytes: Uint8Array, level: number): Uint8Array {
  if (bytes.length === 0) return new Uint8Array(4);
  const block = deflate(bytes, level, 4);
  new DataView(block.buffer).setUint32(0, bytes.length);
  return block;
}

/** The contents of a block, or why it has none; `undefined` if they are, or claim to be, more than `maxSize` bytes. */
export function unpack(block: Uint8Array, maxSize: number): Uint8Array | string | undefined {
  if (block.length < 4) return `it has only ${block.length} bytes`;
  const claimed = new DataView(block.buffer, block.byteOffset).getUint32(0);
  if (block.length === 4 && claimed === 0) return new Uint8Array(0);
  if (claimed > maxSize) return undefined;
  // As in Qt, the claimed size is otherwise only a hint.
  const inflater = new Inflater(claimed);
  const used = inflater.push(block.subarray(4), maxSize);
  if (typeof used !== "number") return used;
  if (!inflater.isFinished) return "its zlib stream is cut off";
  const left = block.length - 4 - used;
  return left > 0 ? `${left} more bytes follow its zlib stream` : inflater.contents;
}
