import { type Codec, defineCodec } from "../../codec/codec.ts";
import type { Reader } from "../../wire/reader.ts";
import { isBytes } from "../../wire/window.ts";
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
    form: size
      ? { kind: "raw", size: (input) => sizeFrom(input, size) }
      : { kind: "raw", size: restOf, toEnd: true },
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

/** How many bytes are left, in data that is all there. */
function restOf({ source, window }: Reader): number {
  return source?.bytesAvailable ?? window.limit - window.cursor;
}

function readRest(input: Reader): Uint8Array {
  // A printed byte takes up to four.
  const size = input.bufferRest(input.limits.maxBytes * (input.printable ? 4 : 1));
  if (!input.printable) {
    checkSize(input, size);
    return input.readRawData(size);
  }
  const bytes = new Uint8Array(size);
  let length = 0;
  for (; !input.atEnd; length++) {
    checkSize(input, length + 1);
    bytes[length] = input.readUint8();
  }
  return bytes.slice(0, length);
}
