import type { Place } from "../gap.ts";
import { countLines, endOfBrackets, literal, splitOutside } from "./text.ts";

type Form =
  | { kind: "number" | "character" | "string" | "unreadable" }
  | { kind: "name"; name: string; typeArguments: readonly string[] }
  | { kind: "member"; object: Expression; name: string; typeArguments: readonly string[]; isArrow: boolean }
  | { kind: "index"; object: Expression; index: Expression }
  | { kind: "call"; callee: Expression; args: readonly Expression[] }
  | { kind: "new"; type: string; args: readonly Expression[] }
  | { kind: "braces"; args: readonly Expression[] }
  | { kind: "cast"; type: string; operand: Expression }
  | { kind: "prefix" | "postfix"; operator: string; operand: Expression }
  | { kind: "binary" | "assignment"; operator: string; left: Expression; right: Expression }
  | { kind: "ternary"; test: Expression; yes: Expression; no: Expression }
  | { kind: "sizeof"; operand: string }
  | { kind: "lambda"; parameters: string; body: string };

/** A C++ expression. No two have the same `id`. */
export type Expression = Readonly<Form> & Place & { readonly text: string; readonly id: number };
export type ExpressionOf<Kind extends Form["kind"]> = Expression & { readonly kind: Kind };

const token = new RegExp(
  String.raw`(?:u8|[uUL])?(?:${literal})\w*|\.?\d(?:[eEpP][+-]|[\w.'])*|\w+|::|->\*?|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|\S`,
  "g",
);
const levels = [
  ",",
  "= += -= *= /= %= &= |= ^= <<= >>= ?",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== !=",
  "< <= > >=",
  "<< >>",
  "+ -",
  "* / %",
];
const precedence = new Map(levels.flatMap((level, rank) => level.split(" ").map((symbol) => [symbol, rank])));
const ASSIGNMENT = 1;
const MAX_DEPTH = 200;
const words: Readonly<Record<string, string>> = { __proto__: null as never, and: "&&", or: "||", not: "!" };
const integerWord = /^(?:unsigned|signed|short|long|int|char)$/;
const typeText = /^(?:::)?[A-Za-z_](?:[\w\s]|::|<[\w\s:,*<>]*>)*[\s*&]*(?:const\s*[*&]*)?$/;
let serial = 0;

/**
 * Parses one expression, or gives an `unreadable` one. The grammar of `@lezer/cpp` finds where an expression starts and
 * ends, but it is made for highlighting and groups the operators in it wrongly: `a < b && c > d` as `(a < b && c) > d`,
 * and a cast as holding all that follows it. So the operators are grouped here, by C++'s precedence.
 */
export function parseExpression(code: string, place: Place): Expression {
  const tokens = [...code.matchAll(token)].map(({ 0: text, index }) => ({
    text: words[text] ?? text,
    index,
    end: index + text.length,
  }));
  let [next, depth] = [0, 0];
  const peek = (ahead = 0): string => tokens[next + ahead]?.text ?? "";
  const accept = (text: string): boolean => peek() === text && ++next > 0;
  const expect = (text: string): void => void (accept(text) || fail());
  const skipTo = (index: number): void => {
    while (next < tokens.length && tokens[next].index < index) next++;
  };
  const make = (first: number, form: Form): Expression => {
    const { index } = tokens[first];
    const line = place.line + countLines(code, 0, index);
    return { ...form, text: code.slice(index, tokens[next - 1].end), file: place.file, line, id: serial++ };
  };
  function fail(): never {
    throw new SyntaxError(code);
  }

  /** Passes over the brackets that come next, and gives what is in them. */
  function bracketed(): string {
    const { index } = tokens[next] ?? fail();
    const end = endOfBrackets(code, index);
    skipTo(end);
    return code.slice(index + 1, end - 1);
  }

  function binary(lowest: number): Expression {
    const first = next;
    for (let left = prefixed(); ; ) {
      const operator = peek();
      const rank = precedence.get(operator);
      if (rank === undefined || rank < lowest) return left;
      next++;
      if (operator === "?") {
        const yes = binary(0);
        expect(":");
        left = make(first, { kind: "ternary", test: left, yes, no: binary(ASSIGNMENT) });
      } else if (rank === ASSIGNMENT)
        left = make(first, { kind: "assignment", operator, left, right: binary(rank) });
      else left = make(first, { kind: "binary", operator, left, right: binary(rank + 1) });
    }
  }

  function prefixed(): Expression {
    if (++depth > MAX_DEPTH) fail();
    const first = next;
    const operator = peek();
    let found: Expression;
    if (/^(?:[-+!~*&]|\+\+|--|delete)$/.test(operator)) {
      next++;
      if (operator === "delete" && accept("[")) expect("]");
      found = make(first, { kind: "prefix", operator, operand: prefixed() });
    } else if (accept("sizeof")) {
      found = make(first, { kind: "sizeof", operand: peek() === "(" ? bracketed() : prefixed().text });
    } else {
      const type = castType();
      found = type ? make(first, { kind: "cast", type, operand: prefixed() }) : suffixed(first, primary());
    }
    depth--;
    return found;
  }

  /** Passes over `(Type)`, if what follows shows that it is a cast. */
  function castType(): string | undefined {
    if (peek() !== "(") return undefined;
    const first = next;
    const type = bracketed().trim();
    const isSurelyType =
      /[*&]$|^(?:q?u?int\d*|u?char|u?short|bool|float|double|qreal|(?:un)?signed\b.*)$/.test(type);
    if (typeText.test(type) && (/^(?:[\w"'(~]|!$)/.test(peek()) || (isSurelyType && /^[-+*&]$/.test(peek()))))
      return type;
    next = first;
    return undefined;
  }

  function list(close: string): Expression[] {
    const items: Expression[] = [];
    while (!accept(close)) {
      items.push(binary(ASSIGNMENT));
      if (peek() !== close) expect(",");
    }
    return items;
  }

  function suffixed(first: number, start: Expression): Expression {
    for (let object = start; ; ) {
      const operator = peek();
      if (accept("(")) object = make(first, { kind: "call", callee: object, args: list(")") });
      else if (object.kind === "name" && accept("{"))
        object = make(first, { kind: "call", callee: object, args: list("}") });
      else if (accept("[")) object = make(first, { kind: "index", object, index: list("]")[0] ?? fail() });
      else if (accept("++") || accept("--"))
        object = make(first, { kind: "postfix", operator, operand: object });
      else if (accept(".") || accept("->")) {
        accept("template");
        object = make(first, { kind: "member", object, isArrow: operator === "->", ...name() });
      } else return object;
    }
  }

  /** Passes over `<…>`, if it holds nothing but types and stands where a comparison could not. */
  function typeArguments(isType: boolean): string | undefined {
    if (peek() !== "<") return undefined;
    for (let [ahead, open] = [0, 0]; /^(?:\w+|::|[<>,*&]|>>)$/.test(peek(ahead)); ahead++) {
      open += { "<": 1, ">": -1, ">>": -2 }[peek(ahead) as "<"] ?? 0;
      if (open > 0) continue;
      if (open < 0 || !(isType || ["(", "{", "::"].includes(peek(ahead + 1)))) return undefined;
      const text = code.slice(tokens[next].end, tokens[next + ahead].end - 1);
      next += ahead + 1;
      return text;
    }
    return undefined;
  }

  function name(isType = false): { name: string; typeArguments: string[] } {
    for (let path = accept("::") ? "::" : ""; ; ) {
      if (!/^[A-Za-z_]/.test(peek())) fail();
      let word = tokens[next++].text;
      if (word === "operator") word += tokens[next++]?.text;
      while (integerWord.test(word.replace(/.* /, "")) && integerWord.test(peek()))
        word += ` ${tokens[next++].text}`;
      const inner = typeArguments(isType);
      if (!accept("::")) return { name: path + word, typeArguments: inner ? splitOutside(inner, ",") : [] };
      path += inner ? `${word}<${inner}>::` : `${word}::`;
    }
  }

  function primary(): Expression {
    const first = next;
    const text = peek();
    if (/^\w*"/.test(text)) {
      while (/^\w*"/.test(peek())) next++;
      return make(first, { kind: "string" });
    }
    if (/^(?:\.?\d|\w*'.)/.test(text)) {
      next++;
      return make(first, { kind: /^\.?\d/.test(text) ? "number" : "character" });
    }
    if (accept("{")) return make(first, { kind: "braces", args: list("}") });
    if (accept("(")) {
      const inner = binary(0);
      expect(")");
      return inner;
    }
    if (accept("[")) {
      while (peek() && !accept("]")) next++;
      const parameters = peek() === "(" ? bracketed() : "";
      while (peek() && peek() !== "{") next++;
      return make(first, { kind: "lambda", parameters, body: `{${bracketed()}}` });
    }
    if (accept("new")) {
      const type = spellName(name(true));
      if (accept("[")) list("]");
      return make(first, { kind: "new", type, args: accept("(") ? list(")") : accept("{") ? list("}") : [] });
    }
    const found = name();
    if (!/^(?:static|reinterpret|const|dynamic|qobject)_cast$/.test(found.name))
      return make(first, { kind: "name", ...found });
    expect("(");
    return make(first, {
      kind: "cast",
      type: found.typeArguments[0] ?? fail(),
      operand: list(")")[0] ?? fail(),
    });
  }

  try {
    const expression = binary(0);
    return next === tokens.length ? expression : fail();
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { kind: "unreadable", text: code, file: place.file, line: place.line, id: serial++ };
  }
}

/** A name with its template arguments, as in `QList<int>`. */
export function spellName({
  name,
  typeArguments,
}: {
  name: string;
  typeArguments: readonly string[];
}): string {
  return typeArguments.length > 0 ? `${name}<${typeArguments.join(", ")}>` : name;
}

/** The value of an integer literal. */
export function integerIn(text: string): bigint | undefined {
  const digits = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)[ulz]*$/i.exec(text.replaceAll("'", ""))?.[1];
  return digits === undefined ? undefined : BigInt(digits.replace(/^0(?=\d)/, "0o"));
}
