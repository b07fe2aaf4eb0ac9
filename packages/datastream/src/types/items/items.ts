import type { Codec } from "../../codec/codec.ts";
import { enumeration, flags } from "../combinators/enumeration.ts";
import { struct } from "../combinators/struct.ts";
import { QList } from "../containers/list.ts";
import { QMap } from "../containers/map.ts";
import { counted, type Named } from "../gui/names.ts";
import { qint32 } from "../scalars/numbers.ts";
import type { Variant, VariantCodec, VariantInput } from "../variant/variant-value.ts";

const roles = {
  ...counted(
    "DisplayRole",
    "DecorationRole",
    "EditRole",
    "ToolTipRole",
    "StatusTipRole",
    "WhatsThisRole",
    "FontRole",
    "TextAlignmentRole",
    "BackgroundRole",
    "ForegroundRole",
    "CheckStateRole",
    "AccessibleTextRole",
    "AccessibleDescriptionRole",
    "SizeHintRole",
    "InitialSortOrderRole",
  ),
  UserRole: 0x100,
};

const itemFlags = {
  ItemIsSelectable: 0x1,
  ItemIsEditable: 0x2,
  ItemIsDragEnabled: 0x4,
  ItemIsDropEnabled: 0x8,
  ItemIsUserCheckable: 0x10,
  ItemIsEnabled: 0x20,
  ItemIsAutoTristate: 0x40,
  ItemNeverHasChildren: 0x80,
  ItemIsUserTristate: 0x100,
};

type Role = Named<typeof roles>;
type ValuesInput = ReadonlyMap<Role, VariantInput>;

/** An entry of a list widget, or a cell of a table widget. */
export interface WidgetItem {
  /** The item's data by the names in `Qt::ItemDataRole`, or by number where there is none. */
  values: Map<Role, Variant>;
}

/** A row of a tree widget, without its children. */
export interface TreeItem {
  /** The data of each column by role, apart from its text. */
  values: Map<Role, Variant>[];
  /** What each column displays. */
  display: Variant[];
}

/** An item of a `QStandardItemModel`, without its children. */
export interface StandardItem extends WidgetItem {
  /** The names in `Qt::ItemFlag` that are set. */
  flags: Named<typeof itemFlags>[];
}

export type WidgetItemCodec = Codec<WidgetItem, { values: ValuesInput }>;
export type TreeItemCodec = Codec<
  TreeItem,
  { values: readonly ValuesInput[]; display: readonly VariantInput[] }
>;
export type StandardItemCodec = Codec<
  StandardItem,
  { values: ValuesInput; flags: Readonly<StandardItem["flags"]> }
>;

function byRole(variant: VariantCodec): Codec<Map<Role, Variant>, ValuesInput> {
  return QMap(enumeration(qint32, roles, "Qt::ItemDataRole"), variant);
}

export function widgetItem(variant: VariantCodec, name: string): WidgetItemCodec {
  return struct({ values: byRole(variant) }, name);
}

export function treeItem(variant: VariantCodec): TreeItemCodec {
  return struct({ values: QList(byRole(variant)), display: QList(variant) }, "QTreeWidgetItem");
}

export function standardItem(variant: VariantCodec): StandardItemCodec {
  return struct(
    { values: byRole(variant), flags: flags(qint32, itemFlags, "Qt::ItemFlags") },
    "QStandardItem",
  );
}
