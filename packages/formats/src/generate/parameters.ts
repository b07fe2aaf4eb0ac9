import type { FieldModel, OperandModel } from "@qio/datastream/layout-model";
import { literalCode } from "./literal-code.ts";
import type { Module } from "./module.ts";
import { ATOM, converted, type Operand, operand, ranks, spanOf, within } from "./operand.ts";
import { accessCode, arrow, call, keyCode, list, stringCode } from "./text.ts";

/** The fields that a function uses of one struct, or the types of one such field. */
interface Used {
  mayBeAbsent: boolean;
  readonly fields: Map<string, Used>;
  readonly types: Set<string>;
}

const unused = (): Used => ({ mayBeAbsent: false, fields: new Map(), types: new Set() });

/** The parameters of one function of earlier fields. Each is annotated with just the fields that the function uses. */
export class Parameters {
  readonly #module: Module;
  readonly #owners = new Map<FieldModel["owner"], Used>();

  constructor(module: Module) {
    this.#module = module;
  }

  /** The whole function, once `body` has been printed through {@link field}. */
  around(body: string): string {
    const distances = [...this.#owners.keys()].filter((owner) => owner !== "root");
    const owners = Array.from({ length: Math.max(-1, ...distances) + 1 }, (_, distance) => distance);
    const hasRoot = this.#owners.has("root");
    const parameters = (hasRoot ? ["root" as const, ...owners] : owners).map((owner) => {
      const used = this.#owners.get(owner);
      return used ? `${nameOf(owner)}: ${annotation(used)}` : `_${owner || ""}: unknown`;
    });
    return hasRoot ? call("qt.fromRoot", arrow(parameters, body)) : arrow(parameters, body);
  }

  /** The code for a field's value or size. One that is absent or null counts as 0, or as empty. */
  field(model: FieldModel): Operand {
    const module = this.#module;
    const { operands, isSize } = model;
    const [first] = operands;
    const has = (kind: OperandModel["kind"]): boolean => operands.some((each) => each.kind === kind);
    const { mayBeAbsent, ...value } = this.#access(model);
    const or = (zero: string, type: Operand["type"], min?: bigint, max?: bigint, of = value): Operand =>
      mayBeAbsent
        ? operand(`${within(of, ATOM)} ?? ${zero}`, type, 0, min, max)
        : operand(of.code, type, of.rank, min, max);

    if (isSize) {
      if (has("map") && operands.some(({ kind }) => kind !== "map"))
        return operand(`${module.helper("sizeOf")}(${value.code})`, "number", ATOM, 0n, 2n ** 32n);
      const code = within(value, ATOM) + accessCode(has("map") ? "size" : "length", mayBeAbsent);
      return or("0", "number", 0n, 2n ** 32n, { code, rank: ATOM });
    }
    if ("enum" in first) return this.#enumerated(first, or(first.kind === "enum" ? "0" : "[]", "number"));
    if (first.kind === "bytes") return operand(`${module.helper("textOf")}(${value.code})`, "text");
    if (first.kind === "float") return or("0", "real");
    if (has("name")) return converted(module, or('""', "text"), "String", "text");
    if (first.kind === "string") return or('""', "text");
    if (operands.every(({ kind }) => kind === "boolean")) return or("false", "boolean");
    const integer = or(
      "0",
      "number",
      ...spanOf(operands.flatMap((each) => ("min" in each ? [each.min, each.max] : []))),
    );
    if (has("bigint")) return converted(module, integer, "BigInt", "bigint");
    return has("boolean") ? converted(module, integer, "Number", "number") : integer;
  }

  #enumerated({ kind, enum: model, bits }: Extract<OperandModel, { bits: number }>, value: Operand): Operand {
    const module = this.#module;
    const values = module.enumValues(model);
    const max = (1n << BigInt(bits)) - 1n;
    if (kind === "flags") {
      const mask = operand(
        `${module.helper("maskOf")}(${values}, ${value.code}, ${bits})`,
        "bigint",
        ATOM,
        0n,
        max,
      );
      return bits > 32 ? mask : converted(module, mask, "Number", "number");
    }
    const number = operand(
      `${module.helper("numberOf")}(${values}, ${value.code})`,
      "number",
      ATOM,
      ~(max >> 1n),
      max,
    );
    return bits > 32 ? converted(module, number, "BigInt", "bigint") : number;
  }

  /** The code that gets the field as it was read, or as it was passed in for writing. It notes the field as used. */
  #access({ owner, path, operands }: FieldModel): { code: string; rank: number; mayBeAbsent: boolean } {
    const module = this.#module;
    let used = this.#owners.get(owner) ?? unused();
    this.#owners.set(owner, used);
    let [code, parent] = [nameOf(owner), ""];
    let [mayBeAbsent, mayLackParent] = [false, false];
    for (const [index, step] of path.entries()) {
      const isInherited = step.key in Object.prototype;
      [parent, mayLackParent] = [code, mayBeAbsent];
      code = isInherited
        ? `${module.helper("ownField")}(${code}, ${stringCode(step.key)})`
        : code + accessCode(step.key, mayBeAbsent);
      // A variant may hold a declared type before the top-level field that it depends on has been read.
      const mayBeEarly = owner === "root" && index === 0 && module.layout.hasVariants;
      const field = used.fields.get(step.key) ?? unused();
      used.fields.set(step.key, field);
      field.mayBeAbsent ||= step.mayBeAbsent || mayBeEarly || step.fixed !== undefined;
      mayBeAbsent ||= step.mayBeAbsent || mayBeEarly || isInherited;
      used = field;
    }
    for (const each of operands) used.types.add(typeOf(module, each));
    const { fixed } = path[path.length - 1];
    if (fixed === undefined) return { code, rank: ATOM, mayBeAbsent };
    code = `${code} ?? ${literalCode(module, fixed)}`;
    return {
      code: mayLackParent ? `${parent} ? (${code}) : undefined` : code,
      rank: ranks["?:"],
      mayBeAbsent: mayLackParent,
    };
  }
}

function nameOf(owner: FieldModel["owner"]): string {
  if (owner === "root") return owner;
  return owner === 0 ? "fields" : `outer${owner === 1 ? "" : owner}`;
}

function typeOf(module: Module, model: OperandModel): string {
  const integer = "bits" in model && model.bits > 32 ? "number | bigint" : "number";
  const types = {
    boolean: "boolean",
    integer: "number",
    float: "number",
    bigint: "number | bigint",
    string: "string",
    name: "string | number",
    bytes: module.global("Uint8Array"),
    list: "{ length: number }",
    map: "{ size: number }",
    enum: `string | ${integer}`,
    flags: `readonly (string | ${integer})[]`,
  };
  return types[model.kind];
}

function annotation({ fields, types, mayBeAbsent }: Used): string {
  const lines = [...fields].map(
    ([key, field]) => `${keyCode(key)}${field.mayBeAbsent ? "?" : ""}: ${annotation(field)}`,
  );
  const type = fields.size > 0 ? list("{", lines, "}", ";") : [...types].join(" | ");
  const mayBeNull = mayBeAbsent && /^({|string$)|Uint8Array/.test(type);
  return mayBeNull ? `${type} | null` : type;
}
