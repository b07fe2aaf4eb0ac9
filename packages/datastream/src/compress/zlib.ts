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
} from "pako";

/** Deflate gives at most 258 bytes for 2 bits. */
const MAX_RATIO = 1032;

/**
 * What `qCompress` gives: the size of `bytes` in 4 big-endian bytes, and unless that is 0, a zlib stream.
 * Only zlib's own algorithm gives Qt's bytes, so this uses a port of it, with room for all output at once, as Qt has.
 */
export function pack(bytes: Uint8Array, level: number): Uint8Array {
  const size = bytes.length;
  if (size === 0) return new Uint8Array(4);
  const stream = streamOf(bytes);
  stream.output = new Uint8Array(size + Math.ceil(size / 1000) + 64);
  stream.next_out = 4;
  stream.avail_out = stream.output.length - 4;
  new DataView(stream.output.buffer).setUint32(0, size);
  // Method 8, a 32 kB window and memory level 8 are zlib's defaults. `true` picks zlib's hash over Chromium's.
  zlibDeflateInit2(stream, level, 8, 15, 8, Z_DEFAULT_STRATEGY, true);
  if (zlibDeflate(stream, Z_FINISH) !== Z_STREAM_END) throw new Error(`zlib failed: ${stream.msg}`);
  return stream.output.subarray(0, stream.next_out);
}

/** The contents of a block, or why it has none; `undefined` if they are, or claim to be, more than `maxSize` bytes. */
export function unpack(block: Uint8Array, maxSize: number): Uint8Array | string | undefined {
  if (block.length < 4) return `it has only ${block.length} bytes`;
  const claimed = new DataView(block.buffer, block.byteOffset).getUint32(0);
  if (block.length === 4 && claimed === 0) return new Uint8Array(0);
  if (claimed > maxSize) return undefined;
  const stream = streamOf(block.subarray(4));
  zlibInflateInit(stream);
  // As in Qt, the claimed size is otherwise only a hint. More memory is taken only once this much has come out.
  let size = Math.min(claimed, block.length * 8 + 1024) + 1;
  for (;;) {
    const output = new Uint8Array(Math.min(size, maxSize + 1));
    if (stream.next_out > 0) output.set(stream.output);
    stream.output = output;
    stream.avail_out = output.length - stream.next_out;
    const status = zlibInflate(stream, Z_NO_FLUSH);
    if (stream.next_out > maxSize) return undefined;
    if (status === Z_STREAM_END) {
      if (stream.avail_in > 0) return `${stream.avail_in} more bytes follow its zlib stream`;
      return output.subarray(0, stream.next_out);
    }
    if (status !== Z_OK && status !== Z_BUF_ERROR) return `zlib says "${stream.msg || "needs a dictionary"}"`;
    if (stream.avail_out > 0) return "its zlib stream is cut off";
    // Memory that is never touched costs nothing, and copying does, so it grows at most twice.
    const most = block.length * MAX_RATIO;
    size = (claimed >= size ? Math.min(claimed, most) : Math.max(most, size)) + 1;
  }
}

function streamOf(input: Uint8Array): ZStream {
  return Object.assign(new ZStream(), { input, next_in: 0, avail_in: input.length });
}
