import { narrow } from "../types/combinators/constant.ts";
import type { Cursor } from "../wire/cursor.ts";
import type { ExpressionModel } from "./model.ts";

/** An integer is a `number` wherever that is exact, and a truth is 0 or 1. Bytes are one character each. */
export type Scalar = number | bigint | string;

/** What working out a term needs: a reader, a writer, or for a constant a stand-in. */
export type Context = Pick<Cursor, "records" | "fail">;

export type Evaluate = (context: Context) => Scalar;

/** A checked expression. It is made of closures: no text of a layout ever becomes code. */
export interface Term {
  readonly kind: "integer" | "real" | "text" | "bytes";
  readonly get: Evaluate;
  /** Its value, if it depends on no field. */
  readonly value?: Scalar | undefined;
  /** A string literal as bytes. */
  readonly binary?: string | undefined;
  readonly model: ExpressionModel;
}

export function constantTerm(kind: Term["kind"], value: Scalar, binary?: string): Term {
  return {
    kind,
    get: () => value,
    value,
    binary,
    model: { kind: "constant", value, isReal: kind === "real" },
  };
}

/** The same constant, with what its model should say about how it was written. */
export function writtenAs(term: Term, spelling: Partial<ExpressionModel & { kind: "constant" }>): Term {
  return { ...term, model: { ...term.model, ...spelling } as ExpressionModel };
}

type Operator = (left: Evaluate, right: Evaluate) => Evaluate;

/** The operators that give a truth. Each has a closure of its own, so that V8 can inline it. */
export const tests: Readonly<Record<string, Operator | undefined>> = {
  "==": (left, right) => (context) => (left(context) === right(context) ? 1 : 0),
  "!=": (left, right) => (context) => (left(context) !== right(context) ? 1 : 0),
  "<": (left, right) => (context) => (left(context) < right(context) ? 1 : 0),
  "<=": (left, right) => (context) => (left(context) <= right(context) ? 1 : 0),
  ">": (left, right) => (context) => (left(context) > right(context) ? 1 : 0),
  ">=": (left, right) => (context) => (left(context) >= right(context) ? 1 : 0),
  "&&": (left, right) => (context) => (left(context) && right(context) ? 1 : 0),
  "||": (left, right) => (context) => (left(context) || right(context) ? 1 : 0),
};

/** The operators on integers. They are exact: nothing wraps, whatever types the fields have. */
export const arithmetic: Readonly<Record<string, Operator>> = {
  "+": exact(
    (a, b) => a + b,
    (a, b) => a + b,
  ),
  "-": exact(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  "*": exact(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  "/": exact(
    (a, b) => (b === 0n ? "divides by zero" : a / b),
    (a, b) => Math.trunc(a / b),
  ),
  "%": exact(
    (a, b) => (b === 0n ? "divides by zero" : a % b),
    (a, b) => a % b,
  ),
  "&": exact(
    (a, b) => a & b,
    (a, b) => a & b,
  ),
  "|": exact(
    (a, b) => a | b,
    (a, b) => a | b,
  ),
  "^": exact(
    (a, b) => a ^ b,
    (a, b) => a ^ b,
  ),
  "<<": exact((a, b) => (b < 0n || b > 63n ? `shifts by ${b} bits` : a << b)),
  ">>": exact((a, b) => (b < 0n || b > 63n ? `shifts by ${b} bits` : a >> b)),
};

/** `wide` gives the result, or what is wrong. `small` is tried first, on integers of 32 bits. */
function exact(
  wide: (a: bigint, b: bigint) => bigint | string,
  small?: (a: number, b: number) => number,
): Operator {
  return (left, right) => (context) => {
    const a = left(context);
    const b = right(context);
    if (small && typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b) {
      const result = small(a, b);
      if (Number.isSafeInteger(result)) return result + 0;
    }
    const result = wide(BigInt(a), BigInt(b));
    if (typeof result === "string") return context.fail(`an expression ${result}`);
    if (result >= 2n ** 64n || result < -(2n ** 64n))
      context.fail(`an expression gives ${result}, beyond 64 bits`);
    return narrow(result);
  };
}
