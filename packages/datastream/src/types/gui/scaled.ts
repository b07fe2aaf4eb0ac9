import { type Codec, defineCodec } from "../../codec/codec.ts";

/** A fixed-point number: the integer `base` holds it times `scale`, made whole by `toInteger`. */
export function scaled(base: Codec<number>, scale: number, toInteger = Math.round): Codec<number> {
  const { min, max } = base.shape as { min: number; max: number };
  return defineCodec<number>({
    name: base.name,
    shape: { kind: "float" },
    read: (input) => base.read(input) / scale,
    write(output, value) {
      const integer = typeof value === "number" ? toInteger(value * scale) : Number.NaN;
      if (integer >= min && integer <= max) base.write(output, integer);
      else output.reject(value, `a number from ${min / scale} to ${max / scale}`);
    },
  });
}
