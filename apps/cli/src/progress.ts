import type { Channel } from "./host.ts";

/** The work blocks, so no timer can tell that it has become long. The size of the input has to. */
const LONG_INPUT = 1 << 20;

/** One line on a terminal that says how far long work is. It shows nothing anywhere else. */
export class Progress {
  readonly #channel: Channel;
  #isLong = false;
  #line = "";

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** Takes note that an input has `size` bytes. */
  expect(size: number): void {
    this.#isLong ||= size >= LONG_INPUT;
  }

  show(stage: string, fraction?: number): void {
    if (!this.#isLong || this.#channel.columns === undefined) return;
    this.#draw(fraction === undefined ? `${stage}...` : `${stage}... ${Math.floor(fraction * 100)}%`);
  }

  /** Gives the chunks of a file, and shows how far they have got. */
  async *follow(
    stage: string,
    file: AsyncIterable<Uint8Array> & { size: number },
  ): AsyncGenerator<Uint8Array> {
    this.expect(file.size);
    let done = 0;
    for await (const chunk of file) {
      done += chunk.length;
      this.show(stage, done / file.size);
      yield chunk;
    }
  }

  /** Clears the line, and shows no more. */
  end(): void {
    this.clear();
    this.#isLong = false;
  }

  clear(): void {
    this.#draw("");
  }

  #draw(line: string): void {
    if (line === this.#line) return;
    // Spaces wipe the old line on any terminal, even one that knows no escape sequences.
    this.#channel.write(`\r${" ".repeat(this.#line.length)}\r${line}`);
    this.#line = line;
  }
}
