import type { Place } from "../gap.ts";
import { type Expression, parseExpression } from "./expression.ts";
import { type Declarator, declaratorsOf, ERROR, type Node } from "./syntax.ts";
import { countLines, endOfBrackets } from "./text.ts";

type Form =
  | { kind: "block"; body: readonly Statement[] }
  | { kind: "expression"; expression: Expression }
  | { kind: "variables"; variables: readonly Declarator[] }
  | { kind: "alias"; name: string; type: string }
  | { kind: "if"; test: Expression; yes: Statement; no: Statement | undefined }
  | { kind: "switch"; subject: Expression; cases: readonly Case[] }
  | {
      kind: "loop";
      before?: Expression | undefined;
      body: Statement;
      step?: Expression | undefined;
      after?: Expression;
    }
  | {
      kind: "range";
      variable: Declarator | undefined;
      bindings: readonly string[];
      range: Expression;
      body: Statement;
    }
  | { kind: "return"; value: Expression | undefined }
  | { kind: "break" | "continue" | "throw" | "unreadable" };

/** A C++ statement. A `loop` tests `before` or `after` its body. */
export type Statement = Readonly<Form> & Place & { readonly text: string };
export type StatementOf<Kind extends Form["kind"]> = Statement & { readonly kind: Kind };

/** A label of a `switch`, which `default` lacks, and the statements up to the next. */
export interface Case {
  readonly label: Expression | undefined;
  readonly body: readonly Statement[];
}

const isStatement = ({ type }: Node): boolean => /Statement$|^(?:ForRangeLoop|Declaration)$/.test(type);

/** The statement that a node of the parser's tree stands for. What the parser could not make out is `unreadable`. */
export function statementOf(node: Node): Statement {
  const { text, file, line, children } = node;
  const make = (form: Form): Statement => ({ ...form, text, file, line });
  const block = (...body: Statement[]): Statement => make({ kind: "block", body });
  const expression = (start: number, end: number): Expression | undefined => {
    const code = text.slice(start, end);
    return code.trim() ? parseExpression(code, { file, line: line + countLines(text, 0, start) }) : undefined;
  };
  const [, second, third] = children;
  const last = children.at(-1) as Node;
  const open = text.indexOf("(");
  const close = (): number => endOfBrackets(text, open) - 1;
  const unreadable = make({ kind: "unreadable" });

  /** The test of an `if` or a `switch`, in a block with what is declared in front of it. */
  const tested = (build: (test: Expression) => Form): Statement => {
    const [first] = second.children;
    const end = first && isStatement(first) ? first.from - node.from + first.text.length : open + 1;
    const [variable] = first?.type === "Declaration" ? declaratorsOf(first) : [];
    const test = expression(end, close()) ?? parseExpression(variable?.name ?? "", node);
    return end > open + 1 ? block(statementOf(first), make(build(test))) : make(build(test));
  };

  if (node.type === "CompoundStatement") return block(...children.map(statementOf));
  if (node.type === "ExpressionStatement" || node.type === "ReturnStatement") {
    if (!text.endsWith(";")) return unreadable;
    if (node.type === "ReturnStatement")
      return make({ kind: "return", value: expression("return".length, -1) });
    const found = expression(0, -1);
    return found ? make({ kind: "expression", expression: found }) : block();
  }
  if (children.some(({ type }) => type === ERROR)) return unreadable;
  switch (node.type) {
    case "Declaration": {
      const variables = declaratorsOf(node);
      return variables.length > 0 ? make({ kind: "variables", variables }) : unreadable;
    }
    case "TypeDefinition": {
      const [alias] = declaratorsOf(node);
      return alias ? make({ kind: "alias", name: alias.name, type: alias.type }) : unreadable;
    }
    case "AliasDeclaration":
      return make({ kind: "alias", name: second.text, type: third.text });
    case "IfStatement": {
      if (second.type !== "ConditionClause") return unreadable;
      const no = children.length > 3 ? statementOf(last) : undefined;
      return tested((test) => ({ kind: "if", test, yes: statementOf(third), no }));
    }
    case "SwitchStatement":
      if (last.children[0]?.type !== "CaseStatement") return unreadable;
      return tested((subject) => ({ kind: "switch", subject, cases: casesIn(last.children) }));
    case "WhileStatement":
      return make({ kind: "loop", before: expression(open + 1, close()), body: statementOf(last) });
    case "DoStatement":
      return make({ kind: "loop", body: statementOf(second), after: parseExpression(last.text, last) });
    case "ForStatement": {
      const [first, middle, ...more] = [...text.slice(0, close()).matchAll(/;/g)].map(({ index }) => index);
      if (middle === undefined || more.length > 0) return unreadable;
      const start = second.type === "Declaration" ? undefined : expression(open + 1, first);
      const loop = make({
        kind: "loop",
        before: expression(first + 1, middle),
        step: expression(middle + 1, close()),
        body: statementOf(last),
      });
      if (second.type === "Declaration") return block(statementOf(second), loop);
      return start ? block(make({ kind: "expression", expression: start }), loop) : loop;
    }
    case "ForRangeLoop": {
      const colon = text.search(/(?<!:):(?!:)/);
      const [variable] = declaratorsOf({
        ...node,
        children: children.filter(({ from }) => from - node.from < colon),
      });
      const bindings = /\[(.*)\]/.exec(text.slice(open, colon))?.[1].match(/\w+/g) ?? [];
      const range = expression(colon + 1, close());
      return range ? make({ kind: "range", variable, bindings, range, body: statementOf(last) }) : unreadable;
    }
    // A handler runs only after a failure, and a layout describes the data that is read without one.
    case "TryStatement":
      return statementOf(second);
    case "LabeledStatement":
      return statementOf(last);
    case "BreakStatement":
      return make({ kind: "break" });
    case "ContinueStatement":
      return make({ kind: "continue" });
    case "ThrowStatement":
      return make({ kind: "throw" });
    default:
      return unreadable;
  }
}

/** The parser leaves some statements of a case, such as `throw` and `try`, after its node and not in it. */
function casesIn(nodes: readonly Node[], cases: { label: Case["label"]; body: Statement[] }[] = []): Case[] {
  for (const node of nodes) {
    if (node.type !== "CaseStatement") {
      cases.at(-1)?.body.push(statementOf(node));
      continue;
    }
    const [keyword, ...rest] = node.children;
    const label = keyword.text === "case" ? rest.shift() : undefined;
    cases.push({ label: label && parseExpression(label.text, label), body: [] });
    casesIn(rest, cases);
  }
  return cases;
}
