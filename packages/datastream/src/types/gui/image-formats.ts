import type { Cursor } from "../../wire/cursor.ts";

/** A generator that finds where an image ends. It yields how many bytes it needs from the start, and is resumed with at least that many. */
export type Search = Generator<number, number, DataView>;

/** An image file's format. Qt writes no size before an image, so only its format tells where it ends. */
export interface ImageFormat {
  readonly name: string;
  /** Finds the size of an image in bytes. */
  measure(cursor: Cursor): Search;
  /** The size in pixels of a whole image. */
  dimensions(view: DataView): { width: number; height: number };
}

const IHDR = 0x49484452;
const IEND = 0x49454e44;

/** A signature, then chunks: each a length, a type, that much data and a checksum. */
const png: ImageFormat = {
  name: "PNG",
  *measure(cursor) {
    const start = yield 16;
    const signed = start.getUint32(0) === 0x89504e47 && start.getUint32(4) === 0x0d0a1a0a;
    if (!signed || start.getUint32(8) !== 13 || start.getUint32(12) !== IHDR) failFormat(cursor);
    for (let end = 8; ; ) {
      const view = yield end + 8;
      const type = view.getUint32(end + 4);
      end += 12 + view.getUint32(end);
      if (type === IEND) return end;
    }
  },
  dimensions: (view) => ({ width: view.getInt32(16), height: view.getInt32(20) }),
};

const BMP_HEADERS = 54;

/** `BM`, then the size of the whole file. */
const bmp: ImageFormat = {
  name: "BMP",
  *measure(cursor) {
    const view = yield 6;
    const size = view.getUint32(2, true);
    return view.getUint16(0) === 0x424d && size >= BMP_HEADERS ? size : failFormat(cursor);
  },
  dimensions: (view) => ({ width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) }),
};

/** The format that Qt writes images in. */
export function imageFormat(version: number): ImageFormat {
  return version === 1 ? bmp : png;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function failFormat(cursor: Cursor): never {
  const { name } = imageFormat(cursor.version);
  return cursor.fail(
    `an image in stream version ${cursor.version} is a ${name} file, and these bytes are not`,
  );
}
