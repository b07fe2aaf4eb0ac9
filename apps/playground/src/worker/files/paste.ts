import { readSpelled, spellingsOf } from "@qio/formats/support";
import type { Source } from "../../protocol.ts";

/** What pasted text stands for: bytes in any spelling, one value of a settings file, or lines of one. */
export function parsePasted(pasted: string): Source {
  const text = pasted.trim();
  // Text that could be hex or base64 is a run of zeros in base64 far more often than a run of 0xAA.
  const spelling = spellingsOf(text).at(-1);
  if (spelling) {
    const { bytes, version } = readSpelled(text, spelling);
    if (version === undefined) return { name: "pasted.bin", bytes };
    return { name: "pasted.bin", bytes, reading: { kind: "layout", layout: "QVariant value;\n", version } };
  }
  if (/^"?@\w+\(/.test(text)) return asSettings(`value=${text}`);
  if (/^[^\n=]+=/m.test(text)) return asSettings(text);
  if (text === "")
    throw new SyntaxError("Cannot open empty text: paste hex, base64, or lines of a settings file");
  // What is left is most likely hex with a mistake, which reading it names.
  return { name: "pasted.bin", bytes: readSpelled(text, "hex").bytes };
}

function asSettings(text: string): Source {
  return { name: "pasted.ini", bytes: new TextEncoder().encode(`${text}\n`), reading: { kind: "settings" } };
}
