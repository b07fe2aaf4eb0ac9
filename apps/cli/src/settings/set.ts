import { isUtf8 } from "node:buffer";
import { isDeepStrictEqual } from "node:util";
import { type Json, toJson } from "@qio/datastream/json";
import { parseSettings } from "@qio/datastream/settings";
import { QVariant, raw, type Variant } from "@qio/datastream/types";
import { decodeText, tryGet } from "@qio/formats/support";
import { typeArgument } from "../content.ts";
import { isObject, parseJson } from "../json-text.ts";
import type { Context } from "./context.ts";
import { chosenPart, get } from "./get.ts";
import { missing, remarkOnNewKey } from "./keys.ts";
import type { Part } from "./layers.ts";
import { storedVariant } from "./stored-variant.ts";
import {
  firstThatWorks,
  inSetting,
  isJson,
  jsonToText,
  shorten,
  valueFromText,
  variantFromJson,
  withText,
} from "./value.ts";

export function set(context: Context): Uint8Array {
  const { settings, options, flags, key, input, remarks } = context;
  if (!settings.has(key)) {
    if (flags.at !== undefined) throw missing(settings, "set a part of", key);
    remarks.push(...[remarkOnNewKey(settings, key) ?? []].flat());
  } else if (isWhatGetPrints(context)) return settings.toBytes();

  const userType = flags.bytes && flags.at === undefined ? storedVariant(context)?.userType : undefined;
  if (userType) {
    const userTypes = { [userType.name]: raw() };
    const withType = parseSettings(settings.toBytes(), { ...options, userTypes });
    withType.set(key, { type: userType.name, value: input } as Variant);
    return withType.toBytes();
  }
  const value = flags.at === undefined ? newValue(context) : newPart(context);
  // A value has many spellings, and the one in the file is kept for as long as the value is.
  if (!isDeepStrictEqual(value, tryGet(settings, key))) settings.set(key, value);
  const mayExpand = settings.dialect === "kde" && `${settings.get(key)?.value}`.includes("$");
  if (mayExpand && settings.entries().some((entry) => entry.key === key && entry.expands))
    remarks.push(
      `note: "${key}" is marked [$e], so the program replaces $NAME in it; a plain $ is written $$`,
    );
  return settings.toBytes();
}

/** Printing loses things: `null` is also a string, and UTF-8 has no lone surrogates. So this is asked first. */
function isWhatGetPrints(context: Context): boolean {
  const { flags, input } = context;
  if (flags.type !== undefined) return false;
  try {
    const printed = Buffer.from(get({ ...context, remarks: [] }));
    return printed.equals(Buffer.from(typeof input === "string" ? `${input}\n` : input));
  } catch {
    // What cannot be printed can still be replaced. If it cannot, that is reported then.
    return false;
  }
}

/** The input as the type that was asked for, or else as the type that the key has. */
function newValue(context: Context): Variant {
  const { settings, options, flags, key, input, remarks } = context;
  if (flags.bytes) return { type: "QByteArray", value: Uint8Array.from(input as Uint8Array) };
  const text = textOf(input);
  if (flags.json) return inSetting(key, () => variantFromJson(parseJson(text, "the value"), options));
  if (flags.type !== undefined) return typedValue(context, flags.type);

  const old = settings.has(key) ? chosenPart(context, "set") : undefined;
  const type = settings.get(key)?.type ?? "QString";
  if (old === undefined || type === "Invalid" || type === "QString") {
    // Qt saves a list of one item as a string, and of none as Invalid.
    if (/^\[\s*".*"\s*\]$/s.test(text))
      remarks.push("note: that is one string; for a list, add --type QStringList");
    return { type: "QString", value: text };
  }
  const hasParts = typeof old.json === "object" && old.json !== null;
  const advice =
    `\nIt is now the ${type} ${shorten(jsonToText(old.json))}\n` +
    `To ${hasParts ? "change one part of it, give --at. To " : ""}store another type, give a --type.`;
  const value = inSetting(key, () => valueFromText(type, text, options), advice);
  remarkOnLoss(context, old, (toJson(QVariant, value) as { value: Json }).value, text);
  return value;
}

/** The whole value, with the input in the place that `--at` names. */
function newPart(context: Context): Variant {
  const { options, flags, key, input } = context;
  const part = chosenPart(context, "set");
  const withJson = (json: unknown): Variant => variantFromJson(part.replace(json as Json), options);
  return inSetting(key, () => {
    if (flags.bytes) return withJson(Buffer.from(input).toString("hex"));
    if (flags.json) return withJson(parseJson(textOf(input), "the value"));
    if (flags.type === undefined) return withText(part, textOf(input), options);
    const typed = toJson(QVariant, typedValue(context, flags.type)) as { value: Json };
    if (part.value !== undefined)
      return withJson(isObject(part.json) && "type" in part.json ? typed : typed.value);
    // A new item has nothing in its place that would tell whether its container holds variants.
    return firstThatWorks(
      () => withJson(typed),
      () => withJson(typed.value),
    );
  });
}

function typedValue({ options, key, input }: Context, type: string): Variant {
  if (type !== "Invalid") typeArgument(type, options.userTypes);
  return inSetting(key, () => valueFromText(type, textOf(input), options));
}

/** A font's missing fields take their defaults, and a map loses its missing entries. People rarely mean that. */
function remarkOnLoss({ remarks }: Context, { json: before }: Part, after: Json, text: string): void {
  const given: unknown = isJson(text) ? JSON.parse(text) : undefined;
  if (!isObject(before) || !isObject(given)) return;
  const lost = Object.entries(before).filter(
    ([name, old]) => !Object.hasOwn(given, name) && !isDeepStrictEqual(old, Object(after)[name]),
  );
  if (lost.length === 0) return;
  const were = shorten(JSON.stringify(Object.fromEntries(lost)));
  remarks.push(`warning: the whole value was replaced, which lost ${were}; to change one part, give --at`);
}

/** The text of an argument or a file. A file's last line break is not part of it, as `get` adds one. */
function textOf(input: string | Uint8Array): string {
  if (typeof input === "string") return input;
  // UTF-8 keeps its line ends, which may be part of the value. Anything else is UTF-16, from a Windows shell.
  const isPlain = isUtf8(input) && !input.subarray(0, 2).includes(0);
  return (isPlain ? new TextDecoder().decode(input) : decodeText(input)).replace(/\r?\n$/, "");
}
