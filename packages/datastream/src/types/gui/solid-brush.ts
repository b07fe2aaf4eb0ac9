import type { Codec } from "../../codec/codec.ts";
import { type BrushInput, QBrush } from "./brush.ts";
import { QColor } from "./color.ts";
import { rgbColor } from "./color-value.ts";
import { type RecordShape, record } from "./record.ts";

/** A brush of which only the colour is written, as old versions have it in pens and palettes. */
export const solidBrush: Codec<QBrush, BrushInput> = record<QBrush, BrushInput>({
  name: "QBrush",
  shape: QBrush.shape as RecordShape,
  read: (input) => ({ style: "SolidPattern", color: input.read(QColor, "color") }),
  write: (output, brush) => output.write(QColor, brush.color ?? rgbColor(0), "color"),
});
