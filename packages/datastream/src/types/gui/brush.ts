import type { Codec } from "../../codec/codec.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { quint8 } from "../scalars/numbers.ts";
import { QColor } from "./color.ts";
import { type ColorInput, invalidColor, rgbColor } from "./color-value.ts";
import { type Gradient, type GradientInput, gradient } from "./gradient.ts";
import { QImage } from "./image.ts";
import { isIdentity, QTransform } from "./matrices.ts";
import { counted, type Named, nameIn } from "./names.ts";
import { failField, record, recordShape } from "./record.ts";

const styles = {
  ...counted(
    "NoBrush",
    "SolidPattern",
    "Dense1Pattern",
    "Dense2Pattern",
    "Dense3Pattern",
    "Dense4Pattern",
    "Dense5Pattern",
    "Dense6Pattern",
    "Dense7Pattern",
    "HorPattern",
    "VerPattern",
    "CrossPattern",
    "BDiagPattern",
    "FDiagPattern",
    "DiagCrossPattern",
    "LinearGradientPattern",
    "RadialGradientPattern",
    "ConicalGradientPattern",
  ),
  TexturePattern: 24,
};

type Style = Named<typeof styles>;

/** What a shape is filled with. */
export interface QBrush {
  style: Style;
  color: QColor;
  /** Present for the three gradient styles. */
  gradient?: Gradient;
  /** Present for `TexturePattern`. */
  texture?: QImage;
  /** Present unless it is the identity. */
  transform?: QTransform;
}

/** A brush to write. Its style follows from its gradient or texture, and is otherwise solid. */
export type BrushInput = {
  style?: Style;
  color?: ColorInput;
  gradient?: GradientInput;
  texture?: QImage;
  transform?: Partial<QTransform>;
};

const styleCodec = enumeration(quint8, styles, "BrushStyle");

function isGradient(style: Style): boolean {
  return typeof style === "string" && style.endsWith("GradientPattern");
}

function styleOf(brush: BrushInput): Style {
  if (typeof brush.style === "number") return nameIn(styles, brush.style);
  if (brush.style !== undefined) return brush.style;
  if (brush.texture !== undefined) return "TexturePattern";
  if (brush.gradient === undefined) return "SolidPattern";
  // A gradient of an unknown type is refused later by its own codec, so that the error has its path.
  const style = `${brush.gradient?.type}Pattern`;
  return style in styles ? (style as Style) : "LinearGradientPattern";
}

/** A brush: `{ color }`, `{ gradient }` or `{ texture }` is enough to write one. Gradients need version 7. */
export const QBrush: Codec<QBrush, BrushInput> = record<QBrush, BrushInput>({
  name: "QBrush",
  shape: recordShape(
    {},
    { style: styleCodec, color: QColor, gradient, texture: QImage, transform: QTransform },
  ),
  zero: () => ({ style: "NoBrush", color: rgbColor(0) }),
  read(input) {
    const brush: QBrush = { style: input.read(styleCodec, "style"), color: input.read(QColor, "color") };
    if (brush.style === "TexturePattern") brush.texture = input.read(QImage, "texture");
    else if (isGradient(brush.style)) brush.gradient = input.read(gradient, "gradient");
    if (brush.gradient && brush.style !== styleOf({ gradient: brush.gradient })) {
      failField(input, "gradient", `${brush.style} takes no ${brush.gradient.type}`);
    }
    if (input.version >= 9) {
      const transform = input.read(QTransform, "transform");
      if (!isIdentity(transform)) brush.transform = transform;
    }
    return brush;
  },
  write(output, brush) {
    const style = styleOf(brush);
    const graded = isGradient(style);
    const textured = style === "TexturePattern";
    const implied = styleOf({ gradient: brush.gradient });
    if (brush.gradient !== undefined && style !== implied) {
      failField(output, "gradient", `${style} takes no ${graded ? brush.gradient?.type : "gradient"}`);
    }
    if (brush.texture !== undefined && !textured) failField(output, "texture", `${style} takes no texture`);

    output.write(styleCodec, graded && output.version < 7 ? "NoBrush" : style, "style");
    output.write(QColor, brush.color ?? (graded ? invalidColor() : rgbColor(0)), "color");
    if (textured) output.write(QImage, brush.texture as QImage, "texture");
    else if (graded && output.version >= 7)
      output.write(gradient, brush.gradient as GradientInput, "gradient");
    if (output.version >= 9) output.write(QTransform, brush.transform ?? {}, "transform");
  },
});
