import { type Codec, defineCodec } from "../../codec/codec.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { struct } from "../combinators/struct.ts";
import { QList } from "../containers/list.ts";
import { QPointF } from "../core/geometry.ts";
import { double, qint32 } from "../scalars/numbers.ts";
import { QColor } from "./color.ts";
import type { ColorInput } from "./color-value.ts";
import { counted, type Named } from "./names.ts";
import {
  failField,
  field,
  type Part,
  readParts,
  recordShape,
  requireKnownFields,
  unionShape,
  withDefaults,
  writeParts,
} from "./record.ts";

const spreads = counted("PadSpread", "ReflectSpread", "RepeatSpread");
const coordinateModes = counted("LogicalMode", "StretchToDeviceMode", "ObjectBoundingMode", "ObjectMode");
const interpolationModes = counted("ColorInterpolation", "ComponentInterpolation");

type Modes = {
  spread: Named<typeof spreads>;
  coordinateMode: Named<typeof coordinateModes>;
  interpolationMode: Named<typeof interpolationModes>;
};

type Focus = {
  focalPoint: QPointF;
  focalRadius: number;
};

type Geometry<Radial> =
  | { type: "LinearGradient"; start: QPointF; finalStop: QPointF }
  | ({ type: "RadialGradient"; center: QPointF; radius: number } & Radial)
  | { type: "ConicalGradient"; center: QPointF; angle: number };

/** Colours at positions from 0 to 1, and the geometry that they are laid along. */
export type Gradient = Geometry<Focus> & Modes & { stops: { position: number; color: QColor }[] };

/** A gradient to write. Its modes default to Qt's, and its focal point to its centre. */
export type GradientInput = Geometry<Partial<Focus>> &
  Partial<Modes> & { stops: readonly { position: number; color: ColorInput }[] };

const stops = QList(struct({ position: double, color: QColor }, "QGradientStop"));
const modes = {
  spread: enumeration(qint32, spreads, "Spread"),
  coordinateMode: enumeration(qint32, coordinateModes, "CoordinateMode"),
  interpolationMode: enumeration(qint32, interpolationModes, "InterpolationMode"),
};

type Fields = Record<string, unknown>;

function kind(
  type: Gradient["type"],
  geometry: Record<string, Codec<unknown, never>>,
  optional: Record<string, Codec<unknown, never>> = {},
) {
  const required = { ...(geometry as Record<string, Codec>), stops };
  const others = { ...(optional as Record<string, Codec>), ...modes };
  const known = recordShape({ type: { kind: "string" }, ...required }, others);
  return { type, shape: recordShape(required, others), known };
}

/** In the order of their numbers. */
const kinds = [
  kind("LinearGradient", { start: QPointF, finalStop: QPointF }),
  kind("RadialGradient", { center: QPointF, radius: double }, { focalPoint: QPointF, focalRadius: double }),
  kind("ConicalGradient", { center: QPointF, angle: double }),
];

const common = [
  field("spread", modes.spread, 9),
  field("coordinateMode", modes.coordinateMode, 9),
  field("interpolationMode", modes.interpolationMode, 11),
  field("stops", stops),
];

const layouts: Record<Gradient["type"], Part<Fields>[]> = {
  LinearGradient: [...common, field("start", QPointF), field("finalStop", QPointF)],
  RadialGradient: [
    ...common,
    field("center", QPointF),
    field("focalPoint", QPointF),
    field("radius", double),
    field("focalRadius", double, 20),
  ],
  ConicalGradient: [...common, field("center", QPointF), field("angle", double)],
};

function defaults(type: Gradient["type"]): Fields {
  const usual = {
    spread: "PadSpread",
    coordinateMode: "LogicalMode",
    interpolationMode: "ColorInterpolation",
  };
  return type === "RadialGradient" ? { type, ...usual, focalRadius: 0 } : { type, ...usual };
}

/** The gradient inside a brush. Qt has no operators for one on its own. */
export const gradient: Codec<Gradient, GradientInput> = defineCodec<Gradient, GradientInput>({
  name: "QGradient",
  shape: unionShape("type", Object.fromEntries(kinds.map(({ type, shape }) => [type, shape]))),
  read(input) {
    const number = input.readInt32();
    const { type } = kinds[number] ?? failField(input, "type", `${number} is no type of gradient`);
    return readParts(input, layouts[type], defaults(type)) as unknown as Gradient;
  },
  write(output, value) {
    output.requireObject(value);
    const number = kinds.findIndex(({ type }) => type === value.type);
    if (number < 0) failField(output, "type", `it takes one of ${Object.keys(layouts).join(", ")}`);
    requireKnownFields(output, value, kinds[number].known);
    const full = withDefaults(defaults(value.type), value as unknown as Fields);
    full.focalPoint ??= full.center;
    // Before version 18, Qt writes the older mode that is most like this one.
    if (output.version < 18 && full.coordinateMode === "ObjectMode")
      full.coordinateMode = "ObjectBoundingMode";
    output.writeInt32(number);
    writeParts(output, layouts[value.type], full);
  },
});
