import { type Codec, defineCodec } from "../../codec/codec.ts";
import { type Shape, shapeOf } from "../../codec/shape.ts";
import type { Writer } from "../../wire/writer.ts";
import { listOf } from "./choice.ts";
import { bitsOf, narrow } from "./constant.ts";

/** The values of an enum, or the bits of flags, by name. */
export type Enumerators = Readonly<Record<string, number | bigint>>;

/**
 * An enum that is stored as the integer type `base`. A value is its name, the first if it has several, or the
 * number if it has none. Writing takes either.
 *
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const Kind = qt.enumeration(qt.quint8, { Cave: 0, Hall: 5 });
 * console.log(decode(Kind, Uint8Array.of(5))); // Hall
 * ```
 */
export function enumeration<Int extends number | bigint, const E extends Enumerators>(
  base: Codec<Int, never>,
  values: E,
  name = "enum",
): Codec<(keyof E & string) | Int, (keyof E & string) | Int> {
  const { numbers, shape } = describe(base, values, name);
  const names = new Map([...numbers].reverse().map(([key, number]) => [number, key]));
  return defineCodec<string | Int>({
    name,
    shape: { ...shape, zero: () => names.get(0) ?? (shape.kind === "any" ? 0n : 0) },
    form: { kind: "converted", inner: base as Codec },
    read(input) {
      const number = base.read(input);
      return names.get(narrow(number)) ?? number;
    },
    write: (output, value) => base.write(output, numberOf(output, numbers, value) as never),
  });
}

/**
 * A `QFlags` that is stored as the integer type `base`: an array of the names whose bits are set, in the order of
 * `values`, and last a number for any bits that have no name. Writing takes names and numbers in any order.
 *
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const Style = qt.flags(qt.quint8, { Bold: 1, Wide: 2 });
 * console.log(decode(Style, Uint8Array.of(0x41))); // ["Bold", 64]
 * ```
 */
export function flags<Int extends number | bigint, const E extends Enumerators>(
  base: Codec<Int, never>,
  values: E,
  name = "flags",
): Codec<((keyof E & string) | Int)[], readonly ((keyof E & string) | Int)[]> {
  const { numbers, shape, bits, signed } = describe(base, values, name, true);
  const unsigned = (number: number | bigint): bigint => BigInt.asUintN(bits, BigInt(number));
  const toInt = (number: bigint): Int => (bits > 32 ? number : Number(number)) as Int;
  const masks = [...numbers].map(([key, number]) => ({ key, mask: unsigned(number) }));
  return defineCodec<(string | Int)[], readonly (string | Int)[]>({
    name,
    shape: { kind: "list", item: shape },
    form: { kind: "converted", inner: base as Codec },
    read(input) {
      const set: (string | Int)[] = [];
      let left = unsigned(base.read(input));
      for (const { key, mask } of masks) {
        if (mask === 0n || (left & mask) !== mask) continue;
        set.push(key);
        left ^= mask;
      }
      if (left !== 0n) set.push(toInt(left));
      return set;
    },
    write(output, set) {
      if (!Array.isArray(set)) output.reject(set, "an array of names and numbers");
      let all = 0n;
      for (const item of set) {
        const number = numberOf(output, numbers, item);
        if (!fitsBits(number, bits)) output.reject(item, `names, and integers of ${bits} bits`);
        all |= unsigned(number);
      }
      base.write(output, toInt(signed ? BigInt.asIntN(bits, all) : all) as never);
    },
  });
}

interface Description {
  readonly numbers: ReadonlyMap<string, number | bigint>;
  readonly shape: Shape;
  readonly bits: number;
  readonly signed: boolean;
}

function describe(
  base: Codec<unknown, never>,
  values: Enumerators,
  name: string,
  masks = false,
): Description {
  const range = shapeOf(base as Codec);
  if (range.kind !== "integer" && range.kind !== "bigint") {
    throw new TypeError(`Cannot make ${name}: ${base.name} is not an integer type`);
  }
  const bits = bitsOf(range);
  const numbers = new Map(Object.entries(values).map(([key, number]) => [key, narrow(number)]));
  for (const [key, number] of numbers) {
    if (fitsBits(number, bits) && (masks || (number >= range.min && number <= range.max))) continue;
    throw new TypeError(`Cannot make ${name}: ${key} is ${number}, which does not fit ${base.name}`);
  }
  // An enum's shape has no room for a bigint.
  const shape: Shape = bits > 32 ? { kind: "any" } : { kind: "enum", names: [...numbers.keys()], open: true };
  return { numbers, shape, bits, signed: range.min < 0 };
}

/** Whether `number` is an integer of `bits` bits, with or without a sign. */
export function fitsBits(number: number | bigint, bits: number): boolean {
  if (typeof number !== "bigint" && !Number.isSafeInteger(number)) return false;
  return number >= -(2 ** (bits - 1)) && number < 2 ** bits;
}

function numberOf(output: Writer, numbers: Description["numbers"], value: unknown): number | bigint {
  if (typeof value === "number" || typeof value === "bigint") return value;
  return numbers.get(value as string) ?? output.reject(value, `a number or one of ${listOf(numbers.keys())}`);
}
