import { type Codec, defineCodec } from "../codec.ts";
import { shapeOf } from "../shape.ts";

/** The same codec under another C++ name. */
export function renamed<Value, Input>(name: string, codec: Codec<Value, Input>): Codec<Value, Input> {
  return defineCodec({ name, shape: shapeOf(codec as Codec), read: codec.read, write: codec.write });
}
