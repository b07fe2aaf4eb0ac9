import type { Program } from "./program.ts";
import type { Entity, Enum, Located, Scope } from "./scope.ts";
import { type Declarator, declaratorsOf } from "./syntax.ts";
import { splitOutside } from "./text.ts";

/** A C++ type, with its typedefs resolved. A pointer has the name `*` and an array `[]`, and each one argument. */
export interface CppType {
  readonly name: string;
  readonly args: readonly CppType[];
  /** Where the sources define it. Qt's types have no definition. */
  readonly definition?: Scope | Enum | undefined;
  /** The qualified name of the typedef through which it was reached. */
  readonly alias?: string | undefined;
  /** The instance of the class template that it is declared in. */
  readonly outer?: CppType | undefined;
  /** The number of items of an array, if it is known. */
  readonly length?: number | undefined;
}

/** A place in the source, and the types that template parameters stand for there. */
export interface Context extends Located {
  readonly bindings?: ReadonlyMap<string, CppType> | undefined;
}

const spellings: Readonly<Record<string, string>> = {
  qint8: "int8_t|signed char|GLbyte",
  quint8: "u_?int8_t|uchar|unsigned char|GLubyte",
  qint16: "int16_t|(signed )?short( int)?|GLshort",
  quint16: "u_?int16_t|ushort|(unsigned short|short unsigned)( int)?|GLushort",
  qint32: "int32_t|int|signed( int)?|GLint|GLsizei",
  quint32: "u_?int32_t|uint|unsigned( int)?|QRgb|GLuint|GLenum",
  qint64: "int64_t|qlonglong|qsizetype|(signed )?long long( int)?",
  quint64: "u_?int64_t|qulonglong|(unsigned long long|long long unsigned)( int)?",
  float: "GLfloat",
  double: "qreal|GLdouble",
};
const canonical = Object.entries(spellings).map(
  ([name, all]) => [name, new RegExp(`^(std::)?(${all})$`)] as const,
);
const qtTypedefs = new Map([
  ["QGradientStop", "QPair<double, QColor>"],
  ["QGradientStops", "QList<QPair<double, QColor>>"],
  ["QVariantPair", "QPair<QVariant, QVariant>"],
]);
const traits = /^std::(?:decay|remove_(?:cvref|cv|const|reference))(?:_t)?$/;
const noise =
  /\b(?:const|constexpr|volatile|static|inline|virtual|friend|explicit|mutable|extern|typename|class|struct|enum)\b|&/g;

export function plain(name: string, ...args: CppType[]): CppType {
  return { name, args };
}

/** The type as C++ would write it, which is the same text for the same type. */
export function spell({ name, args }: CppType): string {
  if (name === "*" || name === "[]") return spell(args[0]) + name;
  return args.length === 0 ? name : `${name}<${args.map(spell).join(", ")}>`;
}

/** The size and sign of an integer type. */
export function integerOf(
  type: { name: string } | undefined,
): { bits: number; isSigned: boolean } | undefined {
  const [, unsigned, bits] =
    /^q(u?)int(\d+)$/.exec(type?.name === "char" ? "qint8" : (type?.name ?? "")) ?? [];
  return bits ? { bits: Number(bits), isSigned: !unsigned } : undefined;
}

export function classOf(type: CppType | undefined): Scope | undefined {
  return type?.definition?.kind === "class" ? type.definition : undefined;
}

const isType = ({ kind }: Entity): boolean => kind !== "variable" && kind !== "enumerator";

/** The type that `text` names. A name that the sources do not declare is kept as it is. */
export function resolveType(program: Program, text: string, context: Context, depth = 0): CppType {
  const bare = text.replace(noise, " ").replace(/\s+/g, " ").trim();
  const inner = (part: string, where = context): CppType => resolveType(program, part, where, depth + 1);
  if (depth > 24) return plain(bare);
  if (bare.endsWith("*")) return plain("*", inner(bare.slice(0, -1)));
  const { defines } = program.build;
  const given = Object.hasOwn(defines, bare) ? defines[bare] : null;
  if (given && given !== bare) return inner(given);
  const builtIn = canonical.find(([name, pattern]) => name === bare || pattern.test(bare));
  if (builtIn) return plain(builtIn[0]);

  let type: CppType | undefined;
  for (const part of splitOutside(bare, "::")) {
    const [, name = part, list] = /^(\w+)\s*<(.*)>$/.exec(part) ?? [];
    const args = list ? splitOutside(list, ",").map((argument) => inner(argument)) : [];
    const scope = type?.definition?.kind === "enum" ? undefined : type?.definition;
    const bound = type === undefined ? context.bindings?.get(name) : undefined;
    let found: Entity | undefined = name === "" ? program.global : undefined;
    if (type === undefined && !bound) found ??= program.find(name, context, isType);
    else if (scope) found = program.member(scope, name, context, isType);

    if (bound) type = bound;
    else if (type && name === "type" && type.name === "std::underlying_type")
      type = baseOf(program, type.args[0]);
    else if (found === undefined && type && memberType(type, name)) type = memberType(type, name);
    else if (found === undefined) type = plain(type?.name ? `${spell(type)}::${name}` : name, ...args);
    else if (found.kind === "alias" || found.kind === "typedef") {
      const bindings = new Map(type ? bindingsOf(type) : context.bindings);
      if (found.kind === "alias")
        for (const [index, key] of found.templateParameters.entries()) bindings.set(key, args[index]);
      const where = { ...found, bindings };
      const declarator =
        found.kind === "typedef" && declaratorsOf(program.treeOf(found)).find((one) => one.name === name);
      const target = declarator
        ? withDimensions(inner(declarator.type, where), declarator)
        : inner((found as { type: string }).type, where);
      // `using ns::Template;` names the template, and leaves its arguments to each use.
      if (
        args.length > 0 &&
        target.args.length === 0 &&
        found.kind === "alias" &&
        found.templateParameters.length === 0
      )
        type = { ...target, args };
      else type = { ...target, alias: found.scope.name ? `${found.scope.name}::${name}` : name };
    } else if (found.kind === "class" && type && (type.args.length > 0 || type.outer))
      type = { name: `${spell(type)}::${name}`, args, definition: found, outer: type };
    else type = { name: (found as Scope | Enum).name, args, definition: found as Scope | Enum };
  }
  if (type?.name === "std::ranges::range_value_t") return memberType(type.args[0], "value_type") ?? type;
  if (type && traits.test(type.name)) return type.args[0] ?? type;
  if (type && !type.definition && qtTypedefs.has(type.name))
    return inner(qtTypedefs.get(type.name) as string);
  if (type?.name === "std::underlying_type_t") return baseOf(program, type.args[0]);
  const macro = type?.definition ? undefined : program.macros.get(bare);
  if (macro) program.consult(macro[0]);
  return macro?.length === 1 && !macro[0].parameters && macro[0].body
    ? inner(macro[0].body)
    : (type as CppType);
}

/** A typedef in one of the templates of Qt or of the standard library. */
function memberType(owner: CppType | undefined, name: string): CppType | undefined {
  if (owner === undefined || owner.definition || owner.args.length === 0) return undefined;
  if (owner.name === "QFlags")
    return name === "Int" ? plain("qint32") : name === "enum_type" ? owner.args[0] : undefined;
  if (name === "type" && traits.test(owner.name)) return owner.args[0];
  if (name === "size_type" && owner.name.startsWith("std::")) return plain("size_t");
  if (/map$|Map$|Hash$/.test(owner.name))
    return name === "key_type" ? owner.args[0] : name === "mapped_type" ? owner.args[1] : undefined;
  return name === "value_type" ? owner.args[0] : undefined;
}

/** The integer type that holds an enum. */
export function baseOf(program: Program, type: CppType | undefined): CppType {
  const definition = type?.definition;
  if (definition?.kind !== "enum") return plain(`the underlying type of ${type?.name}`);
  return definition.base ? resolveType(program, definition.base, definition) : plain("qint32");
}

/** Makes an array of `item` for each pair of brackets in a declarator. */
export function withDimensions(
  item: CppType,
  { dimensions }: Declarator,
  lengths: readonly (number | undefined)[] = [],
): CppType {
  return dimensions.reduceRight<CppType>(
    (inner, _, index) => ({ name: "[]", args: [inner], length: lengths[index] }),
    item,
  );
}

/** What the parameters of a class template stand for in one of its instances. */
export function bindingsOf(type: CppType | undefined): Map<string, CppType> {
  const names = classOf(type)?.templateParameters ?? [];
  const own = (type?.args ?? [])
    .slice(0, names.length)
    .map((argument, index) => [names[index], argument] as const);
  return new Map([...(type?.outer ? bindingsOf(type.outer) : []), ...own]);
}

/** Whether `type` fits `pattern`, in which the `parameters` stand for any type. It adds what they match to `bindings`. */
export function unify(
  pattern: CppType,
  type: CppType,
  parameters: readonly string[],
  bindings: Map<string, CppType>,
): boolean {
  if (parameters.includes(pattern.name)) {
    if (!bindings.has(pattern.name)) bindings.set(pattern.name, type);
    return spell(bindings.get(pattern.name) as CppType) === spell(type);
  }
  if (pattern.name !== type.name || pattern.args.length !== type.args.length) return false;
  if (classOf(pattern) !== classOf(type)) return false;
  return pattern.args.every((part, index) => unify(part, type.args[index], parameters, bindings));
}
