import type { Codec } from "./codec.ts";
import type { FormatOptions } from "./options.ts";
import { MemorySink } from "./wire/memory-sink.ts";

/** Gives the bytes that Qt would write for `value`. Throws a `DataStreamError` if it does not fit its type. */
export function encode<Input>(
  codec: Codec<unknown, Input>,
  value: NoInfer<Input>,
  options: FormatOptions = {},
): Uint8Array {
  const sink = MemorySink.take(options);
  const { output } = sink;
  try {
    codec.write(output, value);
    return sink.finish();
  } catch (thrown) {
    throw output.toError(thrown, codec.name);
  }
}
