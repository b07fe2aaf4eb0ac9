import type { Infer, InferInput } from "../codec.ts";
import type { CodecOf, TypeName } from "./named-types.ts";

/** What a variant has besides its type and value, and only where its bytes need it. */
interface Extras {
  /** Qt's null flag. It is `true` or absent, but on the invalid variant, where it is `false` or absent. */
  isNull?: boolean;
  /** The id in the bytes, where it is not the one that would be written for this type. */
  id?: number;
}

interface BuiltIn<Name extends TypeName> extends Extras {
  type: Name;
  value: Infer<CodecOf<Name>>;
}

interface BuiltInInput<Name extends TypeName> extends Extras {
  type: Name;
  value: InferInput<CodecOf<Name>>;
}

interface InvalidVariant extends Extras {
  type: "Invalid";
  value: null;
}

interface UserVariant extends Extras {
  type: UserTypeName;
  value: unknown;
}

type Characters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Characters<Rest, Found | First>
  : Found;
type Letter = Characters<"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_">;
type Initial<Name> = Name extends `${infer First}${string}` ? First : never;
type After<Name, First extends string> = Name extends `${First}${infer Rest}` ? Rest : never;

/** The names that part from all of `Taken` within as many letters as `Depth` has items. */
type Unlike<Taken, Depth> = Depth extends [unknown, ...infer Deeper]
  ?
      | `${Exclude<Letter, Initial<Taken>>}${string}`
      | { [First in Initial<Taken>]: `${First}${Unlike<After<Taken, First>, Deeper>}` }[Initial<Taken>]
  : never;

/**
 * The name of a user type. As `string` it would match `"int"` too, and nothing would narrow. So it is any template,
 * and any name that differs from the built-in ones within three letters. Cast others: `"Invoice" as UserTypeName`.
 */
export type UserTypeName = `${string}<${string}>` | Unlike<TypeName | "Invalid", [1, 2, 3]>;

/** The value of a `QVariant`: a union that `type` narrows. The value of a user type is `unknown`. */
export type Variant = { [Name in TypeName]: BuiltIn<Name> }[TypeName] | InvalidVariant | UserVariant;

/** What writing a `QVariant` takes: a {@link Variant}, but with `number` for `bigint` and the like. */
export type VariantInput =
  { [Name in TypeName]: BuiltInInput<Name> }[TypeName] | InvalidVariant | UserVariant;
