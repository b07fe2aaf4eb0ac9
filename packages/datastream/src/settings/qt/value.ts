import { decode } from "../../decode.ts";
import { encode } from "../../encode.ts";
import { QVariant, type Variant, type VariantInput } from "../../types/variant/variant.ts";
import { DataStreamError } from "../../wire/data-stream-error.ts";
import { fromLatin1 } from "../../wire/latin1.ts";
import type { Limits } from "../../wire/options.ts";
import { describeValue } from "../../wire/path.ts";
import { Status } from "../../wire/status.ts";
import type { UserTypeSource } from "../../wire/user-types.ts";
import { Version } from "../../wire/version.ts";
import { isBytes } from "../../wire/window.ts";
import { escapeItem, unescapeItems } from "./escapes.ts";

/** How the binary variants in settings are read and written. */
export interface SettingsValueOptions {
  userTypes?: UserTypeSource | undefined;
  limits?: Limits | undefined;
}

/** What can be stored: a variant, or a plain value that stands for one. */
export type SettingsInput =
  VariantInput | string | number | bigint | boolean | Uint8Array | readonly string[];

/** The `QVariant` inside `@Variant(...)` or `@DateTime(...)`, not yet decoded. */
export interface VariantData {
  bytes: Uint8Array;
  /** The stream version of the bytes. */
  version: Version;
}

const streamVersions = new Map<string, Version>([
  ["Variant", Version.Qt_4_0],
  ["DateTime", Version.Qt_5_6],
]);

/** The forms that list integers. */
const geometries = [
  { form: "Rect", type: "QRect", fields: ["x", "y", "width", "height"] },
  { form: "Size", type: "QSize", fields: ["width", "height"] },
  { form: "Point", type: "QPoint", fields: ["x", "y"] },
] as const;

/** The types that are stored as their text, and so come back as a `QString`. */
const printedTypes = new Set(["bool", "int", "uint", "qlonglong", "qulonglong", "double"]);

/**
 * Reads what follows a key's `=`, such as `@Size(640 480)` or `a, b`.
 *
 * @throws A `DataStreamError` if an `@` form is damaged, or holds an unknown type.
 * @example
 * ```ts
 * import { parseSettingsValue } from "@qio/datastream/settings";
 *
 * console.log(parseSettingsValue("@Size(640 480)")); // { type: "QSize", value: { width: 640, height: 480 } }
 * ```
 */
export function parseSettingsValue(text: string, options: SettingsValueOptions = {}): Variant {
  const items = unescapeItems(text);
  const variants = items.map((item) => parseItem(item, options));
  if (items.length === 1) return variants[0];
  if (items.some((item) => /^@(?!@)/.test(item))) return { type: "QVariantList", value: variants };
  return { type: "QStringList", value: variants.map(({ value }) => value as string) };
}

/** The bytes of a value that is one `@Variant(...)` or `@DateTime(...)`, even if its type is unknown. */
export function unwrapSettingsValue(text: string): VariantData | undefined {
  const items = unescapeItems(text);
  const [form, body] = splitForm(items[0]);
  const version = streamVersions.get(form);
  return items.length === 1 && version !== undefined ? { bytes: bytesOf(body), version } : undefined;
}

/**
 * Gives the text to put after a key's `=`. It is ASCII, which Qt 5 and 6 read alike.
 *
 * @throws A `DataStreamError` if the value does not fit its type.
 * @example
 * ```ts
 * import { formatSettingsValue } from "@qio/datastream/settings";
 *
 * console.log(formatSettingsValue(["a.txt", "b, c.txt"])); // a.txt, "b, c.txt"
 * ```
 */
export function formatSettingsValue(value: SettingsInput, options: SettingsValueOptions = {}): string {
  const variant = toVariant(value);
  const items = listItems(variant) ?? [variant];
  if (items.length === 0) return "@Invalid()";
  return items.map((item) => escapeItem(formatItem(item, options))).join(", ");
}

/**
 * A `QDateTime` as `@Variant(...)`, the only form that Qt before 5.6 reads. There is none if that form cannot hold
 * the value, as with an offset from UTC.
 */
export function formatOldDateTime(variant: VariantInput): string | undefined {
  try {
    const text = escapeItem(
      `@Variant(${fromLatin1(encode(QVariant, variant, { version: Version.Qt_4_0 }))})`,
    );
    return formatSettingsValue(parseSettingsValue(text)) === formatSettingsValue(variant) ? text : undefined;
  } catch (error) {
    if (error instanceof DataStreamError) return undefined;
    throw error;
  }
}

function splitForm(item: string): [form: string, body: string] {
  const form = item.endsWith(")") ? /^@(\w+)\(/.exec(item) : null;
  return form ? [form[1], item.slice(form[0].length, -1)] : ["", item];
}

function parseItem(item: string, { userTypes, limits }: SettingsValueOptions): Variant {
  const [form, body] = splitForm(item);
  const version = streamVersions.get(form);
  if (version !== undefined) return decode(QVariant, bytesOf(body), { version, userTypes, limits });
  if (form === "ByteArray") return { type: "QByteArray", value: bytesOf(body) };
  if (form === "String") return { type: "QString", value: body };
  if (item === "@Invalid()") return { type: "Invalid", value: null };
  const geometry = geometries.find((candidate) => candidate.form === form);
  const numbers = geometry ? body.split(" ") : [];
  if (geometry?.fields.length === numbers.length) {
    const entries = geometry.fields.map((field, index) => [field, integerOf(numbers[index], item)]);
    return { type: geometry.type, value: Object.fromEntries(entries) } as Variant;
  }
  return { type: "QString", value: item.startsWith("@@") ? item.slice(1) : item };
}

function integerOf(text: string, item: string): number {
  const integer = Number(text) | 0;
  if (/^[+-]?\d+$/.test(text) && integer === Number(text)) return integer;
  const message = {
    action: `read ${describeValue(item)}`,
    reason: `${describeValue(text)} is not an integer of 32 bits`,
  };
  throw new DataStreamError(message, { status: Status.ReadCorruptData });
}

function bytesOf(body: string): Uint8Array {
  const offset = body.search(/[^\0-\xff]/);
  if (offset < 0) return new Uint8Array(body.length).map((_, index) => body.charCodeAt(index));
  const message = {
    action: `read the bytes at offset ${offset}`,
    reason: `${describeValue(body[offset])} is not a byte`,
  };
  throw new DataStreamError(message, { status: Status.ReadCorruptData, offset });
}

/** The variant that a plain value stands for. */
export function toVariant(value: SettingsInput): VariantInput {
  if (typeof value === "string" || typeof value === "bigint") return { type: "QString", value: `${value}` };
  if (typeof value === "number") return { type: "double", value };
  if (typeof value === "boolean") return { type: "bool", value };
  if (isBytes(value)) return { type: "QByteArray", value };
  return Array.isArray(value) ? { type: "QStringList", value } : (value as VariantInput);
}

/** The items, if it is a list that commas can spell. A `QVariantList` of one would come back as its item. */
function listItems(variant: VariantInput): readonly VariantInput[] | undefined {
  const items: unknown = variant?.value;
  if (!Array.isArray(items)) return undefined;
  if (variant.type === "QStringList") return Array.from(items, (value) => ({ type: "QString", value }));
  return variant.type === "QVariantList" && items.length !== 1 ? [...items] : undefined;
}

function formatItem(variant: VariantInput, { userTypes, limits }: SettingsValueOptions): string {
  // Encoding checks the value, whichever form it then takes.
  const form = variant?.type === "QDateTime" ? "DateTime" : "Variant";
  const bytes = encode(QVariant, variant, { version: streamVersions.get(form), userTypes, limits });
  const { type, value } = variant;
  if (type === "Invalid") return "@Invalid()";
  if (type === "QByteArray") return `@ByteArray(${isBytes(value) ? fromLatin1(value) : ""})`;
  if (type === "QString") return formatString((value as string | null) ?? "");
  if (printedTypes.has(type)) return type === "double" ? formatDouble(value as number) : `${value}`;
  const geometry = geometries.find((candidate) => candidate.type === type);
  if (geometry === undefined) return `@${form}(${fromLatin1(bytes)})`;
  return `@${geometry.form}(${geometry.fields.map((field) => (value as Record<string, number>)[field]).join(" ")})`;
}

function formatString(text: string): string {
  if (text.includes("\0")) return `@String(${text})`;
  return text.startsWith("@") ? `@${text}` : text;
}

export function formatDouble(number: number): string {
  if (Number.isNaN(number)) return "nan";
  return Object.is(number, -0) ? "-0" : `${number}`.replace("Infinity", "inf");
}
