import { parseNumber } from "./literals.ts";
import type { NamedType, TypeNode } from "./syntax.ts";
import type { Tokens } from "./tokens.ts";

const integerWords = new Set(["signed", "unsigned", "short", "long", "int", "char"]);

/** Parses a type such as `QMap<int, QList<unsigned short> >` or `const char *`. `argument` parses a template's. */
export function parseTypeName(
  tokens: Tokens,
  argument: () => TypeNode = () => parseTypeName(tokens),
): NamedType {
  tokens.accept("const");
  tokens.accept("::");
  const { at, text } = tokens.peek();
  let name = integerWords.has(text) ? parseInteger(tokens) : tokens.qualifiedName("a type").text;
  const parameters: (TypeNode | number)[] = [];
  if (tokens.accept("<")) {
    do parameters.push(tokens.nest(() => parseNumberArgument(tokens) ?? argument()));
    while (tokens.accept(","));
    tokens.expect(">");
  }
  tokens.accept("const");
  if (name === "char" && tokens.accept("*")) name = "char*";
  if (tokens.peek().text === "*") {
    tokens.source.fail(
      tokens.peek().at,
      'a stream holds no pointers; leave out the "*" for what it points to, or try "qio import" on the C++ source',
    );
  }
  return { kind: "named", at, name, parameters };
}

function parseNumberArgument(tokens: Tokens): number | undefined {
  const sign = tokens.peek(1).kind === "number" && tokens.accept("-") ? -1 : 1;
  if (tokens.peek().kind !== "number") return undefined;
  const { at, text } = tokens.next();
  return sign * Number(parseNumber(tokens.source, at, text).value);
}

/** C++ takes the words of an integer type in any order. This gives Qt's one word for them. */
function parseInteger(tokens: Tokens): string {
  const { at } = tokens.peek();
  const words: string[] = [];
  while (integerWords.has(tokens.peek().text) && words.length < 5) words.push(tokens.next().text);
  const take = (word: string): boolean =>
    words.includes(word) && words.splice(words.indexOf(word), 1).length > 0;
  const sign = take("unsigned") ? "u" : take("signed") ? "s" : "";
  if (words.join() === "char") return { u: "quint8", s: "qint8", "": "char" }[sign];
  take("int");
  const bits = { "": 32, short: 16, long: 64, "long long": 64 }[words.join(" ")];
  if (bits === undefined) tokens.source.fail(at, "these words do not make an integer type");
  return `q${sign === "u" ? "u" : ""}int${bits}`;
}
