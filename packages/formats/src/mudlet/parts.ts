import type { Codec } from "@qio/datastream";
import { enumeration, fromRoot, QMap, QString, qint32, when } from "@qio/datastream/types";

type Conditional = <Value, Input>(codec: Codec<Value, Input>) => Codec<Value | undefined, Input | undefined>;

/** Makes fields that are there from the map format `first` on. */
export function since(first: number): Conditional {
  const holds = fromRoot(({ version }: { version: number }) => version >= first);
  return (codec) => when(holds, codec);
}

/** Makes fields that only the map formats before `end` have. */
export function before(end: number): Conditional {
  const holds = fromRoot(({ version }: { version: number }) => version < end);
  return (codec) => when(holds, codec);
}

/** What scripts have stored on a map, an area or a room. Mudlet's own keys start with `system.`. */
export const UserData = QMap(QString, QString);

export const Direction = enumeration(
  qint32,
  {
    north: 1,
    northeast: 2,
    northwest: 3,
    east: 4,
    west: 5,
    south: 6,
    southeast: 7,
    southwest: 8,
    up: 9,
    down: 10,
    in: 11,
    out: 12,
    other: 13,
  },
  "Direction",
);
