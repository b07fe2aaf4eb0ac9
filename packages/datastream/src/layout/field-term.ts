import { type Shape, shapeOf } from "../codec/shape.ts";
import { bitsOf, narrow } from "../types/combinators/constant.ts";
import { fieldOf } from "../types/combinators/earlier.ts";
import { fromLatin1 } from "../wire/latin1.ts";
import { type LayoutType, type Member, typeOf } from "./layout-type.ts";
import type { FieldModel, OperandModel, StepModel } from "./model.ts";
import type { Source } from "./source.ts";
import type { Context, Scalar, Term } from "./term.ts";
import type { Token } from "./tokens.ts";

/** A field, and how to find the struct that has it. */
export interface FoundField {
  readonly member: Member;
  readonly owner: FieldModel["owner"];
  record(context: Context): unknown;
}

const methods = ["size", "length", "count", "isEmpty"];
const sized = ["string", "bytes", "list", "typedArray", "map"];

/** The term for `header.size` or `names.size()`. A field that is absent or null counts as 0, or as empty. */
export function fieldTerm(source: Source, found: FoundField, path: readonly Token[], method?: Token): Term {
  let { member, record: get } = found;
  const steps: StepModel[] = [];
  for (const [index, { text, at }] of path.entries()) {
    if (index > 0) {
      const members = membersOf(member);
      if (members.size === 0) source.fail(at, `"${path[index - 1].text}" has no fields to use`);
      member = members.get(text) ?? source.failUnknown(at, "field", text, members.keys());
    }
    member.use();
    get = step(get, text, member.fixed);
    const mayBeAbsent = !member.isAlways || member.types.some(({ codec }) => mayBeNull(shapeOf(codec)));
    steps.push({ key: text, mayBeAbsent, fixed: member.fixed });
  }
  const modelOf = (isSize: boolean): FieldModel => ({
    kind: "field",
    owner: found.owner,
    path: steps,
    operands: member.types.map(operandOf),
    isSize,
  });

  const { text, at } = path[path.length - 1];
  if (method) {
    if (!methods.includes(method.text)) source.failUnknown(method.at, "method", method.text, methods);
    if (!member.types.every((type) => sized.includes(bare(type).kind)))
      source.fail(at, `"${text}" has no size`);
    const size = (context: Context): number => {
      const value = get(context) as { length?: number; size?: number } | null | undefined;
      return value?.length ?? value?.size ?? 0;
    };
    const model = modelOf(true);
    if (method.text !== "isEmpty") return { kind: "integer", get: size, model };
    return {
      kind: "integer",
      get: (context) => (size(context) ? 0 : 1),
      model: { kind: "not", operand: model },
    };
  }

  const [first] = member.types;
  const kind =
    kindOf(first) ?? source.fail(at, `"${text}" is a ${first.codec.name}, not a number or a string`);
  if (member.types.some((type) => kindOf(type) !== kind || type.enumerators !== first.enumerators)) {
    source.fail(at, `"${text}" has types that are too unlike for an expression; give each a name of its own`);
  }
  const convert = converter(kind, first);
  return { kind, get: (context) => convert(get(context)), model: modelOf(false) };
}

function mayBeNull({ kind }: Shape): boolean {
  return kind === "nullable" || kind === "optional";
}

function operandOf(type: LayoutType): OperandModel {
  const shape = bare(type);
  if (type.enumerators) {
    const bits = bitsOf(shapeOf(type.enumerators.base) as { min: number; max: number });
    return { kind: shape.kind === "list" ? "flags" : "enum", enum: type.enumerators.model, bits };
  }
  if ("min" in shape) return { kind: shape.kind, min: BigInt(shape.min), max: BigInt(shape.max) };
  if (shape.kind === "enum") return { kind: "name" };
  return { kind: shape.kind === "typedArray" ? "list" : shape.kind } as OperandModel;
}

function step(record: FoundField["record"], key: string, fixed: unknown): FoundField["record"] {
  const isInherited = key in Object.prototype;
  return (context) => {
    const fields = record(context) as Record<string, unknown> | null | undefined;
    if (fields === undefined || fields === null) return undefined;
    return (isInherited ? fieldOf(fields, key) : fields[key]) ?? fixed;
  };
}

/** The fields of a layout's struct, or of a Qt type such as `QSize`. */
function membersOf({ types: [type, ...others] }: Member): ReadonlyMap<string, Member> {
  if (others.some((other) => other !== type && other.codec !== type.codec)) return new Map();
  const shape = bare(type);
  if (type.members || shape.kind !== "struct") return type.members ?? new Map();
  const memberOf = (field: Shape): Member => ({
    types: [typeOf({ ...type.codec, name: field.name ?? field.kind, shape: field }, type.model)],
    at: 0,
    isAlways: !field.isConstant,
    use() {},
  });
  return new Map([...shape.fields].map(([key, field]) => [key, memberOf(field)]));
}

/** The shape of a type's values when they are neither null nor absent. */
export function bare(type: LayoutType): Shape {
  let shape = shapeOf(type.codec);
  while (shape.kind === "nullable" || shape.kind === "optional") shape = shape.inner;
  return shape;
}

const kinds: Partial<Record<Shape["kind"], Term["kind"]>> = {
  boolean: "integer",
  integer: "integer",
  bigint: "integer",
  float: "real",
  string: "text",
  enum: "text",
  bytes: "bytes",
};

export function kindOf(type: LayoutType): Term["kind"] | undefined {
  return type.enumerators ? "integer" : kinds[bare(type).kind];
}

function converter(kind: Term["kind"], { enumerators }: LayoutType): (value: unknown) => Scalar {
  if (kind === "text") return (value) => String(value ?? "");
  if (kind === "bytes") return (value) => (value ? fromLatin1(value as Uint8Array) : "");
  const number = (value: unknown): number | bigint => {
    if (typeof value === "number") return value;
    if (typeof value === "string") return enumerators?.numbers.get(value) ?? 0;
    return typeof value === "bigint" ? narrow(value) : Number(value === true);
  };
  if (enumerators === undefined) return number;
  const bits = bitsOf(shapeOf(enumerators.base) as { min: number; max: number });
  return (value) => {
    if (!Array.isArray(value)) return number(value);
    return narrow(
      BigInt.asUintN(
        bits,
        value.reduce((all, flag) => all | BigInt(number(flag)), 0n),
      ),
    );
  };
}
