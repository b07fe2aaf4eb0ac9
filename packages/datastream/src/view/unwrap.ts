import type { Codec } from "../codec/codec.ts";
import { type BlockForm, formOf, type WrapperForm } from "../codec/form.ts";
import { Reader } from "../wire/reader.ts";
import { MemoryWindow } from "../wire/window.ts";
import { branch, endOf, type Place, placeOf, seek, visit } from "./place.ts";
import { standIn, toBlockEnd } from "./stand-ins.ts";

/** What is inside the wrappers and blocks of a codec. */
export interface Content {
  codec: Codec;
  place: Place;
  /** False for a null block, or a field that is left out. `codec` is then the wrapper that says so. */
  isThere: boolean;
  /** The blocks on the way in, outermost first. Where one has offsets of its own, this is where it starts. */
  readonly blocks: (number | undefined)[];
}

/** Takes `content` through its wrappers and blocks. If that fails, `content` shows how far it got. */
export function unwrap(content: Content): void {
  for (;;) {
    const { codec, place } = content;
    const form = formOf(codec.read);
    if (form?.kind !== "wrapper" && form?.kind !== "block") return;
    const isInPlace = form.kind === "block" && !form.isCompressed && !place.input.printable;
    const inside = isInPlace ? enterBlock(form, place) : enter(form, place);
    content.isThere = inside !== undefined;
    if (inside === undefined) return;
    if (form.kind === "block") content.blocks.push(isInPlace ? undefined : startOf(form, place));
    content.codec = form.inner();
    content.place = inside;
  }
}

/** Errors place a compressed block at its size, and a printed one after it. */
function startOf(form: BlockForm, place: Place): number {
  const input = visit(place);
  if (!form.isCompressed) form.size?.(input);
  return input.offset;
}

/** A block whose bytes stand in the data as they are is not loaded, since it may be most of a large file. */
function enterBlock(form: BlockForm, place: Place): Place | undefined {
  const input = visit(place);
  const size = form.size?.(input) ?? -1;
  const end = input.offset + size;
  if (size >= 0 && end <= endOf(input)) return placeOf(branch(input, input.offset, end));
  // It is null, or the codec will say what is wrong with it.
  seek(input, place.offset);
  form.around(toBlockEnd).read(input);
  return undefined;
}

let reached: Place | undefined;

const probe = standIn((input) => {
  reached = placeOf(input);
});

const blockProbe = standIn((input) => {
  reached = placeOf(input);
  toBlockEnd.read(input);
});

const probes = new WeakMap<WrapperForm | BlockForm, Codec>();

function enter(form: WrapperForm | BlockForm, place: Place): Place | undefined {
  const wrapped = probes.get(form) ?? form.around(form.kind === "block" ? blockProbe : probe);
  probes.set(form, wrapped);
  const input = visit(place);
  wrapped.read(input);
  const inside = reached;
  reached = undefined;
  if (inside && form.kind === "block")
    inside.input.outer = input.outer ?? readerAfter(input.offset - place.offset);
  return inside;
}

/** The memory that a value may take grows with the bytes that the outermost reader has read, not with inflated ones. */
function readerAfter(size: number): Reader {
  return new Reader(Object.assign(new MemoryWindow(new Uint8Array(0)), { origin: size }));
}
