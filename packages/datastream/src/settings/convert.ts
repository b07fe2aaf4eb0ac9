import type { Variant } from "../types/variant/variant.ts";

/** Gives a variant's value as one plain type, or `undefined` if it is not one. */
export type Conversion<Value> = (variant: Variant) => Value | undefined;

export const asString: Conversion<string> = ({ type, value }) => {
  if (type === "QString") return (value as string | null) ?? "";
  return ["number", "bigint", "boolean"].includes(typeof value) ? `${value}` : undefined;
};

const specialNumbers = new Map([
  ["nan", Number.NaN],
  ["inf", Infinity],
  ["-inf", -Infinity],
]);

export const asNumber: Conversion<number> = (variant) => {
  if (typeof variant.value === "number") return variant.value;
  const text = asString(variant)?.trim() ?? "";
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return specialNumbers.get(text.toLowerCase());
  const number = Number(text);
  const isRounded =
    /^-?[1-9]\d{15,19}$/.test(text) && `${number}` !== text && BigInt(number) !== BigInt(text);
  return isRounded ? undefined : number;
};

export const asBoolean: Conversion<boolean> = (variant) => {
  const text = asString(variant);
  return text === undefined ? undefined : !/^(0|false|)$/i.test(text);
};

/** Qt stores a list of one string as that string, and an empty list as the invalid variant. */
export const asStringList: Conversion<string[]> = (variant) => {
  if (variant.type === "Invalid") return [];
  if (variant.type === "QStringList") return (variant.value as (string | null)[]).map((item) => item ?? "");
  const items = (variant.type === "QVariantList" ? (variant.value as Variant[]) : [variant]).map(asString);
  return items.every((item) => item !== undefined) ? items : undefined;
};

export const asBytes: Conversion<Uint8Array> = ({ type, value }) =>
  type === "QByteArray" ? ((value as Uint8Array | null) ?? new Uint8Array(0)) : undefined;
