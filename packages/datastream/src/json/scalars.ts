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

export function toHex(bytes: Uint8Array): string {
  const digits = new Uint8Array(bytes.length * 2);
  for (let index = 0; index < digits.length; index++) {
    const digit = index % 2 === 0 ? bytes[index >> 1] >> 4 : bytes[index >> 1] & 15;
    digits[index] = digit + (digit < 10 ? 0x30 : 0x57);
  }
  return new TextDecoder().decode(digits);
}

/** `digits` must be an even number of hex digits. */
export function fromHex(digits: string): Uint8Array {
  const digit = (index: number): number => (digits.charCodeAt(index) & 15) + (digits[index] > "9" ? 9 : 0);
  return new Uint8Array(digits.length / 2).map((_, index) => digit(index * 2) * 16 + digit(index * 2 + 1));
}
