import { DataStreamError, decode, encode } from "@qio/datastream";
import { fromJson, toJson } from "@qio/datastream/json";
import { formatSettingsValue, parseSettingsValue, type SettingsValueOptions } from "@qio/datastream/settings";
import { QVariant, type Variant } from "@qio/datastream/types";
import { describeCause } from "../failure.ts";
import { parseJson } from "../json-text.ts";

/** A value for people and shells: its JSON on one line, but a string without its quotes. */
export function valueToText(variant: Variant): string {
  const { value } = toJson(QVariant, variant) as { value: unknown };
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** The reverse of {@link valueToText}. It also takes what the file itself would say, and a colour as `#rrggbb`. */
export function valueFromText(type: string, text: string, options: SettingsValueOptions): Variant {
  const checked = (value: unknown): Variant => {
    const variant = fromJson(QVariant, { type, value });
    formatSettingsValue(variant, options);
    // Only under its usual name, `int` rather than `qint32`, is a number stored as text like Qt's.
    const isNumber = typeof variant.value === "number" || typeof variant.value === "bigint";
    return isNumber ? decode(QVariant, encode(QVariant, variant, options), options) : variant;
  };
  try {
    return checked(text);
  } catch (error) {
    if (!(error instanceof DataStreamError)) throw error;
    const spelled = text.startsWith("@") ? parseSettingsValue(text, options) : undefined;
    if (spelled?.type === type) return spelled;
    const json = (type === "QColor" && colorOf(text)) || tryJson(text);
    if (json === undefined) throw error;
    return checked(json);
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

/** As in Qt, the alpha comes first. */
function colorOf(text: string): object | undefined {
  if (!/^#(?:[\da-f]{2}){3,4}$/i.test(text)) return undefined;
  const [alpha, red, green, blue] = Buffer.from(text.slice(1).padStart(8, "f"), "hex");
  return { spec: "Rgb", red, green, blue, alpha };
}

function tryJson(text: string): unknown {
  try {
    const json: unknown = JSON.parse(text);
    if (typeof json !== "object") return json;
  } catch {
    return undefined;
  }
  // This refuses what `JSON.parse` would lose inside an array or object, such as the last digits of an integer.
  return parseJson(text, "the value");
}
