import type { Codec } from "../codec/codec.ts";
import type { Form, ListForm } from "../codec/form.ts";
import { writeBlock } from "../types/combinators/nested.ts";
import { entryStep } from "../types/containers/entries.ts";
import type { Reader } from "../wire/reader.ts";
import type { Writer } from "../wire/writer.ts";
import { PieceSink } from "./piece-sink.ts";
import { Pieces } from "./pieces.ts";

// Each of these gives `false`, having written nothing, where the codec has to be given the whole value.

/** Writes a list. `largeItem` is the codec for an item that may have pieces in it. */
export function writeList(
  output: Writer,
  codec: Codec,
  form: ListForm,
  list: unknown,
  largeItem: Codec,
): boolean {
  if (!(list instanceof Pieces && list.is("list"))) return false;
  const length = PieceSink.lengthOf(list);
  // A count comes from the fields before it, which a writer has just as a reader does.
  const count = form.count?.(output as unknown as Reader);
  if (count === undefined) output.writeCount(length);
  // The codec checks the length before it looks at an item, so this gives its own error.
  else if (count !== Infinity && count !== length)
    codec.write(output, Object.assign([], { [length - 1]: undefined }));
  // An empty list is nothing but the mark of its end.
  const sentinel = count === Infinity ? writeBlock(output, codec, [], 0) : undefined;
  if (sentinel?.length) return writeUntil(output, list, sentinel, largeItem);
  let index = 0;
  for (const items of PieceSink.each(list)) {
    const item = items.length === 1 ? largeItem : form.item;
    try {
      for (let at = 0; at < items.length; at++, index++) item.write(output, items[at]);
    } catch (thrown) {
      throw output.within(thrown, index);
    }
  }
  return true;
}

/** No item may start with the sentinel, which can reach into the next items, so the last few bytes wait for those. */
function writeUntil(output: Writer, list: Pieces<"list">, sentinel: Uint8Array, item: Codec): true {
  let held: Uint8Array = new Uint8Array(0);
  let starts: { at: number; index: number }[] = [];
  let index = 0;
  const add = (write: (block: Writer) => void): void => {
    const piece = (block: Writer): void => {
      block.writeRawData(held);
      write(block);
    };
    const bytes = writeBlock(output, { ...item, write: piece }, undefined, 0);
    const early = starts.find(({ at }) => sentinel.every((byte, next) => bytes[at + next] === byte));
    if (early) output.fail(`item ${early.index} starts with the sentinel, so a reader would stop there`);
    const done = Math.max(0, bytes.length - sentinel.length);
    output.writeRawData(bytes.subarray(0, done));
    held = bytes.slice(done);
    starts = starts.filter(({ at }) => at >= done).map(({ at, index }) => ({ at: at - done, index }));
  };
  for (const items of PieceSink.each(list)) {
    add((block) => {
      for (const value of items) {
        starts.push({ at: block.offset, index });
        block.write(item, value, index++);
      }
    });
  }
  add((block) => block.writeRawData(sentinel));
  output.writeRawData(held);
  return true;
}

/** Writes a map. `taking` gives the codec for a part that may have pieces in it. */
export function writeMap(
  output: Writer,
  form: Form & { kind: "map" },
  map: unknown,
  taking: (codec: Codec) => Codec,
): boolean {
  if (!(map instanceof Pieces && map.is("map"))) return false;
  output.writeCount(PieceSink.lengthOf(map));
  let index = 0;
  for (const entries of PieceSink.each(map)) {
    const item = entries.size === 1 ? taking(form.value) : form.value;
    for (const [key, value] of entries) {
      let written: unknown;
      try {
        form.key.write(output, key);
        written = key;
        item.write(output, value);
      } catch (thrown) {
        throw output.within(thrown, entryStep(written, index));
      }
      index++;
    }
  }
  return true;
}

/** Writes a string or a byte array. */
export function writeSized(output: Writer, codec: Codec, form: Form, value: Pieces): boolean {
  if (form.kind === "raw" && value.is("bytes")) {
    const [length, size] = [PieceSink.lengthOf(value), form.toEnd ? undefined : form.size(output as never)];
    if (size !== undefined && size !== length) output.fail(`it takes ${size} bytes, not ${length}`);
    for (const bytes of PieceSink.each(value)) output.writeRawData(bytes);
    return true;
  }
  if (form.kind !== "sized" || !(value.is("text") || value.is("bytes"))) return false;
  // A piece has the bytes of a small value of the same type, without the size in front.
  const writeContents = (target: Writer): void => {
    for (const piece of PieceSink.each<unknown>(value))
      target.writeRawData(writeBlock(target, codec, piece, -4).subarray(4));
  };
  const size = PieceSink.measure(output, 4, writeContents);
  output.writeCount(size);
  if (!PieceSink.passOver(output, size)) writeContents(output);
  return true;
}
