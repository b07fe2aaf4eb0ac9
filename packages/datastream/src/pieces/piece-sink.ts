import type { FormatOptions } from "../wire/options.ts";
import { MemoryWindow } from "../wire/window.ts";
import { Writer } from "../wire/writer.ts";
import { Pieces } from "./pieces.ts";

const BUFFER_SIZE = 262_144;

/** Carries a failure of the source or of the target through the codecs, which would report it as their own. */
class Outside extends Error {}

function outside<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof Outside ? cause : new Outside("", { cause });
  }
}

/** Throws the failure that `cause` carries, if it came from outside the codecs. */
export function rethrowOutside(cause: unknown): void {
  if (cause instanceof Outside) throw cause.cause;
}

/** A writer whose bytes are handed on whenever its buffer is full. */
export class PieceSink {
  readonly #window = new MemoryWindow(new Uint8Array(BUFFER_SIZE));
  /** A sink that only counts has none. */
  readonly #write: ((bytes: Uint8Array) => unknown) | undefined;
  readonly output: Writer;

  constructor(write: ((bytes: Uint8Array) => unknown) | undefined, options: FormatOptions) {
    this.#write = write;
    this.output = new Writer(this.#window, options, this);
  }

  /** Iterates over `pieces` from inside a codec. */
  static *each<Piece>(pieces: Iterable<Piece>): Generator<Piece> {
    const iterator = pieces[Symbol.iterator]();
    const next = (): IteratorResult<Piece> => iterator.next();
    for (let result = outside(next); !result.done; result = outside(next)) yield result.value;
  }

  /** `Pieces.whole`, from inside a codec. */
  static whole(value: unknown): unknown {
    return outside(() => Pieces.whole(value));
  }

  /** `pieces.length`, from inside a codec. */
  static lengthOf(pieces: Pieces): number {
    return outside(() => pieces.length);
  }

  /** How many bytes `write` would add to `output`. Errors are placed as if `headerSize` bytes came first. */
  static measure(output: Writer, headerSize: number, write: (counter: Writer) => void): number {
    const sink = new PieceSink(undefined, output.format);
    const counter = sink.output;
    const start = output.offset + headerSize;
    sink.#window.origin = start;
    counter.records = [...output.records];
    counter.depth = output.depth;
    write(counter);
    return counter.offset - start;
  }

  /** If `output` only counts, adds `size` bytes to it and gives `true`. This spares making the bytes again. */
  static passOver({ sink }: Writer, size: number): boolean {
    const onlyCounts = sink instanceof PieceSink && sink.#write === undefined;
    if (onlyCounts) sink.#window.origin += size;
    return onlyCounts;
  }

  reserve(size: number): void {
    this.flush();
    if (size > this.#window.limit) this.#window.use(new Uint8Array(size));
  }

  flush(): void {
    const window = this.#window;
    outside(() => this.#write?.(window.bytes.subarray(0, window.cursor)));
    window.origin += window.cursor;
    window.cursor = 0;
  }
}
