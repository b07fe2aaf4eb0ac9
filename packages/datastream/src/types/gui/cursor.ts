import type { Codec } from "../../codec/codec.ts";
import type { Writer } from "../../wire/writer.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { QPoint } from "../core/geometry.ts";
import { qint16 } from "../scalars/numbers.ts";
import { QBitmap, QPixmap } from "./image.ts";
import { counted, type Named } from "./names.ts";
import { failField, record, recordShape } from "./record.ts";

const shapes = {
  ...counted(
    "ArrowCursor",
    "UpArrowCursor",
    "CrossCursor",
    "WaitCursor",
    "IBeamCursor",
    "SizeVerCursor",
    "SizeHorCursor",
    "SizeBDiagCursor",
    "SizeFDiagCursor",
    "SizeAllCursor",
    "BlankCursor",
    "SplitVCursor",
    "SplitHCursor",
    "PointingHandCursor",
    "ForbiddenCursor",
    "WhatsThisCursor",
    "BusyCursor",
    "OpenHandCursor",
    "ClosedHandCursor",
    "DragCopyCursor",
    "DragMoveCursor",
    "DragLinkCursor",
  ),
  BitmapCursor: 24,
  CustomCursor: 25,
};

/** A mouse cursor. A `BitmapCursor` has a `hotSpot`, and either a `pixmap`, or a `bitmap` and a `mask`. */
export interface QCursor {
  shape: Named<typeof shapes>;
  pixmap?: QPixmap;
  bitmap?: QBitmap;
  mask?: QBitmap;
  /** The pixel that points. */
  hotSpot?: QPoint;
}

const shape = enumeration(qint16, shapes, "CursorShape");

/** A mouse cursor. One with a `pixmap` needs version 7. */
export const QCursor: Codec<QCursor> = record<QCursor, QCursor>({
  name: "QCursor",
  shape: recordShape({ shape }, { pixmap: QPixmap, bitmap: QBitmap, mask: QBitmap, hotSpot: QPoint }),
  read(input) {
    const cursor: QCursor = { shape: input.read(shape, "shape") };
    if (cursor.shape !== "BitmapCursor") return cursor;
    if (input.version >= 7 && input.readBool()) {
      cursor.pixmap = input.read(QPixmap, "pixmap");
    } else {
      cursor.bitmap = input.read(QBitmap, "bitmap");
      cursor.mask = input.read(QBitmap, "mask");
    }
    cursor.hotSpot = input.read(QPoint, "hotSpot");
    return cursor;
  },
  write(output, cursor) {
    output.write(shape, cursor.shape, "shape");
    if (cursor.shape === "BitmapCursor" || cursor.shape === shapes.BitmapCursor) writeImages(output, cursor);
    else if (cursor.pixmap || cursor.bitmap) failField(output, "shape", "only BitmapCursor takes an image");
  },
});

function writeImages(output: Writer, { pixmap, bitmap, mask, hotSpot }: QCursor): void {
  if (output.version >= 7) output.writeBool(pixmap !== undefined);
  if (pixmap === undefined) {
    output.write(QBitmap, bitmap as QBitmap, "bitmap");
    output.write(QBitmap, mask as QBitmap, "mask");
  } else {
    if (output.version < 7)
      failField(output, "pixmap", "it needs stream version 7; give a bitmap and a mask");
    output.write(QPixmap, pixmap, "pixmap");
  }
  output.write(QPoint, hotSpot as QPoint, "hotSpot");
}
