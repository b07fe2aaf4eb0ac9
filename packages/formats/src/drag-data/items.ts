import type { Codec, Infer, InferInput } from "@qio/datastream";
import { array, QListWidgetItem, QStandardItem, qint32, recursive, struct } from "@qio/datastream/types";

/** One cell of a drag: its place under its parent, and its data by role. */
export interface DraggedItem<Item = QListWidgetItem> {
  row: number;
  column: number;
  item: Item;
}

/** One cell of a drag. `array(DraggedItem)` reads drag data in the version and with the user types that you give. */
export const DraggedItem: Codec<DraggedItem, DraggedItem<InferInput<typeof QListWidgetItem>>> = struct(
  { row: qint32, column: qint32, item: QListWidgetItem },
  "DraggedItem",
);

/** An item of a `QStandardItemModel` with all that is under it. */
export interface Subtree<Item> {
  item: Item;
  columnCount: number;
  /** The length of `children`. */
  childCount: number;
  /** The cells under the item, from the last column of the last row back to the first of the first. */
  children: readonly Subtree<Item>[];
}

const Subtree = recursive<Subtree<QStandardItem>, Subtree<InferInput<typeof QStandardItem>>>(
  (self) =>
    struct(
      { item: QStandardItem, columnCount: qint32, childCount: qint32, children: array(self, "childCount") },
      "Subtree",
    ),
  "Subtree",
);

const draggedTree = struct({ row: qint32, column: qint32, tree: Subtree }, "DraggedTree");

/** One item of a drag from a `QStandardItemModel`, with its flags and its children. */
export type DraggedTree = Infer<typeof draggedTree>;

/** The same as {@link DraggedItem}, for the second form that a `QStandardItemModel` offers. */
export const DraggedTree: Codec<DraggedTree, InferInput<typeof draggedTree>> = draggedTree;
