import {
  Z_BUF_ERROR,
  Z_DEFAULT_STRATEGY,
  Z_FINISH,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibDeflate,
  zlibDeflateInit2,
  zlibInflate,
  zlibInflateInit,
  zlibInflateReset,
} from "pako";

export function checkLevel(level: number): void {
  if (Number.isInteger(level) && level >= -1 && level <= 9) return;
  throw new TypeError(`Cannot use ${level} as the compression level: it must be from -1 to 9`);
}

/**
 * The zlib stream of `bytes`, after `gap` bytes that are left free for a header. Only zlib's own algorithm gives
 * Qt's bytes, so this uses a port of it. Like Qt, it makes room for all the output at once.
 */
export function deflate(bytes: Uint8Array, level: number, gap = 0): Uint8Array {
  const stream = Object.assign(new ZStream(), { input: bytes, next_in: 0, avail_in: bytes.length });
  stream.output = new Uint8Array(bytes.length + Math.ceil(bytes.length / 1000) + 60 + gap);
  stream.next_out = gap;
  stream.avail_out = stream.output.length - gap;
  // Method 8, a 32 kB window and memory level 8 are zlib's defaults. `true` picks zlib's hash over Chromium's.
  zlibDeflateInit2(stream, level, 8, 15, 8, Z_DEFAULT_STRATEGY, true);
  if (zlibDeflate(stream, Z_FINISH) !== Z_STREAM_END) throw new Error(`zlib failed: ${stream.msg}`);
  return stream.output.subarray(0, stream.next_out);
}

/** Setting a stream up costs far more than inflating a small block, so the last one that finished is used again. */
let idle: ZStream | undefined;

const noBytes = /* @__PURE__ */ new Uint8Array(0);

/** Inflates one zlib stream, which may arrive in pieces and be followed by other data. */
export class Inflater {
  isFinished = false;
  #stream: ZStream | undefined;
  #output: Uint8Array = noBytes;
  #size = 0;
  readonly #expectedSize: number;

  /** `expectedSize` may come from the data, so it only saves growing the output in many steps. */
  constructor(expectedSize = 0) {
    this.#expectedSize = expectedSize;
  }

  /** All that has come out so far. */
  get contents(): Uint8Array {
    return this.#output.subarray(0, this.#size);
  }

  /** Gives how many bytes of `chunk` it used, or what is wrong with them, or nothing past `maxSize` bytes of output. */
  push(chunk: Uint8Array, maxSize: number): number | string | undefined {
    this.#stream ??= takeStream();
    const stream = Object.assign(this.#stream, { input: chunk, next_in: 0, avail_in: chunk.length });
    do {
      if (this.#size === this.#output.length) this.#grow(chunk.length, maxSize);
      const output = this.#output;
      Object.assign(stream, { output, next_out: this.#size, avail_out: output.length - this.#size });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      this.#size = stream.next_out;
      if (this.#size > maxSize) return undefined;
      this.isFinished = status === Z_STREAM_END;
      if (this.isFinished) idle = Object.assign(stream, { input: noBytes, output: noBytes });
      else if (status !== Z_OK && status !== Z_BUF_ERROR)
        return `zlib says "${stream.msg || "needs a dictionary"}"`;
    } while (!this.isFinished && stream.avail_out === 0);
    return stream.next_in;
  }

  /** An expected size is believed only once real output has shown that the stream is a large one. */
  #grow(inputSize: number, maxSize: number): void {
    const size = this.#size;
    const believable = size === 0 ? inputSize * 8 + 1024 : inputSize * MAX_RATIO;
    const wanted = Math.max(size * 4, Math.min(this.#expectedSize, believable), 63);
    const output = new Uint8Array(Math.min(wanted, maxSize) + 1);
    output.set(this.#output);
    this.#output = output;
  }
}

/** Deflate gives at most 258 bytes for 2 bits. */
const MAX_RATIO = 1032;

function takeStream(): ZStream {
  const stream = idle ?? new ZStream();
  if (idle) zlibInflateReset(stream);
  else zlibInflateInit(stream);
  idle = undefined;
  return stream;
}
