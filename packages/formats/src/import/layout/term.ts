import type { Field } from "./item.ts";

type Form =
  | { kind: "integer"; value: bigint; isHex?: boolean; name?: string }
  | { kind: "literal"; text: string; isText: boolean }
  | { kind: "field"; path: readonly Field[]; isSize: boolean }
  | { kind: "unknown"; text: string }
  | { kind: "atEnd" }
  | { kind: "not"; operand: Term }
  | { kind: "binary"; operator: string; left: Term; right: Term }
  | { kind: "ternary"; test: Term; yes: Term; no: Term };

/**
 * What is known of a value: a constant, an expression of fields, or something that is not in the bytes. Terms with the
 * same `key` have the same value. The functions that make them fold constants and simplify logic.
 */
export type Term = Readonly<Form> & { readonly key: string };

export const integer = (value: bigint | number | boolean, isHex = false): Term => ({
  kind: "integer",
  value: BigInt(value),
  isHex,
  key: `${BigInt(value)}`,
});
export const literal = (text: string, isText: boolean): Term => ({
  kind: "literal",
  text,
  isText,
  key: text,
});
export const unknown = (id: string, text: string): Term => ({ kind: "unknown", text, key: `?${id}` });
export const atEnd = (position: string): Term => ({ kind: "atEnd", key: `end(${position})` });
export const TRUE: Term = integer(1);
export const FALSE: Term = integer(0);

/** A field, or with a longer `path` a field of that field. */
export function fieldTerm(path: readonly Field[], isSize = false): Term {
  return { kind: "field", path, isSize, key: `{${path.map(({ id }) => id).join(".")}}${isSize ? "#" : ""}` };
}

/** The field that a term is, if it is no more than that. */
export function fieldOf(term: Term): Field | undefined {
  return term.kind === "field" && !term.isSize && term.path.length === 1 ? term.path[0] : undefined;
}

export const isConstant = ({ kind }: Term): boolean => kind === "integer" || kind === "literal";

const opposites: Readonly<Record<string, string>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};
export const mirrored: Readonly<Record<string, string>> = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  ">": "<",
  "<=": ">=",
  ">=": "<=",
};

const operations: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean | undefined>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b ? a / b : undefined),
  "%": (a, b) => (b ? a % b : undefined),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => (b >= 0n && b < 64n ? a << b : undefined),
  ">>": (a, b) => (b >= 0n && b < 64n ? a >> b : undefined),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const pair = (operator: string, left: Term, right: Term): Term => ({
  kind: "binary",
  operator,
  left,
  right,
  key: `(${left.key}${operator}${right.key})`,
});
const isLogic = (term: Term): boolean =>
  term.kind === "binary" && (term.operator === "&&" || term.operator === "||");

/** Whether a term is always 0 or 1. */
function isBoolean(term: Term): boolean {
  if (term.kind === "field") return !term.isSize && term.path.at(-1)?.integer === "bool";
  if (term.kind === "binary") return term.operator in opposites || isLogic(term);
  return term.kind === "not" || term.kind === "atEnd" || term.key === "0" || term.key === "1";
}

/** A term as a condition, which is 0 or 1. */
export function truth(term: Term): Term {
  if (term.kind === "ternary") return ternary(term.test, truth(term.yes), truth(term.no));
  return isBoolean(term) ? term : binary("!=", term, FALSE);
}

export function not(operand: Term): Term {
  const term = truth(operand);
  if (term.kind === "integer") return integer(!term.value);
  if (term.kind === "not") return term.operand;
  if (term.kind !== "binary") return { kind: "not", operand: term, key: `!${term.key}` };
  if (term.operator in opposites) return pair(opposites[term.operator], term.left, term.right);
  return binary(term.operator === "&&" ? "||" : "&&", not(term.left), not(term.right));
}

export const and = (...terms: Term[]): Term => terms.reduce((all, term) => binary("&&", all, term), TRUE);
export const or = (...terms: Term[]): Term => terms.reduce((any, term) => binary("||", any, term), FALSE);

export function binary(operator: string, left: Term, right: Term): Term {
  if (operator === "&&" || operator === "||") {
    const [a, b] = [truth(left), truth(right)];
    const [decisive, neutral] = operator === "&&" ? [FALSE, TRUE] : [TRUE, FALSE];
    if (a.key === decisive.key || b.key === decisive.key || a.key === not(b).key) return decisive;
    return a.key === neutral.key || a.key === b.key ? b : b.key === neutral.key ? a : pair(operator, a, b);
  }
  if (left.kind === "integer" && right.kind === "integer") {
    const value = operations[operator](left.value, right.value);
    if (value === undefined)
      return unknown(`${left.key}${operator}${right.key}`, `${left.key} ${operator} ${right.key}`);
    return integer(value, typeof value === "bigint" && (left.isHex || right.isHex));
  }
  if (operator in mirrored && isConstant(left) && !isConstant(right))
    return binary(mirrored[operator], right, left);
  if (right.kind !== "integer") return pair(operator, left, right);
  if (operator === "+" || operator === "-") {
    const [base, offset] = linear(left);
    const sum = operator === "+" ? offset + right.value : offset - right.value;
    return sum === 0n ? base : pair(sum > 0n ? "+" : "-", base, integer(sum > 0n ? sum : -sum));
  }
  if (operator === "*" && right.value === 1n) return left;
  if (!(operator in mirrored)) return pair(operator, left, right);
  if (left.kind === "ternary" && (isConstant(left.yes) || isConstant(left.no)))
    return ternary(left.test, binary(operator, left.yes, right), binary(operator, left.no, right));
  if (
    (operator === "==" || operator === "!=") &&
    left.kind === "binary" &&
    left.right.kind === "integer" &&
    !unknownIn(left)
  ) {
    const inverse = { "+": "-", "-": "+", "^": "^" }[left.operator as "+"];
    if (inverse) return binary(operator, left.left, binary(inverse, right, left.right));
  }
  if ((operator === "==" || operator === "!=") && isBoolean(left) && isBoolean(right))
    return (operator === "==") === (right.value === 1n) ? left : not(left);
  return pair(operator, left, inRangeOf(left, right));
}

/** C++ compares an `int` with an `unsigned` by their bits, so that `id == -1` holds for 0xFFFFFFFF. A layout is exact. */
function inRangeOf(term: Term, constant: Term & { kind: "integer" }): Term {
  const name = term.kind === "field" && !term.isSize ? term.path.at(-1)?.integer : undefined;
  const { value } = constant;
  if ((name === "quint32" || name === "quint64") && value < 0n)
    return integer(BigInt.asUintN(name === "quint32" ? 32 : 64, value), true);
  return name === "qint32" && value >= 2n ** 31n && value < 2n ** 32n
    ? integer(BigInt.asIntN(32, value))
    : constant;
}

/** A term as another one and a constant that is added to it. */
export function linear(term: Term): [Term, bigint] {
  if (term.kind !== "binary" || term.right.kind !== "integer" || !"+-".includes(term.operator))
    return [term, 0n];
  return [term.left, term.operator === "+" ? term.right.value : -term.right.value];
}

export function ternary(condition: Term, yes: Term, no: Term): Term {
  const test = truth(condition);
  if (test.kind === "integer") return test.value ? yes : no;
  if (yes.key === no.key) return yes;
  if (isBoolean(yes) && isBoolean(no)) {
    if (yes.kind === "integer") return yes.value ? or(test, no) : and(not(test), no);
    if (no.kind === "integer") return no.value ? or(not(test), yes) : and(test, yes);
    return or(and(test, yes), and(not(test), no));
  }
  return { kind: "ternary", test, yes, no, key: `(${test.key}?${yes.key}:${no.key})` };
}

/** The operands of a chain of `&&` or of `||`. */
export function operandsOf(operator: "&&" | "||", term: Term): Term[] {
  if (term.kind !== "binary" || term.operator !== operator) return [term];
  return [...operandsOf(operator, term.left), ...operandsOf(operator, term.right)];
}

/** A term and all its parts. */
export function partsOf(term: Term): Term[] {
  if (term.kind === "not") return [term, ...partsOf(term.operand)];
  if (term.kind === "binary") return [term, ...partsOf(term.left), ...partsOf(term.right)];
  return term.kind === "ternary" ? [term, ...[term.test, term.yes, term.no].flatMap(partsOf)] : [term];
}

/** Rebuilds a term with each part that `replace` gives another for. */
export function substitute(term: Term, replace: (part: Term) => Term | undefined): Term {
  const inner = (part: Term): Term => substitute(part, replace);
  const whole = replace(term);
  if (whole) return whole;
  let rebuilt = term;
  if (term.kind === "not") rebuilt = not(inner(term.operand));
  else if (term.kind === "binary") rebuilt = binary(term.operator, inner(term.left), inner(term.right));
  else if (term.kind === "ternary") rebuilt = ternary(inner(term.test), inner(term.yes), inner(term.no));
  return rebuilt.key === term.key ? term : (replace(rebuilt) ?? rebuilt);
}

/** The first part of a term that is not in the bytes. */
export function unknownIn(term: Term): (Term & { kind: "unknown" }) | undefined {
  return partsOf(term).find((part) => part.kind === "unknown");
}

/** The first simple condition in `term` that is not in the bytes. */
export function openQuestionIn(term: Term): Term | undefined {
  const questions = partsOf(term).filter(
    (part) => part.kind === "binary" && part.operator in opposites && unknownIn(part),
  );
  return questions.find(
    (question) => !partsOf(question).some((part) => part !== question && questions.includes(part)),
  );
}

/** The number of bytes in a string literal that has only printable ASCII and no escapes. */
export function plainLength({ key }: Term): number | undefined {
  return /^"[ !#-[\]-~]*"$/.test(key) ? key.length - 2 : undefined;
}
