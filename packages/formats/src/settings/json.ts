import { DataStreamError } from "@qio/datastream";
import { type Json, toJson } from "@qio/datastream/json";
import type { Settings } from "@qio/datastream/settings";
import { QByteArray, QVariant, type Variant } from "@qio/datastream/types";

/** The value of a key that is there, or the reason why it cannot be read. */
export function tryGet(settings: Settings, key: string): Variant | DataStreamError {
  try {
    return settings.get(key) as Variant;
  } catch (error) {
    if (error instanceof DataStreamError) return error;
    throw error;
  }
}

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
export function settingsToJson(settings: Settings, original: Uint8Array): Json {
  return {
    ...(settings.dialect !== "qt" && { dialect: settings.dialect }),
    settings: Object.fromEntries(valuesToJson(settings)),
    original: toJson(QByteArray, original),
  };
}
