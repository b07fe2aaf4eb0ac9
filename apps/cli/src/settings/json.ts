import { isDeepStrictEqual } from "node:util";
import { DataStreamError } from "@qio/datastream";
import { fromJson, type Json, toJson } from "@qio/datastream/json";
import { parseSettings, type Settings, type SettingsOptions } from "@qio/datastream/settings";
import { QVariant } from "@qio/datastream/types";
import { isObject } from "../json-text.ts";
import type { Session } from "../session.ts";
import { openSettings, tryGet, warnAbout } from "./open.ts";
import { inSetting } from "./value.ts";

/** The JSON of each key's variant. One that cannot be read is shown by its text. */
export function valuesToJson(settings: Settings): Map<string, Json> {
  return new Map(
    settings.entries().map(({ key, text }) => {
      const value = tryGet(settings, key);
      return [key, value instanceof DataStreamError ? { unreadable: text } : toJson(QVariant, value)];
    }),
  );
}

/** A whole file. Values alone would lose its comments, order, spelling and encoding, so its bytes go with them. */
export function settingsToJson(
  session: Session,
  path: string,
  bytes: Uint8Array,
  options: SettingsOptions,
): Json {
  session.progress.show("Decoding");
  const settings = openSettings(path, bytes, options);
  warnAbout(session, settings);
  return {
    settings: Object.fromEntries(valuesToJson(settings)),
    original: Buffer.from(bytes).toString("hex"),
  };
}

/** The original file, changed only where the JSON's values differ from its own. */
export function settingsFromJson(json: unknown, options: SettingsOptions): Uint8Array {
  const { settings: wanted, original = "", ...others } = isObject(json) ? json : {};
  if (!isObject(wanted) || Object.keys(others).length > 0) {
    throw new Error(
      'Cannot encode the settings: the JSON must have only the object "settings" and perhaps "original". ' +
        "For other data, give --layout or --type",
    );
  }
  if (typeof original !== "string" || original.length % 2 !== 0 || /[^\da-f]/i.test(original)) {
    throw new Error(
      'Cannot encode the settings: "original" is not hex; decode the file again, or leave it out',
    );
  }
  const settings = parseSettings(Buffer.from(original, "hex"), options);
  const before = valuesToJson(settings);
  for (const key of before.keys()) if (!Object.hasOwn(wanted, key)) settings.delete(key);
  for (const [key, value] of Object.entries(wanted)) {
    // Deleting a key also deletes those below it, which may be wanted.
    if (settings.has(key) && isDeepStrictEqual(value, before.get(key))) continue;
    settings.set(
      key,
      inSetting(key, () => fromJson(QVariant, value)),
    );
  }
  return settings.toBytes();
}
