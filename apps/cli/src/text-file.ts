import { IOError } from "@qio/iodevice";
import { decodeText } from "@qio/recognise";
import { nameOf, type Session } from "./session.ts";

/** A place in a text. Both are counted from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** How many characters of a line are quoted on each side of a mistake. */
const CONTEXT = 36;

/** The text of a JSON or layout file, however an editor or a shell saved it. */
export function readText(session: Session, path: string): string {
  const bytes = session.read(path);
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!(error instanceof IOError)) throw error;
    const place = placeOfInvalid(bytes);
    throw new Error(
      `Cannot read ${nameOf(path)} at line ${place.line}, column ${place.column}: it is not valid UTF-8 or ` +
        "UTF-16; if it is text, save it as UTF-8",
    );
  }
}

function placeOfInvalid(bytes: Uint8Array): Place {
  const text = decodeText(bytes, { lenient: true });
  return placeAt(text, Math.max(text.indexOf("\ufffd"), 0));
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
