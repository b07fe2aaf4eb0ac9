import { corrupt } from "../archive/fault.ts";
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
} from "../vendor/pako.ts";

const PIECE_SIZE = 2 ** 16;

/** The fault of a deflate stream that zlib refuses, in zlib's words. */
export function invalidStream(why: string): Error {
  return corrupt(`its deflate stream is invalid (${why})`);
}

/** Inflates a raw deflate stream a piece at a time, in JavaScript. Whatever follows the stream's end is ignored. */
export class Inflater {
  /** Whether the stream has ended. */
  isDone = false;
  readonly #stream = new ZStream();

  constructor() {
    // A negative size of the window says that there is no header.
    zlibInflateInit2(this.#stream, -15);
  }

  /** Takes the next chunk of the stream, and gives what it inflates to, only as far as that is asked for. */
  *push(input: Uint8Array): Generator<Uint8Array> {
    const stream = Object.assign(this.#stream, { input, next_in: 0, avail_in: input.length });
    while (!this.isDone) {
      if (stream.avail_out === 0) {
        Object.assign(stream, { output: new Uint8Array(PIECE_SIZE), next_out: 0, avail_out: PIECE_SIZE });
      }
      const start = stream.next_out;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      this.isDone = status === Z_STREAM_END;
      if (!this.isDone && status !== Z_OK && status !== Z_BUF_ERROR) throw invalidStream(stream.msg);
      if (stream.next_out > start) yield stream.output.subarray(start, stream.next_out);
      if (stream.avail_out > 0) return;
    }
  }

  /** Says that no more input will come. */
  finish(): void {
    if (!this.isDone) throw invalidStream("unexpected end of file");
  }
}
