import { attempt, Gap } from "../gap.ts";
import { fieldOf, isConstant, not, operandsOf, or, type Term, unknownIn } from "../layout/term.ts";
import { parametersOf } from "../source/functions.ts";
import type { Statement } from "../source/statement.ts";
import { hasAtEnd } from "./branches.ts";
import { mentionsStream } from "./lookup.ts";
import type { Run } from "./run.ts";

const complaint =
  /warn|critical|err(?:or|Msg)|fail|invalid|corrupt|unsupported|supported|too (?:new|old)|\bbad\b|wrong|mismatch/i;
const failureValue = /^(?:false|nullptr|NULL|Q_NULLPTR|-\s*\d+|\{\s*\}|std::nullopt)$|error|fail|invalid/i;

/** Whether a test is for a magic number or string: a field that differs from a constant too large to be a flag or a tag. */
function isMagic(test: Term): boolean {
  if (test.kind !== "binary" || test.operator !== "!=" || !fieldOf(test.left)) return false;
  return test.right.kind === "integer"
    ? test.right.value > 0xffn && test.right.value % 0x10000n !== 0xffffn
    : test.right.key.length > 2 && isConstant(test.right);
}

/**
 * Whether `statement`, which runs if `test` (written as `code`) holds, gives up on the data. A layout describes the data that a program
 * accepts, so what follows needs no condition. An ordinary early return is no refusal: it makes the rest conditional.
 */
export function isRefusal(
  run: Run,
  test: Term,
  statement: Statement | undefined,
  code: string,
): statement is Statement {
  const last = statement?.kind === "block" ? statement.body.at(-1) : statement;
  if (statement === undefined || last === undefined) return false;
  const isFlat = (statement.kind === "block" ? statement.body : [statement]).every(
    ({ kind }) => !["if", "switch", "loop"].includes(kind),
  );
  const isFatal =
    last.kind === "throw" ||
    (isFlat &&
      /\b(?:setStatus\s*\((?![^)]*\bOk\b)|(?:qFatal|abort|exit|Q_UNREACHABLE|(?:abort|rollback)Transaction)\s*\()/.test(
        statement.text,
      ));
  if (!isFatal && (last.kind !== "return" || run.frame.isQuery)) return false;
  if (!isFatal) {
    const { definition, caller } = run.frame;
    const fails = last.kind === "return" && failureValue.test(last.value?.text ?? "");
    const complains = complaint.test(statement.text);
    const ownsStream =
      definition !== undefined &&
      !caller?.definition &&
      !parametersOf(definition).some(({ isStream }) => isStream);
    const isVersion = operandsOf("||", test).every(
      (part) => part.kind === "binary" && /version|magic/i.test(fieldOf(part.left)?.name ?? ""),
    );
    const isEvident = unknownIn(test)
      ? fails || complains
      : operandsOf("||", test).some(isMagic) ||
        (fails &&
          (complains || ownsStream || isVersion || (/\w\s*\(/.test(code) && mentionsStream(run, code)))) ||
        (ownsStream && complains);
    if (!isEvident) return false;
  }
  const outcome = attempt(() => run.aside(test, () => run.execute(statement)));
  // A program that finds another magic number often seeks back, so that something else can try the data.
  if (outcome instanceof Gap) return operandsOf("||", test).some(isMagic) && !/>>/.test(statement.text);
  const { emitted, opened } = outcome.stretch;
  return emitted.size === 0 && opened.every(({ items }) => items.length === 0);
}

/** Records that the program refuses the data where `test` holds: as a constant if it can be one, or else as a comment. */
export function refuse(run: Run, test: Term): void {
  const others = operandsOf("||", test).filter((part) => {
    const accepted = not(part);
    const field =
      accepted.kind === "binary" && accepted.operator === "==" && isConstant(accepted.right)
        ? fieldOf(accepted.left)
        : undefined;
    if (!field || accepted.kind !== "binary" || !run.stretch.fields.has(field))
      return !unknownIn(part) && !hasAtEnd(part);
    field.constant = accepted.right;
    return false;
  });
  const channel = [...run.stretch.emitted.keys(), ...run.stretch.opened].find(
    (open) => run.itemsOf(open).length > 0 && open.hasStream,
  );
  if (channel && others.length > 0) run.emit(channel, { kind: "refusal", test: or(...others) });
}
