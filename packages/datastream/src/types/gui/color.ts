import { type Codec, defineCodec } from "../../codec/codec.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";
import { writeBlock } from "../combinators/nested.ts";
import { qfloat16 } from "../scalars/float16.ts";
import { quint16 } from "../scalars/numbers.ts";
import { type Color, type ColorInput, colorToRgba, invalidColor, rgbColor } from "./color-value.ts";
import { failField, recordShape, requireKnownFields, unionShape } from "./record.ts";
import { scaled } from "./scaled.ts";

const channel = scaled(quint16, 257);

/** Hundredths of a degree, with all bits set for a grey. */
const hue = defineCodec<number>({
  name: "hue",
  shape: { kind: "float" },
  read(input) {
    const hundredths = input.readUint16();
    return hundredths === 0xffff ? -1 : hundredths / 100;
  },
  write(output, degrees) {
    // Qt keeps a hue above 360 as it is, so only a hue that does not fit 16 bits is refused.
    const fits = typeof degrees === "number" && (degrees === -1 || (degrees >= 0 && degrees <= 655.34));
    if (!fits) output.reject(degrees, "degrees from 0 to 360, or -1 for a grey");
    output.writeUint16(degrees === -1 ? 0xffff : Math.round(degrees * 100));
  },
});

function model(spec: Color["spec"], channels: Record<string, Codec<number>>) {
  const extended = spec === "ExtendedRgb";
  const alpha = extended
    ? { key: "alphaF", codec: qfloat16, opaque: 1 }
    : { key: "alpha", codec: channel, opaque: 255 };
  const shape = recordShape(channels, { [alpha.key]: alpha.codec });
  const known = recordShape({ spec: { kind: "string" }, ...channels, [alpha.key]: alpha.codec });
  return { spec, alpha, channels: Object.entries(channels), shape, known };
}

/** In the order of their numbers. Each is written as its alpha and four channels, with zeros for those it lacks. */
const models = [
  model("Invalid", {}),
  model("Rgb", { red: channel, green: channel, blue: channel }),
  model("Hsv", { hue, saturation: channel, value: channel }),
  model("Cmyk", { cyan: channel, magenta: channel, yellow: channel, black: channel }),
  model("Hsl", { hue, saturation: channel, lightness: channel }),
  model("ExtendedRgb", { redF: qfloat16, greenF: qfloat16, blueF: qfloat16 }),
];
const specs = models.map(({ spec }) => spec).join(", ");

/** Before version 7 a colour is one word, `0xffRRGGBB`, and this word stands for the invalid colour. */
const INVALID_WORD = 0x49000000;

/** A colour's channels, in the model that `spec` names. See also `colorToRgba`. */
export type QColor = Color;

/** A colour. `{ red, green, blue }` is enough to write one. Before version 7, all are opaque 8-bit RGB. */
export const QColor: Codec<QColor, ColorInput> = defineCodec<QColor, ColorInput>({
  name: "QColor",
  shape: {
    ...unionShape("spec", Object.fromEntries(models.map(({ spec, shape }) => [spec, shape]))),
    zero: invalidColor,
  },
  read: (input) => (input.version < 7 ? readWord(input) : readChannels(input)),
  write(output, color) {
    output.requireObject(color);
    const number = models.findIndex(({ spec }) => spec === (color.spec ?? "Rgb"));
    if (number < 0) failField(output, "spec", `it takes one of ${specs}`);
    requireKnownFields(output, color, models[number].known);
    if (output.version < 7) writeWord(output, color, number);
    else writeChannels(output, color, number);
  },
});

function readChannels(input: Reader): QColor {
  const start = input.offset;
  const number = input.readUint8();
  const { spec, alpha, channels } =
    models[number] ??
    input.fail(`${number} is no colour model; check the layout and the stream version`, undefined, start);
  const opacity = input.read(alpha.codec, alpha.key);
  const color: Record<string, unknown> = { spec };
  for (const [key, codec] of channels) color[key] = input.read(codec, key);
  for (let index = channels.length; index < 4; index++) input.readUint16();
  color[alpha.key] = opacity;
  return color as QColor;
}

function writeChannels(output: Writer, color: ColorInput, number: number): void {
  const { alpha, channels } = models[number];
  const values = color as unknown as Record<string, number>;
  output.writeUint8(number);
  output.write(alpha.codec, values[alpha.key] ?? alpha.opaque, alpha.key);
  for (const [key, codec] of channels) output.write(codec, values[key], key);
  for (let index = channels.length; index < 4; index++) output.writeUint16(0);
}

function readWord(input: Reader): QColor {
  const word = input.readUint32();
  if (word === INVALID_WORD) return invalidColor();
  return rgbColor(input.version === 1 ? swapRedAndBlue(word) : word);
}

function writeWord(output: Writer, color: ColorInput, number: number): void {
  // The channels are not written as they are, but must pass the same checks.
  writeBlock(output, { ...QColor, write: (scratch) => writeChannels(scratch, color, number) }, color);
  const rgba = colorToRgba(color);
  if (rgba === null) {
    output.writeUint32(INVALID_WORD);
  } else {
    const rgb = (rgba.red << 16) | (rgba.green << 8) | rgba.blue;
    output.writeUint32(0xff000000 + (output.version === 1 ? swapRedAndBlue(rgb) : rgb));
  }
}

/** Qt 1 had blue in the high byte. */
function swapRedAndBlue(rgb: number): number {
  return ((rgb & 0xff) << 16) | (rgb & 0xff00) | ((rgb >> 16) & 0xff);
}
