import type { Codec } from "../codec/codec.ts";
import { compressed } from "../compress/compressed.ts";
import { zlib } from "../compress/zlib.ts";
import { fitsBits, flags } from "../types/combinators/enumeration.ts";
import { nested } from "../types/combinators/nested.ts";
import { templates as containers } from "../types/containers/templates.ts";
import { tag } from "../types/gui/font-parts.ts";
import { genericMatrixNamed } from "../types/gui/generic-matrix.ts";
import { qint32 } from "../types/scalars/numbers.ts";
import { utf8 } from "../types/scalars/utf8.ts";
import { registry } from "../types/variant/variant.ts";
import type { Compiler } from "./compiler.ts";
import { closed, integerType } from "./compound-types.ts";
import type { Scope } from "./expressions.ts";
import { type Ending, type LayoutType, plainType, typeOf } from "./layout-type.ts";
import type { NamedType, TypeNode } from "./syntax.ts";

interface Template {
  /** How it is written, for messages. */
  readonly usage: string;
  /** What its second parameter is, which may be left out. The first is a type. */
  readonly second: "object" | "number";
  make(compiler: Compiler, first: LayoutType, second: TypeNode | number | undefined, at: number): LayoutType;
}

/** A block that `codecOf` compresses at a level. */
function compressedBlock(
  name: "compressed" | "rawCompressed" | "zlib",
  codecOf: (inner: Codec, level: number) => Codec,
  ending: Ending = "none",
): Template {
  return {
    usage: `${name}<Type> or ${name}<Type, level>`,
    second: "number",
    make({ source }, inner, level = -1, at) {
      if (!(Number.isInteger(level) && Number(level) >= -1 && Number(level) <= 9))
        source.fail(at, "a compression level goes from -1 to 9");
      const model = { kind: "block", name, inner: inner.model, level: level as number } as const;
      return typeOf(codecOf(inner.codec, level as number), model, [inner], {
        ending,
        members: inner.members,
      });
    },
  };
}

/** The templates that are no C++ containers. */
const templates = new Map<string, Template>(
  Object.entries<Template>({
    compressed: compressedBlock("compressed", (inner, level) => compressed(inner, { level })),
    rawCompressed: compressedBlock(
      "rawCompressed",
      (inner, level) => compressed(inner, { level, raw: true }),
      "rest",
    ),
    zlib: compressedBlock("zlib", (inner, level) => zlib(inner, { level })),
    nested: {
      usage: "nested<Type> or nested<Type, SizeType>",
      second: "object",
      make(compiler, inner, sizeType) {
        const size = sizeType === undefined ? undefined : integerType(compiler, sizeType as TypeNode);
        const model = { kind: "block", name: "nested", inner: inner.model, size: size?.model } as const;
        return typeOf(nested(inner.codec, { size: size?.base }), model, [inner], { members: inner.members });
      },
    },
    QFlags: {
      usage: "QFlags<Enum> or QFlags<Enum, IntegerType>",
      second: "object",
      make(compiler, { codec, enumerators }, stored, at) {
        if (enumerators === undefined) {
          // Qt's own flags are plain numbers, as they are in a variant.
          const known = registry.byName.get(`QFlags<${codec.name}>`);
          if (known === undefined) return compiler.source.fail(at, `${codec.name} is not an enum`);
          return stored === undefined
            ? plainType("builtIn", known.name, known.codec)
            : compiler.source.fail(at, `${known.name} takes no integer type`);
        }
        const { numbers, model } = enumerators;
        const own = integerType(compiler, enumerators.base as Codec<number>);
        // Qt stores flags in an int, even where their enum is smaller.
        const {
          base,
          model: baseModel,
          bits,
        } = integerType(compiler, (stored as TypeNode) ?? (own.bits < 32 ? qint32 : own.base));
        for (const [name, number] of numbers) {
          if (!fitsBits(number, bits)) compiler.source.fail(at, `${name} does not fit ${base.name}`);
        }
        const set = flags(base, Object.fromEntries(numbers), `QFlags<${codec.name}>`);
        return typeOf(set as Codec, { kind: "flags", base: baseModel, enum: model }, [], {
          enumerators: { numbers, base, model },
        });
      },
    },
  }),
);

/** The exported codecs whose names no variant can hold. */
const plainCodecs = new Map<string, Codec>(Object.entries({ utf8, QFontTag: tag }));

export function builtInNames(): string[] {
  return [
    ...registry.byName.keys(),
    ...containers.keys(),
    ...templates.keys(),
    ...plainCodecs.keys(),
    "QGenericMatrix",
  ];
}

/** The type that qio has under a name, if any. */
export function builtInType(
  compiler: Compiler,
  { name, parameters, at }: NamedType,
  scope: Scope,
): LayoutType | undefined {
  const fail = (reason: string): never => compiler.source.fail(at, reason);
  const block = templates.get(name);
  if (block) {
    const [first, second] = parameters;
    const hasSecond = parameters.length === 2 && typeof second === block.second;
    if (typeof first !== "object" || !(parameters.length === 1 || hasSecond))
      return fail(`write ${block.usage}`);
    return block.make(compiler, compiler.type(first, scope), second, at);
  }

  if (name === "QGenericMatrix") {
    const spelling = parameters.map((each) =>
      typeof each === "number" ? each : "name" in each && each.name,
    );
    const matrix =
      genericMatrixNamed(`${name}<${spelling.join()}>`) ?? fail(`write ${name}<columns, rows, Type>`);
    return plainType("builtIn", matrix.name, matrix);
  }

  const container = containers.get(name);
  if (container) {
    const types = parameters.filter((parameter) => typeof parameter === "object");
    if (types.length !== container.length || types.length !== parameters.length) {
      fail(
        `${name} takes ${container.length === 1 ? "one type" : "two types"}, as in ${name}<${container.length === 1 ? "int" : "int, QString"}>`,
      );
    }
    const parts = types.map((node) => closed(compiler, compiler.type(node, scope), node.at));
    const codec = container(...parts.map((part) => part.codec));
    const model = { kind: "container", template: container, parts: parts.map((part) => part.model) } as const;
    return typeOf(codec, model, parts, { mayBeEmpty: parts.every((part) => part.mayBeEmpty) });
  }

  const codec = plainCodecs.get(name) ?? registry.byName.get(name)?.codec;
  if (codec && parameters.length > 0) fail(`${name} is not a template`);
  return codec && plainType("builtIn", name, codec);
}
