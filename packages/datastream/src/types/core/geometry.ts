import { type Codec, defineCodec } from "../../codec/codec.ts";
import { structShape } from "../../codec/shape.ts";
import type { Writer } from "../../wire/writer.ts";
import { struct } from "../combinators/struct.ts";
import { double, qint32 } from "../scalars/numbers.ts";

/** The value of a `QPoint` or `QPointF`. */
export interface QPoint {
  x: number;
  y: number;
}

/** The value of a `QSize` or `QSizeF`. Qt's invalid size is -1 by -1. */
export interface QSize {
  width: number;
  height: number;
}

/** The value of a `QRect` or `QRectF`. */
export interface QRect extends QPoint, QSize {}

/** The value of a `QLine` or `QLineF`. */
export interface QLine {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

/** The value of a `QMargins` or `QMarginsF`. */
export interface QMargins {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Version 1 has 16-bit coordinates. */
const coordinate: Codec<number> = defineCodec({
  name: "int",
  shape: { kind: "integer", min: -0x80000000, max: 0x7fffffff },
  read: (input) => (input.version === 1 ? input.readInt16() : input.readInt32()),
  write: (output, value) => (output.version === 1 ? output.writeInt16(value) : output.writeInt32(value)),
});

/** A point with integer coordinates. */
export const QPoint: Codec<QPoint> = struct({ x: coordinate, y: coordinate }, "QPoint");

/** A point with floating-point coordinates. */
export const QPointF: Codec<QPointF> = struct({ x: double, y: double }, "QPointF");
export type QPointF = QPoint;

/** A size in integers. */
export const QSize: Codec<QSize> = struct({ width: coordinate, height: coordinate }, "QSize");

/** A size in floating-point numbers. */
export const QSizeF: Codec<QSizeF> = struct({ width: double, height: double }, "QSizeF");
export type QSizeF = QSize;

/** The distance between two corners may be too large for an `int`. */
const extent = { kind: "integer", min: -(2 ** 32), max: 2 ** 32 } as const;

/** A rectangle in integers. The bytes hold its last column and row, not its size. */
export const QRect: Codec<QRect> = defineCodec({
  name: "QRect",
  shape: structShape({ x: coordinate, y: coordinate, width: extent, height: extent }),
  read(input) {
    const x = input.read(coordinate, "x");
    const y = input.read(coordinate, "y");
    const width = input.read(coordinate, "width") - x + 1;
    return { x, y, width, height: input.read(coordinate, "height") - y + 1 };
  },
  write(output, rect) {
    output.requireObject(rect);
    output.write(coordinate, rect.x, "x");
    output.write(coordinate, rect.y, "y");
    writeFarEdge(output, rect.x, rect.width, "width");
    writeFarEdge(output, rect.y, rect.height, "height");
  },
});

function writeFarEdge(output: Writer, start: number, length: number, step: string): void {
  // A length that is no integer goes through as it is, so that the error shows it.
  output.write(coordinate, Number.isInteger(length) ? start + length - 1 : length, step);
}

/** A rectangle in floating-point numbers. */
export const QRectF: Codec<QRectF> = struct(
  { x: double, y: double, width: double, height: double },
  "QRectF",
);
export type QRectF = QRect;

/** A line between two points with integer coordinates. */
export const QLine: Codec<QLine> = struct(
  { x1: coordinate, y1: coordinate, x2: coordinate, y2: coordinate },
  "QLine",
);

/** A line between two points with floating-point coordinates. */
export const QLineF: Codec<QLineF> = struct({ x1: double, y1: double, x2: double, y2: double }, "QLineF");
export type QLineF = QLine;

/** Four margins in integers. */
export const QMargins: Codec<QMargins> = struct(
  { left: qint32, top: qint32, right: qint32, bottom: qint32 },
  "QMargins",
);

/** Four margins in floating-point numbers. */
export const QMarginsF: Codec<QMarginsF> = struct(
  { left: double, top: double, right: double, bottom: double },
  "QMarginsF",
);
export type QMarginsF = QMargins;
