import { type Description, follow, newRun, type Task } from "./follow/follow.ts";
import { pointeeOf } from "./follow/value.ts";
import { enumStoredAs, enumType } from "./follow/wire-type.ts";
import { attempt, Gap, type Place } from "./gap.ts";
import type { Declaration, WireType } from "./layout/item.ts";
import { type Operator, Operators } from "./operators.ts";
import { type CppType, classOf, integerOf, resolveType, spell } from "./source/cpp-type.ts";
import { contextOf, fullNameOf, parametersOf, patternOf } from "./source/functions.ts";
import type { Program } from "./source/program.ts";
import type { CppFunction, Enum } from "./source/scope.ts";

/** The values that the user gives to expressions which are not in the bytes, by their text. */
export type Assumptions = Readonly<Record<string, number | bigint | boolean>>;

const MAX_DEPTH = 48;
const compact = (code: string): string => code.replace(/\s+/g, "");

/** The types that one build of a program streams. Each is followed when it is first needed, and only once. */
export class Catalogue {
  readonly program: Program;
  readonly operators: Operators;
  /** Each comes after those that it needs. */
  readonly declarations: Declaration[] = [];

  readonly #followed = new Set<CppFunction>();
  readonly #assumptions: Assumptions;
  readonly #byOrigin = new Map<object, Map<string, Declaration>>();
  /** It starts with the names that a layout gives a meaning of its own, which a type of the program must not hide. */
  readonly #names = new Set(
    "utf8 nested compressed rawCompressed zlib optional long short int char signed unsigned".split(" "),
  );
  readonly #kept = new WeakMap<object, unknown>();
  #depth = 0;

  constructor(program: Program, assumptions: Assumptions) {
    this.program = program;
    this.operators = new Operators(program);
    this.#assumptions = assumptions;
  }

  /** The value that the user gave for an expression, or for the part of it after a `.`, `->` or `::`. */
  assumed(code: string): bigint | undefined {
    for (const key in this.#assumptions) {
      const [text, wanted] = [compact(code), compact(key)];
      if (
        text !== wanted &&
        !(text.endsWith(wanted) && /^[\w.:()>-]*(?:\.|->|::)$/.test(text.slice(0, -wanted.length)))
      )
        continue;

      return BigInt(this.#assumptions[key]);
    }
    return undefined;
  }

  /** The first `value` that was given for `key`, so that what is cached for it stays so. */
  once<Kept>(key: object, value: Kept): Kept {
    if (!this.#kept.has(key)) this.#kept.set(key, value);
    return this.#kept.get(key) as Kept;
  }

  operatorFor(type: CppType, place: Place): Operator | undefined {
    return this.operators.find(type, place);
  }

  hasOperator(type: CppType): boolean {
    return (
      attempt(() => this.operators.find(type, { file: "", line: 0 }) ?? this.operators.macroFor(type)) !==
      undefined
    );
  }

  /** The declaration for a type that has an operator of the program's own, or for a `subclass` that inherits it. */
  ofOperator(type: CppType, place: Place, subclass?: CppType): Declaration | undefined {
    const operator = this.operators.find(type, place);
    const use = operator && !operator.bindings?.size ? undefined : this.operators.macroFor(type);
    if (use) {
      return this.#declare(use, "", nameOf(type), "operator", use, () => {
        throw new Gap(use, `its operators come from the macro ${use.name}, which cannot be expanded`);
      });
    }
    if (operator === undefined) return undefined;
    const { definition, bindings, pattern } = operator;
    const name = nameOf(subclass ?? (bindings?.size ? type : pattern));
    return this.#declare(definition, spell(subclass ?? type), name, "operator", definition, (declaration) => {
      const { items } = this.#follow(declaration, { definition, bindings, exactType: subclass });
      const [only] = items;
      if (classOf(type) || type.name === "*" || items.length !== 1 || only.kind !== "field" || only.constant)
        return { kind: "struct", items };
      // An enum, flags or a container that is streamed as one value is that value, and needs no struct around it.
      declaration.members = new Map();
      if (!only.integer || !integerOf({ name: only.integer })) return only.type;
      const plain = { kind: "builtIn", name: only.integer, args: [] } as const;
      const run = newRun(this);
      return (
        (type.definition?.kind === "enum"
          ? enumType(run, type.definition, only.integer)
          : enumStoredAs(run, type, only.integer)) ?? plain
      );
    });
  }

  /** The declaration for what a function other than an operator streams. `self` is the class of its object. */
  ofFunction(definition: CppFunction, self: CppType | undefined): Declaration {
    const other = parametersOf(definition).find(({ isStream }) => !isStream);
    const made = attempt(() =>
      resolveType(this.program, definition.prefix, contextOf(this.program, definition)),
    );
    const subject =
      self ?? (other ? patternOf(this.program, definition, other) : made instanceof Gap ? undefined : made);
    const own = pointeeOf(subject) ?? subject;
    const isFree = own && classOf(own) && !this.hasOperator(own) && !this.#names.has(nameOf(own));
    const name = isFree
      ? nameOf(own)
      : self
        ? `${nameOf(self)}::${definition.name}`
        : fullNameOf(this.program, definition);
    const plainName = name
      .replace(/operator>>$/, "read")
      .replace(/operator<<$/, "write")
      .replace(/[^\w:]+/g, "_");
    return this.#declare(
      definition,
      self ? spell(self) : "",
      plainName,
      "function",
      definition,
      (declaration) => ({
        kind: "struct",
        items: this.#follow(declaration, { definition, self }).items,
      }),
    );
  }

  /** The declarations, without those of functions that cannot stand alone but were read as a part of another type. */
  wanted(): Declaration[] {
    const parts = new Set(
      [...this.#followed].flatMap((found) => [...(this.#byOrigin.get(found)?.values() ?? [])]),
    );
    return this.declarations.filter((one) => !(one.source === "function" && one.gap && parts.has(one)));
  }

  /** The declaration for an enum as `type` stores it. */
  ofEnum(definition: Enum, type: WireType, hasOwnName: boolean): Declaration {
    const base = type.kind === "enum" ? type.base : "";
    const name =
      hasOwnName && !this.#names.has(definition.name) ? definition.name : `${definition.name}_${base}`;
    return this.#declare(definition, base, name, "enum", definition, () => type);
  }

  /** Records that a type has an operator which cannot be told from another. */
  leaveOut(type: CppType, place: Place, gap: Gap): void {
    this.#declare(this, spell(type), nameOf(type), "operator", place, () => {
      throw gap;
    });
  }

  /** Declares another name for a type, unless a type has that name. */
  addAlias(name: string, type: WireType, place: Place): void {
    if (type.kind === "declared") type.declaration.isRegistered = true;
    if (!this.#names.has(name))
      this.#declare(place, name, name, "alias", place, () => type).isRegistered = true;
  }

  #follow(declaration: Declaration, task: Task): Description {
    const description = follow(this, task);
    for (const found of description.followed) this.#followed.add(found);
    const { members, notes, direction, result, isPolymorphic } = description;

    Object.assign(declaration, { members, notes, direction, result, isPolymorphic });
    return description;
  }

  #declare(
    origin: object,
    variant: string,
    wanted: string,
    source: Declaration["source"],
    { file, line }: Place,
    describe: (declaration: Declaration) => WireType,
  ): Declaration {
    const variants = this.#byOrigin.get(origin) ?? new Map<string, Declaration>();
    this.#byOrigin.set(origin, variants);
    const declaration = variants.get(variant);
    if (declaration) return declaration;
    let name = wanted;
    for (let number = 2; this.#names.has(name); number++) name = `${wanted}_${number}`;
    this.#names.add(name);
    const made: Declaration = { name, source, file, line, notes: [] };
    variants.set(variant, made);
    this.#depth++;
    const type =
      this.#depth > MAX_DEPTH
        ? new Gap(made, `its types nest more than ${MAX_DEPTH} deep`)
        : attempt(() => describe(made));
    this.#depth--;
    if (type instanceof Gap) made.gap = type.finding;
    else made.type = type;
    this.declarations.push(made);
    return made;
  }
}

/** A type's name in a layout, which has no templates of the program's own and no pointers. */
export function nameOf(type: CppType): string {
  if (type.alias && (type.args.length > 0 || !type.definition)) return type.alias;
  if (type.name === "*") return `${nameOf(type.args[0])}Pointer`;
  return [type.name, ...type.args.map((part) => nameOf(part).replaceAll("::", "_"))]
    .join("_")
    .replace(/[^\w:]+/g, "_")
    .replace(/^::/, "");
}
