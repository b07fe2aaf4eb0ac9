import type { Explanation } from "@qio/iodevice/support";
import type { Codec } from "../../codec/codec.ts";
import type { UserTypes } from "../../wire/options.ts";
import { describeValue } from "../../wire/path.ts";
import { templates } from "../containers/templates.ts";
import { registry } from "./type-registry.ts";

/** A name comes from the data, so what it may cost is bounded: its length, its types, and how many are kept. */
const MAX_LENGTH = 1024;
const MAX_TYPES = 32;
const MAX_KEPT = 256;

const instantiated = new WeakMap<UserTypes, Map<string, Codec>>();

/** The codec for a type's name in a variant, or else the name in it that is not known. */
export function codecNamed(name: string, userTypes: UserTypes): Codec | string {
  const known = plainCodec(name, userTypes) ?? instantiated.get(userTypes)?.get(name);
  if (known !== undefined) return known;
  if (name.length > MAX_LENGTH || !name.includes("<")) return name;
  const codec = instantiate(name, userTypes);
  if (typeof codec === "string") return codec;
  const kept = instantiated.get(userTypes) ?? new Map<string, Codec>();
  if (kept.size === MAX_KEPT) kept.clear();
  instantiated.set(userTypes, kept.set(name, codec));
  return codec;
}

function plainCodec(name: string, userTypes: UserTypes): Codec | undefined {
  return Object.hasOwn(userTypes, name) ? userTypes[name] : registry().byName.get(name)?.codec;
}

function instantiate(name: string, userTypes: UserTypes): Codec | string {
  let budget = MAX_TYPES;
  const resolve = (text: string): Codec | string => {
    if (--budget < 0) return name;
    const plain = plainCodec(text, userTypes);
    // Items of no bytes would let a little data make many values.
    if (plain !== undefined) return plain.shape?.kind === "null" ? name : plain;
    const open = text.indexOf("<");
    const template = text.endsWith(">") ? templates.get(text.slice(0, open).trim()) : undefined;
    const typeArguments = splitArguments(text.slice(open + 1, -1));
    if (template?.length !== typeArguments.length) return text;
    const codecs = typeArguments.map(resolve);
    return codecs.find((codec) => typeof codec === "string") ?? template(...(codecs as Codec[]));
  };
  return resolve(name);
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
