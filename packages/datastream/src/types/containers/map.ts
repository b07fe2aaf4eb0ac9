import { type Codec, defineCodec } from "../../codec/codec.ts";
import { ENTRY_COST } from "../../codec/memory-cost.ts";
import { shapeOf } from "../../codec/shape.ts";
import { describeValue, mapStep } from "../../wire/path.ts";
import type { Reader, Step } from "../../wire/reader.ts";
import { QString } from "../scalars/string.ts";
import { countedList } from "./list.ts";
import { QPair } from "./pair.ts";
import { repeatedKeys } from "./repeated-keys.ts";

/** A count, and that many keys and values, under any of the names that Qt has for it. */
export function countedMap<K, KInput, V, VInput>(
  name: string,
  key: Codec<K, KInput>,
  value: Codec<V, VInput>,
): Codec<Map<K, V>, ReadonlyMap<KInput, VInput>> {
  const keyReader = (key.read === QString.read ? repeatedKeys() : key) as Codec<K, never>;
  const step: Step<Map<K, V>> = (input, into, index) => {
    const start = input.offset;
    let entryKey: K | undefined;
    try {
      entryKey = input.read(keyReader);
      into.set(entryKey, input.read(value));
    } catch (thrown) {
      throw input.within(thrown, entryStep(entryKey, index));
    }
    input.memoryLeft -= ENTRY_COST;
    if (into.size === index) failRepeatedKey(input, entryKey, start);
  };
  return defineCodec<Map<K, V>, ReadonlyMap<KInput, VInput>>({
    name,
    shape: { kind: "map", key: shapeOf(key), value: shapeOf(value) },
    form: { kind: "map", key, value },
    read: (input) => input.repeat(input.readCount(), new Map(), step),
    write(output, map) {
      if ((map as Map<unknown, unknown> | null)?.[Symbol.toStringTag] !== "Map") output.reject(map, "a Map");
      output.writeCount(map.size);
      let index = 0;
      let written: KInput | undefined;
      try {
        for (const [entryKey, entryValue] of map) {
          written = undefined;
          key.write(output, entryKey);
          written = entryKey;
          value.write(output, entryValue);
          index++;
        }
      } catch (thrown) {
        throw output.within(thrown, entryStep(written, index));
      }
    },
  });
}

/** Fails because the entry at `start` has the key of an earlier one. */
export function failRepeatedKey(input: Reader, key: unknown, start: number): never {
  const advice = "read it as a QMultiMap or QMultiHash to keep every entry";
  input.fail(`the key ${describeValue(key)} occurs twice; ${advice}`, undefined, start);
}

/** The step to an entry's value, or while there is no key yet, to its key. */
export function entryStep(key: unknown, index: number): string | number {
  return key === undefined ? `[${index}].key` : mapStep(key, index);
}

/** A `QMap<K, V>`, as a `Map` in the order of the bytes. A key that occurs twice is an error. */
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
