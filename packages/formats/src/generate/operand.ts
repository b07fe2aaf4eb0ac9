import type { Module } from "./module.ts";

/** The code for a part of an expression, and what has to be known to combine it with others. */
export interface Operand {
  readonly code: string;
  /** How tightly its outermost operator binds, as in {@link ranks}. */
  readonly rank: number;
  /** An integer is a `"number"` where that is exact for all that it can be. Bytes are `"text"`. */
  readonly type: "boolean" | "number" | "bigint" | "real" | "text";
  /** The least and the most that an integer can be. */
  readonly min: bigint;
  readonly max: bigint;
  readonly isLiteral?: boolean;
}

export const ATOM = 20;
export const UNARY = 15;

/** JavaScript's precedence, from the loosest up. */
export const ranks: Readonly<Record<string, number>> = Object.fromEntries(
  ["?:", "|| ??", "&&", "|", "^", "&", "=== !==", "< <= > >=", "<< >> >>>", "+ -", "* / %"].flatMap(
    (level, rank) => level.split(" ").map((operator) => [operator, rank]),
  ),
);

export function operand(
  code: string,
  type: Operand["type"],
  rank: number = ATOM,
  min = 0n,
  max = 1n,
): Operand {
  return { code, rank, type, min, max };
}

/** The least and the most of `values`. */
export function spanOf(values: readonly bigint[]): [min: bigint, max: bigint] {
  const sorted = [...values].sort((a, b) => Number(a - b));
  return [sorted[0], sorted[sorted.length - 1]];
}

/** The code of `part`, in parentheses unless it binds at least as tightly as `rank`. */
export function within(part: Pick<Operand, "code" | "rank">, rank: number): string {
  return part.rank >= rank ? part.code : `(${part.code})`;
}

/** `left operator right`. Few readers know how the operators on bits rank, so their operands get parentheses. */
export function infix(left: Operand, operator: string, right: Operand): Pick<Operand, "code" | "rank"> {
  const rank = ranks[operator];
  const isOnBits = /^([&|^]|<<|>>>?)$/.test(operator);
  const [first, second] = isOnBits ? [UNARY, UNARY] : [rank, rank + 1];
  return { code: `${within(left, first)} ${operator} ${within(right, second)}`, rank };
}

/** An integer or a truth as a `number`, unless it is a `bigint`. */
export function asNumeric(module: Module, part: Operand): Operand {
  return part.type === "boolean" ? converted(module, part, "Number", "number") : part;
}

export function asBigInt(module: Module, part: Operand): Operand {
  if (part.type === "bigint") return part;
  if (part.isLiteral) return { ...part, code: `${part.code}n`, type: "bigint" };
  return converted(module, part, "BigInt", "bigint");
}

/** `part`, passed through one of JavaScript's conversions. */
export function converted(module: Module, part: Operand, conversion: string, type: Operand["type"]): Operand {
  return operand(`${module.global(conversion)}(${part.code})`, type, ATOM, part.min, part.max);
}
