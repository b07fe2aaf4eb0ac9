import { type Codec, defineCodec } from "../../codec/codec.ts";
import { optionalShape, structShape } from "../../codec/shape.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { struct } from "../combinators/struct.ts";
import { QList } from "../containers/list.ts";
import { double, quint8, quint64 } from "../scalars/numbers.ts";
import { QPointF } from "./geometry.ts";

const families = [
  "Quad",
  "Cubic",
  "Quart",
  "Quint",
  "Sine",
  "Expo",
  "Circ",
  "Elastic",
  "Back",
  "Bounce",
] as const;
const directions = ["In", "Out", "InOut", "OutIn"] as const;

/** `QEasingCurve::Type`, in the order of its values. */
const typeNames = [
  "Linear",
  ...families.flatMap((family) => directions.map((direction) => `${direction}${family}` as const)),
  ...(["InCurve", "OutCurve", "SineCurve", "CosineCurve", "BezierSpline", "TCBSpline", "Custom"] as const),
] as const;

/** The value of a `QEasingCurve`. */
export interface QEasingCurve {
  type: (typeof typeNames)[number] | number;
  /** Where the curve's function lay in the program that wrote it. It means nothing to any other. */
  functionAddress?: bigint;
  /** Only curves that have parameters, or were given some, have this. */
  parameters?: EasingParameters;
}

type EasingParameters = {
  period: number;
  amplitude: number;
  overshoot: number;
  /** Two control points and an end point for each segment. Lost before version 19, as is `tcbPoints`. */
  bezierPoints: readonly QPointF[];
  tcbPoints: readonly { point: QPointF; tension: number; continuity: number; bias: number }[];
};

const type = enumeration(quint8, Object.fromEntries(typeNames.map((name, value) => [name, value])), "Type");
const numbers = { period: double, amplitude: double, overshoot: double };
const oldParameters = struct(numbers);
const parameters = struct({
  ...numbers,
  bezierPoints: QList(QPointF),
  tcbPoints: QList(struct({ point: QPointF, tension: double, continuity: double, bias: double })),
});

/** The curve of an animation. */
export const QEasingCurve: Codec<QEasingCurve> = defineCodec<QEasingCurve>({
  name: "QEasingCurve",
  shape: structShape({
    type,
    functionAddress: optionalShape(quint64),
    parameters: optionalShape(parameters),
  }),
  read(input) {
    const curve: QEasingCurve = { type: input.read(type, "type") as QEasingCurve["type"] };
    const address = input.read(quint64, "functionAddress");
    if (address !== 0n) curve.functionAddress = address;
    if (!input.readBool()) return curve;
    curve.parameters =
      input.version >= 19
        ? input.read(parameters, "parameters")
        : { ...input.read(oldParameters, "parameters"), bezierPoints: [], tcbPoints: [] };
    return curve;
  },
  write(output, curve) {
    output.requireObject(curve);
    output.write(type, curve.type, "type");
    output.write(quint64, curve.functionAddress ?? 0n, "functionAddress");
    output.writeBool(curve.parameters !== undefined);
    if (curve.parameters === undefined) return;
    if (output.version >= 19) output.write(parameters, curve.parameters, "parameters");
    else output.write(oldParameters, curve.parameters, "parameters");
  },
});
