import type { Codec } from "../../codec.ts";
import { type Point, QPoint, QPointF } from "../geometry.ts";
import { countedList } from "../list.ts";

/** The corners of a polygon, in whole numbers. */
export type QPolygon = Point[];

/** A list of `QPoint`s. */
export const QPolygon: Codec<QPolygon, readonly Point[]> = countedList("QPolygon", QPoint);

/** The corners of a polygon. */
export type QPolygonF = Point[];

/** A list of `QPointF`s. */
export const QPolygonF: Codec<QPolygonF, readonly Point[]> = countedList("QPolygonF", QPointF);
