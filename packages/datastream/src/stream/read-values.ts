import type { Codec } from "../codec/codec.ts";
import type { FormatOptions } from "../wire/options.ts";
import { Reader } from "../wire/reader.ts";
import { Status } from "../wire/status.ts";
import { asBytes } from "../wire/window.ts";
import { ChunkSource } from "./chunk-source.ts";
import { Resumer } from "./resumer.ts";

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
  const values = new ValueReader(codec, options);
  const { chunks } = values;
  for await (const chunk of source) {
    chunks.push(asBytes(chunk, "read values from"));
    for (let value = values.next(); value !== incomplete; value = values.next()) yield value;
  }
  chunks.expectsMore = false;
  for (let value = values.next(); value !== incomplete; value = values.next()) yield value;
}

class ValueReader<Value> {
  readonly chunks = new ChunkSource();
  readonly #codec: Codec<Value, never>;
  readonly #input: Reader;
  /** There while a value has fallen short. The first try at one runs at full speed, with none. */
  #resumer: Resumer | undefined;

  constructor(codec: Codec<Value, never>, options: FormatOptions) {
    this.#codec = codec;
    this.#input = new Reader(this.chunks.window, options, this.chunks);
  }

  /** The next value, if all of it has arrived. */
  next(): Value | typeof incomplete {
    while (this.chunks.isWorthReading) {
      const value = this.#tryRead();
      if (value !== incomplete) return value;
    }
    return incomplete;
  }

  /**
   * A codec may have changed a part that it was handed at an earlier try. So a try that was handed any only shows
   * that the value has arrived, and a plain one then gives it, or its error.
   */
  #tryRead(): Value | typeof incomplete {
    const { chunks } = this;
    const input = this.#input;
    const resumer = this.#resumer;
    const { version, window } = input;
    const start = window.cursor;
    resumer?.rewind();
    input.observer = resumer;
    input.begin();
    this.#resumer = undefined;
    try {
      const value = this.#codec.read(input);
      if (window.cursor === start) input.fail("it takes no bytes, so the values would never end");
      if (!resumer?.hasReused) return value;
    } catch (thrown) {
      const fault = input.within(thrown);
      // A nested block can end early too, and no later chunk will mend that.
      const mayComplete = fault.status === Status.ReadPastEnd && chunks.expectsMore && chunks.isStarved;
      if (mayComplete) this.#resumer = resumer ?? new Resumer();
      else if (!resumer?.hasReused) throw input.toError(fault, this.#codec.name);
    }
    window.cursor = start;
    input.version = version;
    return incomplete;
  }
}
