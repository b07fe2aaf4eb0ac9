import { type Codec, defineCodec } from "../codec/codec.ts";
import { shapeOf } from "../codec/shape.ts";
import { constantOf } from "../types/combinators/constant.ts";
import { optional } from "../types/combinators/optional.ts";
import { type Slot, sequenceOf } from "../types/combinators/sequence.ts";
import { isBytes } from "../wire/window.ts";
import type { Compiler } from "./compiler.ts";
import type { Scope } from "./expressions.ts";
import type { FoundField } from "./field-term.ts";
import { defaultHint, literalModel, valueAs } from "./field-value.ts";
import { formatChange } from "./format-change.ts";
import { type Branch, both, type Guard, ifBranches, switchBranches } from "./guards.ts";
import { type Ending, type LayoutType, type Member, plainType, typeOf } from "./layout-type.ts";
import type { FieldSlotModel, FormatSlotModel } from "./model.ts";
import { quote } from "./source.ts";
import type { FieldStatement, Statement } from "./syntax.ts";
import type { Token } from "./tokens.ts";

/** Where a statement stands: under which conditions, and whether in an `optional`. */
interface Place {
  readonly guard: Guard | undefined;
  readonly isOptional: boolean;
}

/** Builds one struct. All its fields are side by side in one object, whatever `if` or `switch` they are in. */
export class StructBuilder implements Scope {
  /** The fields that are declared on the way to the current statement. */
  readonly members: Map<string, Member> = new Map();
  readonly #compiler: Compiler;
  readonly #outer: Scope;
  readonly #slots: Slot[] = [];
  readonly #models: (FieldSlotModel | FormatSlotModel)[] = [];
  readonly #parts: LayoutType[] = [];
  /** The names that this struct's expressions have found outside it, and where those fields are declared. */
  readonly #borrowed = new Map<string, { use: Token; taken: number }>();
  readonly #alwaysHolds = new Set<string>();
  /** The names in `members`, in order, so that those of a branch can be taken out again. */
  readonly #declared: string[] = [];
  #mayBeEmpty = true;
  /** The field that has reached for the end of the data, on the way to the current statement. */
  #end: { readonly name: string; readonly ending: Ending } | undefined;
  #ending: Ending = "none";

  constructor(compiler: Compiler, outer: Scope) {
    this.#compiler = compiler;
    this.#outer = outer;
  }

  find(name: Token, distance = 0): FoundField | undefined {
    const member = this.members.get(name.text);
    if (member === undefined) {
      const outer = this.#outer;
      const found = outer instanceof StructBuilder ? outer.find(name, distance + 1) : outer.find(name);
      if (found) this.#borrowed.set(name.text, { use: name, taken: found.member.at });
      return found;
    }
    const hidden = distance > 0 ? this.#outer.placeOf(name.text) : undefined;
    if (hidden !== undefined) this.#compiler.source.warnOfTwoFields(name, member.at, hidden);
    return { member, owner: distance, record: ({ records }) => records[records.length - 1 - distance] };
  }

  placeOf(name: string): number | undefined {
    return this.members.get(name)?.at ?? this.#outer.placeOf(name);
  }

  names(): string[] {
    return [...this.members.keys(), ...this.#outer.names()];
  }

  build(body: readonly Statement[], name: string): LayoutType {
    this.#add(body, { guard: undefined, isOptional: false });
    return typeOf(sequenceOf(this.#slots, name), { kind: "struct", slots: this.#models }, this.#parts, {
      mayBeEmpty: this.#mayBeEmpty,
      ending: this.#ending,
      alwaysHolds: [...this.#alwaysHolds],
      members: this.members,
    });
  }

  #add(body: readonly Statement[], place: Place): void {
    for (const statement of body) {
      if (statement.kind === "field") {
        this.#addField(statement, place);
      } else if (statement.kind === "format") {
        const { codec, ...change } = formatChange(this.#compiler, statement, this);
        this.#slots.push({ key: undefined, codec, guard: place.guard });
        this.#models.push({ kind: "format", ...change, guard: place.guard?.model });
        this.#parts.push(plainType("builtIn", codec.name, codec));
      } else {
        this.#compiler.source.descend(statement.at, () => {
          if (statement.kind === "optional") this.#add(statement.body, { ...place, isOptional: true });
          else if (statement.kind === "if")
            this.#addBranches(ifBranches(this.#compiler, statement, this), place);
          else this.#addBranches(switchBranches(this.#compiler, statement, this), place);
        });
      }
    }
  }

  /** Only one branch is ever taken, so none sees the fields of another, and several may have the same name. */
  #addBranches(branches: readonly Branch[], place: Place): void {
    const merged = new Map<string, Member[]>();
    const end = this.#end;
    for (const { guard, body } of branches) {
      const before = this.#declared.length;
      this.#add(body, { ...place, guard: both(place.guard, guard) });
      for (const name of this.#declared.splice(before)) {
        const member = this.members.get(name) as Member;
        if (!merged.get(name)?.push(member)) merged.set(name, [member]);
        this.members.delete(name);
      }
      this.#end = end;
    }
    for (const [name, members] of merged) {
      const types = [...new Set(members.flatMap((member) => member.types))];
      const use = (): void => {
        for (const member of members.splice(0)) member.use();
      };
      this.#declare(name, { types, at: members[0].at, isAlways: false, use });
    }
  }

  #addField({ name, type: node, value }: FieldStatement, { guard, isOptional }: Place): void {
    const { source, expressions } = this.#compiler;
    if (this.members.has(name.text)) {
      source.fail(
        name.at,
        `${quote(name.text)} is declared twice; only the branches of one if or switch may share a name`,
      );
    }
    this.#compiler.checkNewField(this, name);
    const type = this.#compiler.type(node, this, value);
    const fixed = value && valueAs(source, expressions, type, value);
    const isAlways = guard === undefined && !isOptional;
    this.#checkEnd(name, { guard, isOptional }, type.ending);
    if (isAlways) {
      this.#mayBeEmpty &&= type.mayBeEmpty;
      for (const held of type.alwaysHolds) this.#alwaysHolds.add(held);
    }

    this.#warnOfTwoMeanings(name, type);

    const model = {
      kind: "field" as const,
      key: name.text,
      at: name.at,
      type: type.model,
      guard: guard?.model,
      isOptional,
      constant: value && literalModel(type, fixed, value),
      isRequired: false,
    };
    let { codec } = type;
    if (value && fixed !== undefined) {
      // Nobody gives a member a magic number or raw bytes as its default.
      const mayBeDefault = !model.constant?.isHex && !isBytes(fixed);
      codec = constantOf(codec, fixed, mayBeDefault ? defaultHint(value) : undefined);
      if (guard) codec = requiredOnceUsed(codec, model);
    }
    const typeName = type.codec.name.includes("{") ? undefined : type.codec.name;
    this.#slots.push({ key: name.text, codec: isOptional ? optional(codec) : codec, guard, typeName });
    this.#models.push(model);
    this.#parts.push(type);
    const use = (): void => {
      model.isRequired = fixed !== undefined && guard !== undefined;
    };
    this.#declare(name.text, {
      types: [type],
      at: name.at,
      isAlways,
      fixed: isAlways ? fixed : undefined,
      use,
    });
  }

  /**
   * Warns where this struct has a field that a name might be taken for, but does not mean. A declared type sees only
   * the top-level fields, wherever it is used, and no expression sees a later field.
   */
  #warnOfTwoMeanings(name: Token, { sharedUses }: LayoutType): void {
    const compiler = this.#compiler;
    const borrowed = this.#borrowed.get(name.text);
    if (borrowed) compiler.source.warnOfTwoFields(borrowed.use, borrowed.taken, name.at);
    for (const [shared, use] of sharedUses) {
      const [own, taken] = [this.members.get(shared)?.at, compiler.placeOfShared(shared)];
      if (own !== undefined && taken !== undefined && own !== taken)
        compiler.source.warnOfTwoFields(use, taken, own);
    }
  }

  #declare(name: string, member: Member): void {
    this.members.set(name, member);
    this.#declared.push(name);
  }

  /** Refuses a field that could never be told from the one before it. */
  #checkEnd({ text, at }: Token, { guard, isOptional }: Place, own: Ending): void {
    const { source } = this.#compiler;
    const end = this.#end;
    if (end?.ending === "rest") {
      source.fail(at, `nothing can follow ${quote(end.name)}, which reads until the data ends`);
    }
    if (end && !isOptional) {
      source.fail(at, `${quote(text)} must be optional, since the data may end at or in ${quote(end.name)}`);
    }
    const ending = own === "none" && isOptional ? "optional" : own;
    if (ending === "none") return;
    this.#end = { name: text, ending };
    // Under a condition it may be right for this struct to be followed by more, so only the data can tell.
    if (guard === undefined) this.#ending = ending;
  }
}

/** A constant under a condition. If it were left out, what depends on it would take it for absent. */
function requiredOnceUsed(codec: Codec, state: { readonly isRequired: boolean }): Codec {
  return defineCodec<unknown>({
    name: codec.name,
    shape: shapeOf(codec),
    read: codec.read,
    write(output, value) {
      if (value === undefined && state.isRequired)
        output.fail("later fields depend on it, so it must be given");
      codec.write(output, value);
    },
  });
}
