import { type Codec, defineCodec } from "../../codec/codec.ts";
import { nullableShape } from "../../codec/shape.ts";
import type { Reader } from "../../wire/reader.ts";
import { isBytes } from "../../wire/window.ts";
import type { Writer } from "../../wire/writer.ts";
import { imageFormat, type Search, viewOf } from "./image-formats.ts";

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

/** A search, and what it last said: the bytes that it needs, or the file's size. */
function startSearch(input: Reader): { search: Search; step: IteratorResult<number, number> } {
  const search = imageFormat(input.version).measure(input);
  return { search, step: search.next() };
}

/** Looks ahead for the end, so that nothing is copied until all of the file has arrived. */
function readFile(input: Reader): Uint8Array {
  const { step } = input.iterate(startSearch(input), (_, state) => {
    input.need(checkSize(input, state.step.value));
    const { bytes, cursor, limit } = input.window;
    const ahead = viewOf(bytes.subarray(cursor, limit));
    do state.step = state.search.next(ahead);
    while (!state.step.done && state.step.value <= ahead.byteLength);
    return !state.step.done;
  });
  return input.readRawData(checkSize(input, step.value));
}

/** Escaped bytes have no fixed width, so they are gathered as the search for the end goes on. */
function readPrintedFile(input: Reader): Uint8Array {
  const start = { ...startSearch(input), file: new Uint8Array(0), length: 0 };
  const { file, length } = input.iterate(start, (_, state) => {
    const wanted = checkSize(input, state.step.value);
    const more = input.readRawData(wanted - state.length);
    if (wanted > state.file.length) {
      const larger = new Uint8Array(wanted * 2);
      larger.set(state.file);
      state.file = larger;
    }
    state.file.set(more, state.length);
    state.length = wanted;
    if (state.step.done) return false;
    state.step = state.search.next(viewOf(state.file));
    return true;
  });
  return file.slice(0, length);
}

/** A file that is cut off, or has more after its end, would put every later value out of step. */
function requireOneFile(output: Writer, file: Uint8Array): void {
  const format = imageFormat(output.version);
  if (!isBytes(file)) output.reject(file, `a Uint8Array that holds a ${format.name} file, or null`);
  const view = viewOf(file);
  const search = format.measure(output);
  let step = search.next();
  while (!step.done && step.value <= file.length) step = search.next(view);
  const size = step.value;
  if (size > file.length) output.fail(`its ${file.length} bytes are not a whole ${format.name} file`);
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
