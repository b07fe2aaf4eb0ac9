import { corrupt } from "../archive/fault.ts";

/** The fault of a block whose parts do not fit together. */
export function invalidBlock(): Error {
  return corrupt("its zstd frame has an invalid block");
}

/** Up to 25 bits, from the `position`th on, lowest first. */
function bitsAt(bytes: Uint8Array, position: number, count: number): number {
  const first = Math.floor(position / 8);
  let word = 0;
  for (let at = Math.min(first + 3, bytes.length - 1); at >= first; at--) word = (word << 8) | bytes[at];
  return (word >>> (position & 7)) & ((1 << count) - 1);
}

/** Reads headers and table descriptions, which run from the first bit up. */
export class ForwardBits {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  read(count: number): number {
    this.#position += count;
    if (this.#position > this.#bytes.length * 8) throw invalidBlock();
    return bitsAt(this.#bytes, this.#position - count, count);
  }

  /** Moves to a byte boundary, and gives the `count` bytes there. */
  take(count: number): Uint8Array {
    const start = Math.ceil(this.#position / 8);
    if (start + count > this.#bytes.length) throw invalidBlock();
    this.#position = (start + count) * 8;
    return this.#bytes.subarray(start, start + count);
  }

  takeRest(): Uint8Array {
    return this.take(this.#bytes.length - Math.ceil(this.#position / 8));
  }
}

/** Reads sequences, which run from just below the last set bit down. */
export class BackwardBits {
  readonly #bytes: Uint8Array;
  /** How many bits have not been read. */
  left: number;

  constructor(bytes: Uint8Array) {
    const last = bytes.at(-1);
    if (!last) throw invalidBlock();
    this.#bytes = bytes;
    this.left = (bytes.length - 1) * 8 + 31 - Math.clz32(last);
  }

  read(count: number): number {
    this.left -= count;
    if (this.left < 0) throw invalidBlock();
    return bitsAt(this.#bytes, this.left, count);
  }
}
