import type { Cursor } from "../wire/cursor.ts";

// The compiler turns a struct, or the loop of a list or a map, into one function for one format, with no call for each
// field. In it, `io` is the reader or writer, and `view`, `at` and `limit` are its window's view, cursor and limit.
//
// Generated code only attempts the usual case, and never fails by itself. On anything else, such as the end of the
// window, a wrong size or a wrong type, it drops the attempt and leaves those same values to their codecs:
//
//     done: {
//       miss: {
//         if (at + 12 > limit) break miss;
//         v1 = view.getInt32(at + 0, false); v2 = view.getFloat64(at + 4, false); at += 12;
//         window.cursor = at; break done;
//       }
//       c0(io, value, index);
//     }
//
// So errors and limits are the codecs' own. The source holds nothing but fixed text and numbers: keys, names and
// codecs are passed in as values.

/** A generated function. What it takes besides the reader or writer, and what it gives, is up to its maker. */
export type Compiled = (io: Cursor, value?: unknown, count?: number) => unknown;

let canGenerate = true;

/** The source of one function, while it is being put together. */
export class Source {
  /** A reader or writer that is in the function's format. */
  readonly format: Cursor;
  readonly littleEndian: boolean;
  readonly #values: unknown[] = [];
  readonly #variables = ["view", "at", "limit", "left", "size"];

  constructor(format: Cursor) {
    this.format = format;
    this.littleEndian = format.littleEndian;
  }

  /** A name for `value`. */
  use(value: unknown): string {
    return `c${this.#values.push(value) - 1}`;
  }

  /** The name of a new variable. */
  variable(): string {
    const name = `v${this.#variables.length}`;
    this.#variables.push(name);
    return name;
  }

  /**
   * Takes the reader's or writer's state into variables. `left` is what is left of a reader's memory.
   *
   * With a limit of -1 nothing fits, so every attempt misses. That serves the formats that have rules of their own, and
   * the rest of a value in which a codec has changed the format.
   */
  get load(): string {
    const { version, printable, formatKey, isWriter } = this.format;
    const isUsual = version >= 6 && !printable && `io.formatKey === ${formatKey}`;
    return `view = window.view; at = window.cursor; limit = ${isUsual} ? window.limit : -1; ${isWriter ? "" : "left = io.memoryLeft;"}`;
  }

  /** Runs `usual`, then `keep`. If `usual` breaks out of `miss`, it runs `otherwise` from the same state instead. */
  attempt(usual: string, keep: string, otherwise: string): string {
    return `done: { miss: { ${this.checked(usual)} ${this.commit("at", "left")} ${keep} break done; } ${otherwise} }`;
  }

  /** `usual`, as a miss also if it takes more memory than is left, or a getter of the value that it writes throws. */
  checked(usual: string): string {
    return this.format.isWriter
      ? `try { ${usual} } catch { break miss; }`
      : `${usual} if (left < 0) break miss;`;
  }

  /** Gives the reader or writer a new state. */
  commit(at: string, left: string): string {
    return `window.cursor = ${at}; ${this.format.isWriter ? "" : `io.memoryLeft = ${left};`}`;
  }

  /** The function that runs `statements` and gives `value`. */
  finish(statements: string): Compiled | undefined {
    return this.generate(
      `(io, value, count) => { const { window, limits } = io; let ${this.#variables}; ${statements} return value; }`,
    );
  }

  /** The value of `expression`, or nothing where code cannot be generated, as under a Content Security Policy. */
  generate<Result>(expression: string): Result | undefined {
    // The random comment keeps V8 from sharing one function, and what it learns, among equal sources.
    const names = this.#values.map((_, index) => `c${index}`);
    const body = `"use strict"; /* ${Math.random()} */ const [${names}] = values; return ${expression};`;
    try {
      return canGenerate ? new Function("values", body)(this.#values) : undefined;
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      // A browser reports each refusal, so one is enough. A stack that was too deep is no refusal.
      canGenerate = error instanceof RangeError;
      return undefined;
    }
  }
}
