import { StreamDevice } from "../stream/stream-device.ts";
import { chunkToBytes } from "../stream/transport.ts";

/** A read-only device over any source of chunks. Closing it releases the source. */
export function deviceOver(source: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): StreamDevice {
  const chunks = (async function* () {
    // The device reads ahead, and a source may reuse its buffer for the next chunk.
    for await (const chunk of source) yield chunkToBytes(chunk).slice();
  })();
  const reader = {
    read: () => chunks.next() as Promise<{ done: boolean; value?: unknown }>,
    cancel: async () => void (await chunks.return()),
  };
  return new StreamDevice({ readable: { getReader: () => reader } });
}
