const PAGE_SIZE = 4096;

/**
 * The contents of a file in memory, in pages that are made on first write. Growing copies nothing, and a hole takes no
 * memory.
 */
export class SparseBytes {
  /** The start of the contents as one array, which is made only when the file is mapped. The pages hold the rest. */
  #head = new Uint8Array(0);
  readonly #pages = new Map<number, Uint8Array>();
  #size = 0;
  #viewCount = 0;

  get size(): number {
    return this.#size;
  }

  read(target: Uint8Array, position: number): number {
    const count = Math.max(0, Math.min(target.length, this.#size - position));
    for (let done = 0; done < count; ) {
      const piece = this.#pieceAt(position + done, false);
      const length = Math.min(count - done, piece?.length ?? PAGE_SIZE - ((position + done) % PAGE_SIZE));
      if (piece) target.set(piece.subarray(0, length), done);
      else target.fill(0, done, done + length);
      done += length;
    }
    return count;
  }

  write(source: Uint8Array, position: number): void {
    for (let done = 0; done < source.length; ) {
      const piece = this.#pieceAt(position + done, true) as Uint8Array;
      const part = source.subarray(done, done + piece.length);
      // A mapped view may have written past the end, which must not show when the file grows.
      if (position + done > this.#size) this.#head.fill(0, this.#size, position + done);
      piece.set(part);
      done += part.length;
      this.#size = Math.max(this.#size, position + done);
    }
  }

  resize(size: number): void {
    const kept = Math.min(size, this.#size);
    this.#head.fill(0, kept);
    if (size < this.#size) {
      for (const index of this.#pages.keys()) if (index * PAGE_SIZE >= size) this.#pages.delete(index);
      this.#pieceAt(size, false)?.fill(0);
    }
    this.#size = size;
    if (size === 0 && this.#viewCount === 0) this.#head = new Uint8Array(0);
  }

  /** A view of the contents themselves, or `undefined` if they would have to move while other views live. */
  map(offset: number, size: number): Uint8Array | undefined {
    if (offset + size > this.#head.length) {
      if (this.#viewCount > 0) return undefined;
      const whole = new Uint8Array(Math.ceil(this.#size / PAGE_SIZE) * PAGE_SIZE);
      whole.set(this.#head);
      for (const [index, page] of this.#pages) whole.set(page, index * PAGE_SIZE);
      this.#head = whole;
      this.#pages.clear();
    }
    this.#viewCount++;
    return this.#head.subarray(offset, offset + size);
  }

  /**
   * Ends a mapping. After the last one, the contents are copied to new memory, so that a stale view cannot change them.
   */
  unmap(): void {
    if (--this.#viewCount === 0) this.#head = this.#head.slice();
  }

  /** The stored bytes from `position` to the end of their piece. */
  #pieceAt(position: number, create: boolean): Uint8Array | undefined {
    if (position < this.#head.length) return this.#head.subarray(position);
    const index = Math.floor(position / PAGE_SIZE);
    if (create && !this.#pages.has(index)) this.#pages.set(index, new Uint8Array(PAGE_SIZE));
    return this.#pages.get(index)?.subarray(position % PAGE_SIZE);
  }
}
