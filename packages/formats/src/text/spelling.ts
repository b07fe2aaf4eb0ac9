import type { Version } from "@qio/datastream";
import { parseSettingsValue, unwrapSettingsValue } from "@qio/datastream/settings";
import { bytesOfBase64, looksLikeBase64 } from "./base64.ts";
import { decodeText } from "./decode-text.ts";
import { bytesOfDump, dumpStart } from "./dump.ts";
import { bytesOfHex, looksLikeHex, misspelled } from "./hex.ts";
import { bytesOfLiteral, literalStart } from "./literal.ts";

/**
 * A way to write bytes as text: hex digits, a dump with offsets, base64, a string literal such as `b'\x00'`, or the
 * value of a setting, such as `@ByteArray(...)`.
 */
export type Spelling = "hex" | "dump" | "base64" | "literal" | "setting";

/** What some text spells. */
export interface SpelledBytes {
  /** The bytes themselves. */
  readonly bytes: Uint8Array;
  /** If the text says that the bytes are one `QVariant`, as `@Variant(...)` does, this is their stream version. */
  readonly version?: Version;
}

/** How many bytes at the start of a file tell its spelling. */
const SAMPLE = 4096;

/**
 * The ways in which `input` may spell bytes, likeliest first. There are none for binary data, and two for text such
 * as `AAAAAAAB`. Of a file it needs only the first 4,096 bytes, so {@link readSpelled} may still find a mistake.
 *
 * @example
 * ```ts
 * import { readSpelled, spellingsOf } from "@qio/formats/support";
 *
 * const [spelling] = spellingsOf("AAAAKg=="); // "base64"
 * console.log(readSpelled("AAAAKg==", spelling).bytes); // 0, 0, 0, 42
 * ```
 */
export function spellingsOf(input: Uint8Array | string): Spelling[] {
  const text = textOf(typeof input === "string" ? input.slice(0, SAMPLE) : input.subarray(0, SAMPLE));
  if (/[^\P{Cc}\t\n]/u.test(text)) return [];
  if (/^"?@(?:ByteArray|Variant|DateTime)\(/.test(text)) return ["setting"];
  if (dumpStart.test(text)) return ["dump"];
  // Hex digits are digits of base64 too, but base64 has no others only when it spells a run of zeros.
  if (looksLikeHex(text)) return text.includes("AAA") && looksLikeBase64(text) ? ["hex", "base64"] : ["hex"];
  if (literalStart.test(text)) return ["literal"];
  return looksLikeBase64(text) ? ["base64"] : [];
}

/**
 * The bytes that `input` spells. It is text, or a file of text in UTF-8 or UTF-16.
 *
 * @throws A `DataStreamError` that names the mistake, if the text is not in that spelling.
 */
export function readSpelled(input: Uint8Array | string, spelling: Spelling): SpelledBytes {
  const text = textOf(input);
  if (spelling === "setting") return readSetting(text);
  const readers = { hex: bytesOfHex, dump: bytesOfDump, base64: bytesOfBase64, literal: bytesOfLiteral };
  return { bytes: readers[spelling](text) };
}

function textOf(input: Uint8Array | string): string {
  return (
    typeof input === "string" ? input.replace(/\r\n?/g, "\n") : decodeText(input, { lenient: true })
  ).trim();
}

function readSetting(text: string): SpelledBytes {
  if (!/\)"?$/.test(text)) throw misspelled("the value", 'it does not end in ")"', "give all of it");
  // A value that was copied without its quotes would be split into a list at its commas.
  const quoted = text.startsWith('"') ? text : `"${text}"`;
  const data = unwrapSettingsValue(quoted);
  if (data) return data;
  const { value } = parseSettingsValue(quoted);
  if (value instanceof Uint8Array) return { bytes: value };
  throw misspelled("the value", "it is not one @ByteArray(...), @Variant(...) or @DateTime(...)");
}
