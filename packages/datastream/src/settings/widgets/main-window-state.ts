import { type Codec, defineCodec } from "../../codec/codec.ts";
import { listShape } from "../../codec/shape.ts";
import { constant } from "../../types/combinators/constant.ts";
import { enumeration } from "../../types/combinators/enumeration.ts";
import { struct } from "../../types/combinators/struct.ts";
import { QList } from "../../types/containers/list.ts";
import { QRect, QSize } from "../../types/core/geometry.ts";
import { qint32, quint8 } from "../../types/scalars/numbers.ts";
import { type DockLayout, dockLayout } from "./dock-layout.ts";
import { marked, pinned, type Side, side } from "./parts.ts";
import { type ToolBar, toolBar } from "./tool-bar.ts";

/** The docks and tool bars of a `QMainWindow`. */
export interface MainWindowState {
  /** The number that the program gave to `saveState`, and must give to `restoreState`. */
  version: number;
  /** The sides that have docks. */
  dockAreas: { side: Side; size: QSize; layout: DockLayout }[];
  centralSize: QSize;
  /** The dock area that each corner belongs to. */
  corners: Record<"topLeft" | "topRight" | "bottomLeft" | "bottomRight", Side>;
  /** Windows of their own that hold several docks. */
  floatingGroups: { geometry: QRect; layout: DockLayout }[];
  /** The rows and columns of tool bars. */
  toolBarLines: { side: Side; toolBars: ToolBar[] }[];
}

const DOCKS = 0xfd;
const FLOATING_GROUP = 0xf9;
const TOOL_BARS = 0xfc;

const floatingGroup = struct({ geometry: QRect, layout: dockLayout }, "FloatingGroup");

/** They have no count: each follows a marker, and the marker of the tool bars ends them. */
const floatingGroups = defineCodec<MainWindowState["floatingGroups"]>({
  name: "FloatingGroup[]",
  shape: listShape(floatingGroup),
  read: (input) =>
    input.iterate<MainWindowState["floatingGroups"]>([], (_, groups) => {
      const start = input.offset;
      const marker = input.readUint8();
      if (marker === TOOL_BARS) return false;
      if (marker !== FLOATING_GROUP) {
        input.fail(
          `the marker ${marker} starts neither a floating group nor the tool bars`,
          undefined,
          start,
        );
      }
      if (groups.length >= input.limits.maxItems)
        input.failLimit("maxItems", `a count of ${groups.length + 1}`);
      groups.push(input.read(floatingGroup, groups.length));
      return true;
    }),
  write(output, groups) {
    if (!Array.isArray(groups)) output.reject(groups, "an array");
    for (const [index, group] of groups.entries()) {
      output.writeUint8(FLOATING_GROUP);
      output.write(floatingGroup, group, index);
    }
    output.writeUint8(TOOL_BARS);
  },
});

const corner = enumeration(qint32, { left: 1, right: 2, top: 4, bottom: 8 }, "Qt::DockWidgetArea");
const dockArea = struct({ side: side(qint32), size: QSize, layout: dockLayout }, "DockArea");

const fields = {
  version: qint32,
  dockAreas: marked(constant(quint8, DOCKS), QList(dockArea) as Codec<MainWindowState["dockAreas"]>),
  centralSize: QSize,
  corners: struct({ topLeft: corner, topRight: corner, bottomLeft: corner, bottomRight: corner }),
  floatingGroups,
  toolBarLines: QList(struct({ side: side(qint32), toolBars: QList(toolBar) }, "ToolBarLine")),
};

/** The bytes of `QMainWindow::saveState`. */
export const MainWindowState: Codec<MainWindowState> = pinned(
  marked<MainWindowState>(constant(qint32, 0xff), struct(fields, "MainWindowState")),
);
