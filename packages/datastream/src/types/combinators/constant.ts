import { type Codec, defineCodec } from "../../codec/codec.ts";
import { shapeOf } from "../../codec/shape.ts";
import { describeValue } from "../../wire/path.ts";
import { isBytes } from "../../wire/window.ts";

/** What a constant can be. */
export type Literal = number | bigint | boolean | string | null | Uint8Array;

/**
 * A field that always holds `expected`, such as a magic number. Reading anything else is an error.
 * In writing, the field may be left out.
 *
 * @example
 * ```ts
 * import { encode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const Header = qt.struct({ magic: qt.constant(qt.quint16, 0xcafe), format: qt.quint8 });
 * console.log(encode(Header, { format: 1 })); // The bytes 0xca, 0xfe, 1
 * ```
 */
export function constant<Value, Input>(
  codec: Codec<Value, Input>,
  expected: NoInfer<Input> & Literal,
): Codec<Value, Input | undefined> {
  return constantOf(codec, expected);
}

/** {@link constant}, with a `hint` on another likely cause, for its messages. */
export function constantOf<Value, Input>(
  codec: Codec<Value, Input>,
  expected: NoInfer<Input> & Literal,
  hint?: string,
): Codec<Value, Input | undefined> {
  const shape = shapeOf(codec);
  const bits = shape.kind === "integer" || shape.kind === "bigint" ? bitsOf(shape) : undefined;
  const zero = (): unknown => {
    if (isBytes(expected)) return new Uint8Array(expected);
    return shape.kind === "bigint" ? BigInt(expected as number) : expected;
  };
  // The stream may hold a floating-point number in fewer bits.
  const rounded = shape.kind === "float" ? Math.fround(expected as number) : expected;
  const isExpected = (value: unknown): boolean => value === rounded || isSame(value, expected);
  return defineCodec<Value, Input | undefined>({
    name: codec.name,
    shape: { ...shape, zero, isConstant: true },
    read(input) {
      const start = input.offset;
      const value = codec.read(input);
      if (isExpected(value)) return value;
      const [found, wanted] = [show(value, bits), show(expected, bits)];
      const swapped =
        bits !== undefined && found.match(/\w\w/g)?.slice(1).reverse().join("") === wanted.slice(2);
      const usual = "the data is in another format, or damaged";
      const advice = swapped ? "the data has the other byte order" : hint ? `${usual}; or ${hint}` : usual;
      return input.failWith({ reason: `expected ${wanted} but found ${found}`, advice }, undefined, start);
    },
    write(output, value) {
      if (value !== undefined && !isExpected(value)) {
        output.failWith({
          reason: `it is always ${show(expected, bits)}, not ${show(value, bits)}`,
          advice: hint,
        });
      }
      codec.write(output, expected);
    },
  });
}

/** The width of the integer type that has this range. */
export function bitsOf({ min, max }: { min: number | bigint; max: number | bigint }): number {
  return (BigInt(max) - BigInt(min)).toString(2).length;
}

/** An integer as a `number` wherever that is exact, so that equal integers are the same value. */
export function narrow<Value>(value: Value): Value | number {
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function isSame(a: unknown, b: unknown): boolean {
  if (isBytes(a) && isBytes(b)) return a.length === b.length && a.every((byte, index) => byte === b[index]);
  return a === b || narrow(a) === narrow(b);
}

function show(value: unknown, bits: number | undefined): string {
  const hex = (number: number | bigint, digits: number): string =>
    number.toString(16).toUpperCase().padStart(digits, "0");
  if (isBytes(value)) {
    const start = Array.from(value.subarray(0, 32), (byte) => hex(byte, 2)).join(" ");
    return `the bytes [${start}${value.length > 32 ? " …" : ""}]`;
  }
  if (bits === undefined || !(typeof value === "bigint" || Number.isInteger(value)))
    return describeValue(value);
  const number = BigInt(value as number);
  return `0x${hex(number < 0n ? BigInt.asUintN(bits, number) : number, bits / 4)}`;
}
