import { type Codec, defineCodec } from "../../codec/codec.ts";

const SIGN = 0x8000;
const INFINITY = 0x7c00;
const QUIET_NAN = 0x7e00;

/** A half-precision number: 2 bytes at any precision. Writing takes the nearest one. */
export const qfloat16: Codec<number> = defineCodec<number>({
  name: "qfloat16",
  shape: { kind: "float" },
  read: (input) => fromFloat16(input.readUint16()),
  write(output, value) {
    if (typeof value !== "number") output.reject(value, "a number");
    if (Number.isNaN(value)) return output.writeUint16(bitsOfNaN(value));
    const bits = bitsOf(Math.abs(value));
    if (bits === INFINITY && Number.isFinite(value)) output.reject(value, "a number from -65504 to 65504");
    output.writeUint16(value < 0 || Object.is(value, -0) ? bits | SIGN : bits);
  },
});

function magnitudeOf(bits: number): number {
  if (bits >= INFINITY) return Infinity;
  return bits < 0x400 ? bits * 2 ** -24 : (0x400 + (bits & 0x3ff)) * 2 ** ((bits >> 10) - 25);
}

function bitsOf(magnitude: number): number {
  if (magnitude >= 65520) return INFINITY;
  // In units of the smallest step, each binade doubles the step and adds 0x400 to the bits.
  let steps = magnitude * 2 ** 24;
  let base = 0;
  for (; steps >= 0x800; steps /= 2) base += 0x400;
  const nearest = Math.round(steps);
  return base + (nearest - steps === 0.5 ? nearest & ~1 : nearest);
}

/** A NaN keeps its sign and its payload, which is the start of a double's. */
function nanOf(bits: number): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setUint32(0, ((bits & SIGN) << 16) | 0x7ff80000 | ((bits & 0x3ff) << 10));
  return view.getFloat64(0);
}

function bitsOfNaN(nan: number): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, nan);
  return (view.getUint16(0) & SIGN) | QUIET_NAN | ((view.getUint32(0) >> 10) & 0x3ff);
}

/** The number that the 16 bits of a half-precision float stand for. */
export function fromFloat16(bits: number): number {
  if ((bits & ~SIGN) > INFINITY) return nanOf(bits);
  return (bits & SIGN ? -1 : 1) * magnitudeOf(bits & ~SIGN);
}
