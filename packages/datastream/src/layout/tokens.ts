import type { CommentRange } from "./comments.ts";
import { IMPORT_ADVICE } from "./cpp-constructs.ts";
import { quote, type Source } from "./source.ts";

export interface Token {
  readonly kind: "name" | "number" | "string" | "character" | "symbol" | "end";
  readonly text: string;
  /** Its index in the text. */
  readonly at: number;
}

/** How deep statements, types and expressions may nest. It keeps every recursion over a layout shallow. */
const MAX_NESTING = 64;

const MAX_NAME_LENGTH = 256;

/** White space, comments, and the lines of the preprocessor that change nothing, such as a header's guard. */
const ignored =
  /\s+|\/\/[^\r\n]*|#[ \t]*(?:include|pragma[ \t]+once|endif)\b[^\r\n]*|#[ \t]*ifndef[ \t]+(\w+)\s+#[ \t]*define[ \t]+\1\b(?![ \t]*[^\s/])/y;
const patterns = [
  ["name", /[\p{ID_Start}_]\p{ID_Continue}*/uy],
  ["number", /0[xX][\w']*|\.?\d[\w'.]*(?:(?<=[eE])[+-]\w+)?/y],
  ["symbol", /::|<<|>>|[<>=!]=|&&|\|\||[{}()[\]<>;:,.=+\-*/%&|^~!?]/y],
] as const;

/** The tokens of a text, and a place among them. */
export class Tokens {
  readonly source: Source;
  readonly comments: CommentRange[] = [];
  readonly #list: Token[] = [];
  #index = 0;
  #depth = 0;

  constructor(source: Source) {
    this.source = source;
    for (let at = skipIgnored(source, 0, this.comments); at < source.text.length; ) {
      const token = scan(source, at);
      this.#list.push(token);
      at = skipIgnored(source, at + token.text.length, this.comments);
    }
    this.#list.push({ kind: "end", text: "", at: source.text.length });
  }

  /** The index in the text after the last token that was taken. */
  get end(): number {
    const last = this.#list[this.#index - 1];
    return last === undefined ? 0 : last.at + last.text.length;
  }

  /** How many tokens have been taken. */
  get index(): number {
    return this.#index;
  }

  slice(start: number, end: number): Token[] {
    return this.#list.slice(start, end);
  }

  peek(ahead = 0): Token {
    return this.#list[Math.min(this.#index + ahead, this.#list.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.#index++;
    return token;
  }

  /** Takes the next token if it is `text`. */
  accept(text: string): boolean {
    const found = this.peek().text === text;
    if (found) this.#index++;
    return found;
  }

  expect(text: string): void {
    const token = this.peek();
    if (text === ">" && token.text === ">>") this.#list[this.#index] = { ...token, text, at: token.at + 1 };
    // A missing semicolon belongs to the line before, not to whatever comes next.
    else if (!this.accept(text)) this.failExpected(`"${text}"`, text === ";" ? this.end : token.at);
  }

  /** Takes a name. `what` says what it is to name. */
  name(what: string): Token {
    return this.peek().kind === "name" ? this.next() : this.failExpected(what);
  }

  /** Takes a name that may have `::` in it. */
  qualifiedName(what: string): Token {
    const first = this.name(what);
    let { text } = first;
    while (this.accept("::")) text += `::${this.name('a name after "::"').text}`;
    if (text.length > MAX_NAME_LENGTH)
      this.source.fail(first.at, `a name can have at most ${MAX_NAME_LENGTH} characters`);
    return { ...first, text };
  }

  failExpected(what: string, at: number = this.peek().at): never {
    const { kind, text } = this.peek();
    const found = kind === "end" ? "the end of the text" : kind === "string" ? "a string" : quote(text);
    this.source.fail(at, `expected ${what} but found ${found}`);
  }

  /** Runs `parse` one level further in. */
  nest<Result>(parse: () => Result): Result {
    if (++this.#depth > MAX_NESTING)
      this.source.fail(this.peek().at, `it nests more than ${MAX_NESTING} deep`);
    const result = parse();
    this.#depth--;
    return result;
  }
}

function skipIgnored(source: Source, start: number, comments: CommentRange[]): number {
  for (let at = start; ; ) {
    ignored.lastIndex = at;
    if (ignored.test(source.text)) {
      if (source.text[at] === "/") comments.push({ at, end: ignored.lastIndex });
      at = ignored.lastIndex;
    } else if (source.text.startsWith("/*", at)) {
      const close = source.text.indexOf("*/", at + 2);
      if (close < 0) source.fail(at, 'this comment has no "*/"');
      comments.push({ at, end: close + 2 });
      at = close + 2;
    } else {
      return at;
    }
  }
}

function scan(source: Source, at: number): Token {
  const { text } = source;
  const first = text[at];
  if (first === '"' || first === "'") {
    let end = at + 1;
    for (; text[end] !== first; end += text[end] === "\\" ? 2 : 1) {
      if (end >= text.length || "\r\n".includes(text[end])) source.fail(at, `this ${first} is never closed`);
    }
    return { kind: first === '"' ? "string" : "character", text: text.slice(at, end + 1), at };
  }
  for (const [kind, pattern] of patterns) {
    pattern.lastIndex = at;
    if (pattern.test(text)) return { kind, text: text.slice(at, pattern.lastIndex), at };
  }
  if (first === "#" || /^\\[ \t]*[\r\n]/.test(text.slice(at, at + 80)))
    source.fail(
      at,
      `a layout has no preprocessor; use "constexpr" for a constant and "//" for a comment, or else ${IMPORT_ADVICE}`,
    );
  const code = text.codePointAt(at) as number;
  const shown = `${quote(String.fromCodePoint(code))} (U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
  return source.fail(
    at,
    `unexpected character ${shown}${code === 0xfffd ? "; save the layout as UTF-8" : ""}`,
  );
}
