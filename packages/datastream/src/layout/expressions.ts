import { narrow } from "../types/combinators/constant.ts";
import { Version } from "../wire/version.ts";
import { type FoundField, fieldTerm } from "./field-term.ts";
import type { EnumModel, ExpressionModel } from "./model.ts";
import { quote, type Source } from "./source.ts";
import type { Declarations, EnumType, Expression, Formula } from "./syntax.ts";
import { arithmetic, type Context, constantTerm, type Scalar, type Term, tests, writtenAs } from "./term.ts";
import type { Token } from "./tokens.ts";

/** The fields that an expression can see. */
export interface Scope {
  find(name: Token): FoundField | undefined;
  /** Where the field that `name` would mean is declared. Unlike `find`, asking makes nothing depend on it. */
  placeOf(name: string): number | undefined;
  names(): Iterable<string>;
}

/** The scope outside all structs. */
export const noScope: Scope = { find: () => undefined, placeOf: () => undefined, names: () => [] };

/** The constants that every layout has, with the values that Qt gives them. */
const builtIn = new Map<string, number>(
  Object.entries({
    true: 1,
    false: 0,
    BigEndian: 0,
    LittleEndian: 1,
    SinglePrecision: 0,
    DoublePrecision: 1,
    ...Version,
  }),
);

/** Checks expressions and turns them into terms. It also knows the layout's constants and enumerators. */
export class Expressions {
  readonly #source: Source;
  readonly #declarations: Declarations;
  /** The enums that have an enumerator, by its plain and its qualified name. */
  readonly #owners = new Map<string, EnumType[]>();
  readonly #enums = new Map<EnumType, { numbers: Map<string, number | bigint>; model: EnumModel }>();
  /** A constant is `undefined` while it is being worked out. */
  readonly #constants = new Map<string, Term | undefined>();

  constructor(source: Source, declarations: Declarations) {
    this.#source = source;
    this.#declarations = declarations;
    for (const [type, enumName] of declarations.enums) {
      for (const { name } of type.values) {
        for (const key of enumName ? [name.text, `${enumName}::${name.text}`] : [name.text]) {
          const owners = this.#owners.get(key) ?? [];
          if (owners.at(-1) === type) source.fail(name.at, `${quote(name.text)} is declared twice`);
          this.#owners.set(key, [...owners.slice(-1), type]);
        }
      }
    }
  }

  /** The term for a formula, which must be of one of the `kinds`. */
  term(formula: Formula, scope: Scope, ...kinds: Term["kind"][]): Term {
    return this.#require(this.#term(formula.root, scope), formula.at, kinds);
  }

  /** The value of a formula that depends on no field. A string is given as the `kind` that it is to match. */
  constant(formula: Formula, kind: Term["kind"], within?: EnumType): Scalar {
    return this.constantTerm(formula, kind, within).value as Scalar;
  }

  /** The term of a {@link constant}. */
  constantTerm(formula: Formula, kind: Term["kind"], within?: EnumType): Term {
    const term = as(this.#term(formula.root, undefined, within), kind);
    return this.#require(term, formula.at, kind === "real" ? ["real", "integer"] : [kind]);
  }

  /** The values of an enum. While they are being worked out, it gives those so far. */
  enumerators(type: EnumType): ReadonlyMap<string, number | bigint> {
    const known = this.#enums.get(type);
    if (known) return known.numbers;
    const numbers = new Map<string, number | bigint>();
    const values: EnumModel["values"][number][] = [];
    this.#enums.set(type, { numbers, model: { values } });
    let next = 0n;
    for (const { name, value } of type.values) {
      if (value) next = BigInt(this.constant(value, "integer", type));
      numbers.set(name.text, narrow(next));
      values.push({ name: name.text, value: narrow(next++), at: name.at });
    }
    return numbers;
  }

  enumModel(type: EnumType): EnumModel {
    this.enumerators(type);
    return this.#enums.get(type)?.model as EnumModel;
  }

  /** The named constant `name`, which `formula` defines. */
  namedConstant(name: string, formula: Formula, at: number): Term {
    if (!this.#constants.has(name)) {
      this.#constants.set(name, undefined);
      this.#constants.set(name, this.#term(formula.root, undefined));
    }
    return this.#constants.get(name) ?? this.#source.fail(at, `${quote(name)} depends on itself`);
  }

  #term(node: Expression, scope: Scope | undefined, within?: EnumType): Term {
    return this.#source.descend(node.at, () => {
      const part = (inner: Expression, ...kinds: Term["kind"][]): Term =>
        this.#require(this.#term(inner, scope, within), inner.at, kinds);
      switch (node.kind) {
        case "number":
          return writtenAs(constantTerm(node.isReal ? "real" : "integer", node.value), { isHex: node.isHex });
        case "string":
          return constantTerm("text", node.value.text, node.value.binary);
        case "name":
          return this.#name(node.path, node.method, scope, within);
        case "unary":
          return this.#unary(node.operator, node.at, part(node.operand, "integer", "real"));
        case "binary":
          return this.#binary(node.operator, node.at, part(node.left), part(node.right));
        case "ternary": {
          const [test, yes, no] = [node.test, node.yes, node.no].map((inner) => part(inner, "integer"));
          const get = (context: Context): Scalar => (test.get(context) ? yes : no).get(context);
          const model = { kind: "ternary", test: test.model, yes: yes.model, no: no.model } as const;
          return this.#fold({ kind: "integer", get, model }, node.at, [test, yes, no]);
        }
      }
    });
  }

  #unary(operator: string, at: number, operand: Term): Term {
    if (operator === "+") return operand;
    if (operator === "!") {
      const isZero = this.#binary("==", at, operand, constantTerm("integer", 0));
      const isPlain = isZero.value === undefined && operand.kind === "integer";
      return isPlain ? { ...isZero, model: { kind: "not", operand: operand.model } } : isZero;
    }
    if (operator === "~") return this.#binary("^", at, operand, constantTerm("integer", -1));
    if (operand.kind === "integer") return this.#binary("-", at, constantTerm("integer", 0), operand);
    const model = { kind: "negative", operand: operand.model } as const;
    return this.#fold({ kind: "real", get: (context) => -operand.get(context), model }, at, [operand]);
  }

  #binary(operator: string, at: number, first: Term, second: Term): Term {
    const [left, right] = [as(first, second.kind), as(second, first.kind)];
    const test = tests[operator];
    const isStrings =
      (operator === "==" || operator === "!=") && (left.kind === "text" || left.kind === "bytes");
    const kinds: Term["kind"][] = isStrings ? [left.kind] : test ? ["integer", "real"] : ["integer"];
    for (const side of [left, right]) this.#require(side, at, kinds);
    const get = (test ?? arithmetic[operator])(left.get, right.get);
    const model: ExpressionModel =
      operator === "&&" || operator === "||"
        ? { kind: operator === "&&" ? "all" : "any", operands: [left.model, right.model] }
        : { kind: "binary", operator, left: left.model, right: right.model };
    return this.#fold({ kind: "integer", get, model }, at, [left, right]);
  }

  /** Works a term out at once if all its `parts` are constant. */
  #fold(term: Term, at: number, parts: readonly Term[]): Term {
    if (parts.some((part) => part.value === undefined)) return term;
    return constantTerm(
      term.kind,
      term.get({ records: [], fail: (reason) => this.#source.fail(at, reason) }),
    );
  }

  #require(term: Term, at: number, kinds: readonly Term["kind"][]): Term {
    if (kinds.length === 0 || kinds.includes(term.kind)) return term;
    const words = {
      integer: "an integer",
      real: "a floating-point number",
      text: "a string",
      bytes: "bytes",
    };
    return this.#source.fail(at, `expected ${words[kinds[0]]} but found ${words[term.kind]}`);
  }

  #name(
    path: readonly Token[],
    method: Token | undefined,
    scope: Scope | undefined,
    within?: EnumType,
  ): Term {
    const [{ text, at }, member = method] = path;
    const field = scope?.find(path[0]);
    if (field) return fieldTerm(this.#source, field, path, method);
    const constant = this.#findConstant(text, at, within);
    if (constant && member) this.#source.fail(member.at, `${quote(text)} is a constant, and has no members`);
    if (constant) return constant;
    const known = [
      scope?.names() ?? [],
      this.#declarations.constants.keys(),
      this.#owners.keys(),
      builtIn.keys(),
    ];
    const kind = scope ? "earlier field or constant" : "constant";
    return this.#source.failUnknown(
      at,
      kind,
      text,
      known.flatMap((names) => [...names]),
    );
  }

  /** The class or namespace in front of a name is passed over, but an enum's name is not. */
  #findConstant(qualified: string, at: number, within?: EnumType): Term | undefined {
    const own = within && this.enumerators(within).get(qualified);
    if (own !== undefined) return constantTerm("integer", own);
    const parts = qualified.split("::");
    for (let start = 0; start < parts.length; start++) {
      const name = parts.slice(start).join("::");
      const formula = this.#declarations.constants.get(name);
      if (formula) return writtenAs(this.namedConstant(name, formula, at), { name, enum: undefined });
      const owners = this.#owners.get(name);
      if (owners) {
        if (owners.length > 1)
          this.#source.fail(at, `several enums have ${quote(name)}; put the enum's name and "::" first`);
        const last = parts[parts.length - 1];
        const value = this.enumerators(owners[0]).get(last);
        if (value === undefined) this.#source.fail(at, `${quote(name)} is used before it has a value`);
        return writtenAs(constantTerm("integer", value), { name: last, enum: this.enumModel(owners[0]) });
      }
      const value = builtIn.get(name);
      if (value !== undefined) return writtenAs(constantTerm("integer", value), { name });
      if (this.#declarations.types.get(parts.slice(start, -1).join("::"))?.kind === "enum") break;
    }
    return undefined;
  }
}

/** A string literal stands for bytes where it meets bytes. */
function as(term: Term, kind: Term["kind"]): Term {
  return kind === "bytes" && term.binary !== undefined ? constantTerm("bytes", term.binary) : term;
}
