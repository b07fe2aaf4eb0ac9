import type { Codec } from "../../codec/codec.ts";
import { QList } from "../containers/list.ts";
import { bool, double, quint8, quint16 } from "../scalars/numbers.ts";
import { bitFields, numberAt } from "./bit-fields.ts";
import { type BrushInput, QBrush } from "./brush.ts";
import { rgbColor } from "./color-value.ts";
import { counted, type Named, nameIn } from "./names.ts";
import { field, type Part, readParts, record, recordShape, withDefaults, writeParts } from "./record.ts";
import { scaled } from "./scaled.ts";
import { solidBrush } from "./solid-brush.ts";

const styles = counted(
  "NoPen",
  "SolidLine",
  "DashLine",
  "DotLine",
  "DashDotLine",
  "DashDotDotLine",
  "CustomDashLine",
);
const capStyles = counted("FlatCap", "SquareCap", "RoundCap");
const joinStyles = { MiterJoin: 0, BevelJoin: 1, RoundJoin: 2, SvgMiterJoin: 4 };

/** How lines are drawn. */
export interface QPen {
  /** Default: `"SolidLine"`, or with a `dashPattern`, `"CustomDashLine"`. */
  style: Named<typeof styles>;
  /** Default: 1. */
  width: number;
  /** Default: solid black. */
  brush: QBrush;
  /** Default: `"SquareCap"`. */
  capStyle: Named<typeof capStyles>;
  /** Default: `"BevelJoin"`. */
  joinStyle: Named<typeof joinStyles>;
  /** Default: 2. */
  miterLimit: number;
  /** The lengths of dashes and gaps, in widths. Default: those of the style. */
  dashPattern: number[];
  dashOffset: number;
  /** Whether the width is in device pixels, whatever the transformation. */
  cosmetic: boolean;
  /** Qt 5's flag that no width was set. Qt 6 writes whether the width is 0 instead, and this is present only if the two differ. */
  defaultWidth?: boolean;
}

type PenInput = Partial<Omit<QPen, "brush">> & { brush?: BrushInput };

const line = {
  style: numberAt(0, 4, styles),
  capStyle: numberAt(4, 2, capStyles),
  joinStyle: numberAt(6, 3, joinStyles),
};
const dashPattern = QList(double);

const parts: Part<PenInput>[] = [
  bitFields(quint8, { style: line.style }, 1, 2),
  bitFields(quint8, line, 3, 8),
  bitFields(quint16, line, 9),
  field("cosmetic", bool, 9),
  field("width", scaled(quint8, 1), 1, 6),
  field("brush", solidBrush, 1, 6),
  field("width", double, 7),
  field("brush", QBrush, 7),
  field("miterLimit", double, 7),
  field("dashPattern", dashPattern, 7),
  field("dashOffset", double, 9),
  field("defaultWidth", bool, 13),
];

function defaults(): QPen {
  return {
    style: "SolidLine",
    width: 1,
    brush: { style: "SolidPattern", color: rgbColor(0) },
    capStyle: "SquareCap",
    joinStyle: "BevelJoin",
    miterLimit: 2,
    dashPattern: [],
    dashOffset: 0,
    cosmetic: false,
  };
}

const dashes: Partial<Record<QPen["style"], readonly number[]>> = {
  DashLine: [4, 2],
  DotLine: [1, 2],
  DashDotLine: [4, 2, 1, 2],
  DashDotDotLine: [4, 2, 1, 2, 1, 2],
};

function dashesOf(style: QPen["style"]): number[] {
  return Array.from(dashes[typeof style === "number" ? nameIn(styles, style) : style] ?? []);
}

/** Whether Qt's `qFuzzyIsNull` takes `width` for 0. */
function isHairline(width: number): boolean {
  return Math.abs(width) <= 1e-12;
}

/** A pen. Any field may be left out on writing. */
export const QPen: Codec<QPen, PenInput> = record<QPen, PenInput>({
  name: "QPen",
  shape: recordShape(
    {},
    {
      style: line.style.shape,
      width: double,
      brush: QBrush,
      capStyle: line.capStyle.shape,
      joinStyle: line.joinStyle.shape,
      miterLimit: double,
      dashPattern,
      dashOffset: double,
      cosmetic: bool,
      defaultWidth: bool,
    },
  ),
  zero: defaults,
  read(input) {
    const { defaultWidth, ...pen } = readParts(input, parts, defaults());
    if (input.version < 3) Object.assign(pen, { capStyle: "FlatCap", joinStyle: "MiterJoin" });
    if (input.version < 7) pen.dashPattern = dashesOf(pen.style);
    return defaultWidth === undefined || defaultWidth === isHairline(pen.width)
      ? pen
      : { ...pen, defaultWidth };
  },
  write(output, value) {
    const pen = withDefaults<PenInput>(defaults(), value);
    const style = value.style ?? (value.dashPattern?.length ? "CustomDashLine" : "SolidLine");
    pen.style = style;
    pen.dashPattern = value.dashPattern ?? dashesOf(style);
    pen.defaultWidth ??= typeof pen.width === "number" && isHairline(pen.width);
    writeParts(output, parts, pen);
  },
});
