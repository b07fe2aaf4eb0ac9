// Drag data has no signature. It is claimed only if all of it reads, and what it holds is what a view would drag.
import type { QListWidgetItem } from "@qio/datastream/types";
import { type Format, tryDecode } from "../format.ts";
import { ItemDragData, StandardItemDragData } from "./index.ts";

/** How far into the data the first cell that is not empty is looked for. */
const HEAD_SIZE = 4096;
const EMPTY_CELL_SIZE = 12;
const MOST_ROLES = 1000;

/** A quick test that spares most other data the full one: a cell with a few roles, and a variant's null flag. */
function mayBeDragData(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, HEAD_SIZE));
  for (let at = 0; at + 21 <= view.byteLength; at += EMPTY_CELL_SIZE) {
    const roles = view.getUint32(at + 8);
    if (!isPlace({ row: view.getInt32(at), column: view.getInt32(at + 4) })) return false;
    if (roles > 0) return roles <= MOST_ROLES && bytes[at + 20] <= 1;
  }
  return false;
}

function isPlace({ row, column }: { row: number; column: number }): boolean {
  return row >= 0 && row < 2 ** 24 && column >= 0 && column < 2 ** 16;
}

/** Whether a cell shows a text or an icon, or has anything else under one of Qt's own roles. */
function showsSomething({ values }: QListWidgetItem): boolean {
  return [...values].some(([role, { type }]) => typeof role === "string" && type !== "Invalid");
}

export const standardItemDragData: Format<"StandardItemDragData"> = {
  name: "StandardItemDragData",
  kind: "stream",
  title: "Dragged trees",
  about: "The items that are dragged from a QStandardItemModel, with their flags and children.",
  codec: StandardItemDragData,
  entry: "@qio/formats/drag-data",
  jsonFields: ["trees"],
  matches(bytes) {
    const trees = (mayBeDragData(bytes) && tryDecode(StandardItemDragData, bytes)?.trees) || [];
    return (
      trees.every((each) => isPlace(each) && each.tree.item.flags.includes("ItemIsDragEnabled")) &&
      trees.some(({ tree }) => showsSomething(tree.item))
    );
  },
};

export const itemDragData: Format<"ItemDragData"> = {
  name: "ItemDragData",
  kind: "stream",
  title: "Dragged items",
  about: "The cells that are dragged from a list, table or tree, with their data by role.",
  codec: ItemDragData,
  entry: "@qio/formats/drag-data",
  jsonFields: ["items"],
  matches(bytes) {
    const items = (mayBeDragData(bytes) && tryDecode(ItemDragData, bytes)?.items) || [];
    return items.every(isPlace) && items.some(({ item }) => showsSomething(item));
  },
};
