import type { AsyncReader } from "./async-file-system.ts";
import { changed } from "./faults.ts";

/** A pass through the contents that has got as far as `position`, where `rest` starts. */
interface Pass {
  readonly chunks: AsyncIterator<Uint8Array>;
  position: number;
  rest: Uint8Array;
}

/**
 * Gives ranges of contents that can only be read from their start, such as a deflate stream. Where a read ends, its
 * pass is parked for a later read to carry on, so that reading in order takes one pass. Going back starts another.
 */
export class ForwardReader implements AsyncReader {
  readonly size: number;
  readonly #start: () => AsyncIterable<Uint8Array>;
  #parked: Pass | undefined;
  #isClosed = false;

  constructor(size: number, start: () => AsyncIterable<Uint8Array>) {
    this.size = size;
    this.#start = start;
  }

  async *read(position: number, length: number): AsyncGenerator<Uint8Array> {
    const pass = this.#take(position);
    const end = position + length;
    try {
      while (pass.position < end) {
        if (pass.rest.length === 0) {
          const next = await pass.chunks.next();
          if (next.done) throw changed();
          pass.rest = next.value;
        }
        const isWanted = pass.position >= position;
        const part = pass.rest.subarray(0, (isWanted ? end : position) - pass.position);
        pass.rest = pass.rest.subarray(part.length);
        pass.position += part.length;
        if (isWanted) yield part;
      }
    } finally {
      const canGoOn = pass.position === end && end < this.size && !this.#isClosed;
      await (canGoOn ? this.#park(pass) : pass.chunks.return?.());
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#park(undefined);
  }

  #take(position: number): Pass {
    const pass = this.#parked;
    if (!pass || pass.position > position) {
      return { chunks: this.#start()[Symbol.asyncIterator](), position: 0, rest: new Uint8Array(0) };
    }
    this.#parked = undefined;
    return pass;
  }

  async #park(pass: Pass | undefined): Promise<void> {
    const old = this.#parked;
    this.#parked = pass;
    await old?.chunks.return?.();
  }
}
