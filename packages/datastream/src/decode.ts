import type { Codec } from "./codec/codec.ts";
import { releaseReader, takeReader } from "./wire/idle-reader.ts";
import type { FormatOptions } from "./wire/options.ts";
import type { Reader } from "./wire/reader.ts";
import { asBytes } from "./wire/window.ts";

/** The options of {@link decode}. */
export interface DecodeOptions extends FormatOptions {
  /** Whether bytes may be left after the value. Default: `false`, as they usually mean a wrong layout. */
  allowTrailingBytes?: boolean | undefined;
}

/**
 * Reads the one value that `bytes` hold.
 *
 * @throws A `DataStreamError`, with the path and offset of the fault, if the bytes are no such value, end inside it or
 * go on after it.
 * @example
 * ```ts
 * import { decode, Version } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const bytes = Uint8Array.of(0, 0, 0, 4, 0, 0x48, 0, 0x69);
 * console.log(decode(qt.QString, bytes, { version: Version.Qt_5_15 })); // Hi
 * ```
 */
export function decode<Value>(
  codec: Codec<Value, never>,
  bytes: Uint8Array,
  options: DecodeOptions = {},
): Value {
  const input = takeReader(asBytes(bytes, "decode"), options);
  try {
    const value = codec.read(input);
    if (options.allowTrailingBytes !== true) requireEnd(input);
    return value;
  } catch (thrown) {
    throw input.toError(thrown, codec.name);
  } finally {
    releaseReader(input);
  }
}

/** Fails if `input` has bytes left. Over memory, its window tells how many. */
export function requireEnd(input: Reader, left: number = input.window.limit - input.window.cursor): void {
  if (left === 0) return;
  const advice = `check the layout and the stream version (${input.version}), or allow trailing bytes`;
  input.failWith({
    reason: `${left} ${left === 1 ? "byte is" : "bytes are"} left over`,
    advice,
    option: "allowTrailingBytes",
  });
}
