import type { Codec } from "../codec/codec.ts";
import { type Shape, shapeOf } from "../codec/shape.ts";
import { FromJson } from "../json/from-json.ts";
import { type Fields, type JsonOptions, passesOn, type ShapeOfKind } from "../json/walker.ts";
import { describeValue } from "../wire/path.ts";
import { Pieces } from "./pieces.ts";
import { findRepeatedKey } from "./repeated-key.ts";
import { byShortcut, convertEach, type Detour, Shortcuts } from "./shortcuts.ts";

/**
 * Like `fromJson`, for JSON whose large arrays, objects and strings are {@link Pieces}. The value has `Pieces` in the
 * same places, which are converted when they are iterated. `limits.maxMemory` holds for each piece.
 *
 * @throws A `DataStreamError` if the JSON does not fit the type, here or when a piece is converted.
 * @example
 * ```ts
 * import { fromJsonInPieces, Pieces } from "@qio/datastream/pieces";
 * import { QList, qint64 } from "@qio/datastream/types";
 *
 * const value = fromJsonInPieces(QList(qint64), new Pieces("list", () => [["1", "2"], ["3"]]));
 * console.log(Pieces.whole(value)); // [1n, 2n, 3n]
 * ```
 */
export function fromJsonInPieces(
  codec: Codec<unknown, never>,
  json: unknown,
  options: JsonOptions = {},
): unknown {
  return new PiecesFromJson(options).run(shapeOf(codec as Codec), json);
}

const any: Shape = { kind: "any" };

class PiecesFromJson extends FromJson {
  readonly #detour: Detour = {
    direction: "from",
    walk: (shape, data) => this.walk(shape, data),
    admits: () => true,
  };

  protected override walk(shape: Shape, json: unknown): unknown {
    if (typeof json !== "object" || !(json instanceof Pieces) || passesOn(shape))
      return super.walk(shape, json);
    const isAny = shape.kind === "any";
    if (json.is("text") && (isAny || shape.kind === "string")) return json;
    if (json.is("text") && shape.kind === "bytes") return this.#bytes(json);
    if (json.is("list") && (isAny || shape.kind === "list")) {
      const item = shape.kind === "list" ? shape.item : any;
      const convert = this.#shortcut(item);
      const quickly = this.later((items: unknown[]) => convertEach(items, convert));
      const walk = this.later((items: unknown[], first) => this.items(items, item, first));
      return json.map("list", byShortcut(quickly, walk));
    }
    if (shape.kind === "map" && (json.is("list") || json.is("object"))) return this.#map(json, shape);
    if (shape.kind === "transformed") return super.walk(shape, Pieces.whole(json));
    const joined = json.is("object") ? this.object(json) : json.join();
    // A variant's type and a union's tag choose a shape, so they are needed as plain strings.
    const tag = shape.kind === "union" ? shape.tag : shape.kind === "variant" ? "type" : undefined;
    const fields = joined as Record<string, unknown>;
    if (tag !== undefined && fields[tag] instanceof Pieces) fields[tag] = Pieces.whole(fields[tag]);
    return super.walk(shape, joined);
  }

  protected override object(json: unknown): Fields {
    if (!(json instanceof Pieces)) return super.object(json);
    if (json.is("object")) this.#refuseRepeats(json, (fields) => Object.keys(fields));
    return super.object(json.join());
  }

  #bytes(text: Pieces<"text">): Pieces<"bytes"> {
    const convert = this.later((digits: string) => this.bytes(digits) as Uint8Array);
    return new Pieces("bytes", function* () {
      let odd = "";
      for (const piece of text) {
        const digits = odd + piece.replace(/\s/g, "");
        odd = digits.length % 2 === 0 ? "" : digits.slice(-1);
        yield convert(digits.slice(0, digits.length - odd.length));
      }
      if (odd !== "") convert(odd);
    });
  }

  #shortcut(shape: Shape): (data: unknown) => unknown {
    return Shortcuts.find(this.#detour, this.userTypes, shape);
  }

  #map(json: Pieces<"list"> | Pieces<"object">, shape: ShapeOfKind<"map">): Pieces<"map"> {
    const { key, value } = shape;
    const pairs = json.is("list") ? json : json.map("list", (fields) => Object.entries(fields));
    const joined = pairs.map("list", (piece) => piece.map(joinPair));
    const keysOf = this.later((piece: unknown[], first: number) =>
      piece.map((pair, at) => this.keyOf(pair, first + at, key, value)),
    );
    this.#refuseRepeats(joined.map("list", keysOf), (keys) => keys);
    const quickly = this.later(this.#shortcut(shape) as (piece: unknown[]) => Map<unknown, unknown>);
    const walk = this.later((piece: unknown[], first) => this.entries(piece, key, value, first));
    return joined.map("map", byShortcut(quickly, walk));
  }

  #refuseRepeats<Piece>(
    pieces: Iterable<Piece> & { length: number },
    keysOf: (piece: Piece) => unknown[],
  ): void {
    function* keys(): Generator<unknown[]> {
      for (const piece of pieces) yield keysOf(piece);
    }
    const repeated = findRepeatedKey(keys, pieces.length);
    if (repeated) this.fail(`the key ${describeValue(repeated.key)} occurs twice`);
  }
}

/** A pair is large if its value is. A key is always held whole. */
function joinPair(pair: unknown): unknown {
  const joined = pair instanceof Pieces ? pair.join() : pair;
  const hasLargeKey = Array.isArray(joined) && Pieces.areIn(joined[0]);
  return hasLargeKey ? [Pieces.whole(joined[0]), ...joined.slice(1)] : joined;
}
