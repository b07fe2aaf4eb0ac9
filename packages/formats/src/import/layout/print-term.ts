import { Version } from "@qio/datastream";
import type { Field, Setting, WireType } from "./item.ts";
import type { Term } from "./term.ts";

/** How an expression names a field, or a field of that field. */
export type Namer = (path: readonly Field[]) => string;

const levels = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"];
const precedence = new Map(
  levels.flatMap((level, rank) => level.split(" ").map((symbol) => [symbol, rank + 1])),
);
const TIGHTEST = levels.length + 1;

/** The constants that Qt has for each setting of a stream. */
export const settingValues: Readonly<Record<Setting, Readonly<Record<string, number>>>> = {
  setVersion: Version,
  setByteOrder: { BigEndian: 0, LittleEndian: 1 },
  setFloatingPointPrecision: { SinglePrecision: 0, DoublePrecision: 1 },
};

/** The type of the field that a term is. */
export function typeOfTerm(term: Term): WireType | undefined {
  return term.kind === "field" && !term.isSize ? term.path.at(-1)?.type : undefined;
}

/** A constant, by its name if it is a value of the enum `type`. */
export function printConstant(term: Term, type: WireType | undefined): string {
  if (term.kind !== "integer") return term.key;
  if (type?.kind === "builtIn" && type.name === "bool") return `${term.value !== 0n}`;
  const own = type?.kind === "builtIn" && type.name === "QFlags" ? type.args[0] : type;
  const declaration = own?.kind === "declared" ? own.declaration : undefined;
  if (declaration?.type?.kind === "enum")
    for (const [name, value] of declaration.type.values)
      if (value === term.value) return `${declaration.name}::${name}`;
  return term.isHex && term.value > 9n ? `0x${term.value.toString(16).toUpperCase()}` : term.key;
}

export function printSetting(setting: Setting, term: Term, nameOf: Namer): string {
  if (term.kind === "ternary")
    return `${printTerm(term.test, nameOf, 1)} ? ${printSetting(setting, term.yes, nameOf)} : ${printSetting(setting, term.no, nameOf)}`;
  const name = term.kind === "integer" ? term.name : undefined;
  const names = Object.keys(settingValues[setting]).filter(
    (key) => `${settingValues[setting][key]}` === term.key,
  );
  return names.find((key) => key === name) ?? names[0] ?? printTerm(term, nameOf);
}

/** A term as an expression, in brackets if it binds less tightly than `lowest`. */
export function printTerm(term: Term, nameOf: Namer, lowest = 0): string {
  const inner = (part: Term, rank: number): string => printTerm(part, nameOf, rank);
  const bracket = (text: string, rank: number): string => (rank < lowest ? `(${text})` : text);
  switch (term.kind) {
    case "field":
      return nameOf(term.path) + (term.isSize ? ".size()" : "");
    case "unknown":
      return term.text;
    case "atEnd":
      return "atEnd()";
    case "not":
      return `!${inner(term.operand, TIGHTEST)}`;
    case "ternary": {
      const [yes, no] = [inner(term.yes, 1), inner(term.no, 0)];
      return yes === no ? inner(term.yes, lowest) : bracket(`${inner(term.test, 1)} ? ${yes} : ${no}`, 0);
    }
    case "binary": {
      const rank = precedence.get(term.operator) as number;
      const right =
        term.right.kind === "integer"
          ? printConstant(term.right, typeOfTerm(term.left))
          : inner(term.right, rank + Number(rank > 2));
      // Few readers know where the bit operators stand in C++'s precedence.
      const isMixed =
        "&|^".includes(term.operator) && term.left.kind === "binary" && term.left.operator !== term.operator;
      return bracket(`${inner(term.left, isMixed ? TIGHTEST : rank)} ${term.operator} ${right}`, rank);
    }
    default:
      return printConstant(term, undefined);
  }
}
