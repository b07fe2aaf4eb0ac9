const controlsByLetter: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  '"': '"',
  "\\": "\\",
};

/** The letters of the escapes for the codes 7 to 13. */
const controlLetters = "abtnvfr";

/**
 * One string as a file spells it. It is all ASCII, which is the only text that Qt 5 (Latin-1) and Qt 6 (UTF-8)
 * read alike.
 */
export function escapeItem(text: string): string {
  // A numeric escape takes every digit that follows it, so those digits are escaped along with it.
  const escaped = text.replace(/["\\]|[^ -~][\dA-Fa-f]*/g, (run) => {
    const code = run.charCodeAt(0);
    if (run === '"' || run === "\\") return `\\${run}`;
    if (code >= 7 && code <= 13) return `\\${controlLetters[code - 7]}${run.slice(1)}`;
    return run.replace(/./gs, (unit) => (unit === "\0" ? "\\0" : `\\x${unit.charCodeAt(0).toString(16)}`));
  });
  return /[;,=]|^ | $/.test(escaped) ? `"${escaped}"` : escaped;
}

/** The strings that a value's text spells: one, or with commas outside quotes, several. */
export function unescapeItems(text: string): string[] {
  const tokens = /\\(?:x[\dA-Fa-f]+|[0-7]+|\r\n|\n\r|.?)|[",]|[ \t]+|[^\\", \t]+/gs;
  const items: string[] = [];
  let item = "";
  let inQuotes = false;
  let hasQuotes = false;
  /** Spaces count only if something follows them, or if the item has had quotes. */
  let spaces = "";
  let skipsSpaces = true;
  for (const [token] of text.matchAll(tokens)) {
    const first = token[0];
    if (first === " " || first === "\t") {
      if (skipsSpaces) continue;
      if (hasQuotes) item += token;
      else spaces = token;
      continue;
    }
    if (first === "," && !inQuotes) {
      items.push(item);
      item = "";
      hasQuotes = false;
      skipsSpaces = true;
    } else if (first === '"') {
      item += spaces;
      hasQuotes = true;
      skipsSpaces = inQuotes;
      inQuotes = !inQuotes;
    } else {
      item += spaces + (first === "\\" ? meaningOf(token.slice(1)) : token);
      skipsSpaces = false;
    }
    spaces = "";
  }
  return [...items, item];
}

/** What follows a backslash. A line break, and any escape that Qt does not know, stands for nothing. */
function meaningOf(sequence: string): string {
  // Only the low 16 bits of a number count, and its last digits hold those.
  if (/^x./.test(sequence)) return String.fromCharCode(Number.parseInt(sequence.slice(1).slice(-4), 16));
  if (/^[0-7]/.test(sequence)) return String.fromCharCode(Number.parseInt(sequence.slice(-6), 8));
  return sequence === "?" || sequence === "'" ? sequence : (controlsByLetter[sequence] ?? "");
}
