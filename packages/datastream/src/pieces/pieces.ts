import { setField } from "../codec/set-field.ts";

/** What a piece of each kind of value is. */
interface PieceTypes {
  list: unknown[];
  map: Map<unknown, unknown>;
  object: Record<string, unknown>;
  text: string;
  bytes: Uint8Array;
}

/**
 * An array, `Map`, object, string or byte array that is too large to hold. Iterating gives it as a series of smaller
 * values of the same kind, which are made anew each time. An item or entry that is itself too large has `Pieces` in it, and has a
 * piece to itself.
 *
 * @example
 * ```ts
 * import { Pieces } from "@qio/datastream/pieces";
 *
 * const numbers = new Pieces("list", () => [[1, 2], [3]]);
 * for (const piece of numbers) console.log(piece, "of", numbers.length);
 * ```
 */
export class Pieces<Kind extends keyof PieceTypes = keyof PieceTypes> implements Iterable<PieceTypes[Kind]> {
  /** What the whole is, and so what each piece is. */
  readonly kind: Kind;
  readonly #make: () => Iterable<PieceTypes[Kind]>;
  #length: number | undefined;

  /** `make` must give the same pieces at each call. Without a `length`, they are counted when that is asked for. */
  constructor(kind: Kind, make: () => Iterable<PieceTypes[Kind]>, length?: number) {
    this.kind = kind;
    this.#make = make;
    this.#length = length;
  }

  /** The number of items, entries, code units or bytes in all. */
  get length(): number {
    if (this.#length === undefined) {
      let length = 0;
      for (const piece of this) length += lengthOf(piece);
      this.#length = length;
    }
    return this.#length;
  }

  /** Whether its pieces are of this kind. */
  is<Other extends keyof PieceTypes>(kind: Other): this is Pieces<Other> {
    return (this.kind as string) === kind;
  }

  /** No piece of a text ends inside a surrogate pair, so each can be converted by itself. */
  [Symbol.iterator](): Iterator<PieceTypes[Kind]> {
    const pieces = this.kind === "text" ? wholeCharacters(this.#make() as Iterable<string>) : this.#make();
    return pieces[Symbol.iterator]() as Iterator<PieceTypes[Kind]>;
  }

  /** Pieces of the same length, each made by `convert`, which is also told how much has come before. */
  map<Other extends keyof PieceTypes>(
    kind: Other,
    convert: (piece: PieceTypes[Kind], first: number) => PieceTypes[Other],
  ): Pieces<Other> {
    const source = this;
    function* converted(): Generator<PieceTypes[Other]> {
      let first = 0;
      for (const piece of source) {
        yield convert(piece, first);
        first += lengthOf(piece);
      }
    }
    return new Pieces(kind, converted, this.#length);
  }

  /** The value in one piece. Its parts stay as they are, so some may still be `Pieces`. */
  join(): PieceTypes[Kind] {
    return joins[this.kind]([...this] as never) as PieceTypes[Kind];
  }

  /** `value` with all the `Pieces` in it joined, at any depth. Its containers are changed in place. */
  static whole(value: unknown): unknown {
    if (!Pieces.areIn(value)) return value;
    const joined: unknown = value instanceof Pieces ? value.join() : value;
    if (joined instanceof Map) for (const [key, part] of joined) joined.set(key, Pieces.whole(part));
    else if (hasFields(joined))
      for (const [key, part] of Object.entries(joined)) setField(joined, key, Pieces.whole(part));
    return joined;
  }

  /** Whether `value` is `Pieces`, or has any inside it. */
  static areIn(value: unknown): boolean {
    if (!hasFields(value)) return false;
    if (value instanceof Pieces) return true;
    if (Array.isArray(value) || value instanceof Map) {
      for (const part of value.values()) if (typeof part === "object" && Pieces.areIn(part)) return true;
    } else {
      for (const key in value) if (typeof value[key] === "object" && Pieces.areIn(value[key])) return true;
    }
    return false;
  }
}

function hasFields(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !ArrayBuffer.isView(value);
}

function lengthOf(piece: PieceTypes[keyof PieceTypes]): number {
  if (piece instanceof Map) return piece.size;
  return Array.isArray(piece) || !hasFields(piece) ? piece.length : Object.keys(piece).length;
}

function* wholeCharacters(pieces: Iterable<string>): Generator<string> {
  let held = "";
  for (const piece of pieces) {
    const text = held + piece;
    const end = text.length - (/[\ud800-\udbff]/.test(text.slice(-1)) ? 1 : 0);
    held = text.slice(end);
    yield text.slice(0, end);
  }
  if (held !== "") yield held;
}

const joins: { [Kind in keyof PieceTypes]: (pieces: PieceTypes[Kind][]) => PieceTypes[Kind] } = {
  list: (pieces) => pieces.flat(),
  map: (pieces) => new Map(pieces.flatMap((piece) => [...piece])),
  object: (pieces) => Object.fromEntries(pieces.flatMap((piece) => Object.entries(piece))),
  text: (pieces) => pieces.join(""),
  bytes(pieces) {
    const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
    let at = 0;
    for (const piece of pieces) {
      bytes.set(piece, at);
      at += piece.length;
    }
    return bytes;
  },
};
