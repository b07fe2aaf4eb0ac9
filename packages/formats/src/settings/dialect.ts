import type { SettingsDialect } from "@qio/datastream/settings";
import { decodeText } from "../text/decode-text.ts";

/** What {@link dialectOf} found. */
export interface DialectGuess {
  /** Qt's, unless there is a reason to choose KDE's. */
  readonly dialect: SettingsDialect;
  /** Why, such as `line 3 has a nested group`. There is none if nothing tells, or if the signs disagree. */
  readonly reason?: string;
}

/** A line, split so that no pattern has to search for the `=`. */
interface Line {
  readonly header: string;
  readonly key: string;
  readonly value: string;
}

type Sign = readonly [part: keyof Line, pattern: RegExp, description: string];

/** What only QSettings writes. KDE has backslashes in keys too, but only for its escapes `\s`, `\\` and `\xNN`. */
const qtSigns: readonly Sign[] = [
  ["value", /^"?@(?:Variant|ByteArray|DateTime|Size|Point|Rect|Invalid|String)\(/, "one of Qt's @ values"],
  ["header", /^\[%General\]$/i, "Qt's name for a group called General"],
  ["key", /^[\w.%-]+\\(?!s$|\\|x[\da-f]{2})/, "a group in its key"],
];

/** What only KConfig writes. */
const kdeSigns: readonly Sign[] = [
  ["header", /\]\[/, "a nested group"],
  ["header", /^\[(?:\$i|\$Version|Desktop Entry|Colors:\w+)\]$/, "one of KDE's own groups"],
  ["key", /\[\$[a-z]+\]/, "a marker such as [$e]"],
  ["key", /.\[[a-z]{2,3}(?:[_@][\w@]{2,20})?\]$/, "a translation such as [de]"],
];

/** What QSettings writes, but KDE's files can have too: they use URLs as names. */
const qtHints: readonly Sign[] = [
  ["header", /^\[[\w.-]*%[\dA-FU][\dA-F][\w.%-]*\]$/, "a % escape in its name"],
  ["key", /^[\w.-]*%[\dA-FU][\dA-F][\w.%-]*$/, "a % escape in its key"],
];

/** What QSettings reads, but would have written another way. A person may have typed it, though. */
const rawNames: readonly Sign[] = [
  ["header", /[\w)][ :][\w(]/, "a space or a colon in its name"],
  ["key", /\S \S/, "a space in its key"],
];
const rawValues: readonly Sign[] = [["value", /^\\s|^[^",]*,[^ ]/, "a value as KDE writes it"]];

const kdeNames = /^(?:kdeglobals|[^.].*rc|.*\.(?:desktop|directory|colors|colorscheme|profile))$/;
const qtNames = /\.(?:ini|conf)$/i;

/** How many characters of a part are enough to tell. */
const SAMPLE = 200;

/**
 * Tells whether an INI file is one of `QSettings` or of KDE, from what only one of them writes, and else from the
 * file's name. Many small files fit both.
 *
 * @example
 * ```ts
 * import { parseSettings } from "@qio/datastream/settings";
 * import { dialectOf } from "@qio/formats/settings";
 *
 * const bytes = new TextEncoder().encode("[Panel][1]\nplugin=clock\n");
 * const { dialect, reason } = dialectOf(bytes); // "kde", "line 1 has a nested group"
 * console.log(reason, parseSettings(bytes, { dialect }).allKeys());
 * ```
 */
export function dialectOf(bytes: Uint8Array, path = ""): DialectGuess {
  const lines = decodeText(bytes, { lenient: true }).split("\n").map(split);
  const find = (signs: readonly Sign[]): string | undefined => {
    for (const [index, line] of lines.entries()) {
      const sign = signs.find(([part, pattern]) => pattern.test(line[part]));
      if (sign) return `line ${index + 1} has ${sign[2]}`;
    }
    return undefined;
  };
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  const byName = `its name is ${JSON.stringify(name)}`;
  const [qt, kde, qtHint, rawName] = [qtSigns, kdeSigns, qtHints, rawNames].map(find);
  if (kdeNames.test(name)) {
    // To KDE, `@Size(1 2)` is text like any other, so that alone does not settle it.
    const reason = kde ?? (qt ? rawName : byName);
    return reason ? { dialect: "kde", reason } : { dialect: "qt" };
  }
  if (qt) return kde ? { dialect: "qt" } : { dialect: "qt", reason: qt };
  const forKde = kde ?? (qtHint || qtNames.test(name) ? undefined : rawName);
  if (forKde) return { dialect: "kde", reason: forKde };
  const forQt = qtHint ?? (qtNames.test(name) ? byName : undefined);
  return forQt && !rawName && !find(rawValues) ? { dialect: "qt", reason: forQt } : { dialect: "qt" };
}

function split(text: string): Line {
  const line = text.trim();
  if (line.startsWith("[")) return { header: line.slice(0, SAMPLE), key: "", value: "" };
  const at = /^[;#]/.test(line) ? -1 : line.indexOf("=");
  if (at < 0) return { header: "", key: "", value: "" };
  const [key, value] = [line.slice(0, at), line.slice(at + 1)].map((part) => part.trim().slice(0, SAMPLE));
  return { header: "", key, value };
}
