import type { Line } from "../document/line.ts";

/** Splits `text` into lines. LF, CRLF and CR all end one. */
export function* linesOf(text: string): Generator<Line> {
  for (let start = 0; start < text.length; ) {
    const nameStart = skipSpaces(text, start);
    const { nameEnd, equalsAt, end, stop, isUnclosed } = scanStatement(text, nameStart);
    const valueStart = equalsAt < 0 ? end : Math.min(skipSpaces(text, equalsAt + 1), stop);
    const valueEnd = Math.max(valueStart, end);
    let lineEnd = stop;
    while (lineEnd < text.length && !isBreak(text[lineEnd])) lineEnd++;
    const next = lineEnd + (text.startsWith("\r\n", lineEnd) ? 2 : 1);
    yield {
      indent: text.slice(start, nameStart),
      name: text.slice(nameStart, nameEnd),
      equals: text.slice(nameEnd, valueStart),
      value: text.slice(valueStart, valueEnd),
      spaces: text.slice(valueEnd, stop),
      comment: text.slice(stop, lineEnd),
      newline: text.slice(lineEnd, next),
      isUnclosed,
    };
    start = next;
  }
}

/** Goes to `stop`, where a comment or the line's break is. `end` and `nameEnd` leave out trailing spaces. */
function scanStatement(text: string, start: number) {
  const isHeader = text[start] === "[";
  let equalsAt = -1;
  let nameEnd = -1;
  let end = start;
  let inQuotes = false;
  let at = start;
  while (at < text.length) {
    const character = text[at];
    if (!inQuotes && (character === ";" || isBreak(character))) break;
    if (character === "\\") {
      const isTwoPartBreak = text.startsWith("\r\n", at + 1) || text.startsWith("\n\r", at + 1);
      at += isTwoPartBreak ? 2 : 1;
    } else if (character === '"') {
      inQuotes = !inQuotes;
    } else if (character === "=" && !inQuotes && !isHeader && equalsAt < 0) {
      equalsAt = at;
      nameEnd = end;
    }
    at = Math.min(at + 1, text.length);
    if (inQuotes || !isSpace(character)) end = at;
  }
  return { nameEnd: equalsAt < 0 ? end : nameEnd, equalsAt, end, stop: at, isUnclosed: inQuotes };
}

function skipSpaces(text: string, start: number): number {
  let at = start;
  while (isSpace(text[at])) at++;
  return at;
}

function isSpace(character: string): boolean {
  return character === " " || character === "\t";
}

function isBreak(character: string): boolean {
  return character === "\n" || character === "\r";
}
