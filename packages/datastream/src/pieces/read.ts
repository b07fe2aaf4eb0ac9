import { fromEscapedUtf8 } from "@qio/iodevice/support";
import { type Form, formOf } from "../codec/form.ts";
import { setField } from "../codec/set-field.ts";
import { shapeOf } from "../codec/shape.ts";
import { requireEnd } from "../decode.ts";
import type { LazyPart } from "../view/lazy-part.ts";
import type { Part } from "../view/part.ts";
import { endOf, visit, visitAt } from "../view/place.ts";
import { skipOf } from "../view/skip.ts";
import type { Reader } from "../wire/reader.ts";
import { readUtf16 } from "../wire/utf16.ts";
import { Pieces } from "./pieces.ts";
import { type Reading, readRun } from "./read-run.ts";

/** The options of {@link readInPieces}. */
export interface ReadInPiecesOptions {
  /** The most bytes that are decoded at once, where the type allows. Default: 65,536. */
  pieceSize?: number | undefined;
  /** Is told the offset of each piece that has been read, unless that is inside a compressed block. */
  onProgress?: ((offset: number) => void) | undefined;
}

/**
 * The value of a part, as `decode` gives it, but with {@link Pieces} for each list, map, string and byte array that is
 * too large. Those read the data when they are iterated, so it must stay open. The limits hold for each piece.
 *
 * @throws A `DataStreamError` for bad data, here or when a piece is read, and if bytes follow a part that has no parent.
 * @example
 * ```ts
 * import { readInPieces, writeInPieces } from "@qio/datastream/pieces";
 * import { QStringList } from "@qio/datastream/types";
 * import { openPart } from "@qio/datastream/view";
 * import { File } from "@qio/file";
 * import { OpenMode } from "@qio/iodevice";
 *
 * using from = File.open("names.dat", OpenMode.ReadOnly);
 * using to = File.open("names-little.dat", OpenMode.WriteOnly);
 * const names = readInPieces(openPart(QStringList, from));
 * writeInPieces(QStringList, names, (bytes) => to.write(bytes), { byteOrder: "little" });
 * ```
 */
export function readInPieces(
  part: Part,
  { pieceSize = 65_536, onProgress }: ReadInPiecesOptions = {},
): unknown {
  const reading: Reading = {
    pieceSize,
    read: (each) => (isSmall(each, pieceSize) ? each.decode() : readLarge(each, reading)),
    reached(each, offset) {
      if (onProgress && each.content.place.input.outer === undefined) onProgress(offset);
    },
  };
  const top = part as LazyPart;
  const value = reading.read(top);
  if (top.parent === undefined) {
    const { place, end } = top;
    const input = visitAt(place, end, place.format);
    try {
      requireEnd(input, endOf(input) - end);
    } catch (thrown) {
      throw input.toError(thrown, top.codec.name);
    }
  }
  return value;
}

/** Near the end of the data, and for the value that takes all of it, the answer needs no skipping. */
function isSmall(part: LazyPart, size: number): boolean {
  const { input } = part.place;
  if (input.printable || endOf(input) - part.start <= size) return true;
  // Finding the pieces of a list or a map gives its size too.
  const { kind } = formOf(part.codec.read) ?? {};
  return part.parent !== undefined && kind !== "list" && kind !== "map" && part.end - part.start <= size;
}

function readLarge(part: LazyPart, reading: Reading): unknown {
  const { codec, place, isThere } = part.content;
  const form = isThere ? formOf(codec.read) : undefined;
  const value = form && readParts(part, form, reading);
  if (value === undefined) return part.decode();
  if (part.mustEndBlock) {
    part.guard(() => {
      const input = visit(place);
      skipOf(codec)(input);
      part.ended(input);
    });
  }
  return value;
}

/** Gives `undefined` for a value that can only be read whole. */
function readParts(part: LazyPart, form: Form, reading: Reading): unknown {
  const { place } = part.content;
  switch (form.kind) {
    case "struct": {
      const record: Record<string, unknown> = {};
      for (const field of part.children())
        setField(record, field.key as string, reading.read(field as LazyPart));
      return record;
    }
    case "tagged": {
      const payload = part.child("value");
      const { type, tag, ...extras } = part.head ?? {};
      // The JSON of a user type has the fields in the order of the value, so this must be that of `decode`.
      const start = tag === undefined ? { type } : { type, tag };
      return payload && { ...start, value: reading.read(payload as LazyPart), ...extras };
    }
    case "pair": {
      const first = part.adopt(form.items[0], place, 0, 0);
      const second = part.adopt(form.items[1], { ...place, offset: first.end }, 1, 1);
      return [reading.read(first), reading.read(second)];
    }
    case "list":
    case "map":
      return readRun(part, form, reading);
    case "sized":
    case "raw":
      return readSized(part, form, reading);
    default:
      return undefined;
  }
}

function readSized(
  part: LazyPart,
  form: Form & { kind: "sized" | "raw" },
  reading: Reading,
): Pieces | undefined {
  const { codec, place } = part.content;
  const input = visit(place);
  const size = part.guard(() => (form.kind === "raw" ? form.size(input) : input.readByteSize()));
  const [start, end] = [input.offset, input.offset + size];
  const isUtf16 = form.kind === "sized" && form.isUtf16;
  if (size <= reading.pieceSize) return undefined;
  // The codec says what is wrong with a size.
  if (end > endOf(input) || (isUtf16 && (size % 2 !== 0 || input.version === 1))) return undefined;
  const step = Math.ceil(reading.pieceSize / 4) * 4;
  function* each<Piece>(read: (input: Reader, size: number) => Piece): Generator<Piece> {
    for (let at = start; at < end; ) {
      const piece = part.guard(() => read(visitAt(place, at, place.format), Math.min(step, end - at)));
      at = input.offset;
      reading.reached(part, at);
      yield piece;
    }
  }
  if (isUtf16) return new Pieces("text", () => each((input, size) => readUtf16(input, size / 2)), size / 2);
  const shape = shapeOf(codec);
  if (shape.kind === "nullable" && shape.inner.kind === "string")
    return new Pieces("text", () => each((input, size) => readUtf8(input, size, end)));
  return new Pieces("bytes", () => each((input, size) => input.readRawData(size)), size);
}

/** Reads `size` bytes of UTF-8, and up to three more that finish the last character. */
function readUtf8(input: Reader, size: number, end: number): string {
  const most = Math.min(size + 3, end - input.offset);
  input.need(most);
  const { bytes, cursor } = input.window;
  let length = size;
  while (length < most && (bytes[cursor + length] & 0xc0) === 0x80) length++;
  input.take(length);
  return fromEscapedUtf8(bytes.subarray(cursor, cursor + length));
}
