import type { ByteOrder, DecodeOptions, Precision, Version } from "@qio/datastream";

/** One way to read the bytes. */
export interface Format {
  readonly version: Version;
  readonly byteOrder: ByteOrder;
  readonly precision: Precision;
}

/** The unknown bytes, read in one format. A number that the data is too short for is `NaN`. */
export class Data {
  readonly bytes: Uint8Array;
  readonly size: number;
  readonly format: Format;
  /** For decoding one value from the middle of the bytes. */
  readonly options: DecodeOptions;
  /** What the search for anchors has found at each offset: 0 if it has not looked, and -1 for nothing. */
  readonly anchors: Int8Array;
  /** How many more bytes of large values may be decoded in search of their ends. */
  allowance: number;
  readonly #view: DataView;
  readonly #isLittle: boolean;

  constructor(bytes: Uint8Array, format: Format) {
    this.bytes = bytes;
    this.size = bytes.length;
    this.format = format;
    this.options = { ...format, allowTrailingBytes: true, limits: { maxDepth: 24 } };
    this.allowance = 2 * bytes.length + 65_536;
    this.anchors = new Int8Array(bytes.length);
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#isLittle = format.byteOrder === "little";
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
