import type { Codec } from "../codec/codec.ts";
import { type Shape, shapeOf } from "../codec/shape.ts";
import { toHex } from "../json/scalars.ts";
import { hasTextKeys, keepsItsPlace, ToJson } from "../json/to-json.ts";
import { type JsonOptions, passesOn } from "../json/walker.ts";
import { isBytes } from "../wire/window.ts";
import { Pieces } from "./pieces.ts";
import { byShortcut, convertEach, type Detour, Shortcuts } from "./shortcuts.ts";

/** How many parts are converted at once. A value that is in memory is cut up too, so that it is never there twice. */
const MOST_PARTS = 2 ** 17;
const SLICE = 2 ** 10;

/**
 * Like `toJson`, for a value that may have {@link Pieces} in it. Large arrays, objects and strings of the JSON are
 * `Pieces` too, which are converted when they are iterated.
 *
 * @throws A `DataStreamError` if the value does not fit the type, here or when a piece is converted.
 * @example
 * ```ts
 * import { Pieces, toJsonInPieces } from "@qio/datastream/pieces";
 * import { QList, qint64 } from "@qio/datastream/types";
 *
 * const json = toJsonInPieces(QList(qint64), new Pieces("list", () => [[1n, 2n], [3n]]));
 * console.log(Pieces.whole(json)); // ["1", "2", "3"]
 * ```
 */
export function toJsonInPieces(
  codec: Codec<unknown, never>,
  value: unknown,
  options: JsonOptions = {},
): unknown {
  return new PiecesToJson("to", options).run(shapeOf(codec as Codec), value);
}

const any: Shape = { kind: "any" };

class PiecesToJson extends ToJson {
  #parts = 0;
  readonly #detour: Detour = {
    direction: "to",
    walk: (shape, data) => this.walk(shape, data),
    admits: (parts) => {
      if (parts > 0 && this.#parts + parts > MOST_PARTS) return false;
      this.#parts += parts;
      return true;
    },
  };

  protected override restart(): void {
    this.#parts = 0;
  }

  protected override walk(shape: Shape, value: unknown): unknown {
    this.#parts++;
    if (typeof value !== "object" || value === null || passesOn(shape)) return super.walk(shape, value);
    if (shape.kind === "transformed") return super.walk(shape, Pieces.whole(value));
    const pieces = value instanceof Pieces ? value : this.#cutUp(shape, value);
    return pieces ? this.#inPieces(shape, pieces) : super.walk(shape, value);
  }

  #cutUp({ kind }: Shape, value: object): Pieces | undefined {
    if (kind !== "list" && kind !== "map" && kind !== "bytes" && kind !== "any") return undefined;
    const room = MOST_PARTS - this.#parts;
    if (Array.isArray(value)) {
      if (value.length <= Math.max(room, 0)) return undefined;
      return new Pieces("list", () => slices(value, SLICE), value.length);
    }
    if (isBytes(value))
      return value.length > SLICE * 64 ? new Pieces("bytes", () => slices(value, SLICE * 64)) : undefined;
    if (!(value instanceof Map) || value.size <= Math.max(room, 0)) return undefined;
    return new Pieces("map", () => mapSlices(value), value.size);
  }

  #inPieces(shape: Shape, value: Pieces): unknown {
    const isAny = shape.kind === "any";
    if (value.is("text") && (isAny || shape.kind === "string")) return value;
    if (value.is("bytes") && (isAny || shape.kind === "bytes")) {
      const hex = new Pieces("text", () => value.map("text", toHex));
      return isAny ? { $bytes: hex } : hex;
    }
    if (value.is("list") && (isAny || shape.kind === "list")) {
      const item = shape.kind === "list" ? shape.item : any;
      const convert = this.#shortcut(item);
      const quickly = this.later((items: unknown[]) => convertEach(items, convert));
      const walk = this.later((items: unknown[], first) => this.items(items, item, first));
      return value.map("list", byShortcut(quickly, walk));
    }
    if (value.is("map") && isAny) return { $map: this.#map(value, any, any) };
    if (value.is("map") && shape.kind === "map") return this.#map(value, shape.key, shape.value);
    return super.walk(shape, value.join());
  }

  #shortcut(shape: Shape): (data: unknown) => unknown {
    return Shortcuts.find(this.#detour, this.userTypes, shape);
  }

  #map(map: Pieces<"map">, key: Shape, value: Shape): Pieces {
    const [convertKey, convertValue] = [this.#shortcut(key), this.#shortcut(value)];
    const quickly = this.later((entries: Map<unknown, unknown>) =>
      Array.from(entries, (entry) => [convertKey(entry[0]), convertValue(entry[1])]),
    );
    const walk = this.later((entries: Map<unknown, unknown>, first) =>
      this.pairs(entries, key, value, first),
    );
    const pairs = map.map("list", byShortcut(quickly, walk));
    if (!hasTextKeys(key)) return pairs;
    // One key can decide that the whole map is a list of pairs, so all are looked at first.
    for (const entries of map) {
      for (const name of entries.keys())
        if (!keepsItsPlace(key.kind === "transformed" ? this.walk(key, name) : name)) return pairs;
    }
    return pairs.map("object", (entries) => {
      // With no prototype it is a hash table from the start, and V8 makes no hidden class for each key.
      const fields: Record<string, unknown> = Object.create(null);
      for (const entry of entries as [string, unknown][]) fields[entry[0]] = entry[1];
      return fields;
    });
  }
}

function* slices<Whole extends unknown[] | Uint8Array>(whole: Whole, size: number): Generator<Whole> {
  for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size) as Whole;
}

function* mapSlices(whole: Map<unknown, unknown>): Generator<Map<unknown, unknown>> {
  let slice = new Map<unknown, unknown>();
  for (const [key, value] of whole) {
    if (slice.set(key, value).size < SLICE) continue;
    yield slice;
    slice = new Map();
  }
  yield slice;
}
