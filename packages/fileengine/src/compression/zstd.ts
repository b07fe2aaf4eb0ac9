import { corrupt, requireWithin } from "../archive/fault.ts";
import { recordAt, type Source } from "../archive/source.ts";
import { fault } from "../async/faults.ts";
import { decompress } from "../vendor/fzstd.ts";
import { measureBlocks } from "./zstd-blocks.ts";

const MAGIC = 0xfd2fb528;
const WHAT = "its zstd frame";

/** RFC 8878 asks every decoder to take a window of this size. */
const USUAL_WINDOW = 2 ** 23;

/** The descriptor of a single-segment frame with a four-byte size, and the length of such a header. */
const PLAIN_DESCRIPTOR = 0xa0;
const PLAIN_HEADER_SIZE = 9;

interface Frame {
  readonly size: number;
  readonly window: number;
  /** Where the blocks start and end. */
  readonly start: number;
  readonly end: number;
}

/** The size that a zstd frame states. */
export function zstdSize(frame: Source): number {
  return readHeader(frame).size;
}

/**
 * Inflates one zstd frame. The frame is checked by hand first, because fzstd trusts it: it allocates whatever size or
 * window is stated, pads output that falls short, and copies matches of any length and distance. A few bytes could so
 * take gigabytes or give wrong contents. Node 20 has no zstd, and the WebAssembly builds must be loaded asynchronously.
 * fzstd is therefore given only blocks that have been measured, under a new header.
 */
export function inflateZstd(frame: Source, maxInflatedBytes: number): Uint8Array {
  const { size, window, start, end } = readHeader(frame);
  requireWithin(maxInflatedBytes, size);
  if (window > USUAL_WINDOW) requireWithin(maxInflatedBytes, window, `${WHAT} asks for a window of`);
  const blocks = frame.read(start, end - start);
  measureBlocks(blocks, size);
  const plain = new Uint8Array(PLAIN_HEADER_SIZE + blocks.length);
  const header = new DataView(plain.buffer);
  header.setUint32(0, MAGIC, true);
  header.setUint8(4, PLAIN_DESCRIPTOR);
  header.setUint32(5, size, true);
  plain.set(blocks, PLAIN_HEADER_SIZE);
  try {
    return decompress(plain);
  } catch (error) {
    throw corrupt(`${WHAT} cannot be inflated (${(error as Error).message})`, error);
  }
}

function readHeader(frame: Source): Frame {
  const lead = recordAt(frame, 0, 6, WHAT);
  const descriptor = lead.getUint8(4);
  if (lead.getUint32(0, true) !== MAGIC || descriptor & 8) throw corrupt(`${WHAT} has an invalid header`);
  if (descriptor & 3) throw fault("ENOTSUP", `${WHAT} needs a dictionary`);
  const isSingleSegment = (descriptor & 0x20) !== 0;
  const sizeStart = isSingleSegment ? 5 : 6;
  const sizeLength = [Number(isSingleSegment), 2, 4, 8][descriptor >> 6];
  // rcc always states it, and Qt cannot do without.
  if (sizeLength === 0) throw corrupt(`${WHAT} does not state its size`);
  const field = recordAt(frame, sizeStart, sizeLength, WHAT);
  let size = sizeLength === 2 ? 256 : 0;
  for (let index = 0; index < sizeLength; index++) size += field.getUint8(index) * 256 ** index;
  const window = isSingleSegment ? size : 2 ** (7 + (lead.getUint8(5) >> 3)) * (8 + (lead.getUint8(5) & 7));
  const start = sizeStart + sizeLength;
  return { size, window, start, end: Math.max(start, frame.size - (descriptor & 4 ? 4 : 0)) };
}
