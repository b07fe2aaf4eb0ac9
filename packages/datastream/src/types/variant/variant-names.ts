import type { Explanation } from "@qio/iodevice/support";
import type { Codec } from "../../codec/codec.ts";
import { type Shape, shapeOf } from "../../codec/shape.ts";
import { describeValue } from "../../wire/path.ts";
import { noUserTypes, type UserTypeSource, userType } from "../../wire/user-types.ts";
import { templates } from "../containers/templates.ts";
import { genericMatrixNamed } from "../gui/generic-matrix.ts";
import type { Registry } from "./type-registry.ts";

/** A template's name comes from the data, so its length, the types in it and the size of the cache all have limits. */
const MAX_LENGTH = 1024;
const MAX_TYPES = 32;
const MAX_KEPT = 256;

interface Instance {
  readonly codec: Codec;
  /** What each name inside the template stood for when it was made. */
  readonly parts: readonly (readonly [name: string, codec: Codec | undefined])[];
}

/** Templates by their whole name. One is used again only while the names inside it stand for the same codecs. */
const instances = new Map<string, Instance>();

/** The codec for a type's name in a variant, or else the name in it that is not known. */
export function codecNamed(name: string, userTypes: UserTypeSource, registry: Registry): Codec | string {
  return (
    userType(userTypes, name) ?? registry.byName.get(name)?.codec ?? templateNamed(name, userTypes, registry)
  );
}

/** The shape of a variant's value. Only a name made of shaped types has one, though a user type may have taken it over. */
export function shapeNamed(name: string, userTypes: UserTypeSource, registry: Registry): Shape | undefined {
  if (name === "Invalid") return { kind: "null" };
  const isShaped = (part: string): boolean =>
    registry.byName.get(part)?.isShaped ?? (part === "" || templates.has(part));
  if (!isShaped(name) && !name.split(/[<>,]/).every((part) => isShaped(part.trim()))) return undefined;
  if (typeof codecNamed(name, noUserTypes, registry) === "string") return undefined;
  const codec = codecNamed(name, userTypes, registry);
  return typeof codec === "string" ? undefined : shapeOf(codec);
}

function templateNamed(name: string, userTypes: UserTypeSource, registry: Registry): Codec | string {
  if (name.length > MAX_LENGTH || !name.includes("<")) return name;
  const lookUp = (part: string): Codec | undefined =>
    userType(userTypes, part) ?? registry.byName.get(part)?.codec;
  const kept = instances.get(name);
  if (kept?.parts.every(([part, codec]) => lookUp(part) === codec)) return kept.codec;

  const parts: [string, Codec | undefined][] = [];
  const resolve = (text: string): Codec | string => {
    if (parts.length === MAX_TYPES) return name;
    const plain = lookUp(text);
    parts.push([text, plain]);
    // Items of no bytes would let a little data make many values.
    if (plain !== undefined) return plain.shape?.kind === "null" ? name : plain;
    const open = text.indexOf("<");
    const template = text.endsWith(">") ? templates.get(text.slice(0, open).trim()) : undefined;
    const typeArguments = splitArguments(text.slice(open + 1, -1));
    if (template?.length !== typeArguments.length) return genericMatrixNamed(text) ?? text;
    const codecs = typeArguments.map(resolve);
    return codecs.find((codec) => typeof codec === "string") ?? template(...(codecs as Codec[]));
  };
  const codec = resolve(name);
  if (typeof codec === "string") return codec;
  if (instances.size === MAX_KEPT) instances.clear();
  instances.set(name, { codec, parts });
  return codec;
}

/** Splits at the commas that are not inside angle brackets. */
function splitArguments(text: string): string[] {
  const parts = [];
  let start = 0;
  let depth = 0;
  for (let at = 0; at <= text.length; at++) {
    if (text[at] === "<") depth++;
    else if (text[at] === ">") depth--;
    else if (at === text.length || (text[at] === "," && depth === 0)) {
      parts.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  return parts;
}

/** Why there is no codec for `name`, in which `missing` is not known. */
export function unknownType(missing: string, name: string): Explanation {
  const quote = (text: string): string => (text.length > 200 ? describeValue(text) : JSON.stringify(text));
  const place = missing === name ? "" : ` in ${quote(name)}`;
  const option = `{ userTypes: { ${quote(missing)}: struct({ ... }) } }`;
  return {
    reason: `the variant's type ${quote(missing)}${place} is not known`,
    advice: `supply its codec with the option ${option}`,
    option: `userTypes.${missing.slice(0, 200)}`,
  };
}
