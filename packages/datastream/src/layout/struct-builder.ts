import { type Codec, defineCodec } from "../codec/codec.ts";
import { type Shape, shapeOf } from "../codec/shape.ts";
import { constant } from "../types/combinators/constant.ts";
import type { Computed } from "../types/combinators/earlier.ts";
import { optional } from "../types/combinators/optional.ts";
import { structOf } from "../types/combinators/struct.ts";
import type { Field } from "../types/combinators/struct-compiler.ts";
import { conditional } from "../types/combinators/when.ts";
import { withFormat } from "../types/combinators/with-format.ts";
import type { Compiler } from "./compiler.ts";
import type { Scope } from "./expressions.ts";
import type { FoundField } from "./field-term.ts";
import { valueAs } from "./field-value.ts";
import { formatChange } from "./format-change.ts";
import { type Branch, both, ifBranches, switchBranches } from "./guards.ts";
import { type Ending, type LayoutType, type Member, typeOf } from "./layout-type.ts";
import { quote } from "./source.ts";
import type { FieldStatement, Statement } from "./syntax.ts";
import type { Token } from "./tokens.ts";

/** Where a statement stands: under which conditions, and whether in an `optional`. */
interface Place {
  readonly guard: Computed | undefined;
  readonly isOptional: boolean;
}

/** One declaration of a field, or with no `type` a change of format. */
interface Slot {
  readonly key: string;
  readonly codec: Codec;
  readonly guard: Computed | undefined;
  readonly type?: LayoutType;
}

const always: Computed = { get: () => true };

/** Builds one struct. All its fields are side by side in one object, whatever `if` or `switch` they are in. */
export class StructBuilder implements Scope {
  /** The fields that are declared on the way to the current statement. */
  readonly members: Map<string, Member> = new Map();
  readonly #compiler: Compiler;
  readonly #outer: Scope;
  readonly #slots: Slot[] = [];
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

  find(name: Token, distance = 1): FoundField | undefined {
    const member = this.members.get(name.text);
    if (member) return { member, record: ({ records }) => records[records.length - distance] };
    return this.#outer instanceof StructBuilder
      ? this.#outer.find(name, distance + 1)
      : this.#outer.find(name);
  }

  names(): string[] {
    return [...this.members.keys(), ...this.#outer.names()];
  }

  build(body: readonly Statement[], name: string): LayoutType {
    this.#add(body, { guard: undefined, isOptional: false });
    const byKey = new Map<string, Slot[]>();
    for (const slot of this.#slots.filter(({ type }) => type)) {
      if (!byKey.get(slot.key)?.push(slot)) byKey.set(slot.key, [slot]);
    }
    const fields = this.#slots.map((slot) => fieldOf(slot, byKey.get(slot.key) ?? [slot]));
    const shapes = new Map([...byKey].map(([key, slots]) => [key, shapeOfAll(slots)]));
    const codec = structOf(fields, { kind: "struct", fields: shapes }, name);
    const parts = this.#slots.map((slot) => slot.type ?? typeOf(slot.codec));
    return typeOf(this.#slots.every(({ type }) => type) ? codec : withFormat(codec, {}), parts, {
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
        const codec = formatChange(this.#compiler, statement, this);
        this.#slots.push({ key: codec.name, codec, guard: place.guard });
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
      this.#declare(name, { types, use });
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

    const state = { isUsed: false };
    let { codec } = type;
    if (fixed !== undefined) codec = constant(codec, fixed);
    if (fixed !== undefined && guard) codec = requiredOnceUsed(codec, state);
    this.#slots.push({ key: name.text, codec: isOptional ? optional(codec) : codec, guard, type });
    const use = (): void => {
      state.isUsed = true;
    };
    this.#declare(name.text, { types: [type], fixed: isAlways ? fixed : undefined, use });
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

/** Of the `slots` that share a name, the last one checks that a value which is given has been written. */
function fieldOf(slot: Slot, slots: readonly Slot[]): Field {
  const { key, guard } = slot;
  let { codec } = slot;
  if (guard) {
    const anyGuard: Computed = { get: (cursor) => slots.some((other) => other.guard?.get(cursor)) };
    codec = conditional(guard, codec, slots.length === 1 ? guard : slot === slots.at(-1) ? anyGuard : always);
  }
  return { key, codec, optional: shapeOf(codec).kind === "optional" };
}

function shapeOfAll(slots: readonly Slot[]): Shape {
  const [{ codec, guard, type }] = slots;
  if (guard === undefined) return shapeOf(codec);
  const name = type?.codec.name;
  const isOneType =
    slots.length === 1 || slots.every((slot) => slot.type?.codec.name === name && !name?.includes("{"));
  return { kind: "optional", inner: isOneType && type ? shapeOf(type.codec) : { kind: "any" } };
}

/** A constant under a condition. If it were left out, what depends on it would take it for absent. */
function requiredOnceUsed(codec: Codec, state: { readonly isUsed: boolean }): Codec {
  return defineCodec<unknown>({
    name: codec.name,
    shape: shapeOf(codec),
    read: codec.read,
    write(output, value) {
      if (value === undefined && state.isUsed) output.fail("later fields depend on it, so it must be given");
      codec.write(output, value);
    },
  });
}
