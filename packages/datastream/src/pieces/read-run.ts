import type { Codec } from "../codec/codec.ts";
import type { Form } from "../codec/form.ts";
import { entryStep, failRepeatedKey } from "../types/containers/entries.ts";
import { append } from "../types/containers/nan.ts";
import type { LazyPart } from "../view/lazy-part.ts";
import { type Place, placeOf, seek, visitAt } from "../view/place.ts";
import { type Run, runOf } from "../view/skip.ts";
import type { PathStep } from "../wire/path.ts";
import type { Reader } from "../wire/reader.ts";
import { Pieces } from "./pieces.ts";
import { findRepeatedKey } from "./repeated-key.ts";

/** What the readers of each kind of value share. */
export interface Reading {
  readonly pieceSize: number;
  /** Reads a part: whole if it is small, and else in pieces. */
  read(part: LazyPart): unknown;
  /** Notes that a piece of `part` has been read, which ends at `offset`. */
  reached(part: LazyPart, offset: number): void;
}

/** The items that make one piece. A large item has a piece to itself, and is read in pieces too. */
interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly offset: number;
  readonly isLarge: boolean;
}

/** A list or a map, whose form this is, in pieces. Gives `undefined` if it turns out to be small. */
export function readRun(
  part: LazyPart,
  form: Form & { kind: "list" | "map" },
  reading: Reading,
): Pieces | undefined {
  const { place } = part.content;
  const run = runOf(form);
  const stretches = part.guard(() => divide(place, run, reading.pieceSize));
  part.contentEnd = place.input.offset;
  if (part.contentEnd - place.offset <= reading.pieceSize) return undefined;
  const count = stretches.at(-1)?.end ?? 0;
  const inputAt = (offset: number): Reader => visitAt(place, offset, place.format);
  const readLarge = (input: Reader, codec: Codec, key: unknown, step: PathStep): unknown =>
    reading.read(part.adopt(codec, placeOf(input), key, step));

  function* each<Piece>(read: (input: Reader, stretch: Stretch) => Piece): Generator<Piece> {
    for (const stretch of stretches) {
      yield part.guard(() => read(inputAt(stretch.offset), stretch));
      reading.reached(part, stretch.offset);
    }
  }

  if (form.kind === "list") {
    const readItems = (input: Reader, { first, end, isLarge }: Stretch): unknown[] => {
      if (isLarge) return [readLarge(input, form.item, first, first)];
      const items: unknown[] = [];
      for (let index = first; index < end; index++) append(items, input.read(form.item, index));
      return items;
    };
    return new Pieces("list", () => each(readItems), count);
  }

  const readKey = (input: Reader, index: number): unknown =>
    input.read(form.key, entryStep(undefined, index));
  const keysIn = (input: Reader, { first, end }: Stretch): unknown[] =>
    Array.from({ length: end - first }, (_, at) => {
      const start = input.offset;
      const key = readKey(input, first + at);
      seek(input, start);
      if (first + at + 1 < end) run.skip(input, first + at, first + at + 1, count);
      return key;
    });
  const repeated = findRepeatedKey(() => each(keysIn), count);
  if (repeated) {
    const { first, offset } = stretches.find(({ end }) => end > repeated.index) as Stretch;
    part.guard(() => {
      const input = inputAt(offset);
      run.skip(input, first, repeated.index, count);
      failRepeatedKey(input, repeated.key, input.offset);
    });
  }
  const readEntries = (input: Reader, { first, end, isLarge }: Stretch): Map<unknown, unknown> => {
    const entries = new Map<unknown, unknown>();
    for (let index = first; index < end; index++) {
      const key = readKey(input, index);
      if (isLarge) return entries.set(key, readLarge(input, form.value, key, entryStep(key, index)));
      try {
        entries.set(key, input.read(form.value));
      } catch (thrown) {
        throw input.within(thrown, entryStep(key, index));
      }
    }
    return entries;
  };
  return new Pieces("map", () => each(readEntries), count);
}

/** Skips through a run, and cuts it into stretches of up to `size` bytes. The stride adapts to the size of the items. */
function divide(place: Place, run: Run, size: number): Stretch[] {
  const input = visitAt(place, place.offset, place.format);
  const count = run.count(input);
  const stretches: Stretch[] = [];
  for (let first = 0, stride = 1; first < count; ) {
    const { offset } = input;
    input.emptyItems = 0;
    const end = run.skip(input, first, first + stride, count);
    if (end === first) break;
    const taken = input.offset - offset;
    if (taken > size && end - first > 1) {
      seek(input, offset);
      stride = Math.ceil((end - first) / 2);
      continue;
    }
    stretches.push({ first, end, offset, isLarge: taken > size });
    if (end < first + stride) break;
    first = end;
    if (taken < size / 3 && stride < size) stride = Math.min(stride * 2, first);
  }
  return stretches;
}
