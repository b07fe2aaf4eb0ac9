import { requireSize } from "./inflate.ts";
import { Inflater, invalidStream } from "./inflater.ts";
import { nodeZlib, type Zlib } from "./node-zlib.ts";

/** Each piece costs a trip to Node's thread pool, so they are far larger than its default of 16 KiB. */
const NATIVE_PIECE_SIZE = 2 ** 18;

/** Inflates a raw deflate stream that should give `size` bytes, in little memory however large it is. */
export async function* inflateStream(
  packed: AsyncIterable<Uint8Array>,
  size: number,
): AsyncGenerator<Uint8Array> {
  const native = nodeZlib()?.createInflateRaw({ chunkSize: NATIVE_PIECE_SIZE });
  let length = 0;
  let last: Uint8Array | undefined;
  for await (const piece of native ? inflateNatively(packed, native) : inflatePortably(packed)) {
    length += piece.length;
    requireSize(length, size, false);
    // The last piece waits for the stream's end, so that nobody has all the bytes of a stream that goes on.
    if (length === size) last = piece;
    else yield piece;
  }
  requireSize(length, size, true);
  if (last) yield last;
}

async function* inflatePortably(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const inflater = new Inflater();
  for await (const chunk of packed) {
    yield* inflater.push(chunk);
    if (inflater.isDone) return;
  }
  inflater.finish();
}

async function* inflateNatively(
  packed: AsyncIterable<Uint8Array>,
  stream: ReturnType<Zlib["createInflateRaw"]>,
): AsyncGenerator<Uint8Array> {
  let readFailure: { error: unknown } | undefined;
  async function feed(): Promise<void> {
    for await (const chunk of packed) {
      if (stream.destroyed) return;
      await new Promise<void>((resolve) => {
        // A stream that is destroyed in mid-write never calls back.
        stream.once("close", resolve).write(chunk, () => {
          stream.off("close", resolve);
          resolve();
        });
      });
    }
    stream.end();
  }
  feed().catch((error) => {
    readFailure = { error };
    stream.destroy();
  });
  try {
    for await (const piece of stream) yield new Uint8Array(piece.buffer, piece.byteOffset, piece.length);
  } catch (error) {
    throw readFailure ? readFailure.error : invalidStream((error as Error).message);
  }
}
