import type { Module } from "./module.ts";
import { ATOM, asBigInt, asNumeric, infix, type Operand, operand, ranks, spanOf } from "./operand.ts";

// A layout's arithmetic is exact up to 64 bits. JavaScript's is that only with `bigint`, which is slow and clumsy to
// read. So each operand carries its range, and plain numbers are used wherever the ranges prove them exact.

type Range = readonly [min: bigint, max: bigint];

const SAFE: Range = [1n - 2n ** 53n, 2n ** 53n - 1n];
const INT32: Range = [-(2n ** 31n), 2n ** 31n - 1n];
const UINT32: Range = [0n, 2n ** 32n - 1n];
const EXACT: Range = [-(2n ** 64n), 2n ** 64n - 1n];

/** The code for an operator on integers. */
export function arithmetic(module: Module, operator: string, first: Operand, second: Operand): Operand {
  const [left, right] = [asNumeric(module, first), asNumeric(module, second)];
  const range = rangeOf(operator, left, right);
  const mayDivideByZero = "/%".includes(operator) && right.min <= 0n && right.max >= 0n;
  const checked = (part: Operand): Operand => (mayDivideByZero ? helped(module, "nonZero", part) : part);
  const result = (code: Pick<Operand, "code" | "rank">, type: Operand["type"]): Operand =>
    operand(code.code, type, code.rank, ...range);

  if (left.type === "number" && right.type === "number" && fits(range, SAFE)) {
    const plain = infix(left, operator, checked(right));
    if (operator === "/")
      return result({ code: `${module.global("Math")}.trunc(${plain.code})`, rank: ATOM }, "number");
    if (isExactIn32Bits(operator, left, right, range)) return result(plain, "number");
    if (operator === ">>" && fits(left, UINT32) && fits(right, [0n, 31n]))
      return result(infix(left, ">>>", right), "number");
    if ("&|^".includes(operator) && fits(range, UINT32))
      return result({ code: `(${plain.code}) >>> 0`, rank: ranks[">>>"] }, "number");
  }
  const mayShiftTooFar = operator.length === 2 && !fits(right, [0n, 63n]);
  const wide = asBigInt(module, right);
  const exact = result(
    infix(
      asBigInt(module, left),
      operator,
      mayShiftTooFar ? helped(module, "shiftCount", wide) : checked(wide),
    ),
    "bigint",
  );
  if (fits(range, EXACT)) return exact;
  const [min, max] = range.map((end) => clamp(end, EXACT));
  return { ...helped(module, "within64Bits", exact), min, max };
}

/** JavaScript's operators on bits work on 32 of them, with a sign. The others have no such limit. */
function isExactIn32Bits(operator: string, left: Operand, right: Operand, range: Range): boolean {
  if ("+-*%".includes(operator)) return true;
  if (operator.length === 2) return fits(left, INT32) && fits(right, [0n, 31n]) && fits(range, INT32);
  return fits(range, INT32);
}

function rangeOf(operator: string, left: Operand, right: Operand): Range {
  const corners = (apply: (a: bigint, b: bigint) => bigint): Range =>
    spanOf([left.min, left.max].flatMap((a) => [apply(a, right.min), apply(a, right.max)]));
  const [, largest] = spanOf([-left.min, left.max]);
  switch (operator) {
    case "+":
      return corners((a, b) => a + b);
    case "-":
      return corners((a, b) => a - b);
    case "*":
      return corners((a, b) => a * b);
    case "<<":
      return corners((a, b) => a << clamp(b, [0n, 63n]));
    case ">>":
      return corners((a, b) => a >> clamp(b, [0n, 63n]));
    case "/":
    case "%":
      return [left.min >= 0n && right.min >= 0n ? 0n : -largest, largest];
  }
  const masks = [left, right].filter(({ min }) => min >= 0n).map(({ max }) => max);
  if (operator === "&" && masks.length > 0) return [0n, spanOf(masks)[0]];
  const widest = [left.min, left.max, right.min, right.max].reduce(
    (all, end) => all | (end < 0n ? ~end : end),
    0n,
  );
  const limit = 1n << BigInt(widest.toString(2).length);
  return [masks.length === 2 ? 0n : -limit, limit - 1n];
}

function fits(part: Range | Operand, [low, high]: Range): boolean {
  const [min, max] = "min" in part ? [part.min, part.max] : part;
  return min >= low && max <= high;
}

function clamp(value: bigint, [min, max]: Range): bigint {
  return value < min ? min : value > max ? max : value;
}

function helped(module: Module, helper: "nonZero" | "shiftCount" | "within64Bits", part: Operand): Operand {
  return operand(`${module.helper(helper)}(${part.code})`, part.type, ATOM, part.min, part.max);
}
