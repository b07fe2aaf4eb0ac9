import { Pieces } from "@qio/datastream/pieces";
import { TextStream } from "@qio/iodevice";
import { collapseFormats } from "../inner-formats.ts";
import { findMistake } from "../json-mistake.ts";
import { parseJson } from "../json-text.ts";
import type { Progress } from "../progress.ts";
import type { Session } from "../session.ts";
import { Source } from "../source.ts";
import { Spool } from "../spool.ts";
import { textIn } from "../text-file.ts";
import { type Large, Outliner, type Run } from "./outline.ts";
import { failAt, parseRun, type RunText, textOf } from "./run-text.ts";

const closing = { "[": "]", "{": "}", '"': '"' } as const;

/** Reads a file of JSON of any size, and closes the formats that `--expand` opened. */
export function readJson(session: Session, source: Source): unknown {
  if (source.isLarge) return readLargeJson(inUtf8(session, source), session.progress);
  return collapseFormats(parseJson(textIn(source.read(), source.name), source.name));
}

/** PowerShell saves what a program prints as UTF-16. Such a file is converted, since pieces are cut as UTF-8. */
function inUtf8(session: Session, source: Source): Source {
  const [first, second, third, fourth] = source.read(0, 4);
  // Only these bytes can be a byte order mark, or the zeros around an ASCII character.
  const [isBig, isLittle] = [first === 0 || first === 0xfe, second === 0 || second === 0xfe];
  if (!isBig && !isLittle) return source;
  const isWide = isBig ? first === 0 && second === 0 : third === 0 && fourth === 0;
  const text = new TextStream(source.device(), { encoding: `utf-${isWide ? 32 : 16}${isBig ? "be" : "le"}` });
  const pieces = new Pieces("text", function* () {
    while (!text.atEnd) yield text.read(65_536);
  });
  const spool = session.keep(new Spool());
  for (const piece of pieces) spool.write(Buffer.from(piece));
  return new Source(source.name, spool.finish());
}

/**
 * Reads JSON in UTF-8, with `Pieces` for each array, object and string of more than `pieceSize` bytes. One
 * pass finds where to cut, and each piece is parsed when it is needed.
 */
export function readLargeJson(source: Source, progress: Progress, pieceSize = 65_536): unknown {
  const start = source.read(0, 3).toString() === "\ufeff" ? 3 : 0;
  const outliner = new Outliner(pieceSize);
  const levels = outliner.outline(source, start, (offset) => progress.show("Reading", offset / source.size));
  const reader = new JsonReader(source, progress, pieceSize);
  if (outliner.brokenAt !== undefined) reader.failBroken(levels, outliner.brokenAt);
  return reader.top(levels[0].runs[0]);
}

class JsonReader {
  readonly #source: Source;
  readonly #progress: Progress;
  readonly #pieceSize: number;

  constructor(source: Source, progress: Progress, pieceSize: number) {
    this.#source = source;
    this.#progress = progress;
    this.#pieceSize = pieceSize;
  }

  top(run: Run): unknown {
    const json = parseRun(this.#source, this.#textOf(run, "", ""));
    return run.large ? this.#open(run.large) : collapseFormats(json);
  }

  /** Brackets or quotes that do not match are often far from their cause, so all before them is parsed first. */
  failBroken(levels: readonly Large[], brokenAt: number): never {
    for (const [depth, level] of levels.entries()) {
      for (const run of level.runs.slice(0, -1)) this.#check(this.#parse(level, run));
      const run = level.runs.at(-1) as Run;
      if (run.large) this.#check(this.#open(run.large));
      const isLast = depth === levels.length - 1;
      // The text goes on to the mark that broke, or to the bracket that opens the next level.
      const end = Math.min(run.end + 1, this.#source.size, (run.large?.end ?? run.start) + (1 << 24));
      const { text, offsetOf } = this.#textOf({ ...run, end }, this.#opening(level, run, depth), "");
      const mistake = findMistake(text);
      if (mistake === undefined || (!isLast && mistake.index >= text.length)) continue;
      failAt(this.#source, offsetOf(mistake.index), mistake.reason);
    }
    return failAt(this.#source, brokenAt, "it is nested too deeply");
  }

  /** What to put in front of a run. After a cut, a stand-in for the members before it makes the comma count. */
  #opening({ bracket, start }: Large, run: Run, depth: number): string {
    if (depth === 0) return "";
    return run.start === start + 1 ? bracket : bracket === "[" ? "[0," : '{"":0,';
  }

  #check(json: unknown): void {
    if (json instanceof Pieces) for (const piece of json) this.#check(piece);
    else if (Pieces.areIn(json)) for (const part of Object.values(json as object)) this.#check(part);
  }

  /** In the text of a run, an empty array stands for its large member. */
  #textOf({ start, end, large }: Run, before: string, after: string): RunText {
    return large
      ? textOf(this.#source, before, [start, large.start], "[]", [large.end, end], after)
      : textOf(this.#source, before, [start, end], after);
  }

  #open(large: Large): unknown {
    if (large.bracket === '"') return new Pieces("text", () => this.#texts(large));
    const length = large.runs.reduce((sum, { count }) => sum + count, 0);
    const pieces = new Pieces(
      large.bracket === "[" ? "list" : "object",
      () => this.#runs(large) as never,
      length,
    );
    const isExpanded = /^\{\s*"\$format"/.test(this.#source.read(large.start, 256).toString());
    return isExpanded ? collapseFormats(Pieces.whole(pieces)) : pieces;
  }

  *#runs(large: Large): Generator<unknown> {
    for (const run of large.runs) {
      yield this.#parse(large, run);
      this.#progress.show("Encoding", run.end / this.#source.size);
    }
  }

  #parse({ bracket }: Large, run: Run): unknown {
    const text = this.#textOf(run, bracket, closing[bracket]);
    const members = parseRun(this.#source, text) as Record<string, unknown>;
    if (run.large) {
      const [key] = Object.keys(members);
      return bracket === "[" ? [this.#open(run.large)] : { [key]: this.#open(run.large) };
    }
    // Each run is next to a comma, so it cannot be empty.
    if (/^.\s*.$/.test(text.text) && Object.keys(members).length === 0)
      failAt(this.#source, Math.max(run.start - 1, 0), "JSON allows no trailing comma; remove it");
    if (!text.text.includes("$format")) return members;
    return Object.assign(members, collapseFormats({ ...members }));
  }

  *#texts({ start, end }: Large): Generator<string> {
    for (let at = start + 1; at < end - 1; ) {
      const size = Math.max(this.#pieceSize, 8);
      const next = at + size < end - 1 ? at + cutOf(this.#source.read(at, size + 1)) : end - 1;
      yield parseRun(this.#source, textOf(this.#source, '"', [at, next], '"')) as string;
      this.#progress.show("Encoding", next / this.#source.size);
      at = next;
    }
  }
}

/** The last place in part of a string that is neither inside a character nor inside an escape. */
function cutOf(bytes: Buffer): number {
  let cut = bytes.length - 1;
  while (cut > bytes.length - 4 && (bytes[cut] & 0xc0) === 0x80) cut--;
  // An escape takes at most six bytes. In a row of backslashes, every second one starts an escape.
  const backslash = bytes.lastIndexOf(0x5c, cut - 1);
  if (backslash < 0 || backslash <= cut - 6) return cut;
  let first = backslash;
  while (first > 0 && bytes[first - 1] === 0x5c) first--;
  if ((backslash - first) % 2 === 1) return cut;
  return backslash + (bytes[backslash + 1] === 0x75 ? 6 : 2) <= cut ? cut : backslash;
}
