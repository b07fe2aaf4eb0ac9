import type { Source } from "../wire/reader.ts";
import { MemoryWindow } from "../wire/window.ts";

/** Bytes that are pushed in as they arrive. A reader that runs out leaves word of how many it needs. */
export class ChunkSource implements Source {
  readonly window: MemoryWindow = new MemoryWindow(new Uint8Array(0));
  expectsMore = true;
  readonly bytesAvailable = 0;
  #neededEnd = 0;

  /** Whether the last read asked for bytes that have not arrived. */
  get isStarved(): boolean {
    return this.window.origin + this.window.limit < this.#neededEnd;
  }

  /** Whether a read would get no further than the last one did, until more arrives. */
  get isWaiting(): boolean {
    return this.isStarved && this.expectsMore;
  }

  /** Whether all that has arrived has been read. */
  get isEmpty(): boolean {
    return this.window.cursor === this.window.limit;
  }

  fill(size: number): boolean {
    this.#neededEnd = this.window.origin + this.window.cursor + size;
    return false;
  }

  /** Adds a copy of `chunk`, and drops what has been read. */
  push(chunk: Uint8Array): void {
    const { window } = this;
    const { bytes, cursor } = window;
    let end = window.limit;
    if (end + chunk.length > bytes.length) {
      const needed = end - cursor + chunk.length;
      const fits = needed * 2 <= bytes.length && bytes.length <= Math.max(needed * 8, 2 ** 20);
      if (!fits) window.use(new Uint8Array(needed * 2));
      window.bytes.set(bytes.subarray(cursor, end));
      window.origin += cursor;
      window.cursor = 0;
      end -= cursor;
    }
    window.bytes.set(chunk, end);
    window.limit = end + chunk.length;
  }
}
