import type { Macro } from "./preprocess.ts";
import { blank, countLines, endOfBrackets, literal, wordsOf } from "./text.ts";

const MAX_GROWTH = 200_000;
const MAX_DEPTH = 32;
const separators = new RegExp(`${literal}|[(),]`, "g");
const names = new RegExp(String.raw`${literal}|\b[A-Za-z_]\w*`, "g");
const operatorHead = /operator\s*(?:<<|>>)\s*\(\s*QDataStream/;
const parts = new RegExp(String.raw`${literal}|(?<!#)(#\s*)?\b(\w+)\b`, "g");

/** Gives a test for whether a macro declares or defines a stream operator, by itself or through other macros. */
export function operatorMacros(macros: ReadonlyMap<string, readonly Macro[]>): (name: string) => boolean {
  const known = new Map<string, boolean>();
  return function hasOperator(name: string): boolean {
    if (!known.has(name) && macros.has(name)) {
      known.set(name, false);
      known.set(
        name,
        (macros.get(name) ?? []).some(
          ({ body }) => operatorHead.test(body) || wordsOf(body).some(hasOperator),
        ),
      );
    }
    return known.get(name) ?? false;
  };
}

/** Splits a macro's arguments. Only round brackets hide a comma from the preprocessor. */
function argumentsIn(text: string): string[] {
  const args: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of text.matchAll(separators)) {
    if (token === "(") depth++;
    else if (token === ")") depth--;
    else if (token === "," && depth === 0) {
      args.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return [...args, text.slice(start).trim()];
}

/** The text that a use of a macro stands for, on one line. It is `undefined` if the arguments do not fit. */
export function expand({ parameters, body }: Macro, argument: string): string | undefined {
  const text = argument.replaceAll("\n", " ").trim();
  // A macro without parameters may stand for the name of one that has them.
  if (parameters === undefined) return text ? `${body}(${text})` : body;
  const args = parameters.length === 0 && !text ? [] : argumentsIn(text);
  const values = new Map(
    parameters.map((name, index) =>
      name === "..." ? ["__VA_ARGS__", args.slice(index).join(", ")] : [name, args[index]],
    ),
  );
  if (parameters.at(-1) === "..." ? args.length < parameters.length - 1 : args.length !== parameters.length)
    return undefined;
  return body
    .replace(/\s*##\s*/g, " \0 ")
    .replace(parts, (all, hash, word) =>
      values.has(word) ? (hash ? JSON.stringify(values.get(word)) : (values.get(word) as string)) : all,
    )
    .replaceAll(" \0 ", "");
}

/**
 * Expands the macros that `macroFor` gives, and keeps the number of each line. `macroFor` gets a name and how many lines
 * precede it. The result is `undefined` if the expansion grows out of bounds.
 */
export function expandAll(
  code: string,
  macroFor: (name: string, lines: number) => Macro | undefined,
): string | undefined {
  let left = MAX_GROWTH;
  function within(text: string, active: readonly Macro[], linesBefore?: number): string {
    let [result, done, counted, lines] = ["", 0, 0, 0];
    for (const { 0: name, index } of text.matchAll(names)) {
      if (index < done || left < 0) continue;
      lines += countLines(text.slice(counted, index));
      counted = index;
      const line = linesBefore ?? lines;
      const macro = macroFor(name, line);
      if (macro === undefined || active.includes(macro)) continue;
      let end = index + name.length;
      let argument = "";
      if (macro.parameters) {
        const open = end + text.slice(end, end + 80).search(/\S/);
        if (text[open] !== "(") continue;
        end = endOfBrackets(text, open);
        argument = text.slice(open + 1, end - 1);
      }
      left -= 100 + macro.body.length;
      // Arguments are expanded first, so that one may use the same macro. Those that are pasted or quoted stay as written.
      const own = expand(macro, macro.body.includes("#") ? argument : within(argument, active, line));
      if (own === undefined) continue;
      left -= own.length;
      const expansion = active.length < MAX_DEPTH ? within(own, [...active, macro], line) : own;
      result += `${text.slice(done, index)} ${expansion}${blank(text.slice(index, end))}`;
      done = end;
    }
    return result + text.slice(done);
  }
  const expanded = within(code, []);
  return left < 0 ? undefined : expanded;
}
