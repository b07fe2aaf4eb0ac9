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

export const Door = enumeration(qint32, { none: 0, open: 1, closed: 2, locked: 3 }, "Door");
export const PenStyle = enumeration(
  qint32,
  { NoPen: 0, SolidLine: 1, DashLine: 2, DotLine: 3, DashDotLine: 4, DashDotDotLine: 5 },
  "Qt::PenStyle",
);
