import { type Codec, defineCodec } from "../../codec/codec.ts";
import { ENTRY_COST } from "../../codec/memory-cost.ts";
import { shapeOf } from "../../codec/shape.ts";
import { HotPath } from "../../compile/hot-path.ts";
import { inlineMap, isAttempted, readEntries } from "../../compile/read/containers.ts";
import type { Step } from "../../wire/reader.ts";
import { repeat } from "../../wire/repeat.ts";
import type { Writer } from "../../wire/writer.ts";
import { entryStep, failRepeatedKey } from "./entries.ts";
import { countedList } from "./list.ts";
import { QPair } from "./pair.ts";

/** A count, and that many keys and values, under any of the names that Qt has for it. */
export function countedMap<K, KInput, V, VInput>(
  name: string,
  key: Codec<K, KInput>,
  value: Codec<V, VInput>,
): Codec<Map<K, V>, ReadonlyMap<KInput, VInput>> {
  const step: Step<Map<K, V>> = (input, into, index) => {
    const start = input.offset;
    let entryKey: K | undefined;
    try {
      entryKey = input.read(key);
      into.set(entryKey, input.read(value));
    } catch (thrown) {
      throw input.within(thrown, entryStep(entryKey, index));
    }
    input.memoryLeft -= ENTRY_COST;
    if (into.size === index) failRepeatedKey(input, entryKey, start);
  };
  const writeEntry = (output: Writer, entryKey: KInput, entryValue: VInput, index: number): void => {
    let written: KInput | undefined;
    try {
      key.write(output, entryKey);
      written = entryKey;
      value.write(output, entryValue);
    } catch (thrown) {
      throw output.within(thrown, entryStep(written, index));
    }
  };
  const isCompiled = isAttempted(key) && isAttempted(value);
  const reading = new HotPath((source) => readEntries(source, key, value, step));
  const writing = new HotPath<Writer>((source, output) =>
    output.compiler.entries(source, key, value, writeEntry),
  );
  return defineCodec<Map<K, V>, ReadonlyMap<KInput, VInput>>({
    name,
    shape: { kind: "map", key: shapeOf(key), value: shapeOf(value) },
    form: { kind: "map", key, value, inline: inlineMap(key, value) },
    read(input) {
      const count = input.readCount();
      const compiled = isCompiled && !input.observer && reading.find(input, count);
      return compiled
        ? (compiled(input, new Map(), count) as Map<K, V>)
        : repeat(input, count, new Map(), step);
    },
    write(output, map) {
      if ((map as Map<unknown, unknown> | null)?.[Symbol.toStringTag] !== "Map") output.reject(map, "a Map");
      output.writeCount(map.size);
      if (isCompiled && writing.find(output, map.size)?.(output, map)) return;
      let index = 0;
      for (const [entryKey, entryValue] of map) writeEntry(output, entryKey, entryValue, index++);
    },
  });
}

/**
 * A `QMap<K, V>`, as a `Map` in the order of the bytes. A key that occurs twice is an error.
 *
 * @example
 * ```ts
 * import { decode, encode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const Doors = qt.QMap(qt.QString, qt.qint32);
 * console.log(decode(Doors, encode(Doors, new Map([["north", 2]]))).get("north")); // 2
 * ```
 */
export function QMap<K, KInput, V, VInput>(
  key: Codec<K, KInput>,
  value: Codec<V, VInput>,
): Codec<Map<K, V>, ReadonlyMap<KInput, VInput>> {
  return countedMap(`QMap<${key.name},${value.name}>`, key, value);
}

/** A `QHash<K, V>`, as a `Map` in the order of the bytes. A key that occurs twice is an error. */
export function QHash<K, KInput, V, VInput>(
  key: Codec<K, KInput>,
  value: Codec<V, VInput>,
): Codec<Map<K, V>, ReadonlyMap<KInput, VInput>> {
  return countedMap(`QHash<${key.name},${value.name}>`, key, value);
}

/** A `QMultiMap<K, V>`, as pairs in the order of the bytes. */
export function QMultiMap<K, KInput, V, VInput>(
  key: Codec<K, KInput>,
  value: Codec<V, VInput>,
): Codec<[K, V][], readonly (readonly [KInput, VInput])[]> {
  return countedList(`QMultiMap<${key.name},${value.name}>`, QPair(key, value));
}

/** A `QMultiHash<K, V>`, as pairs in the order of the bytes. */
export function QMultiHash<K, KInput, V, VInput>(
  key: Codec<K, KInput>,
  value: Codec<V, VInput>,
): Codec<[K, V][], readonly (readonly [KInput, VInput])[]> {
  return countedList(`QMultiHash<${key.name},${value.name}>`, QPair(key, value));
}
