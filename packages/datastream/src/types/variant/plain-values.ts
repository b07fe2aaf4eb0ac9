import { describeValue, mapStep, type PathStep, prependStep } from "../../wire/path.ts";
import { isBytes } from "../../wire/window.ts";
import { isMap } from "../documents/json-value.ts";
import { fromDate, toDate } from "../time/instant.ts";
import type { Variant, VariantInput } from "./variant-value.ts";

/** A registered symbol, so that the ESM and the CommonJS build recognise each other's marks. */
const TYPED = Symbol.for("qio.typedVariant");

/**
 * The variant for an ordinary value. A number is an `int` if it fits and else a `double`, an array a `QVariantList`,
 * a plain object or `Map` a `QVariantMap`, and a `Date` a `QDateTime` in UTC. Mark a part with {@link asVariant} to
 * choose its type yourself.
 *
 * @throws TypeError for a value that has no variant, such as a function.
 * @example
 * ```ts
 * import * as qt from "@qio/datastream/types";
 *
 * console.log(qt.toVariant(1.5)); // { type: "double", value: 1.5 }
 * console.log(qt.toVariant({ name: "Ada" }).type); // QVariantMap
 * ```
 */
export function toVariant(value: unknown): Variant {
  return convert(value, [], new Set());
}

/**
 * Marks a variant, so that {@link toVariant} takes it as it is. An unmarked `{ type, value }` is a plain object like any
 * other, and becomes a map of two keys. The result is a variant too, and can be written as one.
 *
 * @throws TypeError if `variant` has no `type`.
 * @example
 * ```ts
 * import { asVariant, toVariant } from "@qio/datastream/types";
 *
 * toVariant({ name: "Ada", port: asVariant({ type: "uint", value: 6667 }) });
 * ```
 */
export function asVariant<const Given extends VariantInput>(variant: Given): Given {
  if (typeof variant?.type !== "string")
    refuse([], `${describeValue(variant)} has no type, as { type: "uint", value: 1 } has`);
  return Object.defineProperty({ ...variant }, TYPED, { value: true });
}

function convert(value: unknown, path: PathStep[], open: Set<unknown>): Variant {
  if (value === undefined) return { type: "Invalid", value: null };
  if (value === null) return { type: "std::nullptr_t", value, isNull: true };
  if (typeof value === "boolean") return { type: "bool", value };
  if (typeof value === "string") return { type: "QString", value };
  if (typeof value === "number") return { type: Object.is(value | 0, value) ? "int" : "double", value };
  if (typeof value === "bigint") {
    if (BigInt.asIntN(64, value) === value) return { type: "qlonglong", value };
    return BigInt.asUintN(64, value) === value
      ? { type: "qulonglong", value }
      : refuse(path, `${value} takes over 64 bits`);
  }
  if (typeof value === "object" && TYPED in value) return { ...value } as unknown as Variant;
  if (isBytes(value)) return { type: "QByteArray", value };
  const tag = Object.prototype.toString.call(value);
  if (tag === "[object Date]") return { type: "QDateTime", value: fromDate(value as Date) };
  if (tag === "[object URL]") return { type: "QUrl", value: (value as URL).href };
  if (open.has(value)) refuse(path, "it holds itself");

  const inner = (item: unknown, step: PathStep): Variant => {
    open.add(value);
    path.push(step);
    const variant = convert(item, path, open);
    path.pop();
    open.delete(value);
    return variant;
  };
  if (Array.isArray(value)) return { type: "QVariantList", value: Array.from(value, inner) };
  if (!isMap(value) && tag !== "[object Object]") refuse(path, `Qt has no type for ${describeValue(value)}`);
  const map = new Map<string, Variant>();
  for (const [key, item] of isMap(value) ? value : Object.entries(value)) {
    if (typeof key !== "string") refuse(path, `the key ${describeValue(key)} is not a string`);
    map.set(key, inner(item, mapStep(key, map.size)));
  }
  return { type: "QVariantMap", value: map };
}

function refuse(path: readonly PathStep[], reason: string): never {
  const place = path.reduceRight<string>((rest, step) => prependStep(step, rest), "");
  throw new TypeError(`Cannot convert ${place || "the value"} to a variant: ${reason}`);
}

/**
 * A variant as an ordinary value, with no type names in it: lists become arrays, maps and JSON objects plain objects,
 * a `QDateTime` a `Date`, and the invalid variant `undefined`. Any other type gives its `value`, as
 * does one that `userTypes` has given a value of another kind.
 *
 * @example
 * ```ts
 * import * as qt from "@qio/datastream/types";
 *
 * console.log(qt.fromVariant({ type: "QVariantList", value: [{ type: "int", value: 1 }] })); // [1]
 * ```
 */
export function fromVariant(variant: Variant): unknown {
  switch (variant.type) {
    case "Invalid":
      return undefined;
    case "QVariant":
      return plainItem(variant.value);
    case "QVariantList":
    case "QVariantPair":
      return Array.isArray(variant.value) ? variant.value.map(plainItem) : variant.value;
    case "QVariantMap":
    case "QVariantHash":
      if (!isMap(variant.value)) return variant.value;
      return Object.fromEntries(Array.from(variant.value, ([key, item]) => [key ?? "", plainItem(item)]));
    case "QDateTime":
      return variant.value?.zone === undefined ? variant.value : toDate(variant.value);
    case "QJsonValue":
    case "QJsonArray":
    case "QJsonObject":
    case "QJsonDocument":
      return plainJson(variant.value);
    default:
      return variant.value;
  }
}

function plainItem(item: unknown): unknown {
  const variant = item as Variant | null;
  return typeof variant?.type === "string" && "value" in variant ? fromVariant(variant) : item;
}

function plainJson(json: Extract<Variant, { type: "QJsonValue" }>["value"]): unknown {
  if (typeof json !== "object" || json === null) return json;
  if (Array.isArray(json)) return json.map(plainJson);
  if (isMap(json)) return Object.fromEntries(Array.from(json, ([key, item]) => [key, plainJson(item)]));
  if (json.kind === "number") return json.value;
  return json.kind === "undefined" ? undefined : json;
}
