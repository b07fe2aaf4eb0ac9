import type { Codec } from "../codec/codec.ts";
import type { FormatOptions } from "../wire/options.ts";
import { asBytes } from "../wire/window.ts";
import { ChunkReader, incomplete } from "./chunk-reader.ts";

/**
 * Reads one value after another from bytes that arrive in chunks, such as a socket's. Each value is given as soon as
 * its last byte is there. Leaving the loop releases the source.
 *
 * @throws A `DataStreamError` if the data is bad or ends inside a value, and whatever the source throws.
 * @example
 * ```ts
 * import { connect } from "node:net";
 * import { readValues } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * for await (const variant of readValues(qt.QVariant, connect(4000, "127.0.0.1"))) console.log(variant);
 * ```
 */
export async function* readValues<Value>(
  codec: Codec<Value, never>,
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: FormatOptions = {},
): AsyncGenerator<Value, void, undefined> {
  const reader = new ChunkReader(options);
  const { chunks } = reader;
  const nonEmpty: Codec<Value, never> = {
    name: codec.name,
    read(input) {
      const start = input.offset;
      const value = codec.read(input);
      return input.offset > start ? value : input.fail("it takes no bytes, so the values would never end");
    },
    write() {},
  };
  const next = (): Value | typeof incomplete => (chunks.isEmpty ? incomplete : reader.next(nonEmpty));
  for await (const chunk of source) {
    chunks.push(asBytes(chunk, "read values from"));
    for (let value = next(); value !== incomplete; value = next()) yield value;
  }
  chunks.expectsMore = false;
  for (let value = next(); value !== incomplete; value = next()) yield value;
}
