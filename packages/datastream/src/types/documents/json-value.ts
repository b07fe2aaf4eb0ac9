/**
 * JSON as Qt holds it. An object is a `Map`, since a plain one would reorder the keys `"10"` and `"9"`, and an
 * integer too large for a `number` is a `bigint`.
 */
export type JsonValue = null | boolean | number | bigint | string | SpelledNumber | JsonValue[] | JsonObject;

/** The value of a `QJsonObject`, in the order of the bytes. */
export type JsonObject = Map<string, JsonValue>;

/** A number that was spelt otherwise than it would be written. `text` is used for as long as it equals `value`. */
export interface SpelledNumber {
  kind: "number";
  value: number;
  text: string;
}

/** Qt's undefined JSON or CBOR value. It is an object so that it is not mistaken for a field that is left out. */
export interface Undefined {
  kind: "undefined";
}

/** A finite number as Qt spells it: as JavaScript does, but with at least two digits in an exponent, used sooner. */
export function spellNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const scientific = value.toExponential().replace(/(e[+-])(\d)$/, "$10$2");
  const plain = String(value);
  return plain.includes("e") || scientific.length < plain.length ? scientific : plain;
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return (value as Map<unknown, unknown> | null | undefined)?.[Symbol.toStringTag] === "Map";
}
