import { type Codec, defineCodec } from "../../codec/codec.ts";
import { type Shape, shapeOf } from "../../codec/shape.ts";

/** The two directions of a {@link transform}. Each may throw to refuse a value, and must have no other effect. */
export interface Conversion<Stored, StoredInput, Value, Input = Value> {
  /** Turns what the inner codec has read into your value. */
  decode(stored: Stored): Value;
  /** Turns your value into what the inner codec writes. */
  encode(value: Input): StoredInput;
}

/**
 * Another value for the same bytes, such as a `Date` or an instance of your own class. The JSON form, and the fields
 * that `inspect` shows, stay those of `codec`. What a conversion throws becomes the cause of a `DataStreamError`.
 *
 * @example
 * ```ts
 * import { qint64, transform } from "@qio/datastream/types";
 *
 * const Timestamp = transform(qint64, {
 *   decode: (milliseconds) => new Date(Number(milliseconds)),
 *   encode: (date: Date) => date.getTime(),
 * });
 * ```
 */
export function transform<Stored, StoredInput, Value, Input = Value>(
  codec: Codec<Stored, StoredInput>,
  conversion: Conversion<Stored, NoInfer<StoredInput>, Value, Input>,
): Codec<Value, Input> {
  if (typeof conversion?.decode !== "function" || typeof conversion.encode !== "function") {
    throw new TypeError(`Cannot transform ${codec.name}: it takes the two functions "decode" and "encode"`);
  }
  const shape: Shape = { kind: "transformed", inner: shapeOf(codec), conversion };
  return defineCodec<Value, Input>({
    name: codec.name,
    shape,
    form: { kind: "converted", inner: codec },
    read: (input) => conversion.decode(codec.read(input)),
    write: (output, value) => codec.write(output, conversion.encode(value)),
  });
}
