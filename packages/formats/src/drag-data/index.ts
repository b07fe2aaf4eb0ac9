import type { Codec, Infer, InferInput } from "@qio/datastream";
import { array, qint32, struct, withFormat } from "@qio/datastream/types";
import { storedAs } from "../stored-as.ts";
import { DraggedItem, DraggedTree } from "./items.ts";
import { readInAnyVersion } from "./stream-version.ts";

export { DraggedItem, DraggedTree } from "./items.ts";

const [Items, Trees] = [array(DraggedItem), array(DraggedTree)];
const itemData = struct({ streamVersion: qint32, items: Items }, "ItemDragData");
const treeData = struct({ streamVersion: qint32, trees: Trees }, "StandardItemDragData");

const inVersion = <Value, Input>(codec: Codec<Value, Input>, version: number): Codec<Value, Input> =>
  withFormat(codec, { version, byteOrder: "big", precision: "double" });

/** Qt 5 writes a map from its highest key down, so the text, whose role is 0, comes after any other role. */
const hasTextLast = ({ item: { values } }: DraggedItem): boolean =>
  [...values.keys()].indexOf("DisplayRole") > 0;

/** The cells that were dragged from an item view. */
export type ItemDragData = Infer<typeof itemData>;

/**
 * The data of the MIME type `application/x-qabstractitemmodeldatalist`, which item views give to a drag. The bytes do
 * not name their stream version, so reading finds one that fits. To write for Qt 5, set `streamVersion` to 19.
 *
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import { ItemDragData } from "@qio/formats/drag-data";
 *
 * export function draggedTexts(bytes: Uint8Array): unknown[] {
 *   return decode(ItemDragData, bytes).items.map(({ item }) => item.values.get("DisplayRole")?.value);
 * }
 * ```
 */
export const ItemDragData: Codec<ItemDragData, InferInput<typeof itemData>> = storedAs(itemData, {
  read(input) {
    const [streamVersion, items] = readInAnyVersion(input, Items, (all) => all.some(hasTextLast));
    return { streamVersion, items };
  },
  write: (output, { streamVersion, items }) => output.write(inVersion(Items, streamVersion), items, "items"),
});

/** The items that were dragged from a `QStandardItemModel`, with their children. */
export type StandardItemDragData = Infer<typeof treeData>;

/** The same as {@link ItemDragData}, for the MIME type `application/x-qstandarditemmodeldatalist`. */
export const StandardItemDragData: Codec<StandardItemDragData, InferInput<typeof treeData>> = storedAs(
  treeData,
  {
    read(input) {
      const [streamVersion, trees] = readInAnyVersion(input, Trees);
      return { streamVersion, trees };
    },
    write: (output, { streamVersion, trees }) =>
      output.write(inVersion(Trees, streamVersion), trees, "trees"),
  },
);
