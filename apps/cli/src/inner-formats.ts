// With --expand, a string of the JSON that holds a known format is shown as `{ $format, wrappings, value }`.
import { encode } from "@qio/datastream";
import { fromJson, type Json, toJson } from "@qio/datastream/json";
import { Pieces } from "@qio/datastream/pieces";
import { formatNamed, recogniseInside, type Wrapping, wrapBytes } from "@qio/formats";
import { firstDifference } from "@qio/iodevice/support";
import { isObject } from "./json-text.ts";

/** A longer string is not searched for a format, since that takes holding it. */
const LONGEST_EXPANDED = 1 << 23;

/** Opens the known formats in `json`, which is changed in place, and adds their names to `found`. */
export function expandFormats(json: unknown, found = new Set<string>()): Json {
  return replaceParts(json, (part) => {
    if (part instanceof Pieces) return expandPieces(part, found);
    const inner = typeof part === "string" ? recogniseInside(part) : undefined;
    if (!inner) return undefined;
    const { name, codec, bytes, wrappings } = inner;
    const value = toJson(codec, inner.value);
    // Bytes that would not come back the same stay as they are, so that nothing is lost.
    if (firstDifference(encode(codec, fromJson(codec, value)), bytes) >= 0) return undefined;
    found.add(name);
    return { $format: name, wrappings, value: expandFormats(value, found) };
  }) as Json;
}

function expandPieces(pieces: Pieces, found: Set<string>): unknown {
  if (!pieces.is("text")) return pieces.map(pieces.kind, (piece) => expandFormats(piece, found) as never);
  return pieces.length > LONGEST_EXPANDED ? pieces : expandFormats(pieces.join(), found);
}

/** The reverse of {@link expandFormats}. */
export function collapseFormats(json: unknown): unknown {
  return replaceParts(json, (part) => {
    if (!isObject(part) || typeof part.$format !== "string" || !Array.isArray(part.wrappings))
      return undefined;
    const codec = formatNamed(part.$format)?.codec;
    const bytes = codec && encode(codec, fromJson(codec, collapseFormats(part.value)));
    return bytes && wrapBytes(bytes, part.wrappings as Wrapping[]);
  });
}

/** Replaces each part for which `replace` gives something. It does not recurse, since JSON may be nested deeply. */
function replaceParts(json: unknown, replace: (part: unknown) => unknown): unknown {
  const top = { json };
  const containers: Record<string, unknown>[] = [top];
  for (let container = containers.pop(); container; container = containers.pop()) {
    for (const key of Object.keys(container)) {
      const part = container[key];
      const replacement = replace(part);
      if (replacement !== undefined) container[key] = replacement;
      else if (typeof part === "object" && part !== null) containers.push(part as Record<string, unknown>);
    }
  }
  return top.json;
}
