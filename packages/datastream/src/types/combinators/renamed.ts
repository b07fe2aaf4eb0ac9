import { type Codec, defineCodec } from "../../codec/codec.ts";
import { shapeOf } from "../../codec/shape.ts";

/** The same codec under another C++ name. */
export function renamed<Value, Input>(name: string, codec: Codec<Value, Input>): Codec<Value, Input> {
  // A built-in codec's functions are passed on as they are, since fast paths know them. Any other may use `this`.
  const { read, write } = codec.shape
    ? codec
    : { read: codec.read.bind(codec), write: codec.write.bind(codec) };
  return defineCodec({ name, shape: shapeOf(codec as Codec), read, write });
}
