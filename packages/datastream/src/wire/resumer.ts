import type { Codec } from "../codec.ts";
import type { Loop, Observer, Reader, Step } from "./reader.ts";

/** A value shorter than this is simply read again. */
const WORTH_KEEPING = 128;

/** What earlier tries got through inside one value. */
class Part {
  /** Set once the value is finished: the value, and the offset after it. */
  done: { readonly value: unknown; readonly end: number } | undefined;
  /** The parts and loops inside it, by their offset and then by their codec or step. */
  #inner: Map<number, Map<unknown, unknown>> | undefined;

  find<Kept>(offset: number, owner: unknown): Kept | undefined {
    return this.#inner?.get(offset)?.get(owner) as Kept | undefined;
  }

  keep(offset: number, owner: unknown, kept: unknown): void {
    this.#inner ??= new Map();
    this.#inner.set(offset, (this.#inner.get(offset) ?? new Map()).set(owner, kept));
  }

  finish(value: unknown, end: number): void {
    this.done = { value, end };
    this.#inner = undefined;
  }
}

/**
 * Lets a value that arrives in pieces be read in linear time, with no codec written for it. Each try starts
 * from the top, but is handed the large parts that earlier tries finished, and picks up each loop where it stopped.
 */
export class Resumer implements Observer {
  #current = new Part();

  read<Value>(input: Reader, codec: Codec<Value, never>): Value {
    const outer = this.#current;
    const start = input.offset;
    const part = outer.find<Part>(start, codec) ?? new Part();
    if (part.done) {
      moveTo(input, part.done.end);
      return part.done.value as Value;
    }
    this.#current = part;
    try {
      const value = codec.read(input);
      if (input.offset - start >= WORTH_KEEPING) {
        part.finish(value, input.offset);
        outer.keep(start, codec, part);
      }
      return value;
    } catch (thrown) {
      outer.keep(start, codec, part);
      throw thrown;
    } finally {
      this.#current = outer;
    }
  }

  resume<Into>(input: Reader, step: Step<Into>, fresh: Loop<Into>): Loop<Into> {
    const earlier = this.#current.find<Loop<Into>>(input.offset, step);
    // An empty loop takes no bytes, so another may start at its offset: the two must not share their result.
    if (earlier === undefined || earlier.offset === input.offset) {
      this.#current.keep(input.offset, step, fresh);
      return fresh;
    }
    moveTo(input, earlier.offset);
    return earlier;
  }
}

function moveTo(input: Reader, offset: number): void {
  input.window.cursor = offset - input.window.origin;
}
