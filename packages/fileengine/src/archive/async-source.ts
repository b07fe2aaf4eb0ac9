import { corrupt } from "./fault.ts";
import { readerOf, type Source } from "./source.ts";

/** What an archive needs of an `AsyncFile`. */
export interface AsyncSource {
  /** The length of the file, in bytes. */
  readonly size: number;
  /** Gives a range of the file. */
  read(position: number, length: number): Promise<Uint8Array>;
  /** Streams a range of the file. */
  chunks(position: number, length: number): AsyncIterable<Uint8Array>;
}

/** No sound archive makes a parser jump about this often. */
const MAX_LOADS = 32;

/** A blocking source, as an async one. */
export function asyncSourceOf(source: Source): AsyncSource {
  return {
    size: source.size,
    read: async (position, length) => source.read(position, length),
    chunks: readerOf(source).read,
  };
}

/**
 * Runs a blocking parser on an async file, so that each format needs only one parser. The parser sees the ranges that
 * have been loaded, at first the `expected` one. When it asks for another, that is loaded, and it runs again.
 */
export async function parseAsync<T>(
  file: AsyncSource,
  expected: readonly [start: number, length: number],
  parse: (source: Source) => T,
): Promise<T> {
  const loaded: { start: number; bytes: Uint8Array }[] = [];
  let missing: typeof expected | undefined = expected;
  const source: Source = {
    size: file.size,
    read(offset, length) {
      const range = loaded.find(
        ({ start, bytes }) => offset >= start && offset + length <= start + bytes.length,
      );
      if (range) return range.bytes.subarray(offset - range.start, offset - range.start + length);
      missing ??= [offset, length];
      throw new Error("The range is not loaded yet");
    },
  };
  while (missing && loaded.length < MAX_LOADS) {
    const start = Math.min(Math.max(0, missing[0]), file.size);
    loaded.push({ start, bytes: await file.read(start, Math.min(missing[1], file.size - start)) });
    missing = undefined;
    try {
      // The parser may have caught the error of a missing range, and then its result does not count.
      const result = parse(source);
      if (!missing) return result;
    } catch (error) {
      if (!missing) throw error;
    }
  }
  throw corrupt("its records lead to too many places");
}
