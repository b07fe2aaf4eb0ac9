import { decodeText } from "@qio/formats/support";
import { IOError } from "@qio/iodevice";
import { nameOf, type Session } from "./session.ts";

/** A place in a text. Both are counted from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** How many characters of a line are quoted on each side of a mistake. */
const CONTEXT = 36;

/** The text of a JSON or layout file, however an editor or a shell saved it. `comments` may be in any code page. */
export function readText(session: Session, path: string, comments?: RegExp): string {
  return textIn(session.read(path), nameOf(path), comments);
}

/** {@link readText}, for the bytes of the file called `name`. */
export function textIn(bytes: Uint8Array, name: string, comments?: RegExp): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!(error instanceof IOError)) throw error;
    const text = decodeText(bytes, { lenient: true });
    const code = comments ? text.replace(comments, (comment) => comment.replaceAll("\ufffd", "?")) : text;
    if (!code.includes("\ufffd")) return code;
    throw notText(name, placeAt(code, code.indexOf("\ufffd")));
  }
}

/** The error for bytes at `place` in the file called `name` that are in no known encoding. */
export function notText(name: string, { line, column }: Place): Error {
  return new Error(
    `Cannot read ${name} at line ${line}, column ${column}: it is not valid UTF-8 or UTF-16; if it is text, save it as UTF-8`,
  );
}

export function placeAt(text: string, index: number): Place {
  const before = text.slice(0, index);
  return { line: before.split("\n").length, column: index - before.lastIndexOf("\n") };
}

/** Lines to end a message with, which show the text at a place and point to it. */
export function quoteLine(text: string, { line, column }: Place): string {
  const start = Math.max(0, column - 1 - CONTEXT);
  const excerpt = (text.split("\n", line)[line - 1] ?? "").slice(start, column + CONTEXT);
  if (excerpt.trim() === "") return "";
  return `\n\n  ${excerpt.replace(/\p{Cc}/gu, " ")}\n  ${" ".repeat(column - 1 - start)}^`;
}
