import type { Statement } from "../dialect.ts";
import type { Line } from "../document/line.ts";
import { SLASH } from "../document/sections.ts";
import { hasBadEscape, unescapeUnits } from "./escapes.ts";

/** The marker of a translation, as in `Name[de]` or `Name[sr@latin]`. It stays a part of the key. */
export const language: RegExp = /(?<=[^/])\[(?:[a-z]{2,3}(?:[_@.-][\w@.-]{1,30})?|x-test|C)\]$/;

type Decode = (units: string) => string;

/** What a line of a KDE file says. */
export function statementOf(line: Line, decode: Decode): Statement {
  if (line.name.startsWith("[")) return headerOf(line.name, decode);
  const start = line.name.indexOf("[");
  const markers =
    start < 0 ? [] : Array.from(line.name.slice(start).matchAll(/\[([^[\]]*)\]/g), ([, text]) => text);
  const flags = markers.filter((marker) => marker.startsWith("$")).join("");
  const erases = flags.includes("d");
  if (!line.equals && !erases)
    return line.name
      ? { problem: { reason: 'has no "=", so it is ignored', advice: 'a comment starts with "#"' } }
      : {};
  if (line.name === "" || (start >= 0 && markers.length === 0))
    return { problem: { reason: "has no valid key, so it is ignored" } };

  // Brackets that were escaped are part of the name, and must not pass for a translation.
  const name = nameOf(start < 0 ? line.name : line.name.slice(0, start), decode).replace(
    language,
    (found) => `\\x5b${found.slice(1)}`,
  );
  const languages = markers
    .filter((marker) => !marker.startsWith("$"))
    .map((marker) => `[${decode(marker)}]`);
  const reason = "has a backslash that starts no escape, so KDE loses a character there";
  return {
    key: name + languages.join(""),
    isLocked: flags.includes("i"),
    expands: flags.includes("e"),
    erases,
    problem: hasBadEscape(line.value) ? { reason, advice: "write a backslash twice" } : undefined,
  };
}

/** A header such as `[Panel][1][$i]`. Whatever follows its last bracket is ignored. */
function headerOf(text: string, decode: Decode): Statement {
  const names = Array.from(text.matchAll(/\[([^\]]*)(\]?)/gy));
  if (names.some(([, , bracket]) => !bracket))
    return { problem: { reason: 'starts a group but has no "]", so the group before it goes on' } };
  const isLocked = text.endsWith("[$i]") && names.at(-1)?.[1] === "$i";
  const groups = names.slice(0, isLocked ? -1 : undefined).map(([, name]) => nameOf(name, decode));
  const prefix = `${groups.join("/")}/`;
  return { prefix: prefix === "<default>/" ? "" : prefix, isLocked };
}

function nameOf(units: string, decode: Decode): string {
  return decode(unescapeUnits(units)).replaceAll("/", SLASH);
}
