import type { Computed } from "../types/combinators/earlier.ts";
import type { Compiler } from "./compiler.ts";
import type { Scope } from "./expressions.ts";
import type { IfStatement, Statement, SwitchStatement } from "./syntax.ts";
import type { Context, Scalar } from "./term.ts";

/** One way through an `if` or a `switch`, and the condition for taking it. */
export interface Branch {
  readonly guard: Computed;
  readonly body: readonly Statement[];
}

export function both(outer: Computed | undefined, inner: Computed): Computed {
  if (outer === undefined) return inner;
  return {
    text: `${outer.text}, and ${inner.text}`,
    get: (cursor) => outer.get(cursor) && inner.get(cursor),
  };
}

export function ifBranches(
  { expressions }: Compiler,
  { branches, otherwise }: IfStatement,
  scope: Scope,
): Branch[] {
  const tests = branches.map(({ test }) => expressions.term(test, scope, "integer", "real").get);
  const isTaken = (index: number) => (context: Context) => {
    if (index < tests.length && !tests[index](context)) return false;
    for (let earlier = index - 1; earlier >= 0; earlier--) if (tests[earlier](context)) return false;
    return true;
  };
  const taken = branches.map(({ test, body }, index) => ({
    guard:
      index === 0
        ? { text: test.text, get: tests[0] }
        : { text: `else if ${test.text}`, get: isTaken(index) },
    body,
  }));
  const text = `the else of ${branches[branches.length - 1].test.text}`;
  return [...taken, { guard: { text, get: isTaken(tests.length) }, body: otherwise }];
}

export function switchBranches(
  compiler: Compiler,
  { at, subject, cases }: SwitchStatement,
  scope: Scope,
): Branch[] {
  const { kind, get } = compiler.expressions.term(subject, scope, "integer", "text", "bytes");
  /** The index of the case for each value, and for `undefined` that of the default. */
  const indexes = new Map<Scalar | undefined, number>();
  const branches = cases.map(({ labels, body }, index) => {
    for (const label of labels) {
      const value = label && compiler.expressions.constant(label, kind);
      if (indexes.has(value))
        compiler.source.fail(label?.at ?? at, `two cases are for ${label?.text ?? "the default"}`);
      indexes.set(value, index);
    }
    const text = `${subject.text} is ${labels.map((label) => label?.text ?? "in no other case").join(" or ")}`;
    return {
      guard: { text, get: (context: Context) => (indexes.get(get(context)) ?? fallback) === index },
      body,
    };
  });
  const fallback = indexes.get(undefined);
  return branches;
}
