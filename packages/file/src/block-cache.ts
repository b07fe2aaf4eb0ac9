/** Ranges are fetched and kept in blocks of this size, which start at its multiples. */
const BLOCK_SIZE = 2 ** 16;

/** The most that is fetched ahead of a reader that goes through a file in order. */
const MAX_READ_AHEAD = 2 ** 22;

/** Fetches a range of the file. */
export type Fetch = (position: number, length: number) => Promise<Uint8Array>;

/**
 * Keeps the blocks of a file that were used last, and reads ahead. A block is kept as a promise from the moment when it
 * is asked for, so reads that overlap share one fetch, and each run of missing blocks takes one fetch.
 */
export class BlockCache {
  /** The longest read that goes through the cache. A longer one would only push everything else out. */
  readonly maxLength: number;
  readonly #size: number;
  readonly #fetch: Fetch;
  readonly #capacity: number;
  /** The blocks by their index, the one that was used longest ago first. */
  readonly #blocks = new Map<number, Promise<Uint8Array>>();
  /** Where the last read ended, and how many bytes have been read in order to get there. */
  #lastEnd = 0;
  #streak = 0;

  constructor(size: number, cacheBytes: number, fetch: Fetch) {
    this.#size = size;
    this.#fetch = fetch;
    this.#capacity = Math.floor(cacheBytes / BLOCK_SIZE);
    this.maxLength = Math.min(MAX_READ_AHEAD, Math.floor(this.#capacity / 4) * BLOCK_SIZE);
  }

  /** Gives a copy of a range that lies within the file, and is neither empty nor longer than `maxLength`. */
  async read(position: number, length: number): Promise<Uint8Array> {
    const end = position + length;
    const wanted = this.#request(position, end);
    this.#readAhead(position, end);
    const bytes = new Uint8Array(length);
    let done = 0;
    for (const block of wanted) {
      const start = (position + done) % BLOCK_SIZE;
      const part = (await block).subarray(start, start + length - done);
      bytes.set(part, done);
      done += part.length;
    }
    return bytes;
  }

  /** Forgets every block. */
  clear(): void {
    this.#blocks.clear();
  }

  /** Fetches as far ahead as the reader has come in order, so a reader that jumps about wastes nothing. */
  #readAhead(position: number, end: number): void {
    const before = position === this.#lastEnd ? this.#streak : 0;
    this.#streak = before + end - position;
    this.#lastEnd = end;
    if (before < BLOCK_SIZE) return;
    const span = Math.min(this.#streak, this.maxLength);
    const mark = end + span - 1;
    if (end >= this.#size || this.#blocks.has(Math.floor(Math.min(mark, this.#size - 1) / BLOCK_SIZE)))
      return;
    // Fetches go one after another, so that a file system that can only read forwards never has to start again.
    const previous = Promise.allSettled(this.#blocks.values());
    this.#request(end, Math.min(this.#size, end + 2 * span), previous);
  }

  #request(start: number, end: number, after?: Promise<unknown>): Promise<Uint8Array>[] {
    const blocks = this.#blocks;
    const last = Math.ceil(end / BLOCK_SIZE);
    const wanted: Promise<Uint8Array>[] = [];
    for (let index = Math.floor(start / BLOCK_SIZE); index < last; index++) {
      if (!blocks.has(index)) this.#fetchRun(index, last, after);
      const block = blocks.get(index) as Promise<Uint8Array>;
      blocks.delete(index);
      blocks.set(index, block);
      wanted.push(block);
    }
    for (const index of blocks.keys()) {
      if (blocks.size <= this.#capacity) break;
      blocks.delete(index);
    }
    return wanted;
  }

  #fetchRun(first: number, last: number, after: Promise<unknown> | undefined): void {
    let count = 1;
    while (first + count < last && !this.#blocks.has(first + count)) count++;
    const position = first * BLOCK_SIZE;
    const length = Math.min(count * BLOCK_SIZE, this.#size - position);
    const run = Promise.resolve(after).then(() => this.#fetch(position, length));
    for (let index = 0; index < count; index++) {
      // A copy, because a view would keep its whole run in memory.
      const block = run.then((bytes) => bytes.slice(index * BLOCK_SIZE, (index + 1) * BLOCK_SIZE));
      this.#blocks.set(first + index, block);
      // A failure is not kept, and one that nobody waits for is not reported.
      block.catch(() => this.#blocks.get(first + index) === block && this.#blocks.delete(first + index));
    }
  }
}
