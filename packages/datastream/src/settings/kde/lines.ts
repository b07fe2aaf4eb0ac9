import type { Explanation } from "@qio/iodevice/support";
import { type Line, makeLine } from "../document/line.ts";

const isSpace = (character: string | undefined): boolean =>
  character !== undefined && " \t\r\v\f".includes(character);

/** Splits `text` into lines. Only LF ends one, nothing continues one, and a comment is a whole line with `#`. */
export function* linesOf(text: string): Generator<Line> {
  for (const [whole] of text.matchAll(/[^\n]*\n|[^\n]+/g)) {
    const newline = whole.endsWith("\r\n") ? "\r\n" : whole.endsWith("\n") ? "\n" : "";
    const [indent, body, spaces] = splitSpaces(whole.slice(0, whole.length - newline.length));
    const at = body.startsWith("[") ? -1 : body.indexOf("=");
    if (body.startsWith("#")) yield makeLine({ indent, comment: body + spaces, newline });
    else if (at < 0) yield makeLine({ indent, name: body, spaces, newline });
    else {
      const [, name, before] = splitSpaces(body.slice(0, at));
      const [after, value] = splitSpaces(body.slice(at + 1));
      yield makeLine({ indent, name, equals: `${before}=${after}`, value, spaces, newline });
    }
  }
}

/** A file with only CR at the ends of its lines is one long line to KDE. */
export function lineEndProblem({ name, value, comment }: Line): Explanation | undefined {
  if (!/\r[^\r]/.test(name + value + comment)) return undefined;
  return { reason: "has a CR, which does not end a line for KDE", advice: "save the file with LF line ends" };
}

function splitSpaces(text: string): [before: string, inner: string, after: string] {
  let [start, end] = [0, text.length];
  while (isSpace(text[start])) start++;
  while (end > start && isSpace(text[end - 1])) end--;
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}
