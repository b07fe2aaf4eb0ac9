import type { Macro } from "./preprocess.ts";
import { literal, splitOutside, wordsOf } from "./text.ts";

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

/** The text that a use of a macro stands for, on one line. It is `undefined` if the arguments do not fit. */
export function expand({ parameters, body }: Macro, argument: string): string | undefined {
  // A macro without parameters may stand for the name of one that has them.
  if (parameters === undefined) return `${body}(${argument.replace(/\s+/g, " ")})`;
  const args = splitOutside(argument.replace(/\s+/g, " "), ",");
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
