import type { ByteWindow, DeviceBuffer } from "./byte-window.ts";

/**
 * Makes room after `limit` for another read, keeping the bytes from index `keep` on. The buffer grows only
 * once real data has filled half of it, so its size never follows a length that the input merely claims.
 */
export function makeRoom(buffer: DeviceBuffer, keep: number, bufferSize: number): void {
  const capacity = buffer.bytes.length;
  const kept = buffer.limit - keep;
  if (kept > 0 && buffer.limit < capacity) return;
  const crowded = kept * 2 >= capacity;
  const grown = Math.max(buffer.nextCapacity(bufferSize), crowded ? kept * 2 : 0, kept > 0 ? capacity : 0);
  const idle = kept === 0 && buffer.limit < capacity && capacity <= bufferSize;
  buffer.relocate(keep, buffer.limit, 0, idle ? capacity : grown);
}

/** Puts `byte` before the cursor. */
export function pushBack(buffer: DeviceBuffer, byte: number): void {
  if (buffer.cursor === 0) {
    const room = Math.max(16, buffer.limit >>> 3);
    buffer.relocate(0, buffer.limit, room, Math.max(buffer.bytes.length, buffer.limit + room));
  }
  buffer.bytes[--buffer.cursor] = byte;
  buffer.revision++;
}

/** Copies out the next `count` buffered bytes, and moves past them. */
export function take(buffer: ByteWindow, count: number): Uint8Array {
  const start = buffer.cursor;
  buffer.cursor += count;
  return buffer.bytes.slice(start, start + count);
}

/** The index of the first newline in `bytes[start..end)`, or -1. */
export function findNewline(bytes: Uint8Array, start: number, end: number): number {
  // A plain loop is faster for a short line. `indexOf` is faster for a long one, but needs a `subarray` to bound it.
  const near = Math.min(end, start + 128);
  for (let index = start; index < near; index++) if (bytes[index] === 0x0a) return index;
  const far = near < end ? bytes.subarray(near, end).indexOf(0x0a) : -1;
  return far < 0 ? -1 : near + far;
}
