import type { Cursor } from "../wire/cursor.ts";
import { type Compiled, Source } from "./source.ts";

/**
 * How many structs or items a codec handles by itself before it is compiled. New code starts out slow, so compiling
 * pays only where there is much to do, and start-up and small values never wait for it. Tests change this.
 */
export const tuning = { warmUp: 1000 };

/** One loop or struct in one direction, which is compiled for each format in which it is used much. */
export class HotPath<Io extends Cursor = Cursor> {
  readonly #emit: (source: Source, io: Io) => string;
  readonly #byFormat: (Compiled | undefined)[] = [];
  #work = 0;

  constructor(emit: (source: Source, io: Io) => string) {
    this.#emit = emit;
  }

  /** The function for the format of `io`, if there is one by now. `work` is how much the caller has to do. */
  find(io: Io, work: number): Compiled | undefined {
    return this.#byFormat[io.formatKey] ?? this.#warm(io, work);
  }

  #warm(io: Io, work: number): Compiled | undefined {
    this.#work += work;
    if (this.#work < tuning.warmUp) return undefined;
    const source = new Source(io);
    const compiled = source.finish(this.#emit(source, io));
    this.#work = compiled ? 0 : -Infinity;
    this.#byFormat[io.formatKey] = compiled;
    return compiled;
  }
}
