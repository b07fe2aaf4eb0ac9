import type { Codec } from "./codec/codec.ts";
import { refuseUnknownFields } from "./codec/unknown-fields.ts";
import { MemorySink } from "./wire/memory-sink.ts";
import type { FormatOptions } from "./wire/options.ts";

/** A `Uint8Array` that `Blob`, `fetch` and `WebSocket` accept, spelt so that TypeScript before 5.7 reads it too. */
type OwnBytes = ReturnType<Uint8Array["slice"]>;

/** Gives the bytes that Qt would write for `value`. Throws a `DataStreamError` if it does not fit its type. */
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
