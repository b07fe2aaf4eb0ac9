interface Link {
  bytes: Uint8Array;
  next?: Link;
}

/** Bytes that have arrived and have not been read. It is a linked list, because `shift` is slow on a long array. */
export class ChunkQueue {
  /** The count of bytes. */
  size = 0;
  #first: Link | undefined;
  #last: Link | undefined;

  push(bytes: Uint8Array): void {
    const link = { bytes };
    if (this.#last) this.#last.next = link;
    else this.#first = link;
    this.#last = link;
    this.size += bytes.length;
  }

  /** Moves as many bytes as fit into `target`, and gives their count. */
  shiftInto(target: Uint8Array): number {
    let length = 0;
    while (this.#first && length < target.length) {
      const { bytes, next } = this.#first;
      const count = Math.min(bytes.length, target.length - length);
      target.set(bytes.subarray(0, count), length);
      length += count;
      if (count < bytes.length) this.#first.bytes = bytes.subarray(count);
      else this.#first = next;
    }
    if (!this.#first) this.#last = undefined;
    this.size -= length;
    return length;
  }

  clear(): void {
    this.#first = this.#last = undefined;
    this.size = 0;
  }
}
