import type { Codec } from "../../codec/codec.ts";
import { renamed } from "../combinators/renamed.ts";
import { QTypeRevision } from "../core/type-revision.ts";
import { tag } from "../gui/font-parts.ts";
import { QGenericMatrix } from "../gui/generic-matrix.ts";
import { QKeyCombination } from "../gui/key-sequence.ts";
import { QPageRanges } from "../gui/page-ranges.ts";
import { type TextFormatCodec, textFormat } from "../gui/text-format.ts";
import {
  type StandardItemCodec,
  standardItem,
  type TreeItemCodec,
  treeItem,
  type WidgetItemCodec,
  widgetItem,
} from "../items/items.ts";
import { type CacheMetaDataCodec, cacheMetaData } from "../network/cache-meta-data.ts";
import { QHostAddress } from "../network/host-address.ts";
import { QHttpHeaders } from "../network/http-headers.ts";
import type { VariantCodec } from "./variant-value.ts";

type Matrix = ReturnType<typeof QGenericMatrix>;

/**
 * The types that Qt registers as a program does its own, so that a variant holds their name and no id. A new type goes
 * here. Programs may have their own codecs under these names, so in a variant's JSON each has the form of a user type.
 */
export interface TypesByName {
  "QFont::Tag": Codec<string>;
  QHostAddress: typeof QHostAddress;
  QHttpHeaders: typeof QHttpHeaders;
  QKeyCombination: typeof QKeyCombination;
  QListWidgetItem: WidgetItemCodec;
  QMatrix2x2: Matrix;
  QMatrix2x3: Matrix;
  QMatrix2x4: Matrix;
  QMatrix3x2: Matrix;
  QMatrix3x3: Matrix;
  QMatrix3x4: Matrix;
  QMatrix4x2: Matrix;
  QMatrix4x3: Matrix;
  QNetworkCacheMetaData: CacheMetaDataCodec;
  QPageRanges: typeof QPageRanges;
  QStandardItem: StandardItemCodec;
  QTableWidgetItem: WidgetItemCodec;
  QTextBlockFormat: TextFormatCodec;
  QTextCharFormat: TextFormatCodec;
  QTextFrameFormat: TextFormatCodec;
  QTextImageFormat: TextFormatCodec;
  QTextListFormat: TextFormatCodec;
  QTextTableCellFormat: TextFormatCodec;
  QTextTableFormat: TextFormatCodec;
  QTreeWidgetItem: TreeItemCodec;
  QTypeRevision: typeof QTypeRevision;
}

export function typesByName(variant: VariantCodec): TypesByName {
  const format = textFormat(variant);
  return {
    "QFont::Tag": tag,
    QHostAddress,
    QHttpHeaders,
    QKeyCombination,
    QListWidgetItem: widgetItem(variant, "QListWidgetItem"),
    QMatrix2x2: QGenericMatrix(2, 2),
    QMatrix2x3: QGenericMatrix(2, 3),
    QMatrix2x4: QGenericMatrix(2, 4),
    QMatrix3x2: QGenericMatrix(3, 2),
    QMatrix3x3: QGenericMatrix(3, 3),
    QMatrix3x4: QGenericMatrix(3, 4),
    QMatrix4x2: QGenericMatrix(4, 2),
    QMatrix4x3: QGenericMatrix(4, 3),
    QNetworkCacheMetaData: cacheMetaData(variant),
    QPageRanges,
    QStandardItem: standardItem(variant),
    QTableWidgetItem: widgetItem(variant, "QTableWidgetItem"),
    QTextBlockFormat: renamed("QTextBlockFormat", format),
    QTextCharFormat: renamed("QTextCharFormat", format),
    QTextFrameFormat: renamed("QTextFrameFormat", format),
    QTextImageFormat: renamed("QTextImageFormat", format),
    QTextListFormat: renamed("QTextListFormat", format),
    QTextTableCellFormat: renamed("QTextTableCellFormat", format),
    QTextTableFormat: renamed("QTextTableFormat", format),
    QTreeWidgetItem: treeItem(variant),
    QTypeRevision,
  };
}
