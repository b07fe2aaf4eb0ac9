import type { IODevice } from "../io-device.ts";
import { OpenMode } from "../open-mode.ts";
import type { WaitOptions } from "../stream/waiting.ts";
import { findEncoding } from "./find-encoding.ts";
import { deviceOver } from "./iterable-device.ts";
import { LineReader } from "./line-reader.ts";
import { Lines, type TextLines } from "./lines.ts";
import { faultOf, formatInteger, formatReal, pad, type TextStreamFormat } from "./number-format.ts";
import { Scanner } from "./scanner.ts";
import { textError } from "./text-error.ts";
import { MAX_TEXT_SIZE, TextSource } from "./text-source.ts";
import { writeShortAscii, writeText } from "./write-text.ts";

/** Settings of a {@link TextStream}. */
export interface TextStreamOptions extends Partial<TextStreamFormat> {
  /** Such as `"utf-16be"`, `"latin1"` or `"windows-1252"`. A byte order mark overrides it. Default: UTF-8. */
  encoding?: string | undefined;
  /** Whether writing starts with a byte order mark, if it is Unicode and at the device's start. Default: false. */
  writeBom?: boolean | undefined;
  /** Whether what the encoding cannot express becomes U+FFFD or `?`, and is no error. Default: false. */
  replaceInvalid?: boolean | undefined;
  /** The most bytes that a line or a word may have, without its ending. Default: 64 MiB. */
  maxLineLength?: number | undefined;
}

/**
 * Reads and writes text on a device, like Qt's QTextStream. It keeps no position and no unwritten text of its
 * own, so its calls mix freely with the device's. A call that throws has consumed and written nothing.
 *
 * @throws Its methods throw an `IOError`, such as `EILSEQ` for bytes that are not valid in the encoding.
 * @example
 * ```ts
 * import { BufferDevice, OpenMode, TextStream } from "@qio/iodevice";
 *
 * const device = new BufferDevice(new TextEncoder().encode("width 640\n"));
 * device.open(OpenMode.ReadOnly);
 * const text = new TextStream(device);
 * console.log(text.readWord(), text.readInteger()); // width 640
 * ```
 */
export class TextStream implements TextStreamFormat {
  /** The device that is read and written. */
  readonly device: IODevice;
  /** The base of integers: 2 to 36. With 0, they are written in base 10, and read in the base of their prefix. */
  integerBase: number;
  /** The `NumberFlag`s that numbers are written with. */
  numberFlags: number;
  /** How `writeReal` writes: as `%g`, `%f` or `%e` does in C. */
  realNumberNotation: TextStreamFormat["realNumberNotation"];
  /** The significant digits in the smart notation, or else those after the point. */
  realNumberPrecision: number;
  /** The length that each write is padded to. */
  fieldWidth: number;
  /** Where the text goes in a padded field. */
  fieldAlignment: TextStreamFormat["fieldAlignment"];
  /** What fields are padded with. */
  padChar: string;
  readonly #maxLength: number;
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
    this.#maxLength = Math.min(maxLineLength, MAX_TEXT_SIZE);
    this.#lines = new LineReader(this.#source, this.#maxLength);
    this.#replaceInvalid = replaceInvalid;
    this.#owesBom = writeBom;
    this.integerBase = options.integerBase ?? 0;
    this.numberFlags = options.numberFlags ?? 0;
    this.realNumberNotation = options.realNumberNotation ?? "smart";
    this.realNumberPrecision = options.realNumberPrecision ?? 6;
    this.fieldWidth = options.fieldWidth ?? 0;
    this.fieldAlignment = options.fieldAlignment ?? "right";
    this.padChar = options.padChar ?? " ";
  }

  /** The lines of bytes that come in chunks, such as those of an `AsyncFile`. Leaving the loop releases the source. */
  static async *lines(
    source: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
    options: TextStreamOptions & WaitOptions = {},
  ): AsyncGenerator<string, void, undefined> {
    const device = deviceOver(source);
    try {
      yield* new TextStream(device, options).lines(options);
    } finally {
      device.abort();
    }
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

  /**
   * Reads a line, without its LF or CRLF. Gives `null` at the end, or while the line has not all arrived. A longer
   * line than `max` UTF-16 code units is given in parts. As in Qt, 0 means no limit.
   */
  readLine(max: number = 0): string | null {
    if (max === 0 || max === Infinity) return this.#lines.read();
    this.#checkCount(max);
    return this.#scanner().line(max);
  }

  /** Passes over white space and reads up to the next. Gives `null` at the end, or while the word may go on. */
  readWord(): string | null {
    return this.#scanner().word();
  }

  /**
   * Passes over white space and reads an integer in `integerBase`. Gives `null` at the end, or while the number may
   * go on. Anything else is the error `EINVAL`, and an integer above 2^53 is `ERANGE`.
   */
  readInteger(): number | null {
    this.#checkFormat("ReadError");
    const value = this.#scanner().integer(this.integerBase, false);
    return value === null ? null : Number(value);
  }

  /** The same as `readInteger`, for an integer of any size. */
  readBigInt(): bigint | null {
    this.#checkFormat("ReadError");
    return this.#scanner().integer(this.integerBase, true);
  }

  /** The same as `readInteger`, for a decimal number with any fraction and exponent, `inf` or `nan`. */
  readReal(): number | null {
    return this.#scanner().real();
  }

  /** Passes over the white space that comes next. */
  skipWhiteSpace(): void {
    this.#scanner().skipWhiteSpace();
  }

  /** The remaining lines, each read when it is asked for. `signal` ends the waiting of a `for await…of`. */
  lines(options: WaitOptions = {}): TextLines {
    return new Lines(this.#lines, this.device, options);
  }

  /** Reads `max` UTF-16 code units, or all that there are if that is fewer, or one more to complete a pair. */
  read(max: number): string {
    if (max === Infinity) return this.readAll();
    this.#checkCount(max);
    return this.#source.read(max);
  }

  /** Reads all the text that there is. Its line endings are kept, unless the device is in text mode. */
  readAll(): string {
    return this.#source.readAll();
  }

  /** Writes `text` to the device, padded to `fieldWidth`. */
  write(text: string): void {
    if (this.fieldWidth === 0 || typeof text !== "string") this.#put(text);
    else this.#putField(() => text, false);
  }

  /** Writes an integer in `integerBase`, with the `numberFlags`, padded to `fieldWidth`. */
  writeInteger(value: number | bigint): void {
    if (typeof value !== "bigint" && !Number.isInteger(value)) throw this.#refuse(value, "an integer");
    this.#putField(() => formatInteger(value, this), true);
  }

  /** Writes a number in the `realNumberNotation`, with the `numberFlags`, padded to `fieldWidth`. */
  writeReal(value: number): void {
    if (typeof value !== "number") throw this.#refuse(value, "a number");
    this.#putField(() => formatReal(value, this), true);
  }

  /** Flushes the device. */
  flush(): void {
    this.device.flush();
  }

  #putField(format: () => string, isNumber: boolean): void {
    this.#checkFormat("WriteError");
    this.#put(pad(format(), this, isNumber));
  }

  #put(text: string): void {
    const { device } = this;
    const { encoding } = this.#source;
    const isPlain = !this.#owesBom && encoding.unit === 1 && encoding.encoder && typeof text === "string";
    if (isPlain && writeShortAscii(device, text)) return;
    const marked = this.#owesBom && isAtStart(device);
    writeText(device, text, encoding, { marked, replaceInvalid: this.#replaceInvalid });
    this.#owesBom = false;
  }

  #scanner(): Scanner {
    return new Scanner(this.#source, this.#maxLength);
  }

  #checkCount(max: number): void {
    if (Number.isSafeInteger(max) && max >= 0) return;
    throw this.#source.fail(`${max} is not a whole number of characters, 0 or more`, "EINVAL");
  }

  #checkFormat(kind: "ReadError" | "WriteError"): void {
    const fault = faultOf(this);
    if (fault)
      throw textError(
        this.device,
        kind,
        kind === "ReadError" ? "read text from" : "write text to",
        fault,
        "EINVAL",
      );
  }

  #refuse(value: unknown, expected: string): Error {
    return textError(
      this.device,
      "WriteError",
      "write text to",
      `${String(value)} is not ${expected}`,
      "EINVAL",
    );
  }
}

function isAtStart(device: IODevice): boolean {
  return device.isSequential || (device.openMode & OpenMode.Append ? device.size : device.pos) === 0;
}
