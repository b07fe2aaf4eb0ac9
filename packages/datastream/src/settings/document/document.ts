import type { Explanation } from "@qio/iodevice/support";
import type { Dialect, Statement } from "../dialect.ts";
import { type Fold, type Group, KeyTree, lastName, valuesBelow } from "./key-tree.ts";
import { countBreaks, type Line, LineList, type LineNode, makeLine, textOf } from "./line.ts";
import { type Section, Sections, SLASH } from "./sections.ts";

/** Something in a settings file that the program will not read as it was probably meant. */
export interface SettingsProblem extends Explanation {
  /** The line of the file as it was parsed, counted from 1. A problem that an edit met has none. */
  readonly line?: number | undefined;
  /** The key concerned, if there is one. */
  readonly key?: string | undefined;
}

/** One line that assigns a key. */
interface Assignment {
  readonly node: LineNode;
  readonly prefix: string;
  readonly statement: Statement;
  readonly isLocked: boolean;
}

/** A key, and the lines that assign it. */
interface Entry {
  readonly key: string;
  /** The last name of the key. */
  readonly name: string;
  /** Its place among the keys. */
  readonly order: number;
  readonly nodes: LineNode[];
  /** The one that counts: the first that is locked, or else the last of those in the section with the longest name. */
  current: Assignment;
}

/** A key's line, and where it is. */
export interface Located {
  readonly key: string;
  readonly line: Line;
  readonly statement: Statement;
  readonly lineNumber: number;
  /** The code units before the line. */
  readonly index: number;
}

/** The lines of an INI file, with an index of its keys. It knows nothing of what the values mean. */
export class IniDocument {
  readonly problems: SettingsProblem[] = [];
  readonly sections: Sections;
  readonly lines: LineList = new LineList();
  readonly #dialect: Dialect;
  readonly #keys: KeyTree<Entry>;
  /** The keys whose lines say that they have no value. */
  readonly #erased: KeyTree<Entry>;
  #count = 0;

  constructor(units: string, dialect: Dialect, fold: Fold) {
    this.#dialect = dialect;
    this.#keys = new KeyTree(fold);
    this.#erased = new KeyTree(fold);
    this.sections = new Sections(fold);
    if (dialect.hasBareRoot) this.#sectionAt("", this.lines.first);
    this.#read(units);
  }

  find(key: string): Line | undefined {
    return this.#keys.get(key)?.current.node.line;
  }

  /** The keys below `prefix`, which is empty or ends in a slash, in the order of the file. */
  keysIn(prefix: string): string[] {
    const entries = valuesBelow(this.#keys.groupOf(prefix));
    return entries.sort((a, b) => a.order - b.order).map(({ key }) => key);
  }

  childKeys(prefix: string): string[] {
    return Array.from(this.#keys.groupOf(prefix)?.values.values() ?? [], ({ name }) => name);
  }

  childGroups(prefix: string): string[] {
    return Array.from(this.#keys.groupOf(prefix)?.groups.values() ?? [], ({ name }) => name);
  }

  /** Whether any key is below `prefix`. For the root, only those directly in it count. */
  hasGroup(prefix: string): boolean {
    return prefix === "" ? this.#keys.root.values.size > 0 : this.#keys.groupOf(prefix) !== undefined;
  }

  /** The line of each key, in the order of the file. */
  *locate(): Generator<Located> {
    const entries = new Map(valuesBelow(this.#keys.root).map((entry) => [entry.current.node, entry]));
    let lineNumber = 1;
    let index = 0;
    for (const node of this.lines) {
      const entry = entries.get(node);
      if (entry)
        yield { key: entry.key, line: node.line, statement: entry.current.statement, lineNumber, index };
      lineNumber += countBreaks(node.line);
      index += textOf(node.line).length;
    }
  }

  /** Whether `key` can be set: a new line would be swallowed by a quote that is never closed. */
  canSet(key: string): boolean {
    if (!this.lines.last.line.isUnclosed || this.find(key)) return true;
    const section = this.sections.get(this.#dialect.prefixFor(key, this.sections));
    return section !== undefined && !section.end.line.isUnclosed;
  }

  /** Changes a key's value, or adds the key at the end of its section. */
  set(key: string, value: string): void {
    const { node, prefix } = (this.#keys.get(key) ?? this.#add(key)).current;
    // An open quote took in the file's last line break.
    if (node.line.isUnclosed) node.line.newline = this.lines.newline;
    Object.assign(node.line, { value, isUnclosed: false });
    const obstacle = this.#dialect.obstacleTo(key, prefix, this.sections);
    if (obstacle) this.problems.push({ ...obstacle, key });
  }

  /** Removes every line that assigns `key`, but for its comment. Gives whether there was any. */
  delete(key: string): boolean {
    const entry = this.#keys.get(key);
    if (entry === undefined) return false;
    clearLines(entry);
    this.#keys.delete(key);
    return true;
  }

  /** As {@link delete}, for all the keys below `prefix`. */
  deleteGroup(prefix: string): boolean {
    const group = this.#keys.groupOf(prefix);
    if (group === undefined) return false;
    valuesBelow(group).forEach(clearLines);
    this.#keys.deleteGroup(group);
    return true;
  }

  #read(units: string): void {
    let header: Statement = { prefix: "" };
    let section: Section | undefined;
    // Keys are filed from their section's group, or a long header would cost its length again for each of them.
    let group: Group<Entry> | undefined;
    const erasures = new Set<Entry>();
    let lineNumber = 1;
    for (const line of this.#dialect.linesOf(units)) {
      const node = this.lines.append(line);
      const statement = this.#dialect.statementOf(line);
      const { key: name, problem } = statement;
      if (statement.prefix !== undefined) [header, section, group] = [statement, undefined, undefined];
      const { prefix = "" } = header;
      if (statement === header || name !== undefined || line.isUnclosed) {
        section ??= this.#sectionAt(prefix, node);
        section.end = node;
      }
      if (section && name !== undefined) {
        group ??= this.#keys.makeGroupOf(prefix);
        const isLocked = Boolean(statement.isLocked || header.isLocked);
        const entry = this.#index(name, { node, prefix, statement, isLocked }, group);
        if (statement.erases) erasures.add(entry);
        section.hasSlashes ||= name.includes(SLASH);
      }
      if (problem) this.problems.push({ ...problem, line: lineNumber, key: name && prefix + name });
      lineNumber += countBreaks(line);
    }
    for (const entry of erasures) {
      if (!entry.current.statement.erases) continue;
      this.#keys.delete(entry.key);
      this.#erased.set(entry.key, entry);
    }
  }

  #sectionAt(prefix: string, end: LineNode): Section {
    return this.sections.get(prefix) ?? this.sections.add({ prefix, end });
  }

  #add(key: string): Entry {
    const prefix = this.#dialect.prefixFor(key, this.sections);
    const name = key.slice(prefix.length);
    const line = { name: this.#dialect.formatKey(name), equals: "=" };
    const section = this.sections.get(prefix) ?? this.#sectionAt(prefix, this.#addHeader(prefix));
    section.end = this.lines.insert(section.end, line);
    const erased = this.#erased.get(key);
    if (erased) clearLines(erased);
    const assignment = { node: section.end, prefix, statement: {}, isLocked: false };
    return this.#index(name, assignment, this.#keys.makeGroupOf(prefix));
  }

  #addHeader(prefix: string): LineNode {
    const name = this.#dialect.formatHeader(prefix);
    if (textOf(this.lines.last.line).trim() !== "") this.lines.insert(this.lines.last, {});
    return this.lines.insert(this.lines.last, { name });
  }

  #index(name: string, current: Assignment, group: Group<Entry>): Entry {
    const { node, prefix } = current;
    let entry = this.#keys.get(name, group);
    if (entry === undefined) {
      entry = { key: prefix + name, name: lastName(name), order: this.#count++, nodes: [node], current };
      this.#keys.set(name, entry, group);
      return entry;
    }
    entry.nodes.push(node);
    if (!entry.current.isLocked && prefix.length >= entry.current.prefix.length) entry.current = current;
    return entry;
  }
}

function clearLines({ nodes }: Entry): void {
  for (const node of nodes) {
    const { indent, comment, newline } = node.line;
    node.line = makeLine(comment ? { indent, comment, newline } : {});
  }
}
