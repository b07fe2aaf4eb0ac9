import { parseSettingsValue, unwrapSettingsValue } from "@qio/datastream/settings";
import type { Source } from "../protocol.ts";
import { oneLine } from "../text.ts";
import { hexOfDump } from "./hex-dump.ts";

/** What pasted text stands for: hex, a hex dump, one value of a settings file, or lines of one. */
export function parsePasted(pasted: string): Source {
  const text = pasted.trim();
  if (/^"?@\w+\(/.test(text)) return parseValue(text);
  const dumped = hexOfDump(text);
  if (dumped === undefined && /^[^\n=]+=/m.test(text)) return asSettings(text);
  return { name: "pasted.bin", bytes: parseHex(dumped ?? text) };
}

function asSettings(text: string): Source {
  return { name: "pasted.ini", bytes: new TextEncoder().encode(`${text}\n`), reading: { kind: "settings" } };
}

function parseValue(text: string): Source {
  if (!/\)"?$/.test(text))
    throw new SyntaxError('Cannot read the value: it does not end in ")"; paste all of it');
  const data = unwrapSettingsValue(text);
  if (data) {
    const reading = { kind: "layout", layout: "QVariant value;\n", version: data.version } as const;
    return { name: "pasted.bin", bytes: data.bytes, reading };
  }
  const { value } = parseSettingsValue(text);
  return value instanceof Uint8Array ? { name: "pasted.bin", bytes: value } : asSettings(`value=${text}`);
}

function parseHex(text: string): Uint8Array {
  const words = text.split(/(?:[\s,:;"]|0x|\\x)+/i).filter(Boolean);
  const advice = "paste hex, an @Variant(...) value, or lines of a settings file";
  if (words.length === 0) throw new SyntaxError(`Cannot open empty text: ${advice}`);
  for (const word of words) {
    const failure = `Cannot read "${oneLine(word.slice(0, 25), 24)}" as hex`;
    if (/[^\da-f]/i.test(word)) throw new SyntaxError(`${failure}: ${advice}`);
    if (word.length % 2 === 1) throw new SyntaxError(`${failure}: each byte takes two digits`);
  }
  const digits = words.join("");
  return new Uint8Array(digits.length / 2).map((_, at) =>
    Number.parseInt(digits.slice(at * 2, at * 2 + 2), 16),
  );
}
