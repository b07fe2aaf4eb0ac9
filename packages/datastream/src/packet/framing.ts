import { type ByteOrder, checkOption } from "../wire/options.ts";

/** The unsigned size that comes before each packet. */
export interface FramingOptions {
  /** How many bytes the size takes. Default: 4. */
  width?: 1 | 2 | 4 | 8 | undefined;
  /** Default: `"big"`, whatever the byte order of the packets' contents. */
  byteOrder?: ByteOrder | undefined;
  /** Whether the size counts its own bytes too. Default: `false`. */
  countsItself?: boolean | undefined;
}

/**
 * What comes before each packet. `"qt"` is QPacketProtocol's: a little-endian `qint32` that counts itself too.
 * `"big-endian"` is a `quint32` that counts the payload alone, as when a program streams a `QByteArray`.
 */
export type Framing = "qt" | "big-endian" | FramingOptions;

/** Reads and writes the size before a packet. */
export interface Header {
  /** The framing as the caller would write it, for messages. */
  readonly name: string;
  readonly width: number;
  /** What the number on the wire has beyond the payload's size. */
  readonly overhead: number;
  /** The largest payload that it can announce. */
  readonly capacity: number;
  /** The size of the payload, which is negative if the header is impossible. */
  read(view: DataView, index: number): number;
  encode(size: number): Uint8Array;
}

export function headerOf(framing: Framing): Header {
  if (typeof framing !== "object" || framing === null) checkOption("framing", framing, ["qt", "big-endian"]);
  const isQt = framing === "qt";
  const options: FramingOptions =
    typeof framing === "object" ? framing : isQt ? { byteOrder: "little", countsItself: true } : {};
  const { width = 4, byteOrder = "big", countsItself = false } = options;
  for (const key of Object.keys(options))
    checkOption("a part of framing", key, ["width", "byteOrder", "countsItself"]);
  checkOption("framing.width", String(width), ["1", "2", "4", "8"]);
  checkOption("framing.byteOrder", byteOrder, ["big", "little"]);
  const overhead = countsItself ? width : 0;
  /** The index of the byte that is worth 256 to the power of `power`. */
  const place = (power: number): number => (byteOrder === "little" ? power : width - 1 - power);
  // In four bytes, the two largest numbers are QDataStream's marks for null and for a 64-bit size.
  const largest = isQt ? 2 ** 31 - 1 : width === 4 ? 2 ** 32 - 3 : Math.min(256 ** width, 2 ** 53) - 1;
  return {
    name: JSON.stringify(framing),
    width,
    overhead,
    capacity: largest - overhead,
    read(view, index) {
      let size = 0;
      for (let power = width - 1; power >= 0; power--)
        size = size * 256 + view.getUint8(index + place(power));
      return (isQt ? size | 0 : size) - overhead;
    },
    encode(size) {
      const bytes = new Uint8Array(width);
      for (let power = 0; power < width; power++) bytes[place(power)] = (size + overhead) / 256 ** power;
      return bytes;
    },
  };
}
