import type { AsyncReader } from "./async-file-system.ts";

/** Gives a copy of each range of `bytes`. */
export function bytesReader(bytes: Uint8Array): AsyncReader {
  return {
    size: bytes.length,
    async *read(position, length) {
      yield bytes.slice(position, position + length);
    },
  };
}

/** Joins chunks into one array. */
export async function gather(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  return concat(parts);
}

/** A new array that holds all of `parts`. */
export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let length = 0;
  for (const part of parts) {
    bytes.set(part, length);
    length += part.length;
  }
  return bytes;
}

/** The chunks of a web stream, which is cancelled if they are left early. Safari cannot iterate over a stream. */
export function chunksOfStream(stream: ReadableStream<Uint8Array> | null): AsyncIterable<Uint8Array> {
  return {
    [Symbol.asyncIterator]() {
      const reader = (stream ?? new Blob([]).stream()).getReader();
      return {
        next: () => reader.read(),
        async return() {
          reader.cancel().catch(() => {});
          return { done: true, value: undefined };
        },
      };
    },
  };
}
