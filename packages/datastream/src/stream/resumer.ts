import type { Codec } from "../codec/codec.ts";
import { copyBudgets } from "../wire/budgets.ts";
import type { Observer, Reader, Turn } from "../wire/reader.ts";

/** A value shorter than this is simply read again. */
const WORTH_KEEPING = 128;

/** A finished value, or the state of a loop, with all that the reader had come to by then. */
class Checkpoint {
  readonly value: unknown;
  isFinished = false;
  #offset = 0;
  #version = 0;
  readonly #budgets = { emptyItems: 0, inflatedBytes: 0, memoryGranted: 0, memoryLeft: 0 };

  constructor(value: unknown) {
    this.value = value;
  }

  save(input: Reader, isFinished: boolean): this {
    this.isFinished = isFinished;
    this.#offset = input.offset;
    this.#version = input.version;
    copyBudgets(input, this.#budgets);
    return this;
  }

  restore(input: Reader): void {
    input.window.cursor = this.#offset - input.window.origin;
    input.version = this.#version;
    copyBudgets(this.#budgets, input);
  }
}

/**
 * What is known of one call. A `"small"` one is finished. A `"short"` one ran out of data at full speed, so nothing is
 * known of its parts. The entries after an `"open"` one, or an unfinished loop, are those of its parts.
 */
type Entry = Checkpoint | "small" | "short" | "open";

/**
 * Lets a value that arrives in pieces be read in linear time, with no codec written for it. Each try starts from
 * the top and makes the same calls in the same order, so their order is all that identifies them. It is handed the
 * large parts that earlier tries finished, and picks up each loop where it stopped.
 */
export class Resumer implements Observer {
  /** Whether this try was handed something that an earlier one has seen, and so may have changed. */
  hasReused = false;
  readonly #log: Entry[] = [];
  #size = 0;
  #next = 0;
  /** Set inside a `"short"` call. All of it is logged then, so that no byte is read again for each level. */
  #isCatchingUp = false;

  /** Starts another try. */
  rewind(): void {
    this.#next = 0;
    this.hasReused = false;
    this.#isCatchingUp = this.#size === 0;
  }

  read<Value>(input: Reader, codec: Codec<Value, never>): Value {
    const at = this.#next++;
    const entry = at < this.#size ? this.#log[at] : undefined;
    if (entry === "small") return this.#readUnobserved(input, codec);
    if (typeof entry === "object") return this.#reuse(input, entry) as Value;

    const { offset, emptyItems, inflatedBytes } = input;
    const wasCatchingUp = this.#isCatchingUp;
    const isLogged = entry !== undefined || wasCatchingUp;
    if (entry !== "open") this.#endWith(at, isLogged ? "open" : "short");
    if (entry === "short") this.#isCatchingUp = true;
    const value = isLogged ? codec.read(input) : this.#readUnobserved(input, codec);
    this.#isCatchingUp = wasCatchingUp;

    const size = input.offset - offset + input.emptyItems - emptyItems + input.inflatedBytes - inflatedBytes;
    this.#endWith(at, size < WORTH_KEEPING ? "small" : new Checkpoint(value).save(input, true));
    return value;
  }

  iterate<State>(input: Reader, fresh: State, turn: Turn<State>): State {
    const at = this.#next++;
    if (at < this.#size) this.#reuse(input, this.#log[at] as Checkpoint);
    else this.#endWith(at, new Checkpoint(fresh).save(input, false));
    const loop = this.#log[at] as Checkpoint;
    while (!loop.isFinished) this.#endWith(at, loop.save(input, !turn(input, loop.value as State)));
    return loop.value as State;
  }

  #reuse(input: Reader, checkpoint: Checkpoint): unknown {
    this.hasReused = true;
    checkpoint.restore(input);
    return checkpoint.value;
  }

  /** Logs the call at `at`, and forgets its parts. */
  #endWith(at: number, entry: Entry): void {
    this.#log[at] = entry;
    this.#size = this.#next = at + 1;
  }

  #readUnobserved<Value>(input: Reader, codec: Codec<Value, never>): Value {
    input.observer = undefined;
    try {
      return codec.read(input);
    } finally {
      input.observer = this;
    }
  }
}
