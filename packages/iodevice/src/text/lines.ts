import type { IODevice } from "../io-device.ts";
import { type WaitOptions, waitForData } from "../stream/waiting.ts";
import type { LineReader } from "./line-reader.ts";

/** Lines of text. `for…of` gives those that can be read now, and `for await…of` waits for the rest too. */
export interface TextLines extends IterableIterator<string>, AsyncIterable<string> {}

/** This is a class because resuming a generator costs as much as finding a line (see the benchmark's row on reading lines). */
export class Lines implements TextLines {
  readonly #reader: LineReader;
  readonly #device: IODevice;
  readonly #options: WaitOptions;

  constructor(reader: LineReader, device: IODevice, options: WaitOptions) {
    this.#reader = reader;
    this.#device = device;
    this.#options = options;
  }

  next(): IteratorResult<string> {
    const value = this.#reader.read();
    return { done: value === null, value: value ?? undefined } as IteratorResult<string>;
  }

  [Symbol.iterator](): this {
    return this;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    for (;;) {
      const line = this.#reader.read();
      if (line !== null) yield line;
      else if (this.#device.expectsMore) await waitForData(this.#device, this.#options);
      else return;
    }
  }
}
