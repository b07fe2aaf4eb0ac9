import type { FieldSlotModel, TypeModel } from "@qio/datastream/layout-model";
import { builtInCode, exportName } from "./codec-code.ts";
import type { Module } from "./module.ts";
import { block, indent, keyCode, list, stringCode } from "./text.ts";

/** The types that are clearer by themselves than as `Infer<typeof …>`, and the same for reading and writing. */
const plainTypes: readonly (readonly [RegExp, string])[] = [
  [/^qt\.(q?u?int(8|16|32)?|u?short|u?char|float|double|qreal)$/, "number"],
  [/^qt\.bool$/, "boolean"],
  [/^qt\.(QString|utf8|cString|QUrl)$/, "string | null"],
];

/** Spells out the static types of codecs that hold themselves, since TypeScript cannot infer those. */
export class TypeCode {
  readonly #module: Module;
  readonly #isInput: boolean;
  readonly #names: ReadonlyMap<string, string>;

  /** With `isInput`, it gives what writing takes. `names` has the types that are spelt out, by their declared names. */
  constructor(module: Module, isInput: boolean, names: ReadonlyMap<string, string>) {
    this.#module = module;
    this.#isInput = isInput;
    this.#names = names;
  }

  declaration(name: string, type: TypeModel): string {
    const [own, code] = [this.#names.get(name), this.#of(type)];
    // A block that holds only itself has no other value, and TypeScript refuses the circular alias.
    if (code === `${own} | null`) return `export type ${own} = null;`;
    if (type.kind === "struct") return `export interface ${own} ${code}`;
    return `export type ${own} =${type.kind === "union" ? `\n${indent(`| ${this.#cases(type).join("\n| ")}`)}` : ` ${code}`};`;
  }

  #of(type: TypeModel): string {
    const module = this.#module;
    switch (type.kind) {
      case "builtIn": {
        const codec = builtInCode(type.name, type.codec);
        return plainTypes.find(([pattern]) => pattern.test(codec))?.[1] ?? module.infer(codec, this.#isInput);
      }
      case "given":
        return module.infer(module.given(type.name), this.#isInput);
      case "declared": {
        const own = module.typeNames.get(type.name) as string;
        return this.#names.get(type.name) ?? (this.#isInput ? module.infer(own, true) : own);
      }
      case "container":
        return this.#container(
          exportName(type.template) as string,
          type.parts.map((part) => this.#of(part)),
        );
      case "block": {
        const mayBeNull = type.name === "compressed" || (type.name === "nested" && type.size === undefined);
        return mayBeNull ? `${this.#of(type.inner)} | null` : this.#of(type.inner);
      }
      case "array":
        return type.item ? this.#list(this.#of(type.item)) : module.global("Uint8Array");
      case "enum":
      case "flags": {
        // Whatever else the base takes in writing, an enum takes only what it reads.
        const base = new TypeCode(module, false, this.#names).#of(type.base);
        const value = `keyof typeof ${module.enumValues(type.enum)} | ${base}`;
        return type.kind === "enum" ? value : this.#list(value);
      }
      case "union":
        return this.#cases(type).join(" | ");
      case "struct":
        return this.#struct(type.slots.filter((slot) => slot.kind === "field"));
    }
  }

  #container(template: string, [first, second]: readonly string[]): string {
    if (second === undefined) return this.#list(first);
    const pair = `${this.#isInput ? "readonly " : ""}[${first}, ${second}]`;
    if (template === "QPair") return pair;
    if (template.startsWith("QMulti")) return this.#list(pair);
    return `${this.#module.global(this.#isInput ? "ReadonlyMap" : "Map")}<${first}, ${second}>`;
  }

  #list(item: string): string {
    return `${this.#isInput ? "readonly " : ""}${/ \| |^readonly /.test(item) ? `(${item})` : item}[]`;
  }

  #cases({ tag, cases }: TypeModel & { kind: "union" }): string[] {
    return cases.map((each) => {
      const fields = [`type: ${stringCode(each.name)}`];
      if (each.tag === undefined) fields.push(`tag: ${this.#of(tag)}`);
      if (each.type) fields.push(`value: ${this.#of(each.type)}`);
      return list("{", fields, "}", ";");
    });
  }

  #struct(slots: readonly FieldSlotModel[]): string {
    const types = new Map<string, Set<string>>();
    const optional = new Set<string>();
    for (const { key, type, guard, isOptional, constant } of slots) {
      types.set(key, (types.get(key) ?? new Set<string>()).add(this.#of(type)));
      if (guard || isOptional || (constant && this.#isInput)) optional.add(key);
    }
    const lines = [...types].map(([key, all]) =>
      optional.has(key)
        ? `${keyCode(key)}?: ${[...all, "undefined"].join(" | ")}`
        : `${keyCode(key)}: ${[...all].join(" | ")}`,
    );
    return block("{", lines, "}", ";");
  }
}

/** The names of the declared types that hold themselves, directly or through others. */
export function recursiveTypes(module: Module): string[] {
  /** For each type that is finished, the types inside it that were not. */
  const unfinished = new Map<string, Set<string>>();
  const visit = (type: TypeModel | undefined, found: Set<string>): void => {
    if (type === undefined) return;
    if (type.kind === "declared")
      for (const name of unfinished.get(type.name) ?? [type.name]) found.add(name);
    else if (type.kind === "container") for (const part of type.parts) visit(part, found);
    else if (type.kind === "block") visit(type.inner, found);
    else if (type.kind === "array") visit(type.item, found);
    else if (type.kind === "union") for (const each of type.cases) visit(each.type, found);
    else if (type.kind === "struct")
      for (const slot of type.slots) visit(slot.kind === "field" ? slot.type : undefined, found);
  };
  return module.layout.types.flatMap(({ name, type }) => {
    const found = new Set<string>();
    visit(type, found);
    const open = [...found].filter((other) => !unfinished.has(other));
    unfinished.set(name, new Set(open));
    return open.length > 0 ? [name] : [];
  });
}
