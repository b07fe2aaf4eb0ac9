import type { Codec } from "../../codec/codec.ts";
import { countedList } from "../containers/list.ts";
import { QPoint, QPointF } from "../core/geometry.ts";

/** The corners of a polygon, in whole numbers. */
export type QPolygon = QPoint[];

/** A list of `QPoint`s. */
export const QPolygon: Codec<QPolygon, readonly QPoint[]> = countedList("QPolygon", QPoint);

/** The corners of a polygon. */
export type QPolygonF = QPointF[];

/** A list of `QPointF`s. */
export const QPolygonF: Codec<QPolygonF, readonly QPointF[]> = countedList("QPolygonF", QPointF);
