import type { Codec } from "../codec/codec.ts";
import type { FormatOptions } from "../wire/options.ts";
import { Reader } from "../wire/reader.ts";
import { Status } from "../wire/status.ts";
import { ChunkSource } from "./chunk-source.ts";
import { Resumer } from "./resumer.ts";

/** Stands for a value of which more has yet to arrive. */
export const incomplete: unique symbol = Symbol();

/** Reads values from the bytes that are pushed into `chunks`. */
export class ChunkReader {
  readonly chunks: ChunkSource = new ChunkSource();
  readonly #input: Reader;
  /** There while a value has fallen short. The first try at one runs at full speed, with none. */
  #resumer: Resumer | undefined;

  constructor(options: FormatOptions) {
    this.#input = new Reader(this.chunks.window, options, this.chunks);
  }

  /** The next value, if all of it has arrived. After `incomplete`, the next call must have the same codec. */
  next<Value>(codec: Codec<Value, never>): Value | typeof incomplete {
    while (!this.chunks.isWaiting) {
      const value = this.#tryRead(codec);
      if (value !== incomplete) return value;
    }
    return incomplete;
  }

  /**
   * A codec may have changed a part that it was handed at an earlier try. So a try that was handed any only shows
   * that the value has arrived, and a plain one then gives it, or its error.
   */
  #tryRead<Value>(codec: Codec<Value, never>): Value | typeof incomplete {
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
      const value = codec.read(input);
      if (!resumer?.hasReused) return value;
    } catch (thrown) {
      const fault = input.within(thrown);
      // A nested block can end early too, and no later chunk will mend that.
      const mayComplete = fault.status === Status.ReadPastEnd && chunks.expectsMore && chunks.isStarved;
      if (mayComplete) this.#resumer = resumer ?? new Resumer();
      else if (!resumer?.hasReused) throw input.toError(fault, codec.name);
    }
    window.cursor = start;
    input.version = version;
    return incomplete;
  }
}
