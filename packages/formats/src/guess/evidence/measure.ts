import { type Codec, DataStreamError, decode } from "@qio/datastream";
import type { Data } from "./data.ts";

/** Reading a value up to this size is cheap enough to do again, and to do at any place. */
const SMALL = 512;

/**
 * Makes a function that gives the end of the value at a place, or -1 if there is none that `isLikely`. Many places
 * can each claim much of the data, so large values are read only once, and only while the data's allowance lasts.
 */
export function measurer<Value>(
  codec: Codec<Value, never>,
  isLikely: (value: Value, bytes: Uint8Array, data: Data) => boolean = () => true,
): (data: Data, at: number, limit?: number) => number {
  const remembered = new WeakMap<Data, Map<number, number>>();
  let reached = 0;
  const watched: Codec<Value, never> = {
    ...codec,
    read(input) {
      try {
        return codec.read(input);
      } finally {
        reached = input.offset;
      }
    },
  };
  return (data, at, limit = data.limit(at)) => {
    const known = remembered.get(data)?.get(at);
    if (known !== undefined) return known;
    const bytes = data.bytes.subarray(at, data.allowance > 0 ? limit : Math.min(limit, at + SMALL));
    let end = -1;
    try {
      const value = decode(watched, bytes, data.options);
      if (isLikely(value, bytes.subarray(0, reached), data)) end = at + reached;
    } catch (error) {
      if (!(error instanceof DataStreamError)) throw error;
    }
    if (reached > SMALL) data.allowance -= reached;
    if (end < 0 || reached > SMALL) remembered.set(data, (remembered.get(data) ?? new Map()).set(at, end));
    return end;
  };
}
