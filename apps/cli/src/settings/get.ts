import { DataStreamError } from "@qio/datastream";
import { toJson } from "@qio/datastream/json";
import { QVariant, type Variant } from "@qio/datastream/types";
import { tryGet } from "@qio/formats/support";
import { describeFailure } from "../failure.ts";
import { hexDump } from "../hex-dump.ts";
import { formatJson } from "../json-text.ts";
import { Source } from "../source.ts";
import { parsePath } from "../value-path.ts";
import type { Context } from "./context.ts";
import { missing } from "./keys.ts";
import { type Part, unwrap } from "./layers.ts";
import { layersOf, partAt } from "./part.ts";
import { storedVariant } from "./stored-variant.ts";
import { jsonToText } from "./value.ts";

export function get(context: Context): Uint8Array | string {
  const { settings, flags, key } = context;
  if (!settings.has(key)) throw missing(settings, "get", key);
  if (flags.bytes && flags.at === undefined) return wholeBytes(context);
  const { json, value } = chosenPart(context, "get");
  if (!flags.bytes) return flags.json ? formatJson(json) : `${jsonToText(json)}\n`;
  if (value instanceof Uint8Array) return value;
  throw new Error(`Cannot get the bytes of "${key}" at ${flags.at}: that part is not a QByteArray`);
}

/**
 * What `get` prints and `set` replaces: the value of a key that is there, or the part of it that `--at` names.
 * With `--json` or `--type`, a variant comes with its type.
 */
export function chosenPart(context: Context, action: "get" | "set"): Part {
  const { settings, flags, key } = context;
  const steps = parsePath(flags.at ?? "");
  const stored = readable(context, action);
  // KDE's lists are strings, and so is Qt's list of one item.
  const isList = typeof steps[0] === "number" && ["QString", "Invalid"].includes(stored.type);
  const value = isList ? ({ type: "QStringList", value: settings.getStringList(key) } as Variant) : stored;
  const whole: Part = { json: toJson(QVariant, value), value, replace: (json) => json };
  if (flags.at !== undefined && steps.length === 0 && !flags.bytes) return layersOf(whole).pop() as Part;

  const isTyped = flags.json || flags.type !== undefined;
  const fail = (reason: string): Error => new Error(`Cannot ${action} "${key}" at ${flags.at}: ${reason}`);
  const part = partAt(whole, steps, fail, action === "set" && isTyped);
  return isTyped ? part : (layersOf(part, unwrap).pop() as Part);
}

function readable(context: Context, action: "get" | "set"): Variant {
  const value = tryGet(context.settings, context.key);
  if (!(value instanceof DataStreamError)) return value;
  const message = describeFailure(value);
  if (action === "set") throw new Error(`${message}\nTo replace it, give a --type.`);
  const stored = storedVariant(context);
  if (stored === undefined) throw value;
  const advice = "To find out what it holds, give the output of get --bytes to qio guess.";
  throw new Error(
    `${message}\n\n${hexDump(new Source("the value", stored.bytes), value.offset)}\n\n${advice}`,
  );
}

function wholeBytes(context: Context): Uint8Array {
  const { settings, key, remarks } = context;
  const stored = storedVariant(context);
  if (stored && (stored.userType || tryGet(settings, key) instanceof DataStreamError)) {
    const what = stored.userType ? `the ${stored.userType.name}` : "the whole QVariant";
    remarks.push(`note: these are the bytes of ${what}; read them with --stream-version ${stored.version}`);
    return stored.userType?.bytes ?? stored.bytes;
  }
  return settings.getBytes(key) as Uint8Array;
}
