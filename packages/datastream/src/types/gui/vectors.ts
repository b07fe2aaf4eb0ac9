import type { Codec } from "../../codec/codec.ts";
import { struct } from "../combinators/struct.ts";
import { float } from "../scalars/numbers.ts";

/** A vector in two dimensions. */
export interface QVector2D {
  x: number;
  y: number;
}

/** Two `float`s. */
export const QVector2D: Codec<QVector2D> = struct({ x: float, y: float }, "QVector2D");

/** A vector in three dimensions. */
export interface QVector3D extends QVector2D {
  z: number;
}

/** Three `float`s. */
export const QVector3D: Codec<QVector3D> = struct({ x: float, y: float, z: float }, "QVector3D");

/** A vector in four dimensions. */
export interface QVector4D extends QVector3D {
  w: number;
}

/** Four `float`s. */
export const QVector4D: Codec<QVector4D> = struct({ x: float, y: float, z: float, w: float }, "QVector4D");

/** A scalar and a vector, as for a rotation. */
export interface QQuaternion extends QVector3D {
  scalar: number;
}

/** Four `float`s, the scalar first. */
export const QQuaternion: Codec<QQuaternion> = struct(
  { scalar: float, x: float, y: float, z: float },
  "QQuaternion",
);
