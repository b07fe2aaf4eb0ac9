import { isDeepStrictEqual } from "node:util";
import { decode, encode } from "@qio/datastream";
import { fromJson, type Json, toJson } from "@qio/datastream/json";
import { formatNamed, recognise } from "@qio/formats";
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
  return formatIn(json, replace, 2);
}

/** The ways in which programs spell bytes. One counts only if it gives back the very text that was stored. */
const spellings: readonly (readonly [BufferEncoding, (text: string) => string])[] = [
  ["hex", (text) => text],
  ["hex", (text) => text.toUpperCase()],
  ["base64", (text) => text],
  ["base64", (text) => text.replaceAll("=", "")],
  ["base64url", (text) => text],
];

/** The JSON of a byte array is hex, so base64 that is stored in one is two spellings deep. */
function formatIn(text: string, replace: Part["replace"], depth: number): Part | undefined {
  for (const [encoding, restyle] of spellings) {
    const bytes = Buffer.from(text, encoding);
    const spell = (each: Uint8Array): string => restyle(Buffer.from(each).toString(encoding));
    if (text === "" || spell(bytes) !== text) continue;
    const replaceText = (inner: Json): Json => replace(spell(Buffer.from(inner as string, "latin1")));
    const found =
      formatOf(bytes, (changed) => replace(spell(changed))) ??
      (depth > 1 ? formatIn(bytes.toString("latin1"), replaceText, depth - 1) : undefined);
    if (found) return found;
  }
  return undefined;
}

function formatOf(bytes: Uint8Array, replace: (bytes: Uint8Array) => Json): Part | undefined {
  const { name, codec } = formatNamed(recognise(bytes)) ?? {};
  if (codec === undefined) return undefined;
  const value = decode(codec, bytes);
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
