import { DataStreamError } from "@qio/datastream";
import { tryGet, valuesToJson } from "@qio/formats/support";
import { formatJson } from "../json-text.ts";
import { formatTable } from "../table.ts";
import type { Context } from "./context.ts";
import { missing } from "./keys.ts";
import { shorten, valueToText } from "./value.ts";

export function list(context: Context): string {
  const { settings, flags, columns } = context;
  const isListed = filterFor(context);
  if (flags.json)
    return formatJson(Object.fromEntries([...valuesToJson(settings)].filter(([key]) => isListed(key))));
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

function filterFor({ settings, key: group, remarks }: Context): (key: string) => boolean {
  if (group === "") return () => true;
  // KDE allows a slash inside a name. Keys spell that \x2f, and people need not.
  const pathOf = (key: string): string => `${key.replaceAll("\\x2f", "/")}/`;
  const prefix = pathOf(group);
  const isInGroup = (key: string): boolean => pathOf(key).startsWith(prefix);
  if (settings.allKeys().some(isInGroup)) return isInGroup;
  if (settings.dialect === "kde" || !/^general$/i.test(group) || settings.childKeys().length === 0)
    throw missing(settings, "list", group);
  remarks.push("note: to Qt, the keys under [General] are in no group");
  return (key) => !key.includes("/");
}
