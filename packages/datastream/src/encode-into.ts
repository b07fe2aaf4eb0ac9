import type { Codec } from "./codec/codec.ts";
import { refuseUnknownFields } from "./codec/unknown-fields.ts";
import type { FormatOptions } from "./wire/options.ts";
import { asBytes, MemoryWindow } from "./wire/window.ts";
import { type Sink, Writer } from "./wire/writer.ts";

/** A larger target is let go after use, so that remembering it does not keep much memory alive. */
const LARGEST_KEPT = 2 ** 20;

const noBytes = new Uint8Array(0);

/** A writer into the caller's buffer, which cannot grow. */
class TargetSink implements Sink {
  readonly window = new MemoryWindow(noBytes);
  readonly output = new Writer(this.window, undefined, this);
  isLarge = false;

  /** Making a `DataView` takes as long as encoding a small message, so the last target's is used again. */
  aim(target: Uint8Array): void {
    const { window } = this;
    if (window.bytes !== target || window.limit !== target.length) {
      window.use(target);
      this.isLarge = target.buffer.byteLength > LARGEST_KEPT;
    }
    window.cursor = 0;
  }

  reserve(): never {
    const reason = `the target has room for only ${this.window.limit} bytes`;
    return this.output.failWith({ reason, advice: "give a larger one, or let encode() make one" });
  }
}

/** It is taken out of here while in use, since a codec may call `encodeInto` itself. */
let idle: TargetSink | undefined;

/**
 * Writes the bytes of `value` at the start of `target`, and gives their number. It allocates nothing, so for small
 * messages it is several times as fast as `encode`. The rest of `target` is left as it was.
 *
 * @throws A `DataStreamError` with the status `WriteFailed` if the value does not fit its type, or `target` is too
 * small. `target` may then hold a start of the value.
 * @example
 * ```ts
 * import { encodeInto } from "@qio/datastream";
 * import { QString } from "@qio/datastream/types";
 *
 * const buffer = new Uint8Array(1024);
 * const message = buffer.subarray(0, encodeInto(QString, "ping", buffer));
 * ```
 */
export function encodeInto<Input>(
  codec: Codec<unknown, Input>,
  value: NoInfer<Input>,
  target: Uint8Array,
  options: FormatOptions = {},
): number {
  const sink = idle ?? new TargetSink();
  const { output, window } = sink;
  sink.aim(asBytes(target, "encode into"));
  output.configure(options);
  idle = undefined;
  try {
    if (output.refusesUnknownFields) refuseUnknownFields(output, codec, value);
    codec.write(output, value);
    return window.cursor;
  } catch (thrown) {
    throw output.toError(thrown, codec.name);
  } finally {
    output.begin();
    if (sink.isLarge) sink.aim(noBytes);
    idle = sink;
  }
}
