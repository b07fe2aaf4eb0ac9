/** Where a comment is in the text. */
export interface CommentRange {
  readonly at: number;
  readonly end: number;
}

/** Finds the comments that describe a declaration: those on the lines just above it, and those after it on its line. */
export class Comments {
  readonly #lineStarts: number[];
  /** The comments that have their lines to themselves, by the line that each ends on. */
  readonly #above = new Map<number, { readonly text: string; readonly firstLine: number }>();
  readonly #beside = new Map<number, string>();
  readonly #taken = new Set<number>();
  /** The comments at the start of the text, if no declaration directly follows them. */
  readonly heading: string | undefined;

  constructor(text: string, ranges: readonly CommentRange[]) {
    this.#lineStarts = [
      0,
      ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length),
    ];
    const lines = text.split(/\r\n?|\n/);
    const indents = lines.map((line) => line.length - line.trimStart().length);
    const widths = lines.map((line) => line.trimEnd().length);
    for (const { at, end } of ranges) {
      const [firstLine, lastLine] = [this.#lineOf(at), this.#lineOf(end - 1)];
      const startsLine = at - this.#lineStarts[firstLine] === indents[firstLine];
      const endsLine = end - this.#lineStarts[lastLine] >= widths[lastLine];
      const words = withoutMarks(text.slice(at, end));
      if (startsLine && endsLine) this.#above.set(lastLine, { text: words, firstLine });
      else this.#beside.set(startsLine ? lastLine : firstLine, words);
    }
    let after =
      ranges.length > 0 && text.slice(0, ranges[0].at).trim() === "" ? this.#lineOf(ranges[0].end - 1) : -1;
    while (this.#above.has(after)) after++;
    this.heading = after > 0 && /^\s*(#|$)/.test(lines[after] ?? "") ? this.#join(after) : undefined;
  }

  /** Gives the comments of the line that holds the index `at`. The first declaration on a line takes them all. */
  take(at: number): string | undefined {
    const line = this.#lineOf(at);
    if (this.#taken.has(line)) return undefined;
    this.#taken.add(line);
    return this.#join(line, this.#beside.get(line));
  }

  #join(line: number, beside = ""): string | undefined {
    const parts = [beside];
    for (let above = this.#above.get(line - 1); above; above = this.#above.get(above.firstLine - 1)) {
      parts.push(above.text);
    }
    return parts.reverse().join("\n").trim() || undefined;
  }

  #lineOf(at: number): number {
    let [low, high] = [0, this.#lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.#lineStarts[middle] <= at) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** The words of a comment, without its slashes and stars or Doxygen's `!` and `<`. */
function withoutMarks(comment: string): string {
  if (comment.startsWith("//")) return comment.replace(/^\/+!?<? ?/, "").trimEnd();
  const lines = comment
    .slice(2, -2)
    .replace(/^[*!]<?/, "")
    .split(/\r\n?|\n/);
  return lines
    .map((line) => line.trim().replace(/^\*( |$)/, ""))
    .join("\n")
    .trim();
}
