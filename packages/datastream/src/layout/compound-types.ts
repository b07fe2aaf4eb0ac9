import type { Codec } from "../codec/codec.ts";
import { shapeOf } from "../codec/shape.ts";
import { zeroValue } from "../codec/zero-value.ts";
import { arrayOf } from "../types/combinators/array.ts";
import { type Cases, choice, otherwise, type Tag } from "../types/combinators/choice.ts";
import { bitsOf } from "../types/combinators/constant.ts";
import type { Computed } from "../types/combinators/earlier.ts";
import { enumeration } from "../types/combinators/enumeration.ts";
import { rawOf } from "../types/combinators/raw.ts";
import { arrayUntil, rawUntil } from "../types/combinators/sentinel.ts";
import { qint32, quint32 } from "../types/scalars/numbers.ts";
import type { Compiler } from "./compiler.ts";
import { noScope, type Scope } from "./expressions.ts";
import { bare } from "./field-term.ts";
import { literalModel, valueAs } from "./field-value.ts";
import { type LayoutType, plainType, typeOf } from "./layout-type.ts";
import type { CaseModel, TypeModel } from "./model.ts";
import { quote } from "./source.ts";
import type { ArrayType, EnumType, Formula, TypeNode, UnionType } from "./syntax.ts";
import { constantTerm } from "./term.ts";

/** `T name[count]`. An array of `char` is raw bytes, and takes its size from its constant if it has no other. */
export function arrayType(compiler: Compiler, node: ArrayType, scope: Scope, value?: Formula): LayoutType {
  const { source, expressions } = compiler;
  const isBytes = isNamed(node.item, "char");
  if (node.sentinel) return sentinelList(compiler, node.item, node.sentinel, scope);
  const term = node.count && expressions.term(node.count, scope, "integer");
  let length = term?.value === undefined ? undefined : Number(term.value);
  if (length !== undefined && length < 0)
    source.fail(node.count?.at ?? node.at, `${length} cannot be a count`);
  if (isBytes && value) {
    const given = (expressions.constant(value, "bytes") as string).length;
    if (term === undefined) length = given;
    if (length !== undefined && length !== given) {
      source.fail(value.at, `this is ${given} bytes, but the array has ${length}; a NUL is written "\\0"`);
    }
  }
  const count: Computed | undefined =
    length === undefined ? term && { text: node.count?.text, get: term.get } : { get: () => length };
  const ending = count ? "none" : "rest";
  const countModel =
    term?.model ?? (length === undefined ? undefined : constantTerm("integer", length).model);
  const modelOf = (item?: LayoutType): TypeModel => ({ kind: "array", item: item?.model, count: countModel });
  if (isBytes) return typeOf(rawOf(count), modelOf(), [], { ending, mayBeEmpty: !length });
  const item = closed(compiler, compiler.type(node.item, scope), node.item.at);
  const alwaysHolds = length ? item.alwaysHolds : [];
  return typeOf(arrayOf(item.codec, count) as Codec, modelOf(item), [item], {
    ending,
    alwaysHolds,
    mayBeEmpty: !length || item.mayBeEmpty,
  });
}

/** `T name[] until S(value)`. */
function sentinelList(
  compiler: Compiler,
  itemNode: TypeNode,
  { type: sentinelNode, value }: NonNullable<ArrayType["sentinel"]>,
  scope: Scope,
): LayoutType {
  const { source, expressions } = compiler;
  const type = closed(compiler, compiler.type(sentinelNode, noScope), sentinelNode.at);
  if (type.mayBeEmpty && type.weight > 1)
    source.fail(sentinelNode.at, "a sentinel must always take some bytes");
  const sentinel = value ? valueAs(source, expressions, type, value) : zeroValue(shapeOf(type.codec));
  const modelOf = (item?: LayoutType): TypeModel => ({
    kind: "array",
    item: item?.model,
    sentinel: { type: type.model, ...literalModel(type, sentinel, value) },
  });
  if (isNamed(itemNode, "char")) return typeOf(rawUntil(type.codec, sentinel), modelOf(), [type]);
  const item = closed(compiler, compiler.type(itemNode, scope), itemNode.at);
  return typeOf(arrayUntil(item.codec, type.codec, sentinel) as Codec, modelOf(item), [item, type]);
}

/** Fails unless `type` can have something after it, as the items of a container do. */
export function closed({ source }: Compiler, type: LayoutType, at: number): LayoutType {
  if (type.ending === "none") return type;
  const { name } = type.codec;
  return source.fail(
    at,
    `${name} depends on where the data ends, so it cannot be an item; nested<${name}> can`,
  );
}

export function enumType(compiler: Compiler, node: EnumType, name: string): LayoutType {
  const numbers = compiler.expressions.enumerators(node);
  const needsUnsigned = [...numbers.values()].some((number) => number > 0x7fffffff);
  const {
    base,
    model: baseModel,
    min,
    max,
  } = integerType(compiler, node.base ?? (needsUnsigned ? quint32 : qint32));
  for (const { name } of node.values) {
    const number = numbers.get(name.text) as number | bigint;
    if (number < min || number > max) compiler.source.fail(name.at, `${number} does not fit ${base.name}`);
  }
  const model = compiler.expressions.enumModel(node);
  const codec = enumeration(base, Object.fromEntries(numbers), name);
  return typeOf(codec, { kind: "enum", base: baseModel, enum: model }, [], {
    enumerators: { numbers, base, model },
  });
}

/** An integer type and its range. */
export function integerType(
  compiler: Compiler,
  from: TypeNode | Codec<number | bigint>,
): {
  base: Codec<number | bigint>;
  model: TypeModel;
  min: number | bigint;
  max: number | bigint;
  bits: number;
} {
  const { codec, model } =
    "kind" in from ? compiler.type(from, noScope) : plainType("builtIn", from.name, from);
  const base = codec as Codec<number | bigint>;
  const shape = shapeOf(base);
  if (shape.kind === "integer" || shape.kind === "bigint")
    return { base, model, min: shape.min, max: shape.max, bits: bitsOf(shape) };
  return compiler.source.fail((from as TypeNode).at, `${base.name} is not an integer type`);
}

export function unionType(compiler: Compiler, node: UnionType, scope: Scope, name: string): LayoutType {
  const { source, expressions } = compiler;
  const tagType = compiler.type(node.tag, scope);
  if (bare(tagType).kind === "bytes")
    source.fail(node.tag.at, 'a tag cannot be bytes; use a field and a "switch"');
  const cases = new Map<string, Cases[string]>();
  const tags = new Set<unknown>();
  const parts = [tagType];
  const models: CaseModel[] = [];
  for (const { name, tag: label, type: caseNode } of node.cases) {
    const tag = label ? (valueAs(source, expressions, tagType, label) as Tag) : otherwise;
    if (tags.has(tag)) source.fail((label ?? name).at, `two cases are for ${label?.text ?? "the default"}`);
    if (cases.has(name.text)) source.fail(name.at, `${quote(name.text)} is declared twice`);
    const type = isNamed(caseNode, "void") ? undefined : compiler.type(caseNode, scope);
    if (type) parts.push(type);
    tags.add(tag);
    models.push({
      name: name.text,
      at: name.at,
      tag: label && literalModel(tagType, tag, label),
      type: type?.model,
    });
    cases.set(name.text, type ? [tag, type.codec] : [tag]);
  }
  return typeOf(
    choice(tagType.codec, Object.fromEntries(cases), name),
    { kind: "union", tag: tagType.model, cases: models },
    parts,
  );
}

function isNamed(node: TypeNode, name: string): boolean {
  return node.kind === "named" && node.name === name && node.parameters.length === 0;
}
