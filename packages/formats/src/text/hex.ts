import { DataStreamError, Status } from "@qio/datastream";

/** The error for text that does not spell bytes after all. */
export function misspelled(what: string, reason: string, advice?: string): DataStreamError {
  return new DataStreamError({ action: `read ${what}`, reason, advice }, { status: Status.ReadCorruptData });
}

/** What stands before the digits in a C array, Node's `<Buffer>`, and the blobs of SQLite and PostgreSQL. */
const opening = /^(?:(?:\w[\w: ]*\[\w*\] *=\s*)?[{[](?=\s*0x)|<Buffer |x'|\\x|['"])/i;
const closing = /(?:\}(?:;[^{}]*)?|[\]>'"])$/;

function wordsOf(text: string): string[] {
  const inner = opening.test(text) ? text.replace(opening, "").replace(closing, "") : text;
  return inner.split(/[\s,:;"-]+/).filter(Boolean);
}

/** Whether `text` has only hex digits and what may stand between them. It may be cut off anywhere. */
export function looksLikeHex(text: string): boolean {
  const words = wordsOf(text);
  return words.length > 0 && words.every((word) => /^(?:0x)?[\da-f]*$/i.test(word));
}

/** The bytes of hex digits, which may be in groups, and each group may start with `0x`. */
export function bytesOfHex(text: string): Uint8Array {
  const groups = wordsOf(text).map((word) => {
    const digits = word.replace(/^0x(?=.$)/i, "0").replace(/^0x/i, "");
    const isHex = /^[\da-f]+$/i.test(digits);
    if (isHex && digits.length % 2 === 0) return digits;
    const shown = JSON.stringify(word.length > 24 ? `${word.slice(0, 24)}…` : word);
    throw misspelled(
      `${shown} as hex`,
      isHex ? "each byte takes two digits" : "the digits are 0 to 9 and a to f",
    );
  });
  return bytesOfDigits(groups.join(""));
}

/** The bytes of an even number of valid hex digits. */
export function bytesOfDigits(digits: string): Uint8Array {
  return new Uint8Array(digits.length / 2).map((_, at) =>
    Number.parseInt(digits.slice(at * 2, at * 2 + 2), 16),
  );
}
