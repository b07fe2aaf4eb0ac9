// All text that comes from a layout reaches the module through this file or through `Names`, so none becomes code.

/** A piece of code that is longer than this goes on several lines. The rest of a line is for its indent and name. */
const WIDTH = 84;

const plainKey = /^[A-Za-z_][\w]*$/;

/** Controls, line separators, marks that reorder text, and halves of a character. */
const invisible = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

export function stringCode(text: string): string {
  const escaped = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return JSON.stringify(text).replace(invisible, escaped);
}

/** A key in an object. Written plainly or in quotes, `__proto__` would set the object's prototype. */
export function keyCode(key: string): string {
  if (key === "__proto__") return '["__proto__"]';
  return plainKey.test(key) ? key : stringCode(key);
}

/** What follows an object to get its `key`. */
export function accessCode(key: string, mayBeAbsent = false): string {
  if (plainKey.test(key)) return mayBeAbsent ? `?.${key}` : `.${key}`;
  return `${mayBeAbsent ? "?." : ""}[${stringCode(key)}]`;
}

export function numberCode(value: number | bigint, isHex = false): string {
  if (Object.is(value, -0)) return "-0";
  const digits = isHex && value > 9 && (typeof value === "bigint" || Number.isInteger(value));
  return `${digits ? `0x${value.toString(16)}` : value}${typeof value === "bigint" ? "n" : ""}`;
}

/** A documentation comment and a line break, or nothing. An `@` is escaped, since tools obey tags in comments. */
export function docComment(comment: string | undefined): string {
  if (comment === undefined) return "";
  const lines = comment
    .split("\n")
    .map((line) => line.replace(invisible, " ").replaceAll("*/", "*\\/").replaceAll("@", "\\@").trimEnd());
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

export function indent(code: string): string {
  return `  ${code.replaceAll("\n", "\n  ")}`;
}

/** `items` between brackets, each on a line of its own. */
export function block(open: string, items: readonly string[], close: string, separator = ","): string {
  if (items.length === 0) return open + close;
  return `${open}\n${items.map((item) => `${indent(item)}${separator}\n`).join("")}${close}`;
}

/** `items` between brackets, on one line if they fit. */
export function list(open: string, items: readonly string[], close: string, separator = ","): string {
  const space = open === "{" && items.length > 0 ? " " : "";
  const line = `${open}${space}${items.join(`${separator} `)}${space}${close}`;
  return line.length <= WIDTH && !line.includes("\n") ? line : block(open, items, close, separator);
}

/** A call. One argument that has many lines, such as a struct's fields, may start on the call's own line. */
export function call(callee: string, ...given: readonly (string | undefined)[]): string {
  const args = given.filter((argument) => argument !== undefined);
  const joined = `${callee}(${args.join(", ")})`;
  const lines = joined.split("\n");
  const tall = args.filter((argument) => argument.includes("\n"));
  const mayHug = tall.length <= 1 && tall.every((argument) => /^[^\n]*[{[]\n/.test(argument));
  const fits = lines[0].length <= WIDTH && lines[lines.length - 1].length <= WIDTH;
  return mayHug && fits ? joined : block(`${callee}(`, args, ")");
}

/** `parts` with `operator` between them, on one line if they fit. */
export function chain(parts: readonly string[], operator: string): string {
  const line = parts.join(` ${operator} `);
  return line.length <= WIDTH ? line : parts.join(` ${operator}\n`);
}

export function arrow(parameters: readonly string[], body: string): string {
  const head = `${list("(", parameters, ")")} =>`;
  const lastLine = head.slice(head.lastIndexOf("\n") + 1);
  return lastLine.length + body.length < WIDTH ? `${head} ${body}` : `${head}\n${indent(body)}`;
}
