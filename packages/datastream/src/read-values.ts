import type { Codec } from "./codec.ts";
import type { FormatOptions } from "./options.ts";
import { Status } from "./status.ts";
import { ChunkSource } from "./wire/chunk-source.ts";
import { Reader } from "./wire/reader.ts";
import { Resumer } from "./wire/resumer.ts";
import { asBytes } from "./wire/window.ts";

const incomplete = Symbol();

/**
 * Reads one value after another from bytes that arrive in chunks, such as a socket's. Each value is given as soon
 * as its last byte is there. An end inside a value is a `DataStreamError`. Leaving the loop releases the source.
 */
export async function* readValues<Value>(
  codec: Codec<Value, never>,
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: FormatOptions = {},
): AsyncGenerator<Value, void, undefined> {
  const chunks = new ChunkSource();
  const input = new Reader(chunks.window, options, chunks);
  for await (const chunk of source) {
    chunks.push(asBytes(chunk, "read values from"));
    while (chunks.isWorthReading) {
      const value = tryRead(input, codec, chunks);
      if (value !== incomplete) yield value;
    }
  }
  chunks.expectsMore = false;
  while (chunks.isWorthReading) yield tryRead(input, codec, chunks) as Value;
}

/** The first try at a value runs at full speed. Only one that has fallen short pays for being resumable. */
function tryRead<Value>(
  input: Reader,
  codec: Codec<Value, never>,
  chunks: ChunkSource,
): Value | typeof incomplete {
  const start = input.window.cursor;
  try {
    const value = codec.read(input);
    if (input.window.cursor === start) input.fail("it takes no bytes, so the values would never end");
    input.observer = undefined;
    input.emptyItems = input.inflatedBytes = 0;
    return value;
  } catch (thrown) {
    const fault = input.within(thrown);
    // A nested block can end early too, and no later chunk will mend that.
    const mayComplete = fault.status === Status.ReadPastEnd && chunks.expectsMore && chunks.isStarved;
    if (!mayComplete) throw input.toError(fault, codec.name);
    const { emptyItems, inflatedBytes, observer } = input;
    input.unwind();
    // What a resumer keeps is not read again, so what it cost stays spent.
    if (observer) Object.assign(input, { emptyItems, inflatedBytes });
    input.window.cursor = start;
    input.observer ??= new Resumer();
    return incomplete;
  }
}
