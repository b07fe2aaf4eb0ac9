import type { Place } from "../gap.ts";
import { type Defines, testDirective } from "./directive-test.ts";
import { blank, countLines, literal } from "./text.ts";

/** One way in which the program might be built. */
export interface Build {
  readonly defines: Defines;
  /** Which branch to take of an `#if` that `defines` do not decide. Past the last branch, the last is taken. */
  readonly branch: number;
}

/** A `#define`. */
export interface Macro extends Place {
  readonly name: string;
  readonly parameters: readonly string[] | undefined;
  readonly body: string;
}

/** A file with no comments, directives or branches that are not taken. Its lines keep their numbers. */
export interface Preprocessed {
  readonly text: string;
  readonly macros: readonly Macro[];

  readonly choices: readonly Choice[];
}

/** An `#if` that the defines leave open. */
export interface Choice extends Place {
  readonly test: string;
  readonly branches: number;
  /** The line of its `#endif`. */
  readonly lastLine: number;
  /** Whether some branch of it names `QDataStream`, and so may hold an operator that other builds lack. */
  readonly hasStream: boolean;
}

interface Directive {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly name: string;
  readonly rest: string;
}

const comments = new RegExp(
  String.raw`\/\/(?:\\\n|.)*|\/\*[\s\S]*?(?:\*\/|$)|R"([^\s(]{0,16})\([\s\S]*?\)\1"|${literal}`,
  "g",
);

export function withoutComments(source: string): string {
  const text = source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  return text.replace(comments, (all) =>
    all[0] === "/" ? blank(all) : all[0] === "R" ? `"?"${blank(all)}` : all,
  );
}

export function preprocess(file: string, source: string, build: Build): Preprocessed {
  const directives = directivesOf(source);
  const result = { text: "", macros: [] as Macro[], choices: [] as Choice[] };
  // For each `#if` that is open, the directive that starts the branch which is taken, and whether this is it.
  const open: { taken: Directive | undefined; isActive: boolean }[] = [];
  let position = 0;
  for (const [index, directive] of directives.entries()) {
    const { start, end, line, name, rest } = directive;
    const isActive = open.every((group) => group.isActive);
    result.text += isActive ? source.slice(position, start) : blank(source.slice(position, start));
    result.text += blank(source.slice(start, end));
    position = end;
    if (name.startsWith("if")) {
      const [branches, last] = isActive ? branchesOf(directives, index) : [[], directive];
      const possible = possibleOf(branches, build.defines);
      // Declarations under a lone `#if` are kept in every build, since their uses would not compile without them.
      if (possible.length === 2 && branches.length === 1 && !isInCode(result.text)) possible.pop();
      if (possible.length > 1)
        result.choices.push({
          file,
          line,
          test: rest,
          branches: possible.length,
          lastLine: last.line,
          hasStream: source.slice(start, last.end).includes("QDataStream"),
        });
      const taken = possible[Math.min(build.branch, possible.length - 1)];
      open.push({ taken, isActive: taken === directive });
    } else if (name.startsWith("el")) {
      const group = open.at(-1);
      if (group) group.isActive = group.taken === directive;
    } else if (name === "endif") {
      open.pop();
    } else if (name === "define" && isActive) {
      const [, macro = "", parameters, body = ""] = /^(\w+)(\([^)]*\))?(.*)/.exec(rest) ?? [];
      result.macros.push({
        file,
        line,
        name: macro,
        parameters: parameters ? (parameters.match(/\w+|\.{3}/g) ?? []) : undefined,
        body: body.trim(),
      });
    }
  }
  result.text += source.slice(position);
  return result;
}

function directivesOf(source: string): Directive[] {
  let [line, position] = [1, 0];
  return [...source.matchAll(/^[ \t]*#[ \t]*(\w*)((?:\\\n|.)*)/gm)].map(
    ({ 0: all, 1: name, 2: rest, index }) => {
      line += countLines(source, position, index);
      position = index;
      return { start: index, end: index + all.length, line, name, rest: rest.replaceAll("\\\n", " ").trim() };
    },
  );
}

/** The directives that start the branches of an `#if`, and the one that ends it. */
function branchesOf(directives: readonly Directive[], first: number): [Directive[], Directive] {
  const branches = [directives[first]];
  let index = first;
  for (let depth = 0; depth >= 0 && index + 1 < directives.length; ) {
    const { name } = directives[++index];
    if (name.startsWith("if")) depth++;
    else if (name === "endif") depth--;
    else if (depth === 0 && name.startsWith("el")) branches.push(directives[index]);
  }
  return [branches, directives[index]];
}

/** The branches that some build may take, where `undefined` stands for taking none. */
function possibleOf(branches: readonly Directive[], defines: Defines): (Directive | undefined)[] {
  const possible: Directive[] = [];
  for (const branch of branches) {
    const { name, rest } = branch;
    const test = name.endsWith("def") ? `${name.endsWith("ndef") ? "!" : ""}defined(${rest})` : rest;
    const holds = name === "else" || testDirective(test, defines);
    if (holds !== false) possible.push(branch);
    if (holds) return possible;
  }
  return [...possible, undefined];
}

const braces = new RegExp(`${literal}|[{}]`, "g");

/** Whether `text` ends inside a function, an enum or an initialiser, and not directly in a class or a namespace. */
function isInCode(text: string): boolean {
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(braces)) {
    if (token === "{") open.push(index);
    else if (token === "}") open.pop();
  }
  return open.some((at) => {
    const head = /[^;{}]*$/.exec(text.slice(Math.max(0, at - 300), at))?.[0] ?? "";
    return /\benum\b/.test(head) || !/\b(?:namespace|class|struct|union|extern)\b[^()=]*$/.test(head);
  });
}
