// The CRC is written by hand because browsers have none, Node has one only since 20.15, and pako does not export its own.
import { nodeZlib } from "./node-zlib.ts";

/** Node counts the bytes of one call in 32 bits. */
const MAX_NATIVE_LENGTH = 2 ** 31;

/**
 * Eight tables of 256 entries, so that each step takes eight bytes ("slicing by 8"). Table `k` holds what a byte adds
 * to the CRC when `k` more bytes follow it in the step.
 */
const tables = /* @__PURE__ */ makeTables();

function makeTables(): Int32Array {
  const made = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
    made[byte] = crc;
  }
  for (let at = 256; at < made.length; at++) made[at] = (made[at - 256] >>> 8) ^ made[made[at - 256] & 0xff];
  return made;
}

/** The CRC-32 of `bytes`, carrying on from that of the bytes before them. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const native = nodeZlib()?.crc32;
  if (native && bytes.length > 0 && bytes.length < MAX_NATIVE_LENGTH) return native(bytes, before);
  let crc = ~before;
  let at = 0;
  for (const end = bytes.length - 7; at < end; at += 8) {
    crc =
      tables[0x700 + ((crc ^ bytes[at]) & 0xff)] ^
      tables[0x600 + (((crc >>> 8) ^ bytes[at + 1]) & 0xff)] ^
      tables[0x500 + (((crc >>> 16) ^ bytes[at + 2]) & 0xff)] ^
      tables[0x400 + ((crc >>> 24) ^ bytes[at + 3])] ^
      tables[0x300 + bytes[at + 4]] ^
      tables[0x200 + bytes[at + 5]] ^
      tables[0x100 + bytes[at + 6]] ^
      tables[bytes[at + 7]];
  }
  for (; at < bytes.length; at++) crc = tables[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
