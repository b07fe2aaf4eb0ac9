import type { Format } from "../format.ts";
import { decodeText } from "../text/decode-text.ts";
import { spellingsOf } from "../text/spelling.ts";

const TEXT_SAMPLE = 65_536;

export const settings: Format<"settings"> = {
  name: "settings",
  kind: "settings",
  title: "Settings file",
  about: "An INI file of QSettings or of KDE. An edit changes only the line of its key.",
  matches: looksLikeSettings,
  jsonFields: ["settings", "original"],
};

/** Text in which most of the lines that are not comments are a section's header or an assignment. */
function looksLikeSettings(bytes: Uint8Array): boolean {
  // A crash can leave NULs after the last line.
  const text = decodeText(bytes.subarray(0, TEXT_SAMPLE), { lenient: true }).replace(/(?<!\0)\0+$/, "");
  if (/[^\P{Cc}\t\n\f\x7f-\x9f]/u.test(text) || spellingsOf(bytes).length > 0) return false;
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => /^[^;#]/.test(line));
  const fitting = lines.filter((line) => /^(?:\[[^\]"{,]+\]\s*(?:[;[]|$)|[^=<{["][^=]*=)/.test(line));
  return fitting.length > 0 && fitting.length * 2 >= lines.length;
}
