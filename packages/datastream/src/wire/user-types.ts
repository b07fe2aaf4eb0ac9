import type { Codec } from "../codec/codec.ts";

/** The codecs of a program's own types inside variants, by the names that it registered them under. */
export type UserTypes = Readonly<Record<string, Codec>>;

/**
 * What the option `userTypes` takes: an object, a `Map`, or a function that gives `undefined` for a name that it
 * does not know. It is asked anew for each variant, so a protocol may add types as its peer announces them. It is
 * asked about built-in names too, since it may replace those types.
 *
 * @example
 * ```ts
 * import { type Codec, encode } from "@qio/datastream";
 * import { QVariant, qint32 } from "@qio/datastream/types";
 *
 * const userTypes = (name: string): Codec | undefined => (name.endsWith("Id") ? qint32 : undefined);
 * encode(QVariant, { type: "NetworkId", value: 1 }, { userTypes });
 * ```
 */
export type UserTypeSource =
  UserTypes | (ReadonlyMap<string, Codec> & AnyObject) | (((name: string) => Codec | undefined) & AnyObject);

/**
 * Every object is one. It lets a program that gives only `UserTypes` read them back from its own options as that
 * type, as in `options.userTypes?.Contact`.
 */
// biome-ignore lint/suspicious/noExplicitAny: only an index signature of `any` accepts a Map and a function
type AnyObject = { readonly [name: string]: any };

/** The default. Variants recognise this very object, and then skip the look-up. */
export const noUserTypes: UserTypes = {};

/** A type may be called "get", but its codec is then no function. */
function isMap(source: UserTypeSource): source is ReadonlyMap<string, Codec> {
  return typeof (source as ReadonlyMap<string, Codec>).get === "function";
}

/** The codec that `source` has for `name` at this moment. */
export function userType(source: UserTypeSource, name: string): Codec | undefined {
  if (typeof source === "function") return source(name) ?? undefined;
  if (isMap(source)) return source.get(name);
  return Object.hasOwn(source, name) ? source[name] : undefined;
}

/** The names that `source` can list, for suggestions. A function lists none. */
export function userTypeNames(source: UserTypeSource): string[] {
  return isMap(source) ? [...source.keys()] : Object.keys(source);
}

/** The types of both sources. Where both have a name, `given` goes first. */
export function mergeUserTypes(own: UserTypeSource, given: UserTypeSource): UserTypeSource {
  if (given === noUserTypes || given === own) return own;
  if (own === noUserTypes) return given;
  return (name) => userType(given, name) ?? userType(own, name);
}
