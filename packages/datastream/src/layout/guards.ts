import type { Computed } from "../types/combinators/earlier.ts";
import type { Compiler } from "./compiler.ts";
import type { Scope } from "./expressions.ts";
import type { ExpressionModel } from "./model.ts";
import type { IfStatement, Statement, SwitchStatement } from "./syntax.ts";
import type { Context, Scalar } from "./term.ts";

/** The condition under which a field is there. */
export interface Guard extends Computed {
  readonly model: ExpressionModel;
}

/** One way through an `if` or a `switch`, and the condition for taking it. */
export interface Branch {
  readonly guard: Guard;
  readonly body: readonly Statement[];
}

export function both(outer: Guard | undefined, inner: Guard): Guard {
  if (outer === undefined) return inner;
  return {
    text: `${outer.text}, and ${inner.text}`,
    get: (cursor) => outer.get(cursor) && inner.get(cursor),
    model: { kind: "all", operands: [outer.model, inner.model] },
  };
}

export function ifBranches(
  { expressions }: Compiler,
  { branches, otherwise }: IfStatement,
  scope: Scope,
): Branch[] {
  const tests = branches.map(({ test }) => expressions.term(test, scope, "integer", "real"));
  // As in C++, a test is worked out only if those before it failed, so it may divide by what they checked.
  const guardOf = (index: number, text: string): Guard => ({
    text,
    get(context) {
      for (let earlier = 0; earlier < index; earlier++) if (tests[earlier].get(context)) return false;
      return index === tests.length || tests[index].get(context);
    },
    model: {
      kind: "all",
      // A long chain would have a square number of operands, so they are listed only when asked for.
      get operands() {
        const upToOwn = tests.slice(0, index + 1);
        return upToOwn.map(
          ({ model }, at): ExpressionModel => (at < index ? { kind: "not", operand: model } : model),
        );
      },
    },
  });
  const taken = branches.map(({ test, body }, index) => ({
    guard:
      index === 0
        ? { text: test.text, get: tests[0].get, model: tests[0].model }
        : guardOf(index, `else if ${test.text}`),
    body,
  }));
  const text = `the else of ${branches[branches.length - 1].test.text}`;
  return [...taken, { guard: guardOf(tests.length, text), body: otherwise }];
}

export function switchBranches(
  compiler: Compiler,
  { at, subject, cases }: SwitchStatement,
  scope: Scope,
): Branch[] {
  const { kind, get, model: left } = compiler.expressions.term(subject, scope, "integer", "text", "bytes");
  /** The index of the case for each value, and for `undefined` that of the default. */
  const indexes = new Map<Scalar | undefined, number>();
  /** For each case, the comparisons with its labels. */
  const matches = cases.map(({ labels }, index) =>
    labels.flatMap((label): ExpressionModel[] => {
      const term = label && compiler.expressions.constantTerm(label, kind);
      if (indexes.has(term?.value))
        compiler.source.fail(label?.at ?? at, `two cases are for ${label?.text ?? "the default"}`);
      indexes.set(term?.value, index);
      return term ? [{ kind: "binary", operator: "==", left, right: term.model }] : [];
    }),
  );
  const fallback = indexes.get(undefined);
  return cases.map(({ labels, body }, index) => {
    const text = `${subject.text} is ${labels.map((label) => label?.text ?? "in no other case").join(" or ")}`;
    const model: ExpressionModel =
      index === fallback
        ? {
            kind: "not",
            operand: { kind: "any", operands: matches.filter((_, other) => other !== index).flat() },
          }
        : { kind: "any", operands: matches[index] };
    const isTaken = (context: Context): boolean => (indexes.get(get(context)) ?? fallback) === index;
    return { guard: { text, get: isTaken, model }, body };
  });
}
