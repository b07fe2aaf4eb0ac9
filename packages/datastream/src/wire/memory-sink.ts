import { MemoryWindow } from "./window.ts";

/** The largest block that is kept for the next value. */
const BLOCK_SIZE = 262_144;

/**
 * Allocating a buffer costs more than encoding a small value, so the last one is used again. It is taken out
 * of here while in use, and only copies of it leave the sink.
 */
let spare: MemoryWindow | undefined;

/** Gathers written bytes in memory: in blocks, so that each byte is copied just once more. */
export class MemorySink {
  declare readonly window: MemoryWindow;
  declare private full: Uint8Array[] | undefined;

  constructor() {
    this.window = spare ?? new MemoryWindow(new Uint8Array(8192));
    this.full = undefined;
    spare = undefined;
  }

  reserve(size: number): void {
    const { window } = this;
    this.full ??= [];
    this.full.push(window.bytes.subarray(0, window.cursor));
    window.origin += window.cursor;
    window.cursor = 0;
    window.use(new Uint8Array(Math.max(size, Math.min(BLOCK_SIZE, window.limit * 4))));
  }

  /** Gives all that was written, and ends the sink's life. */
  finish(): Uint8Array {
    const { window, full } = this;
    let bytes: Uint8Array;
    if (full === undefined) {
      bytes = window.bytes.slice(0, window.cursor);
    } else {
      bytes = new Uint8Array(window.origin + window.cursor);
      let offset = 0;
      for (const block of [...full, window.bytes.subarray(0, window.cursor)]) {
        bytes.set(block, offset);
        offset += block.length;
      }
    }
    window.origin = window.cursor = 0;
    if (window.limit <= BLOCK_SIZE) spare = window;
    return bytes;
  }
}
