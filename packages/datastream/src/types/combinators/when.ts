import { type Codec, defineCodec } from "../../codec/codec.ts";
import { type Shape, shapeOf } from "../../codec/shape.ts";
import { type Computed, computed, type Earlier } from "./earlier.ts";

/**
 * A field that is there only if `condition` holds, and is left out of its struct otherwise.
 * Writing it while the condition does not hold is an error, since it would be lost.
 *
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const Entry = qt.struct({
 *   format: qt.quint8,
 *   size: qt.when(({ format }: { format: number }) => format >= 2, qt.quint8),
 * });
 * console.log(decode(Entry, Uint8Array.of(2, 9))); // { format: 2, size: 9 }
 * ```
 */
export function when<Value, Input>(
  condition: Earlier<unknown>,
  codec: Codec<Value, Input>,
): Codec<Value | undefined, Input | undefined> {
  const parts = { condition: computed(condition), codec: codec as Codec };
  const whole = conditional(parts.condition, codec);
  conditions.set(whole, parts);
  return whole;
}

const conditions = /* @__PURE__ */ new WeakMap<object, { condition: Computed; codec: Codec }>();

/** What {@link when} made `codec` from, if it made it. */
export function conditionOf(codec: Codec): { condition: Computed; codec: Codec } | undefined {
  return conditions.get(codec);
}

/** {@link when}, for a field whose value may also have another place: `anywhere` says whether it has any. */
export function conditional<Value, Input>(
  condition: Computed,
  codec: Codec<Value, Input>,
  anywhere: Computed = condition,
): Codec<Value | undefined, Input | undefined> {
  const subject = anywhere.text === undefined ? "its condition" : `its condition (${anywhere.text})`;
  return defineCodec<Value | undefined, Input | undefined>({
    name: codec.name,
    shape: mayBeAbsent(shapeOf(codec)),
    form: {
      kind: "wrapper",
      inner: () => codec,
      around: (inner) => conditional(condition, inner, anywhere),
    },
    read: (input) => (condition.get(input) ? codec.read(input) : undefined),
    write(output, value) {
      if (condition.get(output)) codec.write(output, value as Input);
      else if (value !== undefined && !anywhere.get(output)) {
        output.fail(`${subject} does not hold, so it would be lost; leave it out`);
      }
    },
  });
}

/** The shape of a field that may be left out. */
export function mayBeAbsent(shape: Shape): Shape {
  return shape.kind === "optional" ? shape : { kind: "optional", inner: shape };
}
