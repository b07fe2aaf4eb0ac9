import { type Codec, defineCodec } from "../../codec/codec.ts";
import { nullableShape } from "../../codec/shape.ts";
import { flags } from "../../types/combinators/enumeration.ts";
import { struct } from "../../types/combinators/struct.ts";
import { QRect } from "../../types/core/geometry.ts";
import { qint32, quint8 } from "../../types/scalars/numbers.ts";
import { QString } from "../../types/scalars/string.ts";

/** One `QToolBar`. */
export interface ToolBar {
  /** Its `objectName`. */
  name: string | null;
  flags: ("visible" | "vertical" | number)[];
  /** How far along its line it starts. */
  position: number;
  /** The length that the user dragged it to, or -1. */
  size: number;
  /** Where it floats, or `null` if it is docked. */
  floatingGeometry: QRect | null;
}

/** What is added to a coordinate so that it is never negative. */
const BIAS = 0x7fff;

const ranges = [
  ["x", -BIAS, 0xffff - BIAS],
  ["y", -BIAS, 0xffff - BIAS],
  ["width", 0, 0x7fff],
  ["height", 0, 0xffff],
] as const;

/** Two words. From the top bit down: width (15 bits), x (16) and whether it floats (1); height (16) and y (16). */
const floatingGeometry = defineCodec<QRect | null>({
  name: "QRect",
  shape: nullableShape(QRect),
  read(input) {
    const start = input.offset;
    const across = input.readUint32();
    const down = input.readUint32();
    if (across === 0 && down === 0) return null;
    if (across % 2 === 0) input.fail("a tool bar that does not float cannot have one", undefined, start);
    const x = ((across >>> 1) & 0xffff) - BIAS;
    return { x, y: (down & 0xffff) - BIAS, width: across >>> 17, height: down >>> 16 };
  },
  write(output, rect) {
    if (rect !== null) {
      output.requireObject(rect);
      for (const [field, min, max] of ranges) {
        const number = rect[field];
        if (Number.isInteger(number) && number >= min && number <= max) continue;
        output.reject(number, `an integer from ${min} to ${max} as ${field}`);
      }
    }
    output.writeUint32(rect ? rect.width * 2 ** 17 + (rect.x + BIAS) * 2 + 1 : 0);
    output.writeUint32(rect ? rect.height * 2 ** 16 + rect.y + BIAS : 0);
  },
});

export const toolBar: Codec<ToolBar> = struct(
  {
    name: QString,
    flags: flags(quint8, { visible: 1, vertical: 2 }),
    position: qint32,
    size: qint32,
    floatingGeometry,
  },
  "ToolBar",
);
