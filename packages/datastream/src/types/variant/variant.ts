import { type Codec, defineCodec } from "../../codec/codec.ts";
import { optionalShape, shapesOf } from "../../codec/shape.ts";
import { commonVariants } from "../../compile/common-variants.ts";
import type { TextFormat, TextFormatCodec } from "../gui/text-format.ts";
import type {
  StandardItem,
  StandardItemCodec,
  TreeItem,
  TreeItemCodec,
  WidgetItem,
  WidgetItemCodec,
} from "../items/items.ts";
import type { CacheMetaData, CacheMetaDataCodec } from "../network/cache-meta-data.ts";
import { bool, quint32 } from "../scalars/numbers.ts";
import { typeTable, type VariantMapCodec } from "./named-types.ts";
import { indexTypes, type Registry } from "./type-registry.ts";
import { typesByName } from "./types-by-name.ts";
import { readVariant, writeVariant } from "./variant-bytes.ts";
import { codecNamed, shapeNamed } from "./variant-names.ts";
import type { Variant, VariantInput } from "./variant-value.ts";

// A variant may hold any built-in type, and some of those hold variants. This module ties that knot: it makes
// `QVariant`, builds the table of types around it, and exports the types that had to wait for it.

export type { Variant, VariantInput };

/**
 * A value of any type, with the type's name: `{ type: "int", value: 42 }`.
 *
 * @example
 * ```ts
 * import { decode, encode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const variant = decode(qt.QVariant, encode(qt.QVariant, { type: "QSize", value: { width: 4, height: 3 } }));
 * if (variant.type === "QSize") console.log(variant.value.width); // 4
 * ```
 */
export const QVariant: Codec<Variant, VariantInput> = defineCodec<Variant, VariantInput>({
  name: "QVariant",
  shape: {
    kind: "variant",
    resolve: (name, userTypes) => shapeNamed(name, userTypes, registry),
    codecOf(name, userTypes) {
      const codec = codecNamed(name, userTypes, registry);
      return typeof codec === "string" ? undefined : codec;
    },
    extras: shapesOf({ isNull: optionalShape(bool), id: optionalShape(quint32) }),
    zero: () => ({ type: "Invalid", value: null }),
  },
  form: { kind: "tagged", common: commonVariants(() => registry) },
  read: (input) => readVariant(input, registry) as Variant,
  write: (output, variant) => writeVariant(output, variant, registry),
});
export type QVariant = Variant;

const table = typeTable(QVariant);
const byName = typesByName(QVariant);

/** Every built-in type, by name and by variant id. */
export const registry: Registry = indexTypes(table, byName);

/** A list of variants. */
export const QVariantList: Codec<Variant[], readonly VariantInput[]> = table.QVariantList.codec;

/** Variants by name, as a `Map` in the order of the bytes. */
export const QVariantMap: VariantMapCodec = table.QVariantMap.codec;

/** Variants by name, as a `Map` in the order of the bytes. */
export const QVariantHash: VariantMapCodec = table.QVariantHash.codec;

/** Two variants, as a tuple. */
export const QVariantPair: Codec<[Variant, Variant], readonly [VariantInput, VariantInput]> =
  table.QVariantPair.codec;

/** A text format. Its properties are written in the order of their ids, whatever the order of the map. */
export const QTextFormat: TextFormatCodec = table.QTextFormat.codec;
export type QTextFormat = TextFormat;

/** A `QTextFormat` of a paragraph. */
export const QTextBlockFormat: TextFormatCodec = byName.QTextBlockFormat;

/** A `QTextFormat` of characters. */
export const QTextCharFormat: TextFormatCodec = byName.QTextCharFormat;

/** A `QTextFormat` of a frame. */
export const QTextFrameFormat: TextFormatCodec = byName.QTextFrameFormat;

/** A `QTextFormat` of an image. */
export const QTextImageFormat: TextFormatCodec = byName.QTextImageFormat;

/** A `QTextFormat` of a list. */
export const QTextListFormat: TextFormatCodec = byName.QTextListFormat;

/** A `QTextFormat` of a table's cell. */
export const QTextTableCellFormat: TextFormatCodec = byName.QTextTableCellFormat;

/** A `QTextFormat` of a table. */
export const QTextTableFormat: TextFormatCodec = byName.QTextTableFormat;

/** An entry of a `QListWidget`. Qt does not write its flags. */
export const QListWidgetItem: WidgetItemCodec = byName.QListWidgetItem;
export type QListWidgetItem = WidgetItem;

/** A cell of a `QTableWidget`. Qt does not write its flags. */
export const QTableWidgetItem: WidgetItemCodec = byName.QTableWidgetItem;
export type QTableWidgetItem = WidgetItem;

/** A row of a `QTreeWidget`. Qt writes neither its flags nor its children. */
export const QTreeWidgetItem: TreeItemCodec = byName.QTreeWidgetItem;
export type QTreeWidgetItem = TreeItem;

/**
 * An item of a `QStandardItemModel`. Qt does not write its children.
 *
 * @example
 * ```ts
 * import { decode, encode } from "@qio/datastream";
 * import { QStandardItem, toVariant } from "@qio/datastream/types";
 *
 * const values = new Map([["DisplayRole", toVariant("Ada")] as const]);
 * const bytes = encode(QStandardItem, { values, flags: ["ItemIsEnabled"] });
 * console.log(decode(QStandardItem, bytes).values.get("DisplayRole"));
 * ```
 */
export const QStandardItem: StandardItemCodec = byName.QStandardItem;
export type QStandardItem = StandardItem;

/** What a `QNetworkDiskCache` keeps in front of each reply. */
export const QNetworkCacheMetaData: CacheMetaDataCodec = byName.QNetworkCacheMetaData;
export type QNetworkCacheMetaData = CacheMetaData;
