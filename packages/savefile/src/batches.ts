/** A piece of a file: a string, which is saved as UTF-8, or the bytes of any buffer or view. */
export type SaveChunk = string | ArrayBufferView | ArrayBufferLike;

/** The most that goes into one write. */
const BATCH_SIZE = 1 << 20;
/** Up to this many bytes, `snapshot` makes a copy. Beyond it, a copy would double the memory of a large save. */
const MAX_SNAPSHOT = 32 << 20;

const utf8 = /* @__PURE__ */ new TextEncoder();

/**
 * Gathers chunks of any size into batches for writing. A chunk is copied before the next is asked for, so its
 * producer may reuse it. Each batch must be written before the next is taken.
 */
export class Batcher {
  readonly #path: string;
  #bytes = new Uint8Array(0);
  #length = 0;
  /** The first half of a surrogate pair, whose second may start the next chunk. */
  #half = "";

  /** `path` is for messages. */
  constructor(path: string) {
    this.#path = path;
  }

  /** Takes a chunk, and gives the batches that it fills. */
  *add(chunk: unknown): Generator<Uint8Array, void> {
    if (typeof chunk === "string") {
      const text = this.#half + chunk;
      const isSplit = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
      this.#half = isSplit ? text.slice(-1) : "";
      return yield* this.#addText(isSplit ? text.slice(0, -1) : text);
    }
    const bytes = bytesOf(chunk);
    if (!bytes) throw badData(this.#path, "each chunk must be a string or bytes", chunk);
    if (this.#half) yield* this.#addHalf();
    // Shrinking or transferring the buffer in mid-save would otherwise cut the file short unnoticed.
    const { length } = bytes;
    for (let done = 0; done < length; ) {
      if (bytes.length < length)
        throw badData(this.#path, "a buffer must keep its size during the save", chunk);
      const part = bytes.subarray(done, done + this.#makeRoom(length - done));
      this.#bytes.set(part, this.#length);
      this.#length += part.length;
      done += part.length;
      if (done < length) yield this.#take();
    }
  }

  /** Gives what is left. */
  *end(): Generator<Uint8Array, void> {
    if (this.#half) yield* this.#addHalf();
    yield this.#take();
  }

  *#addText(text: string): Generator<Uint8Array, void> {
    for (let rest = text; rest !== ""; ) {
      this.#makeRoom(rest.length * 3);
      const { read, written } = utf8.encodeInto(rest, this.#bytes.subarray(this.#length));
      this.#length += written;
      rest = rest.slice(read);
      if (rest !== "") yield this.#take();
    }
  }

  *#addHalf(): Generator<Uint8Array, void> {
    yield* this.#addText(this.#half);
    this.#half = "";
  }

  /** Grows the batch, if it may, to take `count` more bytes, and gives how many of them fit. */
  #makeRoom(count: number): number {
    const needed = Math.min(BATCH_SIZE, this.#length + count);
    if (needed > this.#bytes.length) {
      const larger = new Uint8Array(Math.min(BATCH_SIZE, Math.max(needed, this.#bytes.length * 4)));
      larger.set(this.#bytes.subarray(0, this.#length));
      this.#bytes = larger;
    }
    return needed - this.#length;
  }

  #take(): Uint8Array {
    const batch = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return batch;
  }
}

/** The chunks of data that need no waiting for, or `undefined` if it is not such data. */
export function chunksOf(data: unknown): Iterable<unknown> | undefined {
  if (typeof data === "string" || bytesOf(data)) return [data];
  return Symbol.iterator in Object(data) ? (data as Iterable<unknown>) : undefined;
}

/** Copies an array of chunks, so that the caller may reuse it and them as soon as an async save has been called. */
export function snapshot(chunks: readonly unknown[]): unknown[] {
  const views = chunks.map(bytesOf);
  const size = views.reduce((sum, bytes) => sum + (bytes?.length ?? 0), 0);
  return chunks.map((chunk, index) => (size <= MAX_SNAPSHOT && views[index]?.slice()) || chunk);
}

/** Makes the error for data of the wrong type. */
export function badData(path: string, rule: string, value: unknown): TypeError {
  return new TypeError(`Cannot save "${path}": ${rule}, but got ${typeName(value)}`);
}

/** The bytes of any buffer or view, of any realm, without a copy. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = typeof value === "object" && typeName(value).endsWith("ArrayBuffer");
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
