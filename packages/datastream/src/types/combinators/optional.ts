import { type Codec, defineCodec } from "../../codec/codec.ts";
import { shapeOf } from "../../codec/shape.ts";
import { mayBeAbsent } from "./when.ts";

/**
 * A last field that older writers leave out: it is absent if the data, or the enclosing block, ends before it.
 * Once one is absent, writing a later one is an error, since a reader would take it for the first.
 *
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const Entry = qt.struct({ id: qt.quint8, note: qt.optional(qt.QString) });
 * console.log(decode(Entry, Uint8Array.of(7))); // { id: 7 }
 * ```
 */
export function optional<Value, Input>(
  codec: Codec<Value, Input>,
): Codec<Value | undefined, Input | undefined> {
  return defineCodec<Value | undefined, Input | undefined>({
    name: codec.name,
    shape: mayBeAbsent(shapeOf(codec)),
    form: { kind: "wrapper", inner: () => codec, around: optional },
    read: (input) => (input.atEnd ? undefined : codec.read(input)),
    write(output, value) {
      const { offset, records } = output;
      if (value === undefined) {
        if (records.length > 0) output.gap = { offset, root: records[0] };
        return;
      }
      const { gap } = output;
      if (gap?.offset === offset && gap.root === records[0]) {
        output.fail("an optional field before it is absent; give that one too, or leave this one out");
      }
      codec.write(output, value);
    },
  });
}
