/** The bits of the NaN that C++ and JavaScript write by default. */
const USUAL_NAN = 0x7ff8000000000000n;

/** A number as JSON: a string where JSON has no number for it. */
export function floatToJson(value: number): number | string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? "-0" : value;
  if (!Number.isNaN(value)) return String(value);
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  return view.getBigUint64(0) === USUAL_NAN ? "NaN" : `NaN(${view.getBigUint64(0).toString(16)})`;
}

export function floatFromJson(json: unknown): number | undefined {
  if (typeof json !== "string") return Number.isFinite(json) ? (json as number) : undefined;
  if (/^(NaN|-?Infinity|-0)$/.test(json)) return Number(json);
  const bits = /^NaN\(([7f]ff[\da-f]{13})\)$/.exec(json)?.[1];
  return bits ? new DataView(fromHex(bits).buffer).getFloat64(0) : undefined;
}

/** The two digits of each byte, in the order of memory. */
let digitPairs: Uint16Array | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

export function toHex(bytes: Uint8Array): string {
  decoder ??= new TextDecoder();
  digitPairs ??= new Uint16Array(
    new TextEncoder().encode(
      Array.from({ length: 256 }, (_, byte) => (256 + byte).toString(16).slice(1)).join(""),
    ).buffer,
  );
  const [pairs, digits] = [digitPairs, new Uint16Array(bytes.length)];
  for (let at = 0; at < bytes.length; at++) digits[at] = pairs[bytes[at]];
  return decoder.decode(digits);
}

/** `digits` must be an even number of hex digits. */
export function fromHex(digits: string): Uint8Array {
  const bytes = new Uint8Array(digits.length / 2);
  for (let at = 0; at < bytes.length; at++)
    bytes[at] = valueOfDigit(digits.charCodeAt(at * 2)) * 16 + valueOfDigit(digits.charCodeAt(at * 2 + 1));
  return bytes;
}

/** The low four bits of a letter are 1 for `a` or `A`, and only letters have bit 6. */
function valueOfDigit(code: number): number {
  return (code & 15) + (code >> 6) * 9;
}
