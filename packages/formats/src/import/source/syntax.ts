import { parser } from "@lezer/cpp";
import type { Place } from "../gap.ts";
import { type Expression, parseExpression } from "./expression.ts";
import { blank, countLines, endOfBrackets, literal, splitOutside } from "./text.ts";

/** A node of the parser's tree, without punctuation. Its `type` is the name of a rule in the grammar of `@lezer/cpp`. */
export interface Node extends Place {
  readonly type: string;
  readonly text: string;
  /** Its offset in the text that was parsed. */
  readonly from: number;
  readonly children: readonly Node[];
}

/** One name that a declaration introduces. */
export interface Declarator {
  readonly name: string;
  /** Its type as it is written, with a `*` for each level of pointer. */
  readonly type: string;
  readonly isReference: boolean;
  readonly dimensions: readonly (Expression | undefined)[];
  /** What follows `=`, or what stands in the brackets after the name. */
  readonly values: readonly Expression[];
  /** Whether the values stand in round brackets, as the arguments of a constructor do. */
  readonly isConstructed?: boolean;
}

type Cursor = ReturnType<ReturnType<typeof parser.parse>["cursor"]>;

export const ERROR = "⚠";
const punctuation = new Set([..."(){}[],<>", "::"]);

/** Parses some declarations or statements that start at `place`. */
export function parse(code: string, place: Place): Node {
  const text = withoutQtKeywords(code);
  let [offset, line] = [0, place.line];
  const convert = (cursor: Cursor): Node => {
    const { name: type, from, to } = cursor;
    line += countLines(text, offset, from);
    offset = Math.max(offset, from);
    const start = line;
    const children: Node[] = [];
    if (cursor.firstChild()) {
      do if (!punctuation.has(cursor.name)) children.push(convert(cursor));
      while (cursor.nextSibling());
      cursor.parent();
    }
    return { type, text: text.slice(from, to), from, children, file: place.file, line: start };
  };
  return convert(parser.parse(simplified(text)).cursor());
}

const stumblingBlocks = new RegExp(
  String.raw`${literal}|\b\w+_cast\s*<(?:[^<>()]|<[^()]*?>)*>|\boperator\s*(?:<<|>>)|~|(?<=\bif)\s+constexpr\b|(?<=<<\s*)unsigned(?=\()|(?<=[\w>*&]\s+\w+\s*)(?<!\b(?:else|do|try|const|return)\s*)\{ *\}(?=\s*[;,])`,
  "g",
);

/** Replaces what the grammar misreads with something of the same length that it reads well. Nodes keep the real text. */
function simplified(text: string): string {
  return text.replace(stumblingBlocks, (all) => {
    if (/^["']/.test(all)) return all;
    if (all.startsWith("{")) return `=0${all.slice(2).replace(/./g, " ")}`;
    return all === "~" ? "!" : all.replace(/./g, /^\s/.test(all) ? " " : "x");
  });
}

const qtKeywords = new RegExp(
  String.raw`${literal}|\b(?:emit|Q_EMIT|Q_FALLTHROUGH\(\))(?=\s*[\w;])|\[\[[\w, ]+\]\]|\bQ_UNUSED\s*\(\s*\w+\s*\)[ \t]*;?|\b(forever|Q_FOREVER)\b|\b[QK]_D\(\s*(?:const )?(\w+)\s*\)`,
  "g",
);

/** Rewrites the keywords that Qt adds to C++ as what they stand for. */
function withoutQtKeywords(code: string): string {
  let text = code.replace(qtKeywords, (all, forever, owner) => {
    if (/^["']/.test(all)) return all;
    if (all.startsWith("Q_UNUSED")) return `;${blank(all)}`;
    return forever ? "for (;;)" : owner ? `${owner}Private *d` : "";
  });
  for (const match of [...text.matchAll(/\b(?:foreach|Q_FOREACH)\s*\(/g)].reverse()) {
    const open = match.index + match[0].length - 1;
    const end = endOfBrackets(text, open);
    const [variable, ...range] = splitOutside(text.slice(open + 1, end - 1), ",");
    const head = `${/^\w+$/.test(variable) ? "auto " : ""}${variable} : ${range.join()}`.replace(/\n/g, " ");
    text = `${text.slice(0, match.index)}for (${head})${blank(text.slice(match.index, end))}${text.slice(end)}`;
  }
  return text;
}

const isDeclarator = ({ type }: Node): boolean => /^(Scoped)?Identifier$|Declarator$/.test(type);
const isType = ({ type }: Node): boolean =>
  /Type|^auto$|^Decltype$|^(Struct|Class|Enum)Specifier$/.test(type);

/** The names that a declaration, a typedef, a parameter or the head of a range loop introduces. */
export function declaratorsOf(node: Node): Declarator[] {
  const at = node.children.findIndex(isType);
  if (at < 0) return [];
  const base = node.children[at].text.replace(/\s*\{[\s\S]*/, "");
  const parts = node.children
    .slice(at + 1)
    .filter((part) => isDeclarator(part) || part.type === "TypeIdentifier");
  if (parts.length === 0) return [{ name: "", type: base, isReference: false, dimensions: [], values: [] }];
  const empty = { name: "", type: base, isReference: false, dimensions: [], values: [] };
  // In a condition or a list of parameters, the value is not part of the declarator.
  const rest = node.text.slice(parts[0].from - node.from + parts[0].text.length);
  if (/^\s*=/.test(rest)) return [unwrap(parts[0], { ...empty, ...valuesIn(rest, parts[0]) })];
  return parts.map((part) => unwrap(part, empty));
}

function unwrap(node: Node | undefined, found: Declarator): Declarator {
  if (node === undefined) return found;
  const [first, second] = node.children;
  const inner = node.children.find((part) => isDeclarator(part) || part.type === "TypeIdentifier");
  switch (node.type.replace("Abstract", "")) {
    case "InitDeclarator":
      return unwrap(first, { ...found, ...valuesIn(node.text.slice(first.text.length), first) });
    case "PointerDeclarator":
      return unwrap(inner, { ...found, type: `${found.type}*` });
    case "ReferenceDeclarator":
      return unwrap(inner, { ...found, isReference: true });
    case "ArrayDeclarator":
      return unwrap(first, {
        ...found,
        dimensions: [second && parseExpression(second.text, second), ...found.dimensions],
      });
    case "FunctionDeclarator":
      // Without knowing which names are types, the parser may take `QDataStream in(data)` for a function.
      return unwrap(first, { ...found, ...valuesIn(second?.text ?? "", first) });
    default:
      return { ...found, name: node.text };
  }
}

/** The expressions in `= a`, `(a, b)` or `{a, b}`. */
export function valuesIn(text: string, place: Place): Pick<Declarator, "values" | "isConstructed"> {
  const isConstructed = /^\s*\(/.test(text);
  const value = parseExpression(isConstructed ? `f${text}` : text.replace(/^\s*=|;$/g, ""), place);
  const isList = value.kind === (isConstructed ? "call" : "braces");
  return { values: isList && "args" in value ? value.args : [value], isConstructed };
}
