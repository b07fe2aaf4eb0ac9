import { DataStreamError } from "@qio/datastream";
import { fromJson, toJson } from "@qio/datastream/json";
import { type Settings, type SettingsOptions, unwrapSettingsValue } from "@qio/datastream/settings";
import { QVariant, type Variant } from "@qio/datastream/types";
import { tryGet, valuesToJson } from "@qio/formats/settings";
import { typeArgument } from "../content.ts";
import { describeFailure } from "../failure.ts";
import { hexDump } from "../hex-dump.ts";
import { formatJson, parseJson } from "../json-text.ts";
import type { ContentFlags, OutputFlags } from "../options.ts";
import type { Session } from "../session.ts";
import { formatTable } from "../table.ts";
import { inSetting, valueFromText, valueToText } from "./value.ts";

export interface SettingsFlags extends ContentFlags, OutputFlags {
  json?: boolean;
  bytes?: boolean;
}

/** What every action works with. */
export interface Context {
  readonly session: Session;
  readonly settings: Settings;
  readonly options: SettingsOptions;
  readonly flags: SettingsFlags;
}

/** How much of a value a terminal lists, and a message quotes. */
const MAX_SHOWN = 100;

const shorten = (text: string): string => (text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text);

export function list({ session, settings, flags }: Context, group = ""): string {
  const prefix = (group.match(/[^\\/]+/g) ?? []).map((name) => `${name}/`).join("");
  const isListed = (key: string): boolean => `${key}/`.startsWith(prefix);
  if (prefix && !settings.allKeys().some(isListed)) throw missing(settings, "list", group);
  if (flags.json)
    return formatJson(Object.fromEntries([...valuesToJson(settings)].filter(([key]) => isListed(key))));
  const columns = session.columnsFor(flags);
  const rows = settings
    .entries()
    .filter(({ key }) => isListed(key))
    .map(({ key, text }) => {
      const value = tryGet(settings, key);
      const [type, shown] = value instanceof DataStreamError ? ["?", text] : [value.type, valueToText(value)];
      return [key, type, columns ? shorten(shown) : shown];
    });
  return formatTable(rows, columns);
}

export function get({ settings, flags }: Context, key: string): Uint8Array | string {
  if (!settings.has(key)) throw missing(settings, "get", key);
  const value = tryGet(settings, key);
  if (value instanceof DataStreamError) {
    const data = unwrapSettingsValue(settings.entries().find((entry) => entry.key === key)?.text ?? "");
    throw data ? new Error(`${describeFailure(value)}\n\n${hexDump(data.bytes, value.offset)}`) : value;
  }
  if (flags.bytes) return settings.getBytes(key) as Uint8Array;
  return flags.json ? formatJson(toJson(QVariant, value)) : `${valueToText(value)}\n`;
}

export function set(context: Context, key: string, text: string): Uint8Array {
  const { session, settings, flags } = context;
  if (flags.bytes) settings.set(key, session.read(text));
  else if (flags.json)
    settings.set(
      key,
      inSetting(key, () => fromJson(QVariant, parseJson(text, "the value"))),
    );
  else settings.set(key, typedValue(context, key, text));
  return settings.toBytes();
}

export function remove({ settings }: Context, key: string): Uint8Array {
  if (!settings.delete(key)) throw missing(settings, "delete", key);
  return settings.toBytes();
}

/** `text` as the type that was asked for, or else as the type that the key has. */
function typedValue(
  { session, settings, options, flags: { type } }: Context,
  key: string,
  text: string,
): Variant {
  if (type !== undefined) {
    if (type !== "Invalid") typeArgument(type, options.userTypes);
    return inSetting(key, () => valueFromText(type, text, options));
  }
  const old = tryGet(settings, key) as Variant | DataStreamError | undefined;
  if (old instanceof DataStreamError)
    throw new Error(`${describeFailure(old)}\nTo replace it, give a --type.`);
  if (old === undefined || old.type === "Invalid" || old.type === "QString") {
    // Qt saves a list of one item as a string, and of none as Invalid.
    if (/^\[\s*".*"\s*\]$/s.test(text))
      session.tell("note: that is one string; for a list, add --type QStringList");
    return { type: "QString", value: text };
  }
  const advice = `\nIt is now the ${old.type} ${shorten(valueToText(old))}\nTo store another type, give a --type.`;
  return inSetting(key, () => valueFromText(old.type, text, options), advice);
}

function missing(settings: Settings, action: string, key: string): Error {
  const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1).toLowerCase();
  const similar = settings.allKeys().find((other) => nameOf(other) === nameOf(key));
  const advice = similar === undefined ? "list shows the keys" : `did you mean "${similar}"?`;
  const isGroup = key !== "" && settings.allKeys(key).length > 0;
  return new Error(
    `Cannot ${action} "${key}": ${isGroup ? "it is a group; try list" : `there is no such key; ${advice}`}`,
  );
}
