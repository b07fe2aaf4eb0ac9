import { encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";

/** The layout of what `playground readings COUNT` prints. */
export const readingsLayout =
  "struct Reading { qint32 id; QString probe; double level; };\nQList<Reading> readings;\n";

/** The bytes of some such records, with no count in front. */
export function readings(first: number, count: number): Uint8Array {
  const items = Array.from({ length: count }, (_, at) => first + at).map((id) => ({
    id,
    probe: `probe ${id % 10}`,
    level: id / 4,
  }));
  return encode(parseLayout(readingsLayout), { readings: items }).subarray(4);
}
