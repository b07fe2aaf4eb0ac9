import { Inflate } from "fflate";
import { corrupt } from "../archive/fault.ts";
import { chunksOf, type Source } from "../archive/source.ts";

/** Deflate expands at most 1,032 times, so one step can overshoot the stated size by no more than 17 MB. */
const STEP = 16_384;

/**
 * A real stream gives output at least once a block, and a stored block has under 64 KiB. fflate copies all that
 * follows a stream's end at each step, so going on without output would take quadratic time.
 */
const MAX_IDLE_STEPS = 16;

/** Inflates a raw deflate stream that should give `size` bytes. Memory follows the output, not the claim. */
export function inflate(packed: Source, size: number): Uint8Array {
  let output = new Uint8Array(Math.min(size, packed.size * 8));
  let length = 0;
  for (const piece of inflatePieces(packed)) {
    const end = length + piece.length;
    if (end > size) throw corrupt(`it inflates past its stated ${size} bytes`);
    if (end > output.length) {
      const larger = new Uint8Array(Math.min(size, end * 4));
      larger.set(output.subarray(0, length));
      output = larger;
    }
    output.set(piece, length);
    length = end;
  }
  if (length < size) throw corrupt(`it inflates to ${length} of its stated ${size} bytes`);
  return output;
}

function* inflatePieces(packed: Source): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const stream = new Inflate((piece) => void (piece.length > 0 && pieces.push(piece)));
  let left = packed.size;
  let idleSteps = 0;
  for (const chunk of chunksOf(packed, STEP)) {
    left -= chunk.length;
    try {
      stream.push(chunk, left === 0);
    } catch (error) {
      throw corrupt(`its deflate stream is invalid (${(error as Error).message})`, error);
    }
    idleSteps = pieces.length > 0 ? 0 : idleSteps + 1;
    if (idleSteps > MAX_IDLE_STEPS) throw corrupt("its deflate stream goes on without giving data");
    yield* pieces.splice(0);
  }
}
