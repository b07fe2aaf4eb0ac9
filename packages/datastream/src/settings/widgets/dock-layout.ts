import type { Codec } from "../../codec/codec.ts";
import { choice } from "../../types/combinators/choice.ts";
import { flags } from "../../types/combinators/enumeration.ts";
import { recursive } from "../../types/combinators/recursive.ts";
import { struct } from "../../types/combinators/struct.ts";
import { when } from "../../types/combinators/when.ts";
import { QList } from "../../types/containers/list.ts";
import type { QRect } from "../../types/core/geometry.ts";
import { qint32, quint8 } from "../../types/scalars/numbers.ts";
import { QString } from "../../types/scalars/string.ts";
import { eitherByte, type Orientation, orientation } from "./parts.ts";

/** Docks side by side, or as tabs. */
export interface DockLayout {
  tabbed: boolean;
  /** If tabbed, the index of the item on top, or -1. */
  currentTab?: number | undefined;
  orientation: Orientation;
  items: (
    | { type: "dock"; value: Dock }
    | { type: "group"; value: { extent: DockExtent; layout: DockLayout } }
  )[];
}

/** One `QDockWidget`. */
export interface Dock {
  /** Its `objectName`. */
  name: string | null;
  flags: ("visible" | "floating" | number)[];
  /** Where it is, unless it floats. */
  extent?: DockExtent | undefined;
  /** Where it is, if it floats. */
  geometry?: QRect | undefined;
}

/** Where an item is, along the orientation of its layout. */
export interface DockExtent {
  position: number;
  /** -1 if it has not been given one. */
  size: number;
  minimumSize: number;
  maximumSize: number;
}

const extent = struct(
  { position: qint32, size: qint32, minimumSize: qint32, maximumSize: qint32 },
  "DockExtent",
);

function floats(dock: { flags: Dock["flags"] }): boolean {
  return dock.flags.some((flag) => (typeof flag === "number" ? flag & 2 : flag === "floating"));
}

const dock = struct(
  {
    name: QString,
    flags: flags(quint8, { visible: 1, floating: 2 }),
    extent: when((fields: { flags: Dock["flags"] }) => !floats(fields), extent),
    // Not a `QRect`, which holds two corners.
    geometry: when(floats, struct({ x: qint32, y: qint32, width: qint32, height: qint32 })),
  },
  "Dock",
);

export const dockLayout: Codec<DockLayout> = recursive<DockLayout>((layout) => {
  const item = choice(quint8, { dock: [0xfb, dock], group: [0xfc, struct({ extent, layout })] }, "DockItem");
  const fields = {
    tabbed: eitherByte(0xfa, 0xfc),
    currentTab: when("tabbed", qint32),
    orientation: orientation(quint8),
    items: QList(item),
  };
  return struct(fields, "DockLayout");
}, "DockLayout");
