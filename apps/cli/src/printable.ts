/** Controls but for the tab and line ends, and the marks that reorder the text around them. */
const unsafe = /\r(?!\n)|[^\P{Cc}\t\n\r]|[\u202a-\u202e\u2066-\u2069]/gu;

/** `text` with nothing in it that a terminal would obey. The escapes are JSON's, so JSON keeps its meaning. */
export function printable(text: string): string {
  return text.replace(unsafe, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** `text` for one column of a listing. It is a JSON string if it could otherwise be misread. */
export function cell(text: string): string {
  return /^"|[\p{Cc}\p{Surrogate}]/u.test(text) ? JSON.stringify(text) : text;
}

/** The text that `bytes` spell in UTF-8, or `undefined` if they are binary. */
export function asText(bytes: Uint8Array): string | undefined {
  if (bytes.includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
