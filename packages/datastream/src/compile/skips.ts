import type { ByteWindow } from "@qio/iodevice";
import type { Codec } from "../codec/codec.ts";
import { type Form, formOf, sizeOfNumber } from "../codec/form.ts";
import type { Reader } from "../wire/reader.ts";
import { HotPath } from "./hot-path.ts";
import { readSize } from "./read/scalars.ts";
import type { Source } from "./source.ts";

/** What is skipped: a number of bytes, or a form that has to be read for its size. */
type Piece = number | (Form & { kind: "sized" | "list" | "map" });

/** Past this many pieces, an item is not compiled, since V8 does not optimise a very large function. */
const MAX_PIECES = 400;

/** A list with no count may end at once, so one call counts as no more work than this. */
const MOST_WORK = 256;

/**
 * Gives a function that skips up to `count` items of a list, or entries of a map, and says how many it did. It stops
 * in front of one that is unusual or not wholly in the window, and skips none if their sizes depend on other values.
 */
export function compiledSkip(
  form: Form & { kind: "list" | "map" },
): (input: Reader, count: number) => number {
  const path = new HotPath((source) => {
    const body = new Skipper(source).items(form);
    if (body === undefined) return "";
    return `${source.load} miss: for (; value > 0; value--) { ${body} if (at > limit) break; window.cursor = at; }`;
  });
  let itemSize = 0;
  return (input, count) => {
    const compiled = path.find(input, Math.min(count, MOST_WORK));
    if (compiled === undefined) return 0;
    const { window } = input;
    const start = window.cursor;
    // A device's window has just been filled, so it is in the cache already.
    if (itemSize >= 256 && itemSize <= 2048 && input.source === undefined)
      readAhead(window, itemSize * Math.min(count, MOST_WORK));
    const done = count - (compiled(input, count) as number);
    if (done > 0) itemSize = (window.cursor - start) / done;
    return done;
  };
}

/** What `readAhead` has read. If nothing kept it, V8 would leave the reads out. */
const touched = new Uint8Array(1);

/**
 * Brings the next `size` bytes into the processor's cache. Each size that skipping reads tells where the next one is, so
 * between items of some hundred bytes every read would wait for memory. These reads do not wait for one another.
 */
function readAhead({ view, cursor, limit }: ByteWindow, size: number): void {
  let bits = 0;
  for (let at = cursor, end = Math.min(cursor + Math.floor(size), limit); at < end; at += 64)
    bits |= view.getUint8(at);
  touched[0] = bits;
}

/** Its statements may move `at` past the limit, so they check it before they read. */
class Skipper {
  readonly #source: Source;
  #budget = MAX_PIECES;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Skips one item or entry. Items that take no bytes have a limit of their own, so they are left out. */
  items(form: Form & { kind: "list" | "map" }): string | undefined {
    const pieces = this.#piecesOfItem(form);
    return pieces?.length ? this.#emit(pieces) : undefined;
  }

  #piecesOfItem(form: Form & { kind: "list" | "map" }): Piece[] | undefined {
    const pieces: Piece[] = [];
    const codecs = form.kind === "list" ? [form.item] : [form.key, form.value];
    return codecs.every((codec) => this.#add(pieces, codec)) ? pieces : undefined;
  }

  /** Adds the pieces of `codec`, joining numbers that follow one another, and says whether it has such. */
  #add(pieces: Piece[], codec: Codec): boolean {
    const form = this.#budget-- > 0 ? formOf(codec.read) : undefined;
    if (form?.kind === "converted") return this.#add(pieces, form.inner);
    if (form?.kind === "struct") return form.fields.every((field) => this.#add(pieces, field.codec));
    if (form?.kind === "pair") return form.items.every((item) => this.#add(pieces, item));
    if (form?.kind === "number") {
      const before = typeof pieces.at(-1) === "number" ? (pieces.pop() as number) : 0;
      pieces.push(before + sizeOfNumber(form.type, this.#source.format));
    } else if (form?.kind === "sized" || form?.kind === "map" || (form?.kind === "list" && !form.count)) {
      pieces.push(form);
    } else {
      return false;
    }
    return true;
  }

  #emit(pieces: readonly Piece[]): string | undefined {
    const statements = pieces.map((piece) =>
      typeof piece === "number" ? `at += ${piece};` : this.#sized(piece),
    );
    return statements.includes(undefined) ? undefined : statements.join("\n");
  }

  #sized(form: Exclude<Piece, number>): string | undefined {
    const read = readSize(this.#source, "size");
    if (form.kind === "sized") {
      return `${read} if (size !== -1) {
        if (size < 0 || size > limits.maxBytes${form.isUtf16 ? " || size & 1" : ""}) break miss;
        at += size;
      }`;
    }
    const pieces = this.#piecesOfItem(form);
    if (!pieces?.length) return undefined;
    const counted = `${read} if (size < 0 || size > limits.maxItems) break miss;`;
    if (pieces.length === 1 && typeof pieces[0] === "number") return `${counted} at += size * ${pieces[0]};`;
    const [left, body] = [this.#source.variable(), this.#emit(pieces)];
    return body && `${counted} for (${left} = size; ${left} > 0; ${left}--) { ${body} }`;
  }
}
