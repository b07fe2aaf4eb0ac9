import type { ByteOrder, DecodeOptions, Precision, UserTypes, Version } from "@qio/datastream";

/** One way to read the bytes. */
export interface Format {
  readonly version: Version;
  readonly byteOrder: ByteOrder;
  readonly precision: Precision;
}

/**
 * The unknown bytes, read in one format. Several files of one kind lie end to end with one byte between them, so
 * that a place in any of them is a single number. A number that the data is too short for is `NaN`.
 */
export class Data {
  readonly bytes: Uint8Array;
  readonly size: number;
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  readonly format: Format;
  /** For decoding one value from the middle of the bytes. */
  readonly options: DecodeOptions;
  /** How many more bytes of large values may be decoded in search of their ends. */
  allowance: number;
  readonly #view: DataView;
  readonly #isLittle: boolean;

  constructor(files: readonly Uint8Array[], format: Format, userTypes?: UserTypes) {
    const starts = [0];
    for (const [index, file] of files.entries()) starts.push(starts[index] + file.length + 1);
    this.starts = starts.slice(0, -1);
    this.ends = starts.slice(1).map((next) => next - 1);
    this.size = starts[files.length] - 1;
    this.bytes = files.length === 1 ? files[0] : new Uint8Array(this.size);
    if (files.length > 1)
      for (const [index, file] of files.entries()) this.bytes.set(file, this.starts[index]);
    this.format = format;
    this.options = { ...format, userTypes, allowTrailingBytes: true, limits: { maxDepth: 24 } };
    this.allowance = 2 * this.size + 65_536;
    this.#view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.size);
    this.#isLittle = format.byteOrder === "little";
  }

  /** The end of the file that `at` is in. */
  limit(at: number): number {
    const { ends } = this;
    for (let index = 0; index < ends.length; index++) if (at <= ends[index]) return ends[index];
    return this.size;
  }

  uint16(at: number): number {
    return at + 2 <= this.size ? this.#view.getUint16(at, this.#isLittle) : Number.NaN;
  }

  int32(at: number): number {
    return at + 4 <= this.size ? this.#view.getInt32(at, this.#isLittle) : Number.NaN;
  }

  /** Rounded, which is enough to judge it. */
  int64(at: number): number {
    const [high, low] = this.#isLittle ? [at + 4, at] : [at, at + 4];
    return at + 8 <= this.size ? this.int32(high) * 2 ** 32 + (this.int32(low) >>> 0) : Number.NaN;
  }

  float32(at: number): number {
    return at + 4 <= this.size ? this.#view.getFloat32(at, this.#isLittle) : Number.NaN;
  }

  float64(at: number): number {
    return at + 8 <= this.size ? this.#view.getFloat64(at, this.#isLittle) : Number.NaN;
  }
}
