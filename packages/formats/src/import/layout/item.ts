import type { Finding, Place } from "../gap.ts";
import type { Term } from "./term.ts";

/** The type of a field, as a layout has it. */
export type WireType =
  | { readonly kind: "builtIn"; readonly name: string; readonly args: readonly WireType[] }
  | { readonly kind: "declared"; readonly declaration: Declaration }
  | { readonly kind: "struct"; readonly items: readonly Item[] }
  | { readonly kind: "enum"; readonly base: string; readonly values: ReadonlyMap<string, bigint> }
  | {
      readonly kind: "array";
      readonly item: WireType;
      readonly count?: Term | undefined;
      readonly until?: Sentinel;
    };

export interface Sentinel {
  readonly type: WireType;
  readonly value: Term;
}

/** One operand of a stream. Later statements can still tell more about its name, type and value. */
export interface Field extends Place {
  readonly kind: "field";
  /** It is the same each time that the same operand is reached by the same calls. */
  readonly id: string;
  name: string;
  /** Whether the name is that of a member, which no later statement improves on. */
  isNamed: boolean;
  type: WireType;
  constant?: Term | undefined;
  /** How expressions can use it. One that has neither a value nor a size can only be read. */
  readonly use: "integer" | "real" | "text" | "size" | "none";
  /** The name of its integer type, which stays known when it turns out to hold an enum. */
  readonly integer?: string | undefined;
}

export type Setting = "setVersion" | "setByteOrder" | "setFloatingPointPrecision";

/** A statement of a layout. A `format` without a value goes back to the setting that the stream came with. */
export type Item =
  | Field
  | { readonly kind: "if"; readonly test: Term; readonly yes: readonly Item[]; readonly no: readonly Item[] }
  | { readonly kind: "optional"; readonly items: readonly Item[] }
  | ({ readonly kind: "format"; readonly setting: Setting; readonly value: Term | undefined } & Place)
  | { readonly kind: "refusal"; readonly test: Term };

/** A type that the layout declares. */
export interface Declaration extends Place {
  readonly name: string;
  /** What it is made from. */
  readonly source: "operator" | "function" | "enum" | "alias";
  /** It has neither a type nor a gap while it is being followed. */
  type?: WireType | undefined;
  gap?: Finding | undefined;
  notes: readonly Finding[];
  /** The fields that hold the object's members, by the members' C++ names. */
  members?: ReadonlyMap<string, Field>;
  /** Whether the program registers it as a type of variants. */
  isRegistered?: boolean;
  isRecursive?: boolean;
  /** Whether it holds only for the class itself, since a subclass overrides a function that it calls. */
  isPolymorphic?: boolean | undefined;
  direction?: "read" | "write" | undefined;
  /** What its function returns, if that is a constant. */
  result?: Term | undefined;
}

export function builtIn(name: string, ...args: WireType[]): WireType {
  return { kind: "builtIn", name, args };
}

/** The fields among `items`, with those under a condition but without those of inner structs. */
export function fieldsIn(items: readonly Item[]): Field[] {
  return flatten(items).filter((item) => item.kind === "field");
}

/** `items`, and those under their conditions. */
export function flatten(items: readonly Item[]): Item[] {
  return items.flatMap((item) => [
    item,
    ...flatten(item.kind === "if" ? [...item.yes, ...item.no] : item.kind === "optional" ? item.items : []),
  ]);
}

/** `type` and all the types that are written in it. It does not look into declared types. */
export function* typesIn(type: WireType): Generator<WireType> {
  yield type;
  if (type.kind === "builtIn") for (const argument of type.args) yield* typesIn(argument);
  else if (type.kind === "array") yield* typesIn(type.item);
  else if (type.kind === "struct") for (const field of fieldsIn(type.items)) yield* typesIn(field.type);
  if (type.kind === "array" && type.until) yield* typesIn(type.until.type);
}

/** The expressions that are written in `type`. */
export function termsIn(type: WireType): Term[] {
  return [...typesIn(type)].flatMap((part) => {
    if (part.kind === "array") return part.count ?? [];
    if (part.kind !== "struct") return [];
    return flatten(part.items).flatMap((item) =>
      "test" in item ? item.test : item.kind === "format" ? (item.value ?? []) : [],
    );
  });
}
