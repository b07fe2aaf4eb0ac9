import { corrupt } from "../archive/fault.ts";
import { chunksOf, type Source } from "../archive/source.ts";
import { Inflater } from "./inflater.ts";
import { nodeZlib } from "./node-zlib.ts";

/** How much of a stream is read at a time, so that little is read of one that turns out to be bad. */
const STEP = 16_384;
/** Deflate gives at most 258 bytes for 2 bits. */
const MAX_RATIO = 1032;
/** zlib counts the bytes of one call in 32 bits. */
const MAX_NATIVE_SIZE = 2 ** 31;
/** How much padding may follow a stream's end. */
const MAX_TRAILING = 2 ** 18;

/** Inflates a raw deflate stream that should give `size` bytes. Memory follows the output, not the claim. */
export function inflate(packed: Source, size: number): Uint8Array {
  return inflateNatively(packed, size) ?? inflateInSteps(packed, size);
}

/** Throws if a stream has given more than its stated size, or less by its end. */
export function requireSize(length: number, size: number, hasEnded: boolean): void {
  if (length > size) throw corrupt(`it inflates past its stated ${size} bytes`);
  if (hasEnded && length < size) throw corrupt(`it inflates to ${length} of its stated ${size} bytes`);
}

/** Takes only a stream whose two sizes fit each other. Any other, and any failure, is left for the slow way to name. */
function inflateNatively(packed: Source, size: number): Uint8Array | undefined {
  const zlib = nodeZlib();
  const isUsual = packed.size <= size * 1.2 + 64 && size <= packed.size * MAX_RATIO;
  if (!zlib || !isUsual || size === 0 || size >= MAX_NATIVE_SIZE) return undefined;
  const input = packed.read(0, packed.size);
  try {
    // One chunk with room to spare saves joining several. Memory that is never touched costs nothing.
    const bytes = zlib.inflateRawSync(input, { chunkSize: size + 64, maxOutputLength: size });
    return bytes.length === size ? new Uint8Array(bytes.buffer, bytes.byteOffset, size) : undefined;
  } catch {
    return undefined;
  }
}

function inflateInSteps(packed: Source, size: number): Uint8Array {
  const inflater = new Inflater();
  let output = new Uint8Array(Math.min(size, packed.size * 8));
  let length = 0;
  let left = packed.size;
  for (const chunk of chunksOf(packed, STEP)) {
    left -= chunk.length;
    for (const piece of inflater.push(chunk)) {
      const end = length + piece.length;
      requireSize(end, size, false);
      if (end > output.length) {
        const larger = new Uint8Array(Math.min(size, end * 4));
        larger.set(output.subarray(0, length));
        output = larger;
      }
      output.set(piece, length);
      length = end;
    }
    if (inflater.isDone) break;
  }
  // Some writers give an empty entry no stream at all.
  if (packed.size > 0) inflater.finish();
  if (left > MAX_TRAILING) throw corrupt("its deflate stream goes on without giving data");
  requireSize(length, size, true);
  return output;
}
