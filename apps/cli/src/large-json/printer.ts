import { Pieces } from "@qio/datastream/pieces";
import { ChunkWriter } from "./chunk-writer.ts";

/** Deeper values are printed on one line. Otherwise each level of nesting would lengthen every line inside it. */
export const MOST_INDENTED = 64;

/** How many keys have their bytes kept. The keys of a map may never come again. */
const MOST_LABELS = 2000;

/** A key in quotes with its colon and a space, as doubles that hold eight bytes each. ASCII never makes a NaN. */
interface Label {
  readonly words: Float64Array;
  readonly length: number;
}

const [OPEN_ARRAY, OPEN_OBJECT, COMMA] = Buffer.from("[{,");
const EIGHT_SPACES = Buffer.from("        ").readDoubleLE();

/** Prints JSON as `JSON.stringify(json, null, 2)` does, though it may have `Pieces` in it and be of any size. */
export class JsonPrinter {
  readonly #out: ChunkWriter;
  readonly #labels = new Map<string, Label>();
  #at = 0;

  constructor(write: (chunk: Uint8Array) => void) {
    this.#out = new ChunkWriter(write);
  }

  /** Prints a value and a line end: indented, or all on one line. */
  print(json: unknown, isOneLine = false): void {
    const end = this.#value(this.#out.room(this.#at), json, isOneLine ? MOST_INDENTED : 0);
    this.#at = this.#out.ascii(end, "\n");
  }

  flush(): void {
    this.#at = this.#out.flush(this.#at);
  }

  #value(at: number, json: unknown, depth: number): number {
    const out = this.#out;
    if (typeof json === "number") return out.number(at, json);
    if (typeof json === "string") return out.string(at, json);
    if (typeof json !== "object" || json === null)
      return out.ascii(at, json ? "true" : json === false ? "false" : "null");
    if (Array.isArray(json)) {
      if (json.length === 0) return out.ascii(at, "[]");
      return this.#close(this.#items(at, json, depth, OPEN_ARRAY), depth, "]");
    }
    if (json instanceof Pieces) return this.#pieces(at, json, depth);
    if (!hasKeys(json)) return out.ascii(at, "{}");
    return this.#close(this.#fields(at, json, depth, OPEN_OBJECT), depth, "}");
  }

  #pieces(start: number, pieces: Pieces, depth: number): number {
    const out = this.#out;
    let at = start;
    if (pieces.is("text")) {
      at = out.ascii(at, '"');
      for (const text of pieces) at = out.contents(at, text);
      return out.ascii(at, '"');
    }
    const brackets = pieces.is("list") ? "[]" : "{}";
    let mark = brackets.charCodeAt(0);
    for (const piece of pieces as Iterable<object>) {
      if (Array.isArray(piece) ? piece.length === 0 : !hasKeys(piece)) continue;
      at = Array.isArray(piece) ? this.#items(at, piece, depth, mark) : this.#fields(at, piece, depth, mark);
      mark = COMMA;
    }
    return mark === COMMA ? this.#close(at, depth, brackets[1]) : out.ascii(at, brackets);
  }

  /** Prints members of an array, with `mark` before the first. */
  #items(start: number, items: readonly unknown[], depth: number, mark: number): number {
    let at = start;
    for (let index = 0; index < items.length; index++)
      at = this.#value(this.#startMember(at, index === 0 ? mark : COMMA, depth), items[index], depth + 1);
    return at;
  }

  #fields(start: number, fields: object, depth: number, firstMark: number): number {
    let at = start;
    let mark = firstMark;
    for (const key in fields) {
      at = this.#label(this.#startMember(at, mark, depth), key) - (depth < MOST_INDENTED ? 0 : 1);
      at = this.#value(at, (fields as Record<string, unknown>)[key], depth + 1);
      mark = COMMA;
    }
    return at;
  }

  #label(at: number, key: string): number {
    const out = this.#out;
    const label = this.#labels.get(key);
    if (label === undefined) return this.#newLabel(at, key);
    const { words } = label;
    for (let index = 0; index < words.length; index++)
      out.view.setFloat64(at + index * 8, words[index], true);
    return at + label.length;
  }

  #newLabel(at: number, key: string): number {
    if (this.#labels.size < MOST_LABELS && /^\w{1,64}$/.test(key)) {
      const text = `"${key}": `;
      const bytes = Buffer.from(text.padEnd(text.length + 7));
      const words = Float64Array.from({ length: bytes.length >> 3 }, (_, index) =>
        bytes.readDoubleLE(index * 8),
      );
      this.#labels.set(key, { words, length: text.length });
    }
    return this.#out.ascii(this.#out.string(at, key), ": ");
  }

  /** Prints an opening bracket or a comma, and starts the next line. */
  #startMember(start: number, mark: number, depth: number): number {
    const at = this.#out.room(start);
    this.#out.bytes[at] = mark;
    return depth < MOST_INDENTED ? this.#newLine(at + 1, depth + 1) : at + 1;
  }

  #close(start: number, depth: number, bracket: string): number {
    const at = this.#out.room(start);
    return this.#out.ascii(depth < MOST_INDENTED ? this.#newLine(at, depth) : at, bracket);
  }

  /** It writes eight spaces at a time, and what comes next overwrites any that are too many. */
  #newLine(start: number, depth: number): number {
    const { bytes, view } = this.#out;
    const end = start + 1 + 2 * depth;
    bytes[start] = 0x0a;
    for (let at = start + 1; at < end; at += 8) view.setFloat64(at, EIGHT_SPACES, true);
    return end;
  }
}

function hasKeys(fields: object): boolean {
  for (const _ in fields) return true;
  return false;
}
