import type { ExpressionModel } from "@qio/datastream/layout-model";
import { arithmetic } from "./arithmetic.ts";
import type { Module } from "./module.ts";
import {
  ATOM,
  asBigInt,
  asNumeric,
  converted,
  infix,
  type Operand,
  operand,
  ranks,
  spanOf,
  UNARY,
  within,
} from "./operand.ts";
import { Parameters } from "./parameters.ts";
import { accessCode, chain, numberCode, stringCode } from "./text.ts";

const opposites: Readonly<Record<string, string>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

/** Prints one expression, as a constant or as a function of earlier fields. */
export class ExpressionCode {
  readonly #module: Module;
  readonly #parameters: Parameters;
  /**
   * What has been compared so far, by its code, if TypeScript may since have narrowed it to a literal type. TypeScript
   * refuses to compare that with another literal, so such a comparison converts it first.
   */
  #narrowed = new Set<string>();

  constructor(module: Module) {
    this.#module = module;
    this.#parameters = new Parameters(module);
  }

  /** The function that gives `body`, which must have been printed by this object. */
  asFunction(body: string): string {
    return this.#parameters.around(body);
  }

  /** An integer as a `number` or a `bigint`. */
  integer(model: ExpressionModel): Operand {
    return asNumeric(this.#module, this.#value(model));
  }

  /** Whether the expression is `wanted`: true if it is not 0. */
  truth(model: ExpressionModel, wanted = true): Operand {
    if (model.kind === "constant") return operand(String(Boolean(model.value) === wanted), "boolean");
    if (model.kind === "not") return this.truth(model.operand, !wanted);
    if (model.kind === "all" || model.kind === "any")
      return this.#junction(model.operands, model.kind === "all", wanted);
    if (model.kind === "binary" && model.operator in opposites) return this.#comparison(model, wanted);
    const value = this.#value(model);
    if (value.type !== "boolean" && value.type !== "real") {
      const zero = this.#value({ kind: "constant", value: 0 });
      return this.#compare(value, wanted ? "!=" : "==", zero);
    }
    if (!wanted) return operand(`!${within(value, UNARY)}`, "boolean", UNARY);
    return value.type === "real" ? converted(this.#module, value, "Boolean", "boolean") : value;
  }

  #value(model: ExpressionModel): Operand {
    switch (model.kind) {
      case "constant":
        return this.#constant(model);
      case "field":
        return this.#parameters.field(model);
      case "negative":
        return operand(`-${within(this.#value(model.operand), ATOM)}`, "real", UNARY);
      case "ternary":
        return this.#ternary(model);
      case "binary":
        if (model.operator in opposites) return this.truth(model);
        return arithmetic(this.#module, model.operator, this.#value(model.left), this.#value(model.right));
      default:
        return this.truth(model);
    }
  }

  #constant({ value, isReal, isHex, name, enum: owner }: ExpressionModel & { kind: "constant" }): Operand {
    const module = this.#module;
    const named = owner
      ? module.enumValues(owner) + accessCode(name as string)
      : module.constantNames.get(name as string);
    if (typeof value === "string") return operand(named ?? stringCode(value), "text");
    const code = named ?? numberCode(value, isHex);
    const rank = code.startsWith("-") ? UNARY : ATOM;
    if (isReal) return operand(code, "real", rank);
    const type = typeof value === "bigint" ? "bigint" : "number";
    return { ...operand(code, type, rank, BigInt(value), BigInt(value)), isLiteral: named === undefined };
  }

  #ternary(model: ExpressionModel & { kind: "ternary" }): Operand {
    const module = this.#module;
    const test = this.truth(model.test);
    const branches = [this.integer(model.yes), this.integer(model.no)];
    const isWide = branches.some(({ type }) => type === "bigint");
    const [yes, no] = isWide ? branches.map((branch) => asBigInt(module, branch)) : branches;
    const code = `${within(test, 1)} ? ${within(yes, 1)} : ${within(no, 1)}`;
    this.#narrowed.add(code);
    return operand(code, yes.type, ranks["?:"], ...spanOf([yes.min, yes.max, no.min, no.max]));
  }

  /** `&&` or `||` over `models`. To be unwanted, each operand is negated and the operator swapped. */
  #junction(models: readonly ExpressionModel[], isAll: boolean, wanted: boolean): Operand {
    const operator = isAll === wanted ? "&&" : "||";
    if (models.length === 0) return operand(String(operator === "&&"), "boolean");
    if (models.length === 1) return this.truth(models[0], wanted);
    const later = new Set<string>();
    const codes = models.map((model) => {
      const before = new Set(this.#narrowed);
      const part = this.truth(model, wanted);
      // A failed `a === 1` or a true `a !== 1` narrows nothing, which keeps `a === 1 || a === 2` plain.
      const [, sign] = part.rank === ranks["==="] ? (/ ([!=])== /.exec(part.code) ?? []) : [];
      if (sign === (operator === "&&" ? "!" : "=") && !part.code.includes("?")) {
        for (const code of this.#narrowed) later.add(code);
        this.#narrowed = before;
      }
      return part.rank === ranks[operator] ? part.code : within(part, ranks["&&"] + 1);
    });
    for (const code of later) this.#narrowed.add(code);
    return operand(chain(codes, operator), "boolean", ranks[operator]);
  }

  #comparison({ operator, ...model }: ExpressionModel & { kind: "binary" }, wanted: boolean): Operand {
    // A `switch` on a constant gives such comparisons, which TypeScript would refuse as mistakes.
    if (operator === "==" && model.left.kind === "constant" && model.right.kind === "constant")
      return operand(String((String(model.left.value) === String(model.right.value)) === wanted), "boolean");
    const [left, right] = [this.#value(model.left), this.#value(model.right)];
    if (wanted) return this.#compare(left, operator, right);
    // With NaN, a comparison and its opposite are both false.
    if (left.type !== "real" && right.type !== "real") return this.#compare(left, opposites[operator], right);
    return operand(`!(${this.#compare(left, operator, right).code})`, "boolean", UNARY);
  }

  #compare(first: Operand, operator: string, second: Operand): Operand {
    const module = this.#module;
    const isEquality = operator === "==" || operator === "!=";
    const types = [first.type, second.type];
    const [left, right] = [first, second].map((side) => {
      const part = asNumeric(module, side);
      if (!isEquality) return part;
      if (types.includes("bigint") && types.includes("real"))
        return part.type === "real" ? part : converted(module, part, "Number", "real");
      if (types.includes("bigint") && part.type !== "bigint") return asBigInt(module, part);
      if (!this.#narrowed.has(part.code)) return part;
      const conversion = part.type === "text" ? "String" : part.type === "bigint" ? "BigInt" : "Number";
      return converted(module, part, conversion, part.type);
    });
    const isField = ({ code }: Operand): boolean => /^(fields|outer\d*|root)[.?[]/.test(code);
    if (isEquality) for (const side of [left, right].filter(isField)) this.#narrowed.add(side.code);
    const { code, rank } = infix(left, isEquality ? `${operator}=` : operator, right);
    return operand(code, "boolean", rank);
  }
}

/** The function that says whether a field is there. */
export function conditionCode(module: Module, model: ExpressionModel): string {
  const code = new ExpressionCode(module);
  return code.asFunction(code.truth(model).code);
}

/** A count or a version: a number, the name of a field where that says the same, or else a function. */
export function integerCode(module: Module, model: ExpressionModel): string {
  if (model.kind === "field" && model.owner === 0 && !model.isSize) {
    const isThere = model.path.every(({ mayBeAbsent, fixed }) => !mayBeAbsent && fixed === undefined);
    const isInteger = model.operands.every((each) => "min" in each);
    if (isThere && isInteger) return stringCode(model.path.map(({ key }) => key).join("."));
  }
  const code = new ExpressionCode(module);
  const integer = code.integer(model);
  return model.kind === "constant" && integer.type === "number"
    ? integer.code
    : code.asFunction(integer.code);
}
