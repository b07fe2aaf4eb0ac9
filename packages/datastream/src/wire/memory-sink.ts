import type { FormatOptions } from "./options.ts";
import { MemoryWindow } from "./window.ts";
import { Writer } from "./writer.ts";

/** The largest block that is kept for the next value. */
const BLOCK_SIZE = 262_144;

/**
 * Allocating a buffer costs more than encoding a small value, so the last sink is used again. It is taken out
 * of here while in use, and only copies of its bytes leave it.
 */
let idle: MemorySink | undefined;

/** Memory that will be written over before anyone sees it. Node can leave out clearing it. */
function allocate(size: number): Uint8Array {
  const { Buffer } = globalThis as { Buffer?: { allocUnsafeSlow?(size: number): Uint8Array } };
  const { buffer } = Buffer?.allocUnsafeSlow?.(size) ?? {};
  return buffer?.byteLength === size ? new Uint8Array(buffer) : new Uint8Array(size);
}

/** Gathers written bytes in memory: in blocks, so that each byte is copied just once more. */
export class MemorySink {
  readonly #window = new MemoryWindow(new Uint8Array(8192));
  readonly #full: Uint8Array[] = [];
  readonly output: Writer = new Writer(this.#window, undefined, this);

  /** An empty sink, whose `output` writes in this format. */
  static take(options?: FormatOptions): MemorySink {
    const sink = idle ?? new MemorySink();
    idle = undefined;
    sink.output.configure(options);
    return sink;
  }

  reserve(size: number): void {
    const window = this.#window;
    this.#full.push(window.bytes.subarray(0, window.cursor));
    window.origin += window.cursor;
    window.cursor = 0;
    window.use(allocate(Math.max(size, Math.min(BLOCK_SIZE, window.limit * 4))));
  }

  /** Gives all that was written. The sink must not be used again. */
  finish(): Uint8Array {
    const window = this.#window;
    const bytes = this.#full.length === 0 ? window.bytes.slice(0, window.cursor) : this.#join();
    window.origin = window.cursor = 0;
    this.output.begin();
    if (window.limit <= BLOCK_SIZE) idle = this;
    return bytes;
  }

  #join(): Uint8Array {
    const window = this.#window;
    const bytes = allocate(window.origin + window.cursor);
    let offset = 0;
    for (const block of [...this.#full.splice(0), window.bytes.subarray(0, window.cursor)]) {
      bytes.set(block, offset);
      offset += block.length;
    }
    return bytes;
  }
}
