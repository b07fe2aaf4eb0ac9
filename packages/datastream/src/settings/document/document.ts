import { escapeKey, sectionName, sectionPrefix, unescapeKey } from "../qt/key.ts";
import { type Line, linesOf, makeLine, textOf } from "./line.ts";
import { decodeUnits, type SourceText, type Storage } from "./source-text.ts";

/** A line in its place. The lines are a linked list, so that adding one costs the same in any file. */
interface Node {
  line: Line;
  next?: Node | undefined;
}

/** A key, and the lines that assign it. */
interface Assignments {
  readonly key: string;
  readonly nodes: Node[];
  /** The one that counts: the last of those in the section with the longest name. */
  current: Node;
  prefixLength: number;
}

/** A key's line, and where it is. */
export interface Located {
  readonly key: string;
  readonly line: Line;
  readonly lineNumber: number;
  /** The code units before the line. */
  readonly index: number;
}

/** The lines of an INI file, with an index of its keys. It knows nothing of what the values mean. */
export class IniDocument {
  readonly warnings: string[] = [];
  readonly #storage: Storage;
  readonly #fold: (key: string) => string;
  readonly #newline: string;
  readonly #keys = new Map<string, Assignments>();
  /** The last statement of each section, by the prefix that the section gives its keys. */
  readonly #sectionEnds = new Map<string, Node>();
  readonly #first: Node = { line: makeLine({}) };
  #last: Node = this.#first;

  constructor({ units, ...storage }: SourceText, caseSensitive: boolean) {
    this.#storage = storage;
    this.#fold = caseSensitive ? (key) => key : (key) => key.toLowerCase();
    let newline = "";
    let prefix = "";
    let lineNumber = 1;
    for (const line of linesOf(units)) {
      const node = this.#link(this.#last, line);
      if (line.name.startsWith("[")) prefix = sectionPrefix(this.#decode(headerName(line.name)));
      else if (line.equals) this.#index(prefix + unescapeKey(this.#decode(line.name)), node, prefix.length);
      if (line.name || line.equals) this.#sectionEnds.set(this.#fold(prefix), node);
      const problem = this.#problemOf(line);
      if (problem) this.warnings.push(`Line ${lineNumber} ${problem}`);
      newline ||= line.newline;
      lineNumber += countBreaks(line);
    }
    this.#newline = newline || "\n";
  }

  get units(): string {
    let units = "";
    for (let node: Node | undefined = this.#first; node; node = node.next) units += textOf(node.line);
    return units;
  }

  keys(): string[] {
    return Array.from(this.#keys.values(), ({ key }) => key);
  }

  /** The keys in `group` and below it. The root is `""`. */
  keysIn(group: string): string[] {
    const prefix = group && this.#fold(`${group}/`);
    return this.keys().filter((key) => this.#fold(key).startsWith(prefix));
  }

  find(key: string): Line | undefined {
    return this.#keys.get(this.#fold(key))?.current.line;
  }

  /** The line of each key, in the order of the file. */
  *locate(): Generator<Located> {
    const keysByNode = new Map(Array.from(this.#keys.values(), ({ key, current }) => [current, key]));
    let lineNumber = 1;
    let index = 0;
    for (let node: Node | undefined = this.#first; node; node = node.next) {
      const key = keysByNode.get(node);
      if (key !== undefined) yield { key, line: node.line, lineNumber, index };
      lineNumber += countBreaks(node.line);
      index += textOf(node.line).length;
    }
  }

  /** Whether `key` can be set: a new line would be swallowed by a quote that is never closed. */
  canSet(key: string): boolean {
    if (this.find(key)) return true;
    return !(this.#sectionEnds.get(this.#fold(this.#prefixFor(key))) ?? this.#last).line.isUnclosed;
  }

  /** Changes a key's value, or adds the key at the end of its section. */
  set(key: string, value: string): void {
    const line = this.find(key);
    if (line) {
      // An open quote took in the file's last line break.
      if (line.isUnclosed) line.newline = this.#newline;
      Object.assign(line, { value, isUnclosed: false });
      return;
    }
    const prefix = this.#prefixFor(key);
    const end = this.#sectionEnds.get(this.#fold(prefix)) ?? this.#addSection(prefix);
    const node = this.#add(end, { name: escapeKey(key.slice(prefix.length)), equals: "=", value });
    this.#sectionEnds.set(this.#fold(prefix), node);
    this.#index(key, node, prefix.length);
  }

  /** Removes every line that assigns `key`, but for its comment. */
  delete(key: string): boolean {
    for (const node of this.#keys.get(this.#fold(key))?.nodes ?? []) {
      const { indent, comment, newline } = node.line;
      node.line = makeLine(comment ? { indent, comment, newline } : {});
    }
    return this.#keys.delete(this.#fold(key));
  }

  /** Qt looks for a key only in the longest section that fits, and makes a section of a key's first group. */
  #prefixFor(key: string): string {
    for (let slash = key.lastIndexOf("/"); slash > 0; slash = key.lastIndexOf("/", slash - 1)) {
      const prefix = key.slice(0, slash + 1);
      if (this.#sectionEnds.has(this.#fold(prefix))) return prefix;
    }
    return key.slice(0, key.indexOf("/") + 1);
  }

  #addSection(prefix: string): Node {
    if (textOf(this.#last.line).trim() !== "") this.#add(this.#last, {});
    return this.#add(this.#last, { name: `[${sectionName(prefix)}]` });
  }

  #add(after: Node, parts: Partial<Line>): Node {
    const text = textOf(after.line);
    if (after.line.newline === "" && text !== "") {
      // After a backslash, the first break would only continue the line.
      after.line.newline = this.#newline.repeat(/\\[\r\n]?$/.test(text) ? 2 : 1);
    }
    return this.#link(after, makeLine({ ...parts, newline: this.#newline }));
  }

  #link(after: Node, line: Line): Node {
    const node = { line, next: after.next };
    after.next = node;
    if (after === this.#last) this.#last = node;
    return node;
  }

  #index(key: string, node: Node, prefixLength: number): void {
    const known = this.#keys.get(this.#fold(key));
    if (known === undefined) {
      this.#keys.set(this.#fold(key), { key, nodes: [node], current: node, prefixLength });
      return;
    }
    known.nodes.push(node);
    if (prefixLength >= known.prefixLength) Object.assign(known, { current: node, prefixLength });
  }

  #decode(units: string): string {
    return decodeUnits(this.#storage, units) ?? units;
  }

  #problemOf({ name, equals, value, isUnclosed }: Line): string | undefined {
    if (isUnclosed) return "opens a quote that is never closed, so it takes in the rest of the file";
    if (name.startsWith("[") && !name.includes("]")) return 'starts a section but has no "]"';
    if (name && !equals && !name.startsWith("["))
      return 'has no "=", so it is ignored; a comment starts with ";"';
    if (decodeUnits(this.#storage, name + equals + value) !== undefined) return undefined;
    const { encoding } = this.#storage;
    if (encoding) return `is not valid ${encoding}`;
    return "is not valid UTF-8, so it is read as Latin-1; if that is wrong, name the encoding";
  }
}

/** What is between a header's brackets, less the spaces around it. */
function headerName(header: string): string {
  let end = header.includes("]") ? header.indexOf("]") : header.length;
  while (end > 1 && /[\t-\r ]/.test(header[end - 1])) end--;
  return header.slice(1, end).replace(/^[\t-\r ]+/, "");
}

function countBreaks(line: Line): number {
  return textOf(line).match(/\r\n?|\n/g)?.length ?? 0;
}
