import { type Codec, defineCodec } from "../../codec/codec.ts";
import { shapeOf } from "../../codec/shape.ts";
import { append } from "./nan.ts";

/** A `QPair<A, B>` or `std::pair`, as a tuple. */
export function QPair<A, AInput, B, BInput>(
  first: Codec<A, AInput>,
  second: Codec<B, BInput>,
): Codec<[A, B], readonly [AInput, BInput]> {
  return defineCodec<[A, B], readonly [AInput, BInput]>({
    name: `QPair<${first.name},${second.name}>`,
    shape: { kind: "tuple", items: [shapeOf(first), shapeOf(second)] },
    form: { kind: "pair", items: [first, second] },
    read(input) {
      const a = input.read(first, 0);
      const b = input.read(second, 1);
      return Number.isNaN(a) || Number.isNaN(b) ? (append(append<A | B>([], a), b) as [A, B]) : [a, b];
    },
    write(output, pair) {
      if (!Array.isArray(pair) || pair.length !== 2) output.reject(pair, "an array of 2");
      output.write(first, pair[0], 0);
      output.write(second, pair[1], 1);
    },
  });
}
