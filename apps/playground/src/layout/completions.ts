import { masked } from "./comments.ts";
import { declarationsIn, nameIn } from "./declarations.ts";

/** A word that could come next. `type` picks its icon. */
export interface Suggestion {
  label: string;
  type: "type" | "keyword" | "property" | "constant" | "method";
  detail?: string;
  apply?: string;
  boost?: number;
}

export const keywords =
  "struct class enum union typedef using if else switch case default break optional until constexpr".split(
    " ",
  );
/** These come before the other types that fit what was typed. */
const common = /^(QString|QList<>|QMap<>|QByteArray|QVariant|QDateTime|qu?int32|double|bool)$/;
const calls = ["setVersion", "setByteOrder", "setFloatingPointPrecision"];
const constants = ["BigEndian", "LittleEndian", "SinglePrecision", "DoublePrecision", "true", "false"];

/** What could stand at `at`, where a word starts. It is nothing where the user is making up a name. */
export function suggestionsAt(
  layout: string,
  at: number,
  types: readonly string[],
  versions: readonly string[],
): Suggestion[] {
  const text = masked(layout);
  const statement = /[^;{}]*$/.exec(text.slice(Math.max(0, at - 500), at))?.[0] ?? "";
  const count = (marks: RegExp): number => statement.match(marks)?.length ?? 0;
  const namesOf = (pattern: RegExp): string[] => Array.from(text.matchAll(pattern), (match) => match[1]);
  const as = (type: Suggestion["type"], labels: readonly string[]): Suggestion[] =>
    labels.map((label) => ({ label, type }));
  const fields = declarationsIn(layout).flatMap(({ declarators, type, owner, end }) =>
    declarators.map((declarator) => ({ label: nameIn(declarator), detail: type, owner, end })),
  );
  const asProperties = (some: typeof fields): Suggestion[] =>
    some.map(({ label, detail }) => ({ label, detail, type: "property" }));

  const holder = /(\w+)\.$/.exec(statement)?.[1];
  if (holder) {
    const type = fields.findLast(({ label, end }) => label === holder && end <= at)?.detail;
    const members = asProperties(fields.filter(({ owner }) => owner === type));
    return members.length > 0 ? members : as("method", ["size()", "isEmpty()"]);
  }
  if (/\bsetVersion\s*\(\s*$/.test(statement)) return as("constant", versions);
  if (count(/[([]/g) > count(/[)\]]/g) || /(=|\bcase)\s*$/.test(statement)) {
    // An expression sees the earlier fields of its own struct, and those of the top level.
    const own = declarationsIn(`${layout.slice(0, at - statement.length)} int here;`).at(-1)?.owner;
    const earlier = fields.filter(({ owner, end }) => end <= at && (owner === "" || owner === own));
    const enumerators = namesOf(/\benum\b[^{};]*\{([^}]*)/g).flatMap((list) =>
      list.split(",").map((it) => nameIn(it.trim())),
    );
    const named = [...enumerators, ...namesOf(/\bconst(?:expr)?\b[^;=]*?(\w+)\s*=/g), ...constants];
    return [...asProperties(earlier), ...as("constant", named.filter(Boolean))];
  }
  if (/\benum\b[^{};]*\{[^}]*$/.test(text.slice(0, at))) return [];
  if (!/(^|[<):]|\belse|\boptional|\btypedef|<[^>]*,)\s*$/.test(statement)) return [];
  const declared = namesOf(/\b(?:struct|union|using|(?:enum\s+)?class|enum)\s+([\w:]*\w)/g);
  const known = types.map(
    (label): Suggestion => ({
      label,
      type: "type",
      apply: label.replace(">", ""),
      boost: common.test(label) ? 50 : 0,
    }),
  );
  return [
    ...as("type", declared),
    ...known,
    ...(statement.includes("<") ? [] : as("keyword", [...keywords, ...calls])),
  ];
}
