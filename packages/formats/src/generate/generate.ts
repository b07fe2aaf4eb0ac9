import type { Codec } from "@qio/datastream";
import { describeLayout } from "@qio/datastream/layout-model";
import { formats } from "../formats.ts";
import { codecCode } from "./codec-code.ts";
import { literalCode } from "./literal-code.ts";
import { Module } from "./module.ts";
import { block, call, docComment, keyCode } from "./text.ts";
import { recursiveTypes, TypeCode } from "./type-code.ts";

/** A codec of your own that a layout names, and where the generated module can import it from. */
export interface ImportedType {
  /** The codec itself, which the layout is checked against. */
  readonly codec: Codec;
  /** The module that exports it under the type's name, without any class or namespace, such as `"./samples.js"`. */
  readonly entry: string;
}

/** The options of {@link generateTypeScript}. */
export interface GenerateOptions {
  /** More types that the layout may name. It may always name the known formats. */
  userTypes?: Readonly<Record<string, ImportedType>> | undefined;
}

/**
 * Turns a layout into a TypeScript module that reads and writes the same values and bytes, with no parser at run time.
 * It exports a codec and a type for each declared type, and the layout's fields, if it has any, as the default.
 *
 * @throws A `LayoutError` on a mistake in the layout.
 * @example
 * ```ts
 * import { generateTypeScript } from "@qio/formats/generate";
 *
 * console.log(generateTypeScript("struct Room { int id; QString name; }; QList<Room> rooms;"));
 * ```
 */
export function generateTypeScript(layout: string | Uint8Array, options: GenerateOptions = {}): string {
  const known = formats.flatMap((format) =>
    format.kind === "stream" ? [[format.name, format] as const] : [],
  );
  const given = [...new Map<string, ImportedType>([...known, ...Object.entries(options.userTypes ?? {})])];
  const model = describeLayout(layout, {
    userTypes: new Map(given.map(([name, { codec }]) => [name, codec])),
  });
  const module = new Module(model, new Map(given.map(([name, { entry }]) => [name, entry])));
  // A type goes before a field or an enumerator on the same line in taking that line's comment.
  const comments = model.types.map(({ at }) => model.takeComment(at));

  addConstants(module);
  addTypes(module, comments);
  const root = model.root && codecCode(module, model.root, { declaredAs: "layout", subject: "layout" });
  for (const each of model.enums) module.enumValues(each.enum);
  const userTypes = addUserTypes(module, Object.keys(options.userTypes ?? {}));
  if (root !== undefined) addRoot(module, root, userTypes);
  return module.toString();
}

function addConstants(module: Module): void {
  const lines = module.layout.constants.map(({ name, at, value }) => {
    const code = value.kind === "constant" && literalCode(module, value.value, value.isHex);
    return `${docComment(module.layout.takeComment(at))}export const ${module.constantNames.get(name)} = ${code};`;
  });
  if (lines.length > 0) module.add(lines.join("\n"));
}

function addTypes(module: Module, comments: readonly (string | undefined)[]): void {
  const recursive = recursiveTypes(module).map(
    (name) => [name, module.typeNames.get(name) as string] as const,
  );
  const inputNames = new Map(recursive.map(([name, own]) => [name, module.names.take(`${own}Input`)]));
  const spellers = [new TypeCode(module, false, new Map(recursive)), new TypeCode(module, true, inputNames)];
  for (const [index, { name, type }] of module.layout.types.entries()) {
    const own = module.typeNames.get(name) as string;
    const codec = codecCode(module, type, { declaredAs: name, subject: own });
    const head = `${docComment(comments[index])}export const ${own}`;
    const input = inputNames.get(name);
    const statements = input
      ? [
          `${head}: qt.Codec<${own}, ${input}> = ${codec};`,
          ...spellers.map((each) => each.declaration(name, type)),
        ]
      : [`${head} = ${codec};`, `export type ${own} = ${module.infer(own)};`];
    module.add(statements.join("\n"));
  }
}

/** Exports all types by their C++ names, as the option `userTypes` takes them, and gives the name of that object. */
function addUserTypes(module: Module, given: readonly string[]): string | undefined {
  if (module.layout.hasVariants)
    for (const name of given) if (!module.typeNames.has(name)) module.given(name);
  const types = [...module.givenNames, ...module.typeNames];
  if (types.length === 0 || (module.layout.root !== undefined && !module.layout.hasVariants))
    return undefined;
  const own = module.names.take("userTypes");
  const lines = types.map(([name, codec]) => (name === codec ? name : `${keyCode(name)}: ${codec}`));
  module.add(
    `/** The types that a variant may hold, by their C++ names. */\nexport const ${own} = ${block("{", lines, "}")};`,
  );
  return own;
}

function addRoot(module: Module, fields: string, userTypes: string | undefined): void {
  const { heading, sharesFields } = module.layout;
  const own = module.names.take("Layout");
  const options = userTypes && (userTypes === "userTypes" ? "{ userTypes }" : `{ userTypes: ${userTypes} }`);
  const codec = options || sharesFields ? call("qt.root", fields, options) : fields;
  module.add(
    `${docComment(heading)}export const ${own} = ${codec};\nexport type ${own} = ${module.infer(own)};`,
  );
  module.add(`export default ${own};`);
}
