import { corrupt, requireWithin } from "../archive/fault.ts";
import { partOf, recordAt, type Source } from "../archive/source.ts";
import { inflate } from "./inflate.ts";

const WHAT = "its zlib stream";

/** The size that a `qCompress` block states in its first four bytes. */
export function zlibSize(block: Source): number {
  return recordAt(block, 0, 4, WHAT).getUint32(0);
}

/** Inflates a `qCompress` block: the size, a zlib header, a deflate stream and its Adler-32. */
export function inflateZlib(block: Source, maxInflatedBytes: number): Uint8Array {
  const size = zlibSize(block);
  requireWithin(maxInflatedBytes, size);
  // qCompress writes no stream for no data.
  if (size === 0 && block.size === 4) return new Uint8Array(0);
  const header = recordAt(block, 4, 2, WHAT).getUint16(0);
  if ((header & 0x0f20) !== 0x0800 || header % 31 !== 0) throw corrupt(`${WHAT} has an invalid header`);
  const bytes = inflate(partOf(block, 6, block.size - 10, WHAT), size);
  if (adler32(bytes) !== recordAt(block, block.size - 4, 4, WHAT).getInt32(0)) {
    throw corrupt("its checksum does not match its contents");
  }
  return bytes;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length; ) {
    // Within 2,048 bytes neither sum can pass 31 bits, so the slow remainder is needed only that often.
    for (const end = Math.min(bytes.length, at + 2048); at < end; at++) {
      low += bytes[at];
      high += low;
    }
    low %= 65_521;
    high %= 65_521;
  }
  return (high << 16) | low;
}
