import type { Codec } from "../../codec/codec.ts";
import type { Shape } from "../../codec/shape.ts";
import type { Writer } from "../../wire/writer.ts";
import { listOf } from "../combinators/choice.ts";
import { nameIn } from "./names.ts";
import type { Part } from "./record.ts";

/** A field that shares an integer with others. */
export interface BitField {
  readonly shape: Shape;
  /** Its value, from the whole integer. */
  unpack(bits: number): unknown;
  /** Its bits, in their place. */
  pack(output: Writer, value: unknown): number;
}

/** A boolean in bit number `at`. */
export function flagAt(at: number): BitField {
  return {
    shape: { kind: "boolean" },
    unpack: (bits) => ((bits >>> at) & 1) === 1,
    pack: (output, value) =>
      typeof value === "boolean" ? Number(value) << at : output.reject(value, "true or false"),
  };
}

/** A number in the `width` bits from bit number `at` up, which goes by its name if `values` has one. */
export function numberAt(at: number, width: number, values?: Record<string, number>): BitField {
  const max = 2 ** width - 1;
  const numbers = new Map<unknown, number>(Object.entries(values ?? {}));
  const names = Object.keys(values ?? {});
  return {
    shape: values ? { kind: "enum", names, open: true } : { kind: "integer", min: 0, max },
    unpack: (bits) => nameIn(values ?? {}, (bits >>> at) & max),
    pack(output, value) {
      const number = numbers.get(value) ?? value;
      if (typeof number === "number" && (number & max) === number) return number << at;
      return output.reject(value, values ? `one of ${listOf(names)}` : `an integer from 0 to ${max}`);
    },
  };
}

/** The part that holds `fields` in one unsigned integer. As in Qt, bits that it has no room for are cut off. */
export function bitFields<Key extends string>(
  base: Codec<number>,
  fields: Record<Key, BitField>,
  first = 1,
  last = Infinity,
): Part<{ [K in Key]?: unknown }> {
  const keys = Object.keys(fields) as Key[];
  const { max } = base.shape as { max: number };
  return {
    first,
    last,
    read(input, into) {
      const bits = base.read(input);
      for (const key of keys) into[key] = fields[key].unpack(bits);
    },
    write(output, value) {
      let bits = 0;
      for (const key of keys) {
        try {
          bits |= fields[key].pack(output, value[key]);
        } catch (thrown) {
          throw output.within(thrown, key);
        }
      }
      base.write(output, (bits & max) >>> 0);
    },
  };
}
