import type { Codec } from "./codec/codec.ts";
import { refuseUnknownFields } from "./codec/unknown-fields.ts";
import { MemorySink } from "./wire/memory-sink.ts";
import type { FormatOptions } from "./wire/options.ts";

/** A `Uint8Array` that `Blob`, `fetch` and `WebSocket` accept, spelt so that TypeScript before 5.7 reads it too. */
type OwnBytes = ReturnType<Uint8Array["slice"]>;

/**
 * Gives the bytes that Qt would write for `value`.
 *
 * @throws A `DataStreamError`, with the path of the part, if the value does not fit its type.
 * @example
 * ```ts
 * import { encode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * console.log(encode(qt.QPoint, { x: 1, y: 2 })); // The bytes 0, 0, 0, 1, 0, 0, 0, 2
 * ```
 */
export function encode<Input>(
  codec: Codec<unknown, Input>,
  value: NoInfer<Input>,
  options: FormatOptions = {},
): OwnBytes {
  const sink = MemorySink.take(options);
  const { output } = sink;
  try {
    if (output.refusesUnknownFields) refuseUnknownFields(output, codec, value);
    codec.write(output, value);
    return sink.finish() as OwnBytes;
  } catch (thrown) {
    throw output.toError(thrown, codec.name);
  }
}
