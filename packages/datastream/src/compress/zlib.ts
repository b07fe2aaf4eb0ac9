import { type Codec, defineCodec } from "../codec/codec.ts";
import { shapeOf } from "../codec/shape.ts";
import { innerReader, readBlock, writeBlock } from "../types/combinators/nested.ts";
import type { Reader } from "../wire/reader.ts";
import { checkLevel, deflate, Inflater } from "./deflate.ts";

/** The options of {@link zlib}. */
export interface ZlibOptions {
  /** The level of compression: 0 to 9, or -1 for zlib's default. Only writing uses it. */
  level?: number | undefined;
}

/**
 * A value inside a bare zlib stream, with no size in front. Reading consumes exactly that stream, so more data may
 * follow it. `zlib(raw())` gives the plain bytes. `limits.maxInflatedBytes` bounds the contents.
 *
 * @throws A `TypeError` if there is no such level.
 * @example
 * ```ts
 * import { zlib } from "@qio/datastream/compress";
 * import { QStringList, quint32, struct } from "@qio/datastream/types";
 *
 * const Archive = struct({ format: quint32, names: zlib(QStringList), checksum: quint32 });
 * ```
 */
export function zlib<Value, Input>(
  codec: Codec<Value, Input>,
  { level = -1 }: ZlibOptions = {},
): Codec<Value, Input> {
  checkLevel(level);
  return defineCodec<Value, Input>({
    name: `zlib<${codec.name}>`,
    shape: shapeOf(codec),
    form: {
      kind: "block",
      inner: () => codec,
      around: (inner) => zlib(inner, { level }),
      isCompressed: true,
    },
    read(input) {
      const start = input.offset;
      const { contents } = input.iterate(new Inflater(), (_, inflater) => feed(input, inflater, start));
      input.inflatedBytes += contents.length;
      return readBlock(input, innerReader(input, contents), codec, start);
    },
    write: (output, value) => output.writeRawData(deflate(writeBlock(output, codec, value, 0), level)),
  });
}

/** Hands zlib the bytes that have arrived, and takes only those that it used. Gives whether it needs more. */
function feed(input: Reader, inflater: Inflater, start: number): boolean {
  input.need(1);
  const { bytes, cursor, limit } = input.window;
  const chunk = input.printable ? input.readRawData(1) : bytes.subarray(cursor, limit);
  const maxSize = Math.floor(input.limits.maxInflatedBytes - input.inflatedBytes);
  const used = inflater.push(chunk, maxSize);
  if (used === undefined) return input.failLimit("maxInflatedBytes", "the inflated size", start);
  if (typeof used === "string")
    return input.fail(`the block is not a zlib stream: ${used}`, undefined, start);
  if (!input.printable) input.take(used);
  return !inflater.isFinished;
}
