import { type Codec, defineCodec } from "../codec/codec.ts";
import { shapeOf } from "../codec/shape.ts";
import { spendEmptyItems } from "../wire/repeat.ts";
import type { EnumModel, TypeModel } from "./model.ts";
import type { Token } from "./tokens.ts";

/** What a type does at the end of the data: nothing, stop early (`optional`), or read all that is left (`rest`). */
export type Ending = "none" | "optional" | "rest";

/** A codec, and what checking a layout has to know about it. */
export interface LayoutType {
  readonly codec: Codec;
  readonly model: TypeModel;
  /** A use of each top-level field that the declared types in it depend on, by the field's name. */
  readonly sharedUses: ReadonlyMap<string, Token>;
  /** How many types it is made of, with each counted as often as it is used. */
  readonly weight: number;
  /** How deep those nest. */
  readonly depth: number;
  readonly mayBeEmpty: boolean;
  readonly ending: Ending;
  /** The unfinished types that each of its values holds. A type that is among its own can never end. */
  readonly alwaysHolds: readonly string[];
  /** The fields of a struct. */
  readonly members?: ReadonlyMap<string, Member> | undefined;
  /** The values of an enum or of flags, and the integer type that they are stored as. */
  readonly enumerators?: {
    readonly numbers: ReadonlyMap<string, number | bigint>;
    readonly base: Codec;
    readonly model: EnumModel;
  };
}

/** A field, as an expression sees it. */
export interface Member {
  /** Its type, or several if it is declared in several branches. */
  readonly types: readonly LayoutType[];
  /** Where its name is in the text. */
  readonly at: number;
  /** Whether it is under no condition, and not optional. */
  readonly isAlways: boolean;
  /** Its value if that is constant and the field is always there, since writing may then leave it out. */
  readonly fixed?: unknown;
  /** Tells the field that something depends on it. */
  use(): void;
}

/** The type of `codec`, which is made of `parts`. */
export function typeOf(
  codec: Codec,
  model: TypeModel,
  parts: readonly LayoutType[] = [],
  more: Partial<LayoutType> = {},
): LayoutType {
  const mayBeEmpty = more.mayBeEmpty ?? shapeOf(codec).kind === "null";
  return {
    codec: mayBeEmpty && parts.length > 1 ? charged(codec, parts.length) : codec,
    model,
    sharedUses: new Map(parts.flatMap((part) => [...part.sharedUses])),
    weight: parts.reduce((sum, part) => sum + part.weight, 1),
    depth: parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0) + 1,
    ending: "none",
    alwaysHolds: [],
    ...more,
    mayBeEmpty,
  };
}

/** A type that the layout only names: one of qio's, or one that the caller gave, which may take no bytes. */
export function plainType(kind: "builtIn" | "given", name: string, codec: Codec): LayoutType {
  return typeOf(codec, { kind, name, codec }, [], kind === "given" ? { mayBeEmpty: true } : {});
}

/** Counts the parts of a value that took no bytes as empty items, or a short layout could fill the heap from no data. */
function charged(codec: Codec, parts: number): Codec {
  return defineCodec<unknown>({
    name: codec.name,
    shape: shapeOf(codec),
    form: { kind: "wrapper", inner: () => codec, around: (inner) => charged(inner, parts) },
    read(input) {
      const start = input.offset;
      const value = codec.read(input);
      if (input.offset === start) spendEmptyItems(input, parts);
      return value;
    },
    write: (output, value) => codec.write(output, value),
  });
}

/** A type that is met again inside itself takes more stack the deeper it is, so it counts as one level in this many. */
const DEPTH_PER_LEVEL = 8;

/** The codec of `type` for where it may be inside itself: in a recursive struct, or in a variant. */
export function reentrant({ codec, depth }: LayoutType): Codec {
  const levels = Math.floor(depth / DEPTH_PER_LEVEL);
  return levels === 0 ? codec : deeper(codec, levels);
}

function deeper(codec: Codec, levels: number): Codec {
  return defineCodec<unknown>({
    name: codec.name,
    shape: shapeOf(codec),
    form: { kind: "wrapper", inner: () => codec, around: (inner) => deeper(inner, levels) },
    read(input) {
      input.depth += levels;
      const value = codec.read(input);
      input.depth -= levels;
      return value;
    },
    write(output, value) {
      output.depth += levels;
      codec.write(output, value);
      output.depth -= levels;
    },
  });
}
