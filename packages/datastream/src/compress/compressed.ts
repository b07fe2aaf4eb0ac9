import { type Codec, defineCodec } from "../codec/codec.ts";
import { nullableShape, shapeOf } from "../codec/shape.ts";
import {
  hasNull,
  innerReader,
  readBlock,
  readNullBlock,
  takeBytes,
  writeBlock,
} from "../types/combinators/nested.ts";
import { raw } from "../types/combinators/raw.ts";
import { checkLevel } from "./deflate.ts";
import { pack, unpack } from "./q-compress.ts";

/** The options of {@link compressed}. */
export interface CompressedOptions {
  /** What was passed to `qCompress`: 0 to 9, or -1 for the default. Only writing uses it. */
  level?: number | undefined;
  /** Whether the block is all the rest of the data, with no `QByteArray` size, as after `QFile::write`. */
  raw?: boolean | undefined;
}

const rest = raw();

/**
 * A value that was written into a `QByteArray` by a stream of its own and passed through `qCompress`, or `null`
 * for a null array. `compressed(raw())` gives the plain bytes. `limits.maxInflatedBytes` bounds the contents.
 *
 * @example
 * ```ts
 * import { decode, encode } from "@qio/datastream";
 * import { compressed } from "@qio/datastream/compress";
 * import * as qt from "@qio/datastream/types";
 *
 * const Lines = compressed(qt.QStringList);
 * console.log(decode(Lines, encode(Lines, ["one", "two"]))); // ["one", "two"]
 * ```
 */
export function compressed<Value, Input>(
  codec: Codec<Value, Input>,
  options: CompressedOptions & { raw: true },
): Codec<Value, Input>;
export function compressed<Value, Input>(
  codec: Codec<Value, Input>,
  options?: CompressedOptions,
): Codec<Value | null, Input | null>;
export function compressed(codec: Codec, { level = -1, raw: isRaw = false }: CompressedOptions = {}): Codec {
  checkLevel(level);
  const keepsNull = !isRaw && !hasNull(codec);
  return defineCodec<unknown>({
    name: `compressed<${codec.name}>`,
    shape: keepsNull ? nullableShape(codec) : shapeOf(codec),
    form: {
      kind: "block",
      inner: () => codec,
      around: (inner) => compressed(inner, { raw: isRaw, level }),
      size: isRaw ? undefined : (input) => input.readByteSize(),
      isCompressed: true,
    },
    read(input) {
      const start = input.offset;
      const size = isRaw ? 0 : input.readByteSize();
      if (size < 0) return readNullBlock(input, codec);
      const block = isRaw ? rest.read(input) : takeBytes(input, size);
      const contents = unpack(block, Math.floor(input.limits.maxInflatedBytes - input.inflatedBytes));
      if (contents === undefined) return input.failLimit("maxInflatedBytes", "the inflated size", start);
      if (typeof contents === "string") {
        return input.fail(`the block is not what qCompress writes: ${contents}`, undefined, start);
      }
      input.inflatedBytes += contents.length;
      return readBlock(input, innerReader(input, contents), codec, start);
    },
    write(output, value) {
      if (value === null && keepsNull) return output.writeBytes(null);
      const block = pack(writeBlock(output, codec, value), level);
      if (isRaw) output.writeRawData(block);
      else output.writeBytes(block);
    },
  });
}
