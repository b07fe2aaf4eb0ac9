import type { Explanation } from "@qio/iodevice/support";
import type { Dialect } from "../dialect.ts";
import { lastName, normalizeKey } from "../document/key-tree.ts";
import type { Line } from "../document/line.ts";
import type { Sections } from "../document/sections.ts";
import { decodeUnits, decodeValue, type Storage, textProblem } from "../document/source-text.ts";
import { escapeKey, sectionName, sectionPrefix, unescapeKey } from "./key.ts";
import { linesOf } from "./lines.ts";
import { syntaxProblem } from "./problems.ts";
import {
  formatOldDateTime,
  formatSettingsValue,
  parseSettingsValue,
  type SettingsValueOptions,
  toVariant,
} from "./value.ts";

/** The INI files of `QSettings`. */
export function qtDialect(storage: Storage, options: SettingsValueOptions): Dialect {
  const decode = (units: string): string => decodeUnits(storage, units) ?? units;
  return {
    hasBareRoot: false,
    deletesBelow: true,
    linesOf,
    statementOf(line) {
      const problem =
        (line.isUnclosed ? undefined : textProblem(storage, line.name + line.equals + line.value)) ??
        syntaxProblem(line);
      if (line.name.startsWith("[")) return { prefix: sectionPrefix(decode(headerName(line))), problem };
      return line.equals ? { key: unescapeKey(decode(line.name)), problem } : { problem };
    },
    normalize: normalizeKey,
    meanings,
    prefixFor,
    obstacleTo,
    formatHeader: (prefix) => `[${sectionName(prefix)}]`,
    formatKey: escapeKey,
    parseValue: (line) => parseSettingsValue(decodeValue(storage, line.value + line.spaces), options),
    formatValue(value, old) {
      const variant = toVariant(value);
      const isOldDateTime = variant?.type === "QDateTime" && /^"?@Variant\(/.test(old?.value ?? "");
      return (isOldDateTime && formatOldDateTime(variant)) || formatSettingsValue(variant, options);
    },
  };
}

/** What is between a header's brackets, less the spaces around it. */
function headerName({ name }: Line): string {
  let end = name.includes("]") ? name.indexOf("]") : name.length;
  while (end > 1 && /[\t-\r ]/.test(name[end - 1])) end--;
  return name.slice(1, end).replace(/^[\t-\r ]+/, "");
}

function meanings(spelling: string, hasGroup: (name: string) => boolean): string[] {
  const typed = normalizeKey(spelling.replace(/^\[([^\]]*)\]/, "$1/").replaceAll("\\", "/"));
  // A group that really has a % in its name keeps it.
  const group = typed.slice(0, -lastName(typed).length);
  const key =
    group && hasGroup(group.slice(0, -1)) ? group + unescapeKey(lastName(typed)) : unescapeKey(typed);
  if (/^%general(?:\/|$)/i.test(typed)) return [key.slice(1)];
  const [, general, inRoot = ""] = /^(general)(?:\/(.*))?$/is.exec(key) ?? [];
  if (general === undefined || inRoot === "") return [key];
  return hasGroup("") && !hasGroup(general) ? [inRoot, key] : [key, inRoot];
}

/** Qt makes a section of a key's first group. A longer one is better where it exists, or where Qt would miss that. */
function prefixFor(key: string, sections: Sections): string {
  const usual = sections.longest(key).section?.prefix || key.slice(0, key.indexOf("/") + 1);
  const own = key.slice(0, key.lastIndexOf("/") + 1);
  return sections.hasBetween(usual, key) && !sections.hasBetween(own, key) ? own : usual;
}

/** To look up a key in a group, Qt parses only the one section whose name sorts last before the key. */
function obstacleTo(key: string, prefix: string, sections: Sections): Explanation | undefined {
  if (key !== normalizeKey(key)) return { reason: "has an empty part, so Qt lists it but cannot look it up" };
  if (!key.includes("/") || (prefix !== "" && !sections.hasBetween(prefix, key))) return undefined;
  return {
    reason:
      "may not be found by Qt, which looks for it in another section until it has listed or saved the file",
    advice: "give each header only a first group, as Qt does: [a] with b\\key=, not [a/b] with key=",
  };
}
