import { printParseErrorCode, visit } from "jsonc-parser";

/** What is wrong with some JSON, and where. */
export interface Mistake {
  readonly index: number;
  readonly reason: string;
}

/** The first mistake in text that `JSON.parse` refused. Its own messages name neither the cause nor always the place. */
export function findMistake(text: string): Mistake | undefined {
  let first: Mistake | undefined;
  const onError = (code: number, index: number, length: number): void => {
    first ??= explain(text, printParseErrorCode(code), index, text.slice(index, index + length));
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    // The parser recurses, so JSON that is deep enough fills the stack.
    if (!(error instanceof RangeError)) throw error;
  }
  return first;
}

function explain(text: string, code: string, index: number, token: string): Mistake {
  const end = text.trimEnd().length;
  if (index >= end) return { index: end, reason: "it ends too soon" };
  const inString = token.startsWith('"') && stringMistake(token, code === "UnexpectedEndOfString");
  if (inString) return { index: index + inString.index, reason: inString.reason };
  const before = text.slice(0, index).trimEnd();
  if (/^[\]}]/.test(token) && before.endsWith(","))
    return { index: before.length - 1, reason: "JSON allows no trailing comma; remove it" };
  // The parser splits a word such as 0x10 into a number and a rest, and complains only of the rest.
  const start = /^[\w.+-]/.test(token)
    ? index - (/[\w.+-]*$/.exec(text.slice(Math.max(0, index - 40), index))?.[0].length ?? 0)
    : index;
  const [word] = /^(?:[\w.+-]+|.)/su.exec(text.slice(start, start + 40)) ?? [""];
  return { index: start, reason: wordMistake(word) ?? gapMistakes[code]?.(word) ?? misplaced(word) };
}

const misplaced = (word: string): string =>
  `${JSON.stringify(word)} cannot stand here; look for a missing or extra comma, quote or bracket`;

const gapMistakes: Readonly<Record<string, (word: string) => string>> = {
  CommaExpected: (word) => (/^[\]}:]/.test(word) ? misplaced(word) : "a comma is missing before this"),
  ColonExpected: () => "a colon is missing before this",
  PropertyNameExpected: (word) => (/^\w/.test(word) ? "a key needs double quotes" : misplaced(word)),
  EndOfFileExpected: () => "more follows the end of the value",
};

function stringMistake(token: string, isUnclosed: boolean): Mistake | undefined {
  const twice = "so write it twice, as in C:\\\\Users";
  for (const { 0: found, index } of token.matchAll(/\\(?:["\\/bfnrt]|u[\da-fA-F]{4})?|[^ -\uffff]/g)) {
    if (found === "\\") return { index, reason: `a backslash starts an escape, ${twice}` };
    if (found.length === 1)
      return { index, reason: "a tab or other control character must be an escape, such as \\t" };
  }
  if (!isUnclosed) return undefined;
  const index = token.lastIndexOf('\\"');
  return index < 0
    ? { index: 0, reason: "this string is not closed on its line; write a line break as \\n" }
    : { index, reason: `a backslash before a quote keeps the string open, ${twice}` };
}

/** The mistakes that come from the habits of JavaScript, Python, shells and word processors. */
function wordMistake(word: string): string | undefined {
  if (/^[/#]/.test(word)) return "JSON allows no comments; remove it";
  if (/^['`‘’“”„]/.test(word)) return 'JSON takes only straight double quotes (")';
  if (/^[\s\p{Cc}\p{Cf}]/u.test(word)) {
    const code = word.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    return `the invisible character U+${code} is not a space in JSON; remove it`;
  }
  if (/^[+-]?(?:nan|inf|infinity)$/i.test(word)) {
    const name = /nan/i.test(word) ? "NaN" : `${word.startsWith("-") ? "-" : ""}Infinity`;
    return `JSON has no ${word}; write it in quotes, as "${name}"`;
  }
  if (/^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/.test(word)) return undefined;
  if (/^(?:true|false|null|none|undefined)$/i.test(word))
    return `JSON spells ${word} as ${/^[tf]/i.test(word) ? word.toLowerCase() : "null"}`;
  if (/^[\d.+-]/.test(word)) return `${word} is not a number as JSON writes it, such as 16, -0.5 or 1e3`;
  return /^\w/.test(word)
    ? "a key or a string needs double quotes, which a shell may have removed"
    : undefined;
}
