/**
 * One logical line, which quotes and backslashes can stretch over several physical ones. Its parts, in this
 * order, are exactly its text.
 */
export interface Line {
  indent: string;
  /** A key, a section's header, or text that is neither. Empty if the line is blank or a comment. */
  name: string;
  /** The `=` with the spaces around it. Empty unless the line is an entry. */
  equals: string;
  value: string;
  spaces: string;
  comment: string;
  /** Empty at the end of the file. */
  newline: string;
  /** Whether a quote is never closed, so that the line takes the rest of the file. */
  isUnclosed: boolean;
}

export function textOf(line: Line): string {
  return line.indent + line.name + line.equals + line.value + line.spaces + line.comment + line.newline;
}

/** A line with only these parts. */
export function makeLine(parts: Partial<Omit<Line, "isUnclosed">>): Line {
  const { indent = "", name = "", equals = "", value = "", spaces = "", comment = "", newline = "" } = parts;
  return { indent, name, equals, value, spaces, comment, newline, isUnclosed: false };
}

export function countBreaks(line: Line): number {
  return textOf(line).match(/\r\n?|\n/g)?.length ?? 0;
}

/** A line in its place. */
export interface LineNode {
  line: Line;
  next?: LineNode | undefined;
}

/** The lines of a file. They are a linked list, so that adding one costs the same in any file. */
export class LineList {
  /** An empty line that stands before all others. */
  readonly first: LineNode = { line: makeLine({}) };
  last: LineNode = this.first;
  #newline = "";

  /** The line ending that the file uses. */
  get newline(): string {
    return this.#newline || "\n";
  }

  get units(): string {
    return Array.from(this, ({ line }) => textOf(line)).join("");
  }

  *[Symbol.iterator](): Generator<LineNode> {
    for (let node: LineNode | undefined = this.first; node; node = node.next) yield node;
  }

  /** Adds a line that was read. */
  append(line: Line): LineNode {
    this.#newline ||= line.newline;
    return this.#link(this.last, line);
  }

  /** Adds a new line, and ends the one before it if that was the unfinished last line. */
  insert(after: LineNode, parts: Partial<Line>): LineNode {
    const text = after.line.newline === "" ? textOf(after.line) : "";
    // After a backslash, the first break would only continue the line.
    if (text !== "") after.line.newline = this.newline.repeat(/\\[\r\n]?$/.test(text) ? 2 : 1);
    return this.#link(after, makeLine({ ...parts, newline: this.newline }));
  }

  #link(after: LineNode, line: Line): LineNode {
    const node = { line, next: after.next };
    after.next = node;
    if (after === this.last) this.last = node;
    return node;
  }
}
