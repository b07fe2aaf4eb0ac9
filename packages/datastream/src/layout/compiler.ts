import type { Codec } from "../codec/codec.ts";
import { mayHoldVariants, shapeOf } from "../codec/shape.ts";
import { lazy } from "../types/combinators/recursive.ts";
import { renamed } from "../types/combinators/renamed.ts";
import { type UserTypeSource, type UserTypes, userType, userTypeNames } from "../wire/user-types.ts";
import { builtInNames, builtInType } from "./built-in-types.ts";
import { arrayType, enumType, unionType } from "./compound-types.ts";
import { Expressions, noScope, type Scope } from "./expressions.ts";
import type { FoundField } from "./field-term.ts";
import { type LayoutType, plainType, reentrant, typeOf } from "./layout-type.ts";
import type { LayoutModel } from "./model.ts";
import { quote, type Source } from "./source.ts";
import { StructBuilder } from "./struct-builder.ts";
import type { Declarations, Formula, NamedType, Statement, TypeNode } from "./syntax.ts";
import type { Context } from "./term.ts";
import type { Token } from "./tokens.ts";

const MAX_DEPTH = 128;
/** A struct of two of another, which has two of a third, doubles in size with each line. */
const MAX_WEIGHT = 2 ** 20;

/**
 * Turns statements into codecs. A named type is built where it is first used, so the top-level fields that it can
 * see are just those that will have been read by then.
 */
export class Compiler {
  readonly source: Source;
  readonly expressions: Expressions;
  /** It goes into `records` in front of the top-level fields, so that a named type can find them from anywhere. */
  readonly marker: Record<string, unknown> = Object.freeze({});
  /** The top-level fields that named types depend on. */
  readonly sharedFields: Set<string> = new Set();
  readonly #declarations: Declarations;
  readonly #userTypes: UserTypeSource;
  /** A type is `undefined` while it is being built. */
  readonly #built = new Map<string, LayoutType | undefined>();
  readonly #finished: LayoutModel["types"][number][] = [];
  /** The uses of top-level fields in the declared type that is being built. */
  #sharedUses = new Map<string, Token>();
  /** The codecs of qio's and of the caller's that the layout names. */
  readonly #plainCodecs = new Set<Codec>();
  readonly #top: StructBuilder = new StructBuilder(this, noScope);
  readonly #topScope: Scope = {
    find: (name) => this.#findShared(name),
    placeOf: (name) => this.#top.placeOf(name),
    names: () => this.#top.names(),
  };

  constructor(source: Source, declarations: Declarations, userTypes: UserTypeSource) {
    this.source = source;
    this.expressions = new Expressions(source, declarations);
    this.#declarations = declarations;
    this.#userTypes = userTypes;
  }

  /** The struct of the top-level fields. */
  topLevel(body: readonly Statement[]): LayoutType {
    return this.#checked(this.#top.build(body, "layout"), 0);
  }

  /** Checks all that the layout declares, whether it is used or not, and gives its types. */
  declaredTypes(): UserTypes {
    const { types, constants, enums } = this.#declarations;
    for (const [name, formula] of constants) this.expressions.namedConstant(name, formula, formula.at);
    for (const type of enums.keys()) this.expressions.enumerators(type);
    return Object.fromEntries(
      [...types].map(([name, node]) => [name, reentrant(this.#declared(name, node))]),
    );
  }

  /** What the layout declares, as plain data. It must all have been built. */
  describe(): Pick<LayoutModel, "types" | "constants" | "enums" | "hasVariants" | "sharesFields"> {
    const { expressions } = this;
    const { constants, enums } = this.#declarations;
    return {
      types: this.#finished,
      constants: [...constants].map(([name, formula]) => {
        const { model } = expressions.namedConstant(name, formula, formula.at);
        return { name, at: formula.at, value: model };
      }),
      enums: [...enums].map(([type, name]) => ({ name, enum: expressions.enumModel(type) })),
      hasVariants: [...this.#plainCodecs].some((codec) => mayHoldVariants(shapeOf(codec))),
      sharesFields: this.sharedFields.size > 0,
    };
  }

  /** The type that `node` describes. `value` is the constant that its field has, and `name` what it is declared as. */
  type(node: TypeNode, scope: Scope, value?: Formula, name?: string): LayoutType {
    const type = this.source.descend(node.at, () => {
      switch (node.kind) {
        case "named":
          return this.#named(node, scope);
        case "array":
          return arrayType(this, node, scope, value);
        case "enum":
          return enumType(this, node, name ?? "enum {…}");
        case "union":
          return unionType(this, node, scope, name ?? "union {…}");
        case "struct":
          return new StructBuilder(this, scope).build(node.body, name ?? "struct {…}");
      }
    });
    return this.#checked(type, node.at);
  }

  /** Whether the layout or the caller has given `name` a meaning, which goes before any that qio has for it. */
  isOwnType(name: string): boolean {
    return this.#declarations.types.has(name) || userType(this.#userTypes, name) !== undefined;
  }

  /** A type has one codec, so the top-level field that it depends on cannot be another one in another branch. */
  checkNewField(struct: StructBuilder, { text, at }: Token): void {
    if (struct !== this.#top || !this.sharedFields.has(text)) return;
    this.source.fail(
      at,
      `a type depends on the ${quote(text)} of an earlier branch; give this field another name`,
    );
  }

  /** Where the top-level field of this name is declared. */
  placeOfShared(name: string): number | undefined {
    return this.#top.placeOf(name);
  }

  #findShared(name: Token): FoundField | undefined {
    const member = this.#top.members.get(name.text);
    if (member === undefined) return undefined;
    this.sharedFields.add(name.text);
    this.#sharedUses.set(name.text, name);
    const record = (context: Context): unknown => {
      const index = context.records.lastIndexOf(this.marker);
      if (index >= 0) return context.records[index + 1];
      return context.fail(
        `it depends on its layout's field "${name.text}", so it works only inside that layout`,
      );
    };
    return { member, owner: "root", record };
  }

  #named(node: NamedType, scope: Scope): LayoutType {
    const { types } = this.#declarations;
    const own = (): LayoutType | undefined => {
      // A class or namespace in front of a name is passed over, if the name is not declared with it.
      const name = [node.name, node.name.split("::").at(-1) as string].find((name) => this.isOwnType(name));
      if (name === undefined) return undefined;
      if (node.parameters.length > 0) this.source.fail(node.at, `${name} is not a template`);
      const declared = types.get(name);
      return declared
        ? this.#declared(name, declared)
        : plainType("given", name, userType(this.#userTypes, name) as Codec);
    };
    // A layout's own `pair` does not hide `std::pair`, but its own `CheckState` does hide `Qt::CheckState`.
    const isStandard = node.name.startsWith("std::") && !this.isOwnType(node.name);
    const type = isStandard
      ? (builtInType(this, node, scope) ?? own())
      : (own() ?? builtInType(this, node, scope));
    if (type && "codec" in type.model) this.#plainCodecs.add(type.codec);
    if (type) return type;
    if (/^(std|boost)::/.test(node.name)) {
      this.source.fail(
        node.at,
        `Qt streams no ${node.name}; name the type that the program writes, or try "qio import" on its source`,
      );
    }
    const known = [...types.keys(), ...userTypeNames(this.#userTypes), ...builtInNames()];
    return this.source.failUnknown(node.at, "type", node.name, known);
  }

  #declared(name: string, node: TypeNode): LayoutType {
    if (this.#built.has(name)) return this.#built.get(name) ?? this.#unfinished(name);
    this.#built.set(name, undefined);
    const outerUses = this.#sharedUses;
    this.#sharedUses = new Map();
    const type = this.type(node, this.#topScope, undefined, name);
    const sharedUses = new Map([...type.sharedUses, ...this.#sharedUses]);
    this.#sharedUses = outerUses;
    if (type.alwaysHolds.includes(name)) {
      this.source.fail(
        node.at,
        `${name} always holds itself, so it would never end; put that in a list or an "if"`,
      );
    }
    const model = { kind: "declared", name, isUnfinished: false } as const;
    const named = { ...type, codec: renamed(name, type.codec), model, sharedUses };
    this.#finished.push({ name, at: node.at, type: type.model });
    this.#built.set(name, named);
    return named;
  }

  #unfinished(name: string): LayoutType {
    let codec: Codec | undefined;
    const target = (): Codec => {
      codec ??= reentrant(this.#built.get(name) as LayoutType);
      return codec;
    };
    return typeOf(lazy(target, name), { kind: "declared", name, isUnfinished: true }, [], {
      mayBeEmpty: true,
      alwaysHolds: [name],
    });
  }

  #checked(type: LayoutType, at: number): LayoutType {
    if (type.depth > MAX_DEPTH) this.source.fail(at, `its types nest more than ${MAX_DEPTH} deep`);
    if (type.weight > MAX_WEIGHT)
      this.source.fail(at, `written out in full, it has more than ${MAX_WEIGHT} parts`);
    return type;
  }
}
