const SLOTS = 128;
/** The size of the longest key that is remembered, in bytes. */
const LONGEST = 64;

/**
 * The string keys of one kind of map, which mostly recur from one map to the next. Giving the same string again spares
 * making it, hashing it and keeping a copy of it for each map.
 *
 * A key is known by its bytes, which are compared four at a time from the end. The last four may reach into the size
 * in front of the key, which is the same for equal keys.
 */
export class KeyCache {
  readonly #keys: string[] = Array(SLOTS).fill("");
  readonly #words = new Int32Array((SLOTS * LONGEST) / 4);

  /** The key that the `size` bytes at `at` spell, if it is remembered. */
  find(view: DataView, at: number, size: number): string | undefined {
    const slot = slotOf(view, at, size);
    const key = this.#keys[slot];
    if (key.length * 2 !== size) return undefined;
    const words = this.#words;
    for (let end = at + size, word = slot * (LONGEST >> 2); end > at; end -= 4) {
      if (view.getInt32(end - 4, true) !== words[word++]) return undefined;
    }
    return key;
  }

  /** Remembers that those bytes spell `key`, and gives it. */
  keep(view: DataView, at: number, size: number, key: string): string {
    if (size > LONGEST) return key;
    const slot = slotOf(view, at, size);
    this.#keys[slot] = key;
    for (let end = at + size, word = slot * (LONGEST >> 2); end > at; end -= 4) {
      this.#words[word++] = view.getInt32(end - 4, true);
    }
    return key;
  }
}

/** A hash of the size and of the first and last code units. */
function slotOf(view: DataView, at: number, size: number): number {
  const first = view.getInt32(size > 0 ? at - 2 : at - 4, true);
  const mixed = Math.imul(first + size, 0x9e3779b1) ^ view.getInt32(at + size - 4, true);
  return Math.imul(mixed, 0x85ebca6b) >>> 25;
}
