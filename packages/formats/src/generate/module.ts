import type { EnumModel, LayoutModel } from "@qio/datastream/layout-model";
import { type HelperName, helpers } from "./helpers.ts";
import { capitalised, lastPart, Names } from "./names.ts";
import { docComment, keyCode, list, numberCode, stringCode } from "./text.ts";

/** The parameters of the functions in a module. A constant of the same name could not be reached from there. */
const parameter = /^(fields|root|outer\d*|_\d*)$/;

/** The module that is being written: its names, its imports, and its statements so far. */
export class Module {
  readonly layout: LayoutModel;
  readonly names: Names;
  /** What the declared types and constants are called here, by their names in the layout. */
  readonly typeNames: ReadonlyMap<string, string>;
  readonly constantNames: ReadonlyMap<string, string>;
  /** The types of the caller's that the layout has named so far, with what they are called here. */
  readonly givenNames: Map<string, string> = new Map();
  readonly #entries: ReadonlyMap<string, string>;
  readonly #imports = new Map<string, Map<string, string>>();
  readonly #helpers = new Set<HelperName>();
  readonly #statements: string[] = [];
  readonly #enumNames: ReadonlyMap<EnumModel, string | undefined>;
  readonly #enums = new Map<EnumModel, string>();

  /** `entries` says where each of the caller's types is imported from. */
  constructor(layout: LayoutModel, entries: ReadonlyMap<string, string>) {
    this.layout = layout;
    this.#entries = entries;
    const declared = [...layout.types, ...layout.constants].map(({ name }) => name);
    const parameters = declared.map(lastPart).filter((name) => parameter.test(name));
    this.names = new Names(["qt", "Infer", "InferInput", ...Object.keys(helpers), ...parameters]);
    const names = this.names.takeAll(
      declared.map((name) => (parameter.test(lastPart(name)) ? `${name}_` : name)),
    );
    this.typeNames = new Map(layout.types.map(({ name }, index) => [name, names[index]]));
    this.constantNames = new Map(
      layout.constants.map(({ name }, index) => [name, names[layout.types.length + index]]),
    );
    this.#enumNames = new Map(layout.enums.map((each) => [each.enum, each.name]));
  }

  /** Adds a statement. What it needs has been added by then, since printing it asked for that. */
  add(statement: string): void {
    this.#statements.push(statement);
  }

  /** The code for one of JavaScript's globals, which a type of the layout's may hide. */
  global(name: string): string {
    return this.names.has(name) ? `globalThis.${name}` : name;
  }

  helper(name: HelperName): string {
    this.#helpers.add(name);
    return name;
  }

  /** Imports `name` from `entry`, and gives what it is called here. */
  use(name: string, entry: string): string {
    const known = this.#imports.get(entry) ?? new Map<string, string>();
    if (!known.has(name))
      known.set(name, name.startsWith("Infer") && entry === TYPES_ONLY ? name : this.names.take(name));
    this.#imports.set(entry, known);
    return known.get(name) as string;
  }

  /** `Infer<typeof codec>`, or the same for what writing takes. */
  infer(codec: string, isInput = false): string {
    return `${this.use(isInput ? "InferInput" : "Infer", TYPES_ONLY)}<typeof ${codec}>`;
  }

  /** Imports a type of the caller's. */
  given(name: string): string {
    const own = this.use(lastPart(name), this.#entries.get(name) as string);
    this.givenNames.set(name, own);
    return own;
  }

  /** The constant that holds an enum's values. An unnamed enum is called after `subject`, or its first value. */
  enumValues(model: EnumModel, subject = model.values[0]?.name ?? "Enum"): string {
    const known = this.#enums.get(model);
    if (known !== undefined) return known;
    const declared = this.typeNames.get(this.#enumNames.get(model) as string);
    const name = this.names.take(`${declared ?? capitalised(subject)}Values`);
    this.#enums.set(model, name);
    const values = model.values.map(
      ({ name, value, at }) =>
        `${docComment(this.layout.takeComment(at))}${keyCode(name)}: ${numberCode(value)}`,
    );
    this.add(`export const ${name} = ${list("{", values, "}")};`);
    return name;
  }

  toString(): string {
    const imports = [...this.#imports].map(([entry, names]) => {
      const specifiers = [...names]
        .sort()
        .map(([name, own]) => (name === own ? name : `${exportedName(name)} as ${own}`));
      const keyword = entry === TYPES_ONLY ? "import type" : "import";
      const path = entry === TYPES_ONLY ? "@qio/datastream" : entry;
      return { path, line: `${keyword} ${list("{", specifiers, "}")} from ${stringCode(path)};` };
    });
    imports.push({ path: "@qio/datastream/types", line: 'import * as qt from "@qio/datastream/types";' });
    imports.sort(
      (a, b) => Number(a.path[0] === ".") - Number(b.path[0] === ".") || (a.path < b.path ? -1 : 1),
    );
    const head = ['// Generated from a layout by "qio generate".', ...imports.map(({ line }) => line)].join(
      "\n",
    );
    const functions = [...this.#helpers].map((name) => helpers[name]((global) => this.global(global)));
    return `${[head, ...this.#statements, ...functions].join("\n\n")}\n`;
  }
}

/** Stands for the types of `@qio/datastream`, which need no import at run time. */
const TYPES_ONLY = "";

function exportedName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : stringCode(name);
}
