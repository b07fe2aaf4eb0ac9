import type { Codec } from "@qio/datastream";
import type { TypeModel } from "@qio/datastream/layout-model";
import * as qt from "@qio/datastream/types";
import { integerCode } from "./expression-code.ts";
import { literalCode } from "./literal-code.ts";
import type { Module } from "./module.ts";
import { lastPart } from "./names.ts";
import { structCode } from "./struct-code.ts";
import { block, call, docComment, keyCode, list, stringCode } from "./text.ts";

/** Where a type stands: the name that it is declared under, and that of the nearest field or declaration. */
export interface Place {
  readonly declaredAs?: string | undefined;
  readonly subject: string;
}

/** The code that makes a type's codec. */
export function codecCode(module: Module, type: TypeModel, { declaredAs, subject }: Place): string {
  const inner = (part: TypeModel): string => codecCode(module, part, { subject });
  const name = declaredAs === undefined ? undefined : stringCode(declaredAs);
  switch (type.kind) {
    case "builtIn":
      return builtInCode(type.name, type.codec);
    case "given":
      return module.given(type.name);
    case "declared": {
      const own = module.typeNames.get(type.name) as string;
      return type.isUnfinished ? call("qt.lazy", `() => ${own}`, stringCode(type.name)) : own;
    }
    case "container":
      return call(`qt.${exportName(type.template)}`, ...type.parts.map(inner));
    case "block": {
      if (type.name === "nested")
        return call("qt.nested", inner(type.inner), type.size && `{ size: ${inner(type.size)} }`);
      const options = [
        ...(type.level === -1 ? [] : [`level: ${type.level}`]),
        ...(type.name === "rawCompressed" ? ["raw: true"] : []),
      ];
      const callee = module.use(type.name === "zlib" ? "zlib" : "compressed", "@qio/datastream/compress");
      return call(callee, inner(type.inner), options.length > 0 ? list("{", options, "}") : undefined);
    }
    case "array": {
      const { item, count, sentinel } = type;
      const callee = item ? "qt.array" : "qt.raw";
      if (sentinel === undefined)
        return call(callee, item && inner(item), count && integerCode(module, count));
      const value = literalCode(module, sentinel.value, sentinel.isHex);
      return call(`${callee}Until`, item && inner(item), inner(sentinel.type), value);
    }
    case "enum":
    case "flags":
      return call(
        type.kind === "enum" ? "qt.enumeration" : "qt.flags",
        inner(type.base),
        module.enumValues(type.enum, subject),
        name,
      );
    case "union": {
      const cases = type.cases.map(({ name, at, tag, type: payload }) => {
        const comment = docComment(module.layout.takeComment(at));
        const parts = [tag ? literalCode(module, tag.value, tag.isHex) : "qt.otherwise"];
        if (payload) parts.push(codecCode(module, payload, { subject: name }));
        return `${comment}${keyCode(name)}: ${list("[", parts, "]")}`;
      });
      return call("qt.choice", inner(type.tag), block("{", cases, "}"), name);
    }
    case "struct":
      return structCode(module, type.slots, name, (part, subject) => codecCode(module, part, { subject }));
  }
}

const exported: Readonly<Record<string, unknown>> = qt;

/** The name under which `@qio/datastream/types` exports a codec or a template. */
export function exportName(value: unknown): string | undefined {
  return Object.keys(exported).find((name) => exported[name] === value);
}

/**
 * A built-in type, under the layout's own spelling if qio exports that. An alias such as `int` or `Qt::CheckState` is
 * a codec of its own, which differs from an exported one only in its name.
 */
export function builtInCode(name: string, codec: Codec): string {
  const [, columns, rows] = /^QGenericMatrix<(\d+),(\d+)>$/.exec(codec.name) ?? [];
  if (columns !== undefined) return `qt.QGenericMatrix(${columns}, ${rows})`;
  const spellings = [
    name,
    lastPart(name),
    codec.name,
    "qint8",
    "qint32",
    "quint32",
    "quint16",
    ...Object.keys(exported),
  ];
  const found = spellings.find((spelling) => (exported[spelling] as Codec | undefined)?.read === codec.read);
  if (found === undefined) throw new Error(`Cannot generate a module: qio exports no codec for ${name}`);
  return `qt.${found}`;
}
