import { Gap, type Place } from "../gap.ts";
import { expand, operatorMacros } from "./expand.ts";
import { isHeader, namespaceExpander } from "./macros.ts";
import { outline } from "./outline.ts";
import { type Build, type Choice, type Macro, preprocess } from "./preprocess.ts";
import {
  type CppFunction,
  type Entity,
  type Located,
  type MacroUse,
  newScope,
  readsAnyStream,
  type Scope,
  type Variables,
} from "./scope.ts";
import { declaratorsOf, ERROR, type Node, parse } from "./syntax.ts";
import { addTo, countLines, splitOutside } from "./text.ts";

const MAX_EXPANSIONS = 20_000;
const MAX_EXPANSION_LENGTH = 20_000;

const stemOf = (file: string): string => file.replace(/(?:_p)?\.[^./\\]*$/, "");
const baseNameOf = (file: string): string => file.replace(/.*[/\\]/, "");

/** All the declarations of a program in one build, and C++'s rules for finding them by name. */
export class Program {
  readonly global: Scope = newScope("namespace", "", undefined, { file: "", line: 0 });
  readonly classes: Scope[] = [];
  readonly macros: Map<string, Macro[]> = new Map();
  readonly macroUses: MacroUse[] = [];
  /** The uses of macros that make stream operators, but could not be expanded. */
  readonly unexpanded: MacroUse[] = [];
  /** The open `#if`s that the import has met. Only they can make another build stream something else. */
  readonly choices: Set<Choice> = new Set();
  /** What `using namespace` names, by file. */
  readonly usedNamespaces: Map<string, string[]> = new Map();
  /** The definitions of functions, wherever they stand, by their last name. */
  readonly definitions: Map<string, CppFunction[]> = new Map();
  /** Definitions such as `const int Map::Version = 3;`, by their last name. */
  readonly outsideValues: Map<string, Entity[]> = new Map();
  /** The declarations and definitions of `operator>>` and `operator<<` that may be for a `QDataStream`. */
  readonly operators: CppFunction[] = [];
  readonly files: ReadonlyMap<string, string>;
  readonly build: Build;
  readonly #choicesByFile = new Map<string, readonly Choice[]>();
  readonly #trees = new Map<Variables, Node>();
  readonly #bases = new Map<Scope, Scope[]>();
  readonly #usedInHeaders: readonly string[] = [];

  /** The texts in `files` have no comments. */
  constructor(files: ReadonlyMap<string, string>, build: Build) {
    this.files = files;
    this.build = build;
    const texts = new Map<string, string>();
    // Headers go first, so that a class is known before `class Outer::Private { … }` adds to it.
    for (const file of [...files.keys()].sort((a, b) => Number(isHeader(b)) - Number(isHeader(a)))) {
      const { text, macros, choices } = preprocess(file, files.get(file) as string, build);
      for (const macro of macros) addTo(this.macros, macro.name, macro);
      this.#choicesByFile.set(file, choices);
      for (const choice of choices) if (choice.hasStream) this.choices.add(choice);
      texts.set(file, text);
    }
    const withNamespaces = namespaceExpander(this);
    for (const [file, text] of texts)
      outline(this, withNamespaces(file, text), { file, line: 1, scope: this.global });
    this.#expandDeclarations();
    this.#bases.clear();
    for (const choice of this.choices) if (!choice.hasStream) this.choices.delete(choice);
    this.#usedInHeaders = [
      ...new Set([...this.usedNamespaces].flatMap(([file, names]) => (isHeader(file) ? names : []))),
    ];
  }

  /** Programs declare members, flags and the operators of their enums with macros. Those outside functions are expanded. */
  #expandDeclarations(): void {
    const hasOperator = operatorMacros(this.macros);
    let expanded = 0;
    // An expansion can add more uses to the list.
    for (const use of this.macroUses) {
      if (!this.macros.has(use.name) || (use.name.startsWith("Q_") && !hasOperator(use.name))) continue;
      const [macro, ...others] = this.nearest(this.macros.get(use.name) ?? [], use);
      const text =
        others.every(({ body }) => body === macro.body) && ++expanded < MAX_EXPANSIONS
          ? expand(macro, use.argument)
          : undefined;
      if (text !== undefined && text.length <= MAX_EXPANSION_LENGTH) outline(this, text, use);
      else if (hasOperator(use.name)) this.unexpanded.push(use);
      if (!hasOperator(use.name) && !/\b(?:typedef|using)\b|;/.test(macro.body)) continue;
      for (const choice of this.#choicesByFile.get(macro.file) ?? [])
        if (choice.line < macro.line && macro.line < choice.lastLine)
          this.choices.add({ ...choice, hasStream: true });
    }
  }

  addFunction(found: CppFunction): void {
    if (!found.qualifier) addTo(found.scope.functions, found.name, found);
    if (found.isDefinition) addTo(this.definitions, found.name, found);
    if (
      (/^operator(?:<<|>>)$/.test(found.name) && found.parameters.includes("QDataStream")) ||
      readsAnyStream(found)
    )
      this.operators.push(found);
  }

  /** Notes that the import depends on the code at `place`, which goes on for `lines` more lines. */
  consult({ file, line }: Place, lines = 0): void {
    for (const choice of this.#choicesByFile.get(file) ?? [])
      if (choice.line <= line + lines && line <= choice.lastLine) this.choices.add(choice);
  }

  /** The tree of a declaration of variables or of a typedef. */
  treeOf(statement: Variables): Node {
    let tree = this.#trees.get(statement);
    if (tree === undefined) {
      const text = statement.text.replace(/(?<=\w)\s*:\s*\d+/g, "");
      tree = parse(`${text};`, statement);
      this.#trees.set(statement, tree.children[0] ?? tree);
    }
    return this.#trees.get(statement) as Node;
  }

  /** The scopes in which a name without a qualifier is looked for, from the innermost. */
  *scopesAround({ scope, file }: Located): Generator<Scope> {
    for (let outer: Scope | undefined = scope; outer; outer = outer.parent) yield outer;
    for (const path of [...(this.usedNamespaces.get(file) ?? []), ...this.#usedInHeaders]) {
      for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
        const inner = (space: Scope | undefined, name: string): Scope | undefined =>
          space?.entities.get(name)?.find((entity): entity is Scope => entity.kind === "namespace");
        const used = path.split("::").filter(Boolean).reduce(inner, outer);
        if (used) yield used;
      }
    }
  }

  /** What a name without a qualifier means at `place`, among the entities that are `wanted`. */
  find(name: string, place: Located, wanted: (entity: Entity) => boolean): Entity | undefined {
    for (const scope of this.scopesAround(place)) {
      const found = this.member(scope, name, place, wanted);
      if (found) return found;
    }
    return undefined;
  }

  /** What a name means in a scope or in its base classes. */
  member(scope: Scope, name: string, place: Place, wanted: (entity: Entity) => boolean): Entity | undefined {
    for (const owner of this.lineage(scope)) {
      if (!owner.entities.has(name)) continue;
      const candidates = owner.entities
        .get(name)
        ?.filter((entity) => wanted(entity) && this.#declares(entity, name));
      const [first, ...others] = this.nearest(candidates ?? [], place);
      const rival = others.find((other) => meaningOf(other) !== meaningOf(first));
      if (rival)
        throw new Gap(
          place,
          `${name} is declared both at ${first.file}:${first.line} and at ${rival.file}:${rival.line}`,
        );
      if (first === undefined) continue;
      if (first.kind !== "namespace")
        this.consult(
          first,
          first.kind === "class"
            ? first.bases.length + 2
            : countLines("text" in first ? first.text : "type" in first ? first.type : ""),
        );
      return first;
    }
    return undefined;
  }

  /** Whether a file, or its own header, names `header`. */
  includes(file: string, header: string): boolean {
    const name = baseNameOf(header);
    return [file, `${stemOf(file)}.h`].some((own) =>
      ['"', "/", "<"].some((start) => this.files.get(own)?.includes(start + name)),
    );
  }

  /** Of several declarations, those that the file of `place` is most likely to see. */
  nearest<Found extends Place>(candidates: readonly Found[], { file }: Place): readonly Found[] {
    if (candidates.length < 2) return candidates;
    const isBeside = (other: string): boolean =>
      other.slice(0, -baseNameOf(other).length) === file.slice(0, -baseNameOf(file).length);
    const ranks = candidates.map(({ file: other }) => {
      if (other === file) return 9;
      if (!isHeader(other)) return 0;
      return stemOf(other) === stemOf(file)
        ? 8
        : 1 + (this.includes(file, other) ? 4 : 0) + Number(isBeside(other));
    });
    const best = ranks.reduce((a, b) => Math.max(a, b));
    return candidates.filter((_, index) => ranks[index] === best);
  }

  /** The class or namespace that a path such as `App::Room` names. Template arguments are passed over. */
  scopeNamed(path: string, place: Located, depth = 0): Scope | undefined {
    const wanted = ({ kind }: Entity): boolean => ["class", "namespace", "alias", "typedef"].includes(kind);
    let scope: Scope | undefined;
    for (const part of splitOutside(path, "::")) {
      const name = part.replace(/\s*<[\s\S]*/, "");
      let found: Entity | undefined;
      try {
        found = !name
          ? this.global
          : scope
            ? this.member(scope, name, place, wanted)
            : this.find(name, place, wanted);
      } catch (error) {
        if (!(error instanceof Gap)) throw error;
      }
      if (found?.kind === "class" || found?.kind === "namespace") scope = found;
      else if (depth > 8 || found === undefined) return undefined;
      else if (found.kind === "alias") scope = this.scopeNamed(found.type.trim(), found, depth + 1);
      else
        scope = this.scopeNamed(
          declaratorsOf(this.treeOf(found as Variables))[0].type,
          found as Variables,
          depth + 1,
        );
      if (scope === undefined) return undefined;
    }
    return scope;
  }

  /** A scope, and then those of its base classes that are in the sources. */
  lineage(scope: Scope): readonly Scope[] {
    if (scope.bases.length === 0) return [scope];
    if (!this.#bases.has(scope)) {
      this.#bases.set(scope, []);
      const place = { ...scope, scope: scope.parent ?? this.global };
      const direct = scope.bases.flatMap((base) => this.scopeNamed(base, place) ?? []);
      this.#bases.set(scope, [...new Set(direct.flatMap((base) => this.lineage(base)))]);
    }
    return [scope, ...(this.#bases.get(scope) as Scope[])];
  }

  #declares(entity: Entity, name: string): boolean {
    if (entity.kind !== "variable" && entity.kind !== "typedef") return true;
    const tree = this.treeOf(entity);
    return (
      !tree.children.some(({ type }) => type === ERROR) &&
      !/^extern\b/.test(entity.text) &&
      declaratorsOf(tree).some((found) => found.name === name)
    );
  }
}

/** What tells two declarations of one name apart. */
function meaningOf(entity: Entity): unknown {
  if (entity.kind === "enumerator") return meaningOf(entity.owner);
  if (entity.kind === "enum") return `${entity.base}${entity.body}`.replace(/\s/g, "");
  return "text" in entity ? entity.text : "type" in entity ? entity.type : entity;
}
