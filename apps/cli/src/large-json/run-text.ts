import { isAscii, isUtf8, transcode } from "node:buffer";
import { findMistake, type Mistake } from "../json-mistake.ts";
import { jsonError, lossIn } from "../json-text.ts";
import type { Source } from "../source.ts";
import { notText, type Place } from "../text-file.ts";

/** The text of some bytes of a JSON file, between what it takes to make them JSON by themselves. */
export interface RunText {
  readonly text: string;
  /** The offset in the file of the character at `index`. */
  offsetOf(index: number): number;
}

/** ASCII text that is added, or a range of the file's bytes. */
type Segment = string | readonly [start: number, end: number];

/** How many bytes are read on each side of a mistake, to show it. */
const CONTEXT = 160;

/** The bytes of the text in progress. They are put together before decoding, so that V8 need not join strings. */
let gathered = Buffer.allocUnsafeSlow(0);

export function textOf(source: Source, ...segments: Segment[]): RunText {
  const sizeOf = (segment: Segment): number =>
    typeof segment === "string" ? segment.length : segment[1] - segment[0];
  const size = segments.reduce((sum: number, segment) => sum + sizeOf(segment), 0);
  if (size > gathered.length) gathered = Buffer.allocUnsafeSlow(size * 2);
  let end = 0;
  for (const segment of segments) {
    if (typeof segment === "string") end += gathered.write(segment, end);
    else end += source.borrow(segment[0], sizeOf(segment)).copy(gathered, end);
  }
  const bytes = gathered.subarray(0, end);
  const isValid = isUtf8(bytes);
  // Node's own conversion is several times as fast as V8's, except for ASCII.
  const text =
    isValid && !isAscii(bytes) ? transcode(bytes, "utf8", "utf16le").toString("utf16le") : bytes.toString();
  const offsetOf = (index: number): number => {
    let [left, offset] = [Buffer.byteLength(text.slice(0, index)), 0];
    for (const segment of segments) {
      if (typeof segment !== "string") {
        offset = segment[0] + Math.max(0, Math.min(left, sizeOf(segment)));
        if (left <= sizeOf(segment)) break;
      }
      left -= sizeOf(segment);
    }
    return offset;
  };
  if (!isValid) throw notText(source.name, placeAt(source, offsetOf(text.indexOf("\ufffd"))));
  return { text, offsetOf };
}

/** Parses the text as `parseJson` does, and places a mistake in the file. */
export function parseRun(source: Source, { text, offsetOf }: RunText): unknown {
  let json: unknown;
  let mistake: Mistake | undefined;
  try {
    json = JSON.parse(text);
    mistake = mayHaveLost(text, json) ? lossIn(text) : undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    mistake = findMistake(text) ?? { index: 0, reason: error.message };
  }
  return mistake ? failAt(source, offsetOf(mistake.index), mistake.reason) : json;
}

/** A quick test that spares most runs the search: no integer can have been rounded, and each colon gave a key. */
function mayHaveLost(text: string, json: unknown): boolean {
  let colons = 0;
  for (let at = text.indexOf(":"); at >= 0; at = text.indexOf(":", at + 1)) {
    // A key ends in a quote, perhaps with white space after it. Few strings have such a colon inside them.
    if (text.charCodeAt(at - 1) <= 0x22) colons++;
  }
  return countKeys(json, 0) !== colons;
}

/** The number of keys at any depth. It is NaN if an integer may not be exact, or the stack may not be deep enough. */
function countKeys(json: unknown, depth: number): number {
  if (typeof json === "number") return Math.abs(json) <= Number.MAX_SAFE_INTEGER ? 0 : Number.NaN;
  if (typeof json !== "object" || json === null) return 0;
  if (depth > 1000) return Number.NaN;
  let count = 0;
  if (Array.isArray(json)) for (let at = 0; at < json.length; at++) count += countKeys(json[at], depth + 1);
  else for (const key in json) count += 1 + countKeys((json as Record<string, unknown>)[key], depth + 1);
  return count;
}

/** Throws the error for a mistake at this offset. */
export function failAt(source: Source, offset: number, reason: string): never {
  const from = Math.max(0, offset - CONTEXT);
  const before = source
    .read(from, offset - from)
    .toString()
    .split("\n")
    .pop() as string;
  const line = before + source.read(offset, CONTEXT).toString();
  throw jsonError(source.name, placeAt(source, offset), reason, line, { line: 1, column: before.length + 1 });
}

/** The line and column of an offset, which takes reading all that is before it. */
function placeAt(source: Source, offset: number): Place {
  let [line, column] = [1, 1];
  for (let start = 0; start < offset; start += 1 << 18) {
    const bytes = source.read(start, Math.min(1 << 18, offset - start));
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] === 0x0a) {
        line++;
        column = 1;
      } else if ((bytes[at] & 0xc0) !== 0x80) {
        column += bytes[at] >= 0xf0 ? 2 : 1;
      }
    }
  }
  return { line, column };
}
