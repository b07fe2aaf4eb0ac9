import { parseCharacter, parseNumber, parseString } from "./literals.ts";
import type { Expression, Formula } from "./syntax.ts";
import type { Tokens } from "./tokens.ts";

/** C++'s binary operators, from the loosest to the tightest. */
const levels = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"];
const precedence = new Map(levels.flatMap((level, rank) => level.split(" ").map((symbol) => [symbol, rank])));

/** A chain of operators nests as deep as it is long. */
const MAX_OPERANDS = 256;

export function parseFormula(tokens: Tokens): Formula {
  const { source } = tokens;
  const { at } = tokens.peek();
  let operands = 0;

  function ternary(): Expression {
    const test = binary(0);
    if (!tokens.accept("?")) return test;
    const yes = tokens.nest(ternary);
    tokens.expect(":");
    return { kind: "ternary", at: test.at, test, yes, no: tokens.nest(ternary) };
  }

  function binary(lowest: number): Expression {
    let left = operand();
    for (;;) {
      const rank = precedence.get(tokens.peek().text);
      if (rank === undefined || rank < lowest) return left;
      const { text: operator, at } = tokens.next();
      left = { kind: "binary", at, operator, left, right: binary(rank + 1) };
    }
  }

  function operand(): Expression {
    const { kind, text, at } = tokens.peek();
    if (++operands > MAX_OPERANDS) source.fail(at, `an expression can have at most ${MAX_OPERANDS} parts`);
    if (kind === "name") return name();
    if (kind === "string") return string();
    if (kind === "number")
      return { kind, at, isHex: /^0x/i.test(text), ...parseNumber(source, at, tokens.next().text) };
    if (kind === "character") {
      return {
        kind: "number",
        at,
        value: parseCharacter(source, at, tokens.next().text),
        isReal: false,
        isHex: true,
      };
    }
    if (["!", "~", "-", "+"].includes(text)) {
      return { kind: "unary", at, operator: tokens.next().text, operand: tokens.nest(operand) };
    }
    if (!tokens.accept("(")) tokens.failExpected("a value");
    const inner = tokens.nest(ternary);
    tokens.expect(")");
    return inner;
  }

  function name(): Expression {
    const path = [tokens.qualifiedName("a name")];
    while (tokens.accept(".")) path.push(tokens.name("a field's name"));
    const method = path.length > 1 && tokens.accept("(") ? path.pop() : undefined;
    if (method) tokens.expect(")");
    return { kind: "name", at: path[0].at, path, method };
  }

  /** Strings that follow one another are one. */
  function string(): Expression {
    const { at } = tokens.peek();
    const value = { text: "", binary: "" };
    while (tokens.peek().kind === "string") {
      const part = parseString(source, tokens.peek().at, tokens.next().text);
      value.text += part.text;
      value.binary += part.binary;
    }
    return { kind: "string", at, value };
  }

  const root = ternary();
  const text = source.text.slice(at, tokens.end).replace(/\s+/g, " ");
  return { at, root, text: text.length > 80 ? `${text.slice(0, 80)}…` : text };
}
