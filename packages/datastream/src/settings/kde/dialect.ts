import { fromLatin1 } from "../../wire/latin1.ts";
import { isBytes } from "../../wire/window.ts";
import type { Dialect } from "../dialect.ts";
import { groupNames, lastName, normalizeKey } from "../document/key-tree.ts";
import type { Line } from "../document/line.ts";
import { type Sections, SLASH } from "../document/sections.ts";
import { decodeUnits, decodeValue, type Storage, textProblem } from "../document/source-text.ts";
import { toVariant } from "../qt/value.ts";
import { escapeUnits, splitList, unescapeUnits } from "./escapes.ts";
import { lineEndProblem, linesOf } from "./lines.ts";
import { language, statementOf } from "./statement.ts";
import { textOfValue, unwritable } from "./value.ts";

/** The INI files of KDE's `KConfig`. */
export function kdeDialect(storage: Storage): Dialect {
  const decode = (units: string): string => decodeUnits(storage, units) ?? units;
  // Escapes that spell no valid text are those of a byte array. Each then stands for one character.
  const textOf = ({ value }: Line): string =>
    decodeUnits(storage, unescapeUnits(value)) ?? unescapeUnits(decodeValue(storage, value));
  const formatName = (name: string, place: "key" | "group"): string =>
    escapeUnits(unitsOf(storage, name.replaceAll(SLASH, "/").replaceAll("\\x5b", "[")), place);
  return {
    hasBareRoot: true,
    deletesBelow: false,
    linesOf,
    statementOf(line) {
      const statement = statementOf(line, decode);
      const problem = textProblem(storage, line.name + line.value) ?? lineEndProblem(line);
      return problem ? { ...statement, problem } : statement;
    },
    normalize,
    meanings,
    prefixFor: (key) => key.slice(0, key.lastIndexOf("/") + 1),
    obstacleTo: () => undefined,
    formatHeader: (prefix) =>
      groupNames(prefix)
        .map((name) => `[${formatName(name, "group")}]`)
        .join(""),
    formatKey(key) {
      const { 0: marker = "", index } = language.exec(key) ?? {};
      return formatName(key.slice(0, index), "key") + marker;
    },
    parseValue: (line) => ({ type: "QString", value: textOf(line) }),
    parseList: (line) => splitList(textOf(line)),
    parseBytes: (line) => Uint8Array.from(unescapeUnits(line.value), (unit) => unit.charCodeAt(0)),
    formatValue(input) {
      const variant = toVariant(input);
      if (isBytes(variant?.value)) return escapeUnits(fromLatin1(variant.value), "bytes");
      return escapeUnits(unitsOf(storage, textOfValue(variant)), "value");
    },
  };
}

/** KDE reads only UTF-8, and has no escape for a character. */
function unitsOf({ unit, encoding = "utf-8" }: Storage, text: string): string {
  if (unit === 2 || !/[\x80-\uffff]/.test(text)) return text;
  if (/\p{Surrogate}/u.test(text)) throw unwritable("KDE's files are UTF-8, which has no lone surrogates");
  if (encoding !== "utf-8") throw unwritable(`KDE reads only UTF-8, and this file is ${encoding}`);
  return fromLatin1(new TextEncoder().encode(text));
}

/** A plain slash stands for one inside a name where the file has that name, or where the key's neighbours have them. */
function normalize(key: string, sections: Sections, has: (key: string) => boolean): string {
  const { section, rest } = sections.longest(key, { plainSlashes: true });
  const prefix = section?.prefix ?? "";
  const flat = prefix + rest.replaceAll("/", SLASH);
  if (has(flat) || (section?.hasSlashes && rest !== "" && !has(prefix + normalizeKey(rest)))) return flat;
  return normalizeKey(prefix + rest);
}

function meanings(spelling: string): string[] {
  const [header = ""] = /^(?:\[[^\]]*\])+\/?/.exec(spelling) ?? [];
  const groups = Array.from(
    header.matchAll(/\[([^\]]*)\]/g),
    ([, name]) => `${name.replaceAll("/", SLASH)}/`,
  );
  const key = groups.join("") + spelling.slice(header.length).replace(/\[\$\w+\]/g, "");
  // A script that was written for QSettings calls a key in [General] by its name alone.
  return [key, unescapeUnits(key), ...(key === lastName(key) ? [`General/${key}`] : [])];
}
