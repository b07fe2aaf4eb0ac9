/**
 * JSON as Qt holds it. An object is a `Map`, since a plain one would reorder the keys `"10"` and `"9"`, and an
 * integer too large for a `number` is a `bigint`.
 */
export type JsonValue =
  null | boolean | number | bigint | string | SpelledNumber | JsonValue[] | Map<string, JsonValue>;

/** A number that was spelt otherwise than it would be written. `text` is used for as long as it equals `value`. */
export type SpelledNumber = {
  kind: "number";
  value: number;
  text: string;
};

/** Qt's undefined JSON or CBOR value. It is an object so that it is not mistaken for a field that is left out. */
export type Undefined = {
  kind: "undefined";
};

/** A finite number as Qt spells it: with an exponent, of two digits or more, wherever that is shorter. */
export function spellNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const [mantissa, exponent] = value.toExponential().split("e");
  const scientific = `${mantissa}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
  if (Math.abs(value) < 1e-6) return scientific;
  const length = Number(exponent) + (value < 0 ? 2 : 1);
  const plain = Math.abs(value) < 1e21 ? String(value) : mantissa.replace(".", "").padEnd(length, "0");
  return scientific.length < plain.length ? scientific : plain;
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return (value as Map<unknown, unknown> | null | undefined)?.[Symbol.toStringTag] === "Map";
}
