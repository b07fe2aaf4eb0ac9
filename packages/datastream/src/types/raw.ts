import { type Codec, defineCodec } from "../codec.ts";
import type { Reader, Step } from "../wire/reader.ts";
import { isBytes } from "../wire/window.ts";
import { type Computed, computed, describeSize, type Earlier, sizeFrom } from "./earlier.ts";

/**
 * Bytes with no size of their own, as `writeRawData` writes them: a fixed number, as many as an earlier field
 * says, or with no `size` all until the data or the enclosing block ends.
 */
export function raw(size?: number | Earlier<number | bigint>): Codec<Uint8Array> {
  return size === undefined ? rawOf() : rawOf(computed(size));
}

export function rawOf(size?: Computed): Codec<Uint8Array> {
  return defineCodec<Uint8Array>({
    name: "raw",
    shape: { kind: "bytes" },
    read(input) {
      if (size === undefined) return readRest(input);
      const length = sizeFrom(input, size);
      checkSize(input, length);
      return input.readRawData(length);
    },
    write(output, bytes) {
      if (!isBytes(bytes)) output.reject(bytes, "a Uint8Array");
      if (size !== undefined) {
        const length = sizeFrom(output, size);
        if (bytes.length !== length) {
          output.fail(`it takes ${describeSize(size, length, "byte")}, not ${bytes.length}`);
        }
      }
      output.writeRawData(bytes);
    },
  });
}

/** Fails if `size` bytes are more than one value may hold. */
export function checkSize(input: Reader, size: number): void {
  if (size > input.limits.maxBytes) input.failLimit("maxBytes", `a size of ${size} bytes`);
}

const readPiece: Step<{ pieces: Uint8Array[]; size: number }> = (input, into) => {
  const size = input.printable ? 1 : input.window.limit - input.window.cursor;
  checkSize(input, into.size + size);
  into.pieces.push(input.readRawData(size));
  into.size += size;
};

function readRest(input: Reader): Uint8Array {
  return joinBytes(input.repeat(Infinity, { pieces: [], size: 0 }, readPiece).pieces);
}

/** The pieces as one array, which is the piece itself if there is just one. */
export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}
