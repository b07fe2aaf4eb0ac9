/** A string or character literal. */
export const literal: string = String.raw`"(?:[^"\\\n]|\\[\s\S])*"|'(?:\\.[^'\n]*|[^'\\\n]{1,4})'`;

const brackets = new RegExp(`${literal}|[(){}]`, "g");
const words = new RegExp(String.raw`${literal}|(?:\.|->)\s*\w+|\b([A-Za-z_]\w*)`, "g");

/** The index after the bracket that closes the `(` or `{` at `start`, or the text's length if none does. */
export function endOfBrackets(text: string, start: number): number {
  const [open, close] = text[start] === "(" ? "()" : "{}";
  let depth = 0;
  brackets.lastIndex = start;
  while (brackets.test(text)) {
    const last = text[brackets.lastIndex - 1];
    if (last === open) depth++;
    else if (last === close && --depth === 0) return brackets.lastIndex;
  }
  return text.length;
}

/** Splits a list of types or a qualified name at each `separator` that is outside all brackets. */
export function splitOutside(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [start, depth] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if ("<([{".includes(text[at])) depth++;
    else if (">)]}".includes(text[at]) && text[at - 1] !== "-") depth--;
    else if (depth === 0 && text.startsWith(separator, at)) {
      parts.push(text.slice(start, at).trim());
      start = at + separator.length;
    }
  }
  return [...parts, text.slice(start).trim()];
}

/** The names and keywords in some code, without those in literals and those after `.` or `->`. */
export function wordsOf(code: string): string[] {
  return [...code.matchAll(words)].flatMap((match) => match[1] ?? []);
}

export function countLines(text: string, start = 0, end: number = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n", start); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** What stands in for text that is taken out, so that all later lines keep their numbers. */
export function blank(text: string): string {
  return ` ${"\n".repeat(countLines(text))}`;
}

/** Adds `value` to the list that `lists` has under `key`. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** The index of the `>` that closes the `<` at `start`, or the text's length if none does. */
export function endOfAngles(text: string, start: number): number {
  let close = start;
  for (let depth = 1; depth > 0 && ++close < text.length; )
    depth += text[close] === "<" ? 1 : text[close] === ">" ? -1 : 0;
  return close;
}
