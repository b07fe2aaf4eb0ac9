import type { IODevice } from "../io-device.ts";
import { OpenMode } from "../open-mode.ts";
import { type WaitOptions, waitForData } from "../stream/waiting.ts";
import { findEncoding } from "./find-encoding.ts";
import { LineReader } from "./line-reader.ts";
import { MAX_TEXT_SIZE, TextSource } from "./text-source.ts";
import { writeShortAscii, writeText } from "./write-text.ts";

/** Settings of a {@link TextStream}. */
export interface TextStreamOptions {
  /** Such as `"utf-16be"`, `"latin1"` or `"windows-1252"`. A byte order mark overrides it. Default: UTF-8. */
  encoding?: string | undefined;
  /** Whether writing starts with a byte order mark, if it is Unicode and at the device's start. Default: false. */
  writeBom?: boolean | undefined;
  /** Whether what the encoding cannot express becomes U+FFFD or `?`, and is no error. Default: false. */
  replaceInvalid?: boolean | undefined;
  /** The most bytes that a line may have, without its ending. Default: 64 MiB. */
  maxLineLength?: number | undefined;
}

/** Lines of text. `for…of` gives those that can be read now, and `for await…of` waits for the rest too. */
export interface TextLines extends IterableIterator<string>, AsyncIterable<string> {}

/**
 * Reads and writes text on a device, like Qt's QTextStream. It keeps no position and no unwritten text of its
 * own, so its calls mix freely with the device's. A call that throws has consumed and written nothing.
 */
export class TextStream {
  /** The device that is read and written. */
  readonly device: IODevice;
  readonly #source: TextSource;
  readonly #lines: LineReader;
  readonly #replaceInvalid: boolean;
  #owesBom: boolean;

  constructor(device: IODevice, options: TextStreamOptions = {}) {
    const { encoding = "utf-8", writeBom = false, replaceInvalid = false, maxLineLength = 2 ** 26 } = options;
    if (typeof device?.fill !== "function" || !device.readWindow) {
      throw new TypeError("Cannot make a TextStream: it needs a device, such as a File or a BufferDevice");
    }
    if (!(Number.isSafeInteger(maxLineLength) || maxLineLength === Infinity) || maxLineLength < 1) {
      throw new RangeError(`Cannot use ${maxLineLength} as maxLineLength: it must be a positive integer`);
    }
    this.device = device;
    this.#source = new TextSource(device, findEncoding(encoding), replaceInvalid);
    this.#lines = new LineReader(this.#source, Math.min(maxLineLength, MAX_TEXT_SIZE));
    this.#replaceInvalid = replaceInvalid;
    this.#owesBom = writeBom;
  }

  /** The name of the encoding in use, such as `"UTF-8"`. The first read changes it if it meets a mark. */
  get encoding(): string {
    return this.#source.encoding.name;
  }

  /** Whether there is no character to read now. */
  get atEnd(): boolean {
    if (!this.device.isReadable) return this.device.atEnd;
    return !this.#source.prepare() || this.#source.measure(0) === 0;
  }

  /** Reads a line, without its LF or CRLF. Gives `null` at the end, or while the line has not all arrived. */
  readLine(): string | null {
    return this.#lines.read();
  }

  /** The remaining lines, each read when it is asked for. `signal` ends the waiting of a `for await…of`. */
  lines(options: WaitOptions = {}): TextLines {
    return new Lines(this.#lines, this.device, options);
  }

  /** Reads `max` UTF-16 code units, or all that there are if that is fewer, or one more to complete a pair. */
  read(max: number): string {
    if (max === Infinity) return this.readAll();
    if (Number.isSafeInteger(max) && max >= 0) return this.#source.read(max);
    throw this.#source.fail(`${max} is not a whole number of characters, 0 or more`, "EINVAL");
  }

  /** Reads all the text that there is. Its line endings are kept, unless the device is in text mode. */
  readAll(): string {
    return this.#source.readAll();
  }

  /** Writes `text` to the device. */
  write(text: string): void {
    const { device } = this;
    const { encoding } = this.#source;
    const isPlain = !this.#owesBom && encoding.unit === 1 && encoding.encoder && typeof text === "string";
    if (isPlain && writeShortAscii(device, text)) return;
    const marked = this.#owesBom && isAtStart(device);
    writeText(device, text, encoding, { marked, replaceInvalid: this.#replaceInvalid });
    this.#owesBom = false;
  }

  /** Flushes the device. */
  flush(): void {
    this.device.flush();
  }
}

function isAtStart(device: IODevice): boolean {
  return device.isSequential || (device.openMode & OpenMode.Append ? device.size : device.pos) === 0;
}

/** A class, because resuming a generator costs as much as finding a line. */
class Lines implements TextLines {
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
