import { DataStreamError, decode, encode } from "@qio/datastream";
import { fromJson, type Json, toJson } from "@qio/datastream/json";
import { formatSettingsValue, parseSettingsValue, type SettingsValueOptions } from "@qio/datastream/settings";
import { QVariant, type Variant } from "@qio/datastream/types";
import { describeCause } from "../failure.ts";
import { parseJson } from "../json-text.ts";
import type { Part } from "./layers.ts";

/** How much of a value a terminal lists, and a message quotes. */
const MAX_SHOWN = 100;

export function shorten(text: string): string {
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text;
}

/** JSON for people and shells: on one line, but a string without its quotes. */
export function jsonToText(json: Json): string {
  return typeof json === "string" ? json : JSON.stringify(json);
}

/** A variant's value, as {@link jsonToText} writes it. */
export function valueToText(variant: Variant): string {
  return jsonToText((toJson(QVariant, variant) as { value: Json }).value);
}

/** The variant that `json` stands for, if it can be stored. */
export function variantFromJson(json: unknown, options: SettingsValueOptions): Variant {
  const variant = fromJson(QVariant, json);
  formatSettingsValue(variant, options);
  // Only under its usual name, `int` rather than `qint32`, is a number stored as text like Qt's.
  const isNumber = typeof variant.value === "number" || typeof variant.value === "bigint";
  return isNumber ? decode(QVariant, encode(QVariant, variant, options), options) : variant;
}

/**
 * The reverse of {@link jsonToText}: the whole variant, with `text` in the place of `part`. Text such as `12` can be
 * a string or JSON, so both are tried, the kind that is there first.
 */
export function withText(part: Part, text: string, options: SettingsValueOptions): Variant {
  const asString = (): Variant => variantFromJson(part.replace(text), options);
  const asJson = (): Variant => variantFromJson(part.replace(parseJson(text, "the value") as Json), options);
  const isMeantAsJson = isJson(text) || /^\s*(?:[[{]|\/[/*])/.test(text);
  if (!isMeantAsJson) return asString();
  // If neither fits, the complaint about the JSON says more.
  return typeof part.json === "string"
    ? firstThatWorks(asString, asJson)
    : firstThatWorks(asJson, asString, asJson);
}

/** The result of the first attempt that does not throw. If all do, the error is that of the last. */
export function firstThatWorks<Result>(attempt: () => Result, ...others: (() => Result)[]): Result {
  try {
    return attempt();
  } catch (error) {
    const [next, ...rest] = others;
    if (next === undefined) throw error;
    return firstThatWorks(next, ...rest);
  }
}

/** `text` as a variant of `type`. Besides what {@link withText} takes, that can be the file's own `@Size(1 2)`. */
export function valueFromText(type: string, text: string, options: SettingsValueOptions): Variant {
  try {
    return withText({ json: "", value: "", replace: (value) => ({ type, value }) }, text, options);
  } catch (error) {
    const spelled = text.startsWith("@") ? parseSettingsValue(text, options) : undefined;
    if (spelled?.type === type) return spelled;
    throw error;
  }
}

/** Runs a conversion, and names the setting in its errors. */
export function inSetting<Result>(key: string, convert: () => Result, advice = ""): Result {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof DataStreamError)) throw error;
    const field = error.path.replace(/^value\b\.?/, "");
    const reason = describeCause(error);
    throw new Error(`Cannot set the setting "${key}": ${field && `in ${field}, `}${reason}${advice}`);
  }
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
