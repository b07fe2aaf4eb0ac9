import type { Codec } from "../codec/codec.ts";
import type { FormatOptions } from "../wire/options.ts";
import { asBytes } from "../wire/window.ts";
import { ChunkReader, incomplete } from "./chunk-reader.ts";
import { countOf, ItemReader } from "./streamed-list.ts";

/**
 * Reads a `QList<item>` one item at a time from bytes that arrive in chunks, so that a list of any length takes
 * constant memory. The limits hold for each item. The last item, or leaving the loop, releases the source: whatever
 * follows the list is not read.
 *
 * @throws A `DataStreamError`, whose path starts with the item's index, if the data is bad or ends inside the list.
 * @example
 * ```ts
 * import { createReadStream } from "node:fs";
 * import { readItems } from "@qio/datastream";
 * import { QString } from "@qio/datastream/types";
 *
 * for await (const name of readItems(QString, createReadStream("names.dat"))) console.log(name);
 * ```
 */
export async function* readItems<Value>(
  item: Codec<Value, never>,
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: FormatOptions = {},
): AsyncGenerator<Value, void, undefined> {
  const reader = new ChunkReader(options);
  const counter = countOf(item);
  let items: ItemReader<Value> | undefined;
  for await (const chunk of withEnd(source)) {
    if (chunk === end) reader.chunks.expectsMore = false;
    else reader.chunks.push(asBytes(chunk, "read items from"));
    if (items === undefined) {
      const count = reader.next(counter);
      if (count === incomplete) continue;
      items = new ItemReader(item, count);
    }
    for (; items.index < items.count; items.index++) {
      const value = reader.next(items);
      if (value === incomplete) break;
      yield value;
    }
    if (items.index === items.count) return;
  }
}

const end = Symbol();

async function* withEnd<Chunk>(
  source: AsyncIterable<Chunk> | Iterable<Chunk>,
): AsyncGenerator<Chunk | typeof end> {
  yield* source;
  yield end;
}
