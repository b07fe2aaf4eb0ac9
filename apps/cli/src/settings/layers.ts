import { isDeepStrictEqual } from "node:util";
import { encode } from "@qio/datastream";
import { fromJson, type Json, toJson } from "@qio/datastream/json";
import { recogniseInside, wrapBytes } from "@qio/formats";
import { isObject } from "../json-text.ts";
import { fontFields, fontText } from "./font-string.ts";

/** A place in a value. */
export interface Part {
  readonly json: Json;
  /** What the JSON stands for. It tells a map from a list of pairs, and bytes from a string. */
  readonly value: unknown;
  /** The JSON of the whole value, with `json` in this place and all else as it was. */
  replace(json: Json): Json;
}

/** What is inside a variant's `{ type, value }`, or inside a tag such as `{ $bigint }`. */
export function unwrap({ json, value, replace }: Part): Part | undefined {
  if (!isObject(json)) return undefined;
  const fields = json as Record<string, Json>;
  if (typeof fields.type === "string" && "value" in fields && !(value instanceof Map)) {
    // A variant that was null is so no longer once it is given a value.
    const { isNull: _, ...others } = fields;
    return {
      json: fields.value,
      value: Object(value).value,
      replace: (inner) => replace({ ...others, value: inner }),
    };
  }
  const [tag, ...more] = Object.keys(fields);
  const isTag = tag?.startsWith("$") && more.length === 0 && !(tag in Object(value));
  if (!isTag || (value instanceof Map && value.has(tag))) return undefined;
  return { json: fields[tag], value, replace: (inner) => replace({ [tag]: inner }) };
}

/** What a string or a byte array holds: a known format, perhaps in base64 or hex, or a font as Qt prints it. */
export function contentsOf({ json, replace }: Part): Part | undefined {
  if (typeof json !== "string") return undefined;
  const font = fontFields(json);
  if (font) return { json: font, value: font, replace: (fields) => replace(fontText(fields, json)) };
  return formatIn(json, replace);
}

function formatIn(text: string, replaceText: Part["replace"]): Part | undefined {
  const found = recogniseInside(text);
  if (!found) return undefined;
  const { name, codec, bytes, value, wrappings } = found;
  const replace = (changed: Uint8Array): Json => replaceText(wrapBytes(changed, wrappings));
  const json = toJson(codec, value);
  const bytesOf = (each: Json): Uint8Array => encode(codec, fromJson(codec, each));
  return {
    json,
    value,
    replace(changed) {
      if (isDeepStrictEqual(Buffer.from(bytesOf(json)), Buffer.from(bytes))) return replace(bytesOf(changed));
      throw new Error(
        `Cannot change a part of this ${name}: other bytes of it would change too; see which with get --bytes and qio decode`,
      );
    },
  };
}
