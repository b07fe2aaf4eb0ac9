const BUFFER_SIZE = 1 << 18;
/** A longer string is escaped in slices, so that the buffer always has room for one. */
const SLICE = 1 << 13;
/** How many bytes may be written after one call of `room`. */
const ROOM = 512;

/** Any character but those that `JSON.stringify` always leaves as they are. */
const mayNeedEscape = /[^ !#-[\]-\ud7ff]/;

/**
 * Writes the scalars of JSON as `JSON.stringify` spells them, in UTF-8. Each method takes the position in the buffer and
 * gives the next, since V8 keeps that in a register. A chunk ends between two characters, and is only good while `write`
 * has it.
 */
export class ChunkWriter {
  readonly bytes: Buffer = Buffer.allocUnsafeSlow(BUFFER_SIZE);
  readonly view: DataView = new DataView(this.bytes.buffer);
  readonly #write: (chunk: Uint8Array) => void;

  constructor(write: (chunk: Uint8Array) => void) {
    this.#write = write;
  }

  flush(at: number): number {
    this.#write(this.bytes.subarray(0, at));
    return 0;
  }

  /** Makes room for a line's start and a number or a short string. The other methods count on it. */
  room(at: number): number {
    return at > BUFFER_SIZE - ROOM ? this.flush(at) : at;
  }

  ascii(start: number, text: string): number {
    for (let index = 0; index < text.length; index++) this.bytes[start + index] = text.charCodeAt(index);
    return start + text.length;
  }

  /** Integers and short decimals are written digit by digit, which is several times as fast as making a string. */
  number(start: number, number: number): number {
    const size = Math.abs(number);
    const whole = size | 0;
    const fraction = whole === size ? 0 : Math.round((size - whole) * 1e5);
    // A decimal of up to 15 digits that reads back as the number is its shortest spelling.
    if (!(size < 2 ** 31 && fraction < 1e5 && (whole === size || (whole * 1e5 + fraction) / 1e5 === size)))
      return this.ascii(start, `${number}`);
    let at = start;
    if (number < 0) this.bytes[at++] = 0x2d;
    at = this.#digits(at, whole, digitsIn(whole));
    if (fraction === 0) return at;
    this.bytes[at] = 0x2e;
    at = this.#digits(at + 1, fraction | 0, 5);
    while (this.bytes[at - 1] === 0x30) at--;
    return at;
  }

  /** The usual string is short ASCII with no escapes, which a loop copies faster than a native call. */
  string(start: number, text: string): number {
    const { bytes } = this;
    bytes[start] = 0x22;
    let at = start + 1;
    let index = 0;
    for (const end = text.length <= 100 ? text.length : 0; index < end; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x20 || code > 0x7e || code === 0x22 || code === 0x5c) break;
      bytes[at++] = code;
    }
    if (index < text.length) at = this.contents(start + 1, text);
    bytes[at] = 0x22;
    return at + 1;
  }

  /** Writes a string of any length without its quotes, and leaves room after it. */
  contents(position: number, text: string): number {
    let at = position;
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = Math.min(start + SLICE, text.length);
      // Half of a surrogate pair would be printed as an escape.
      if ((text.codePointAt(end - 1) as number) > 0xffff) end++;
      const slice = text.slice(start, end);
      const escaped = mayNeedEscape.test(slice) ? JSON.stringify(slice).slice(1, -1) : slice;
      if (at + escaped.length * 3 > BUFFER_SIZE) at = this.flush(at);
      at += this.bytes.write(escaped, at);
    }
    return this.room(at);
  }

  #digits(start: number, integer: number, count: number): number {
    const { bytes } = this;
    for (let at = start + count - 1, rest = integer; at >= start; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = 0x30 + rest - tens * 10;
      rest = tens;
    }
    return start + count;
  }
}

function digitsIn(integer: number): number {
  if (integer < 1e4) return integer < 100 ? (integer < 10 ? 1 : 2) : integer < 1e3 ? 3 : 4;
  if (integer < 1e7) return integer < 1e5 ? 5 : integer < 1e6 ? 6 : 7;
  return integer < 1e8 ? 8 : integer < 1e9 ? 9 : 10;
}
