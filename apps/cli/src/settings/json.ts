import { isDeepStrictEqual } from "node:util";
import { fromJson } from "@qio/datastream/json";
import { parseSettings, type SettingsOptions } from "@qio/datastream/settings";
import { QVariant } from "@qio/datastream/types";
import { valuesToJson } from "@qio/formats/support";
import { isObject } from "../json-text.ts";
import { inSetting } from "./value.ts";

/** The original file, changed only where the JSON's values differ from its own. */
export function settingsFromJson(json: unknown, options: SettingsOptions): Uint8Array {
  const { settings: wanted, original = "", dialect = "qt", ...others } = isObject(json) ? json : {};
  if (!isObject(wanted) || Object.keys(others).length > 0) {
    throw new Error(
      'Cannot encode the settings: the JSON must have only the object "settings" and perhaps "original" and "dialect". ' +
        "For other data, give --layout or --type",
    );
  }
  if (typeof original !== "string" || original.length % 2 !== 0 || /[^\da-f]/i.test(original)) {
    throw new Error(
      'Cannot encode the settings: "original" is not hex; decode the file again, or leave it out',
    );
  }
  if (dialect !== "qt" && dialect !== "kde")
    throw new Error('Cannot encode the settings: "dialect" must be "qt" or "kde"');
  // The keys and values were read by one dialect's rules. By the other's they would all seem to have changed.
  if (original !== "" && (options.dialect ?? dialect) !== dialect)
    throw new Error(
      `Cannot encode the settings: they were decoded with --dialect ${dialect}; decode them again`,
    );
  const settings = parseSettings(Buffer.from(original, "hex"), {
    ...options,
    dialect: options.dialect ?? dialect,
  });
  const before = valuesToJson(settings);
  const texts = new Map(settings.entries().map(({ key, text }) => [key, text]));
  // The JSON may come from an earlier release, which could not read a value that this one can.
  const isUnchanged = (key: string, value: unknown): boolean =>
    isDeepStrictEqual(value, before.get(key)) || isDeepStrictEqual(value, { unreadable: texts.get(key) });
  for (const key of before.keys()) if (!Object.hasOwn(wanted, key)) settings.delete(key);
  for (const [key, value] of Object.entries(wanted)) {
    // Deleting a key also deletes those below it, which may be wanted.
    if (settings.has(key) && isUnchanged(key, value)) continue;
    settings.set(
      key,
      inSetting(key, () => fromJson(QVariant, value)),
    );
  }
  return settings.toBytes();
}
