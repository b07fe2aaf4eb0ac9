import type { Codec } from "../codec/codec.ts";
import { shapeOf } from "../codec/shape.ts";
import { type DecodeOptions, requireEnd } from "../decode.ts";
import type { DataStreamError } from "../wire/data-stream-error.ts";
import { Reader, type Source } from "../wire/reader.ts";
import { asBytes, MemoryWindow } from "../wire/window.ts";
import { Field } from "./field.ts";
import type { Span } from "./spans.ts";

/** The options of {@link inspect}. */
export interface InspectOptions extends DecodeOptions {
  /** Called now and then with the offset that reading has reached. */
  onProgress?: ((offset: number) => void) | undefined;
}

/** What {@link inspect} found. */
export interface Inspection {
  /** The whole value, or as much of it as could be read. */
  readonly root: Field;
  /** What `decode` would have thrown. If `root.isComplete`, bytes are left over from `root.end` on. */
  readonly error: DataStreamError | null;
}

const PROGRESS_STEP = 262_144;

/**
 * Like `decode`, but gives a tree of fields with their byte ranges, and on bad data all that came before the
 * failure. `bytes` must not change while the tree is in use.
 *
 * @example
 * ```ts
 * import { inspect } from "@qio/datastream/inspect";
 * import * as qt from "@qio/datastream/types";
 *
 * const { root, error } = inspect(qt.struct({ id: qt.quint8, name: qt.QString }), Uint8Array.of(7, 0));
 * console.log(root.start, root.end, error?.path); // The error's path is "name".
 * ```
 */
export function inspect(
  codec: Codec<unknown, never>,
  bytes: Uint8Array,
  options: InspectOptions = {},
): Inspection {
  const window = new MemoryWindow(asBytes(bytes, "inspect"));
  const input = new Reader(window, options, inSteps(window, options.onProgress));
  const context = { bytes: window.bytes, origin: 0, format: input.format, records: [] };
  const span: Span = {
    codec,
    step: undefined,
    context,
    start: 0,
    end: 0,
    value: undefined,
    isComplete: false,
  };
  let error: DataStreamError | null = null;
  try {
    span.value = codec.read(input);
    span.isComplete = true;
    window.limit = window.bytes.length;
    if (options.allowTrailingBytes !== true) requireEnd(input);
  } catch (thrown) {
    error = input.toError(thrown, codec.name);
  }
  span.end = input.offset;
  return { root: new Field({ step: "", shape: shapeOf(codec), value: span.value, span }, null, 0), error };
}

/** Opens `window` a step at a time, which shows the progress at no cost per value. */
function inSteps(window: MemoryWindow, onProgress: InspectOptions["onProgress"]): Source {
  window.limit = 0;
  return {
    expectsMore: false,
    get bytesAvailable() {
      return window.bytes.length - window.cursor;
    },
    fill(size) {
      onProgress?.(window.cursor);
      window.limit = Math.min(window.bytes.length, window.cursor + size + PROGRESS_STEP);
      return window.cursor + size <= window.limit;
    },
  };
}
