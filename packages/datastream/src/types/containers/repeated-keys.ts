import { type Codec, defineCodec } from "../../codec/codec.ts";
import { shapeOf } from "../../codec/shape.ts";
import type { Reader } from "../../wire/reader.ts";
import { QString } from "../scalars/string.ts";

const SLOTS = 256;
/** The size of the longest key that is remembered, in bytes. */
const LONGEST = 64;

/**
 * The fast path of a map's string keys, which mostly recur from one map to the next. Giving the same string again
 * spares making it, hashing it and keeping a copy of it for each map.
 */
export function repeatedKeys(): Codec<string | null> {
  const seen: (string | null)[] = [];

  function read(input: Reader): string | null {
    const { window, littleEndian } = input;
    const { view, cursor, limit } = window;
    if (input.printable || input.version === 1 || cursor + 4 > limit) return QString.read(input);
    const size = view.getUint32(cursor, littleEndian);
    const end = cursor + 4 + size;
    if (size < 2 || size > LONGEST || size > input.limits.maxBytes || end > limit) return QString.read(input);

    const slot =
      (view.getUint16(cursor + 4, littleEndian) * 31 + view.getUint16(end - 2, littleEndian) * 7 + size) %
      SLOTS;
    const known = seen[slot];
    if (typeof known === "string" && known.length * 2 === size) {
      let index = 0;
      while (
        index < known.length &&
        known.charCodeAt(index) === view.getUint16(cursor + 4 + index * 2, littleEndian)
      )
        index++;
      if (index === known.length) {
        window.cursor = end;
        return known;
      }
    }
    seen[slot] = QString.read(input);
    return seen[slot];
  }

  return defineCodec({ name: QString.name, shape: shapeOf(QString), read, write: QString.write });
}
