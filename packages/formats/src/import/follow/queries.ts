import { attempt, Gap } from "../gap.ts";
import { partsOf } from "../layout/term.ts";
import { bodyOf } from "../source/functions.ts";
import type { CppFunction } from "../source/scope.ts";
import type { Statement } from "../source/statement.ts";
import type { Run } from "./run.ts";
import type { Value } from "./value.ts";

const MAX_LENGTH = { accessor: 400, decision: 4000 };

/**
 * Whether the result of a function that gets no stream is worth knowing. A getter's or a setter's always is. That of a
 * predicate or a factory is if it decides on something that was read.
 */
export function isQuery(
  run: Run,
  definition: CppFunction,
  args: readonly Value[],
  self: Value | undefined,
): boolean {
  const { rest, prefix } = definition;
  const isRead = ({ term }: Pick<Value, "term">): boolean =>
    partsOf(term).some(({ kind }) => kind === "field");
  const decides =
    !/\bvoid\s*$/.test(prefix) &&
    rest.length <= MAX_LENGTH.decision &&
    (args.some(isRead) ||
      (self !== undefined &&
        (isRead(self) ||
          (rest.match(/\w+/g) ?? []).some((word) => isRead(run.store.get(`${self.key}.${word}`) ?? self)))));
  if ((!decides && rest.length > MAX_LENGTH.accessor) || /QDataStream/.test(rest)) return false;
  if (/\b[A-Z_]{3,}\b\s*\(/.test(rest.replace(/Q_D/g, ""))) return false;

  function isPlain(statement: Statement | undefined): boolean {
    switch (statement?.kind) {
      case undefined:
      case "return":
        return true;
      case "expression":
        return statement.expression.kind === "assignment";
      case "variables":
        return decides || /Private \*d;$/.test(statement.text);
      case "block":
        return statement.body.every(isPlain);
      case "if":
        return decides && isPlain(statement.yes) && isPlain(statement.no);
      case "switch":
        return decides && statement.cases.every(({ body }) => body.every(isPlain));
      default:
        return statement?.kind === "break";
    }
  }
  const body = attempt(() => bodyOf(run.program, definition));
  return !(body instanceof Gap) && isPlain(body.statement);
}
