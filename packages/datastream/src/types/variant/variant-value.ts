import type { Codec, Infer, InferInput } from "../../codec/codec.ts";
import type { TypeTable } from "./named-types.ts";
import type { TypesByName } from "./types-by-name.ts";

type Codecs = { [Name in keyof TypeTable]: TypeTable[Name]["codec"] } & TypesByName;
type TypeName = keyof Codecs;

/** The fields that a variant has only when its bytes could not be written back without them. */
type Extras = {
  /** Qt's null flag. It is `true` or absent, but on the invalid variant, where it is `false` or absent. */
  isNull?: boolean;
  /** The id in the bytes, where it is not the one that would be written for this type. */
  id?: number;
};

type BuiltIn<Name extends TypeName> = Extras & {
  type: Name;
  value: Infer<Codecs[Name]>;
};

type BuiltInInput<Name extends TypeName> = Extras & {
  type: Name;
  value: InferInput<Codecs[Name]>;
};

type InvalidVariant = Extras & {
  type: "Invalid";
  value: null;
};

/** One of Qt's enums or flags, such as `Qt::CheckState`. */
type EnumVariant = Extras & {
  type: `Q${string}::${string}`;
  value: number;
};

type UserVariant = Extras & {
  type: UserTypeName;
  value: unknown;
};

type Characters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Characters<Rest, Found | First>
  : Found;
type Lower = Characters<"abcdefghijklmnopqrstuvwxyz">;
type Upper = Uppercase<Lower>;

/** Prefixes that no built-in name has. They are few, because TypeScript's work grows with the square of their number. */
type UserPrefix = Exclude<Upper, "I" | "Q"> | `I${Upper | Exclude<Lower, "n">}` | `In${Exclude<Lower, "v">}`;

/**
 * The name of a user type. As `string` it would match `"int"` too, and nothing would narrow. So it is a template, or
 * starts with a capital, but not with `Q` or `Inv`. Any other name works with a cast: `"myType" as UserTypeName`.
 */
export type UserTypeName = `${string}<${string}>` | `${UserPrefix}${string}`;

/** The value of a `QVariant`: a union that `type` narrows. The value of a user type is `unknown`. */
export type Variant =
  { [Name in TypeName]: BuiltIn<Name> }[TypeName] | EnumVariant | InvalidVariant | UserVariant;

/** What writing a `QVariant` takes: a {@link Variant}, but with `number` for `bigint` and the like. */
export type VariantInput =
  { [Name in TypeName]: BuiltInInput<Name> }[TypeName] | EnumVariant | InvalidVariant | UserVariant;

/** The codec of `QVariant`. A type that holds variants is given it as an argument, since a variant may hold that type. */
export type VariantCodec = Codec<Variant, VariantInput>;
