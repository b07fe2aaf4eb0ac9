import { type Codec, defineCodec } from "../../codec.ts";
import { nullableShape } from "../../shape.ts";
import type { Reader } from "../../wire/reader.ts";
import { isBytes } from "../../wire/window.ts";
import type { Writer } from "../../wire/writer.ts";
import { imageFormat, viewOf } from "./image-formats.ts";

function image(name: string): Codec<Uint8Array | null> {
  return defineCodec<Uint8Array | null>({
    name,
    shape: nullableShape({ kind: "bytes" }),
    read(input) {
      if (input.version >= 5 && input.readInt32() === 0) return null;
      return input.printable ? readPrintedFile(input) : readFile(input);
    },
    write(output, file) {
      if (file !== null) requireOneFile(output, file);
      if (output.version >= 5) output.writeInt32(file === null ? 0 : 1);
      else if (file === null) output.fail("a null image needs stream version 5 or later");
      if (file !== null) output.writeRawData(file);
    },
  });
}

function checkSize(input: Reader, size: number): number {
  if (size > input.limits.maxBytes) input.failLimit("maxBytes", `an image of ${size} bytes`);
  return size;
}

/** Looks ahead for the end, so that nothing is copied until all of the file has arrived. */
function readFile(input: Reader): Uint8Array {
  let ahead: DataView | undefined;
  const size = imageFormat(input.version).measure(input, (wanted) => {
    if (ahead !== undefined && wanted <= ahead.byteLength) return ahead;
    input.need(checkSize(input, wanted));
    const { bytes, cursor, limit } = input.window;
    ahead = viewOf(bytes.subarray(cursor, limit));
    return ahead;
  });
  return input.readRawData(checkSize(input, size));
}

/** Escaped bytes have no fixed width, so they are gathered as the search for the end goes on. */
function readPrintedFile(input: Reader): Uint8Array {
  let file = new Uint8Array(0);
  let length = 0;
  const gather = (wanted: number): DataView => {
    const more = input.readRawData(Math.max(checkSize(input, wanted) - length, 0));
    if (wanted > file.length) {
      const larger = new Uint8Array(wanted * 2);
      larger.set(file);
      file = larger;
    }
    file.set(more, length);
    length += more.length;
    return viewOf(file);
  };
  gather(imageFormat(input.version).measure(input, gather));
  return file.slice(0, length);
}

/** A file that is cut off, or has more after its end, would put every later value out of step. */
function requireOneFile(output: Writer, file: Uint8Array): void {
  const format = imageFormat(output.version);
  if (!isBytes(file)) output.reject(file, `a Uint8Array that holds a ${format.name} file, or null`);
  const view = viewOf(file);
  const peek = (wanted: number): DataView =>
    wanted <= file.length
      ? view
      : output.fail(`its ${file.length} bytes are not a whole ${format.name} file`);
  const size = format.measure(output, peek);
  peek(size);
  if (size < file.length)
    output.fail(`its ${format.name} file ends after ${size} of its ${file.length} bytes`);
}

/** The bytes of a PNG file (in version 1, of a BMP file), or `null` for a null image. */
export type QImage = Uint8Array | null;

/** An image, as its encoded bytes. No pixel is decoded. */
export const QImage: Codec<QImage> = image("QImage");

/** The same as a {@link QImage}. */
export type QPixmap = QImage;

/** A pixmap, which is written as a {@link QImage} is. */
export const QPixmap: Codec<QPixmap> = image("QPixmap");

/** The same as a {@link QImage}. */
export type QBitmap = QImage;

/** A pixmap with one bit for each pixel, which is written as a {@link QImage} is. */
export const QBitmap: Codec<QBitmap> = image("QBitmap");
