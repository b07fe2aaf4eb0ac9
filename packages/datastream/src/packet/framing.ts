/**
 * The four bytes before each packet. `"qt"` is QPacketProtocol's: a little-endian `qint32` that counts itself too.
 * `"big-endian"` is a `quint32` that counts the payload alone, as when a program streams a `QByteArray`.
 */
export type Framing = "qt" | "big-endian";

export const HEADER_SIZE = 4;

interface Header {
  /** The largest payload that it can announce. */
  readonly capacity: number;
  /** The size of the payload, which is negative if the header is impossible. */
  read(view: DataView, index: number): number;
  write(view: DataView, size: number): void;
}

export const headers: Readonly<Record<Framing, Header>> = {
  qt: {
    capacity: 2 ** 31 - 1 - HEADER_SIZE,
    read: (view, index) => view.getInt32(index, true) - HEADER_SIZE,
    write: (view, size) => view.setInt32(0, size + HEADER_SIZE, true),
  },
  "big-endian": {
    // The two sizes above this are QDataStream's marks for null and for a 64-bit size.
    capacity: 2 ** 32 - 3,
    read: (view, index) => view.getUint32(index),
    write: (view, size) => view.setUint32(0, size),
  },
};
