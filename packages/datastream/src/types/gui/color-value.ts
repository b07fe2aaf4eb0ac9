/**
 * A colour, in the model that `spec` names. Channels go from 0 to 255, with fractions, since Qt keeps 16 bits.
 * `hue` is in degrees, or -1 for a grey. `ExtendedRgb` goes from 0 to 1, and may go beyond.
 */
export type Color =
  | { spec: "Invalid"; alpha: number }
  | { spec: "Rgb"; red: number; green: number; blue: number; alpha: number }
  | { spec: "Hsv"; hue: number; saturation: number; value: number; alpha: number }
  | { spec: "Cmyk"; cyan: number; magenta: number; yellow: number; black: number; alpha: number }
  | { spec: "Hsl"; hue: number; saturation: number; lightness: number; alpha: number }
  | { spec: "ExtendedRgb"; redF: number; greenF: number; blueF: number; alphaF: number };

type Opaque<C> = C extends { alphaF: number }
  ? Omit<C, "alphaF"> & { alphaF?: number }
  : Omit<C, "alpha"> & { alpha?: number };

/** A colour to write: it is opaque unless it has an alpha, and RGB unless it has a `spec`. */
export type ColorInput =
  Opaque<Color> | { spec?: undefined; red: number; green: number; blue: number; alpha?: number };

/** Whole channels from 0 to 255. */
export type Rgba = {
  red: number;
  green: number;
  blue: number;
  alpha: number;
};

/** The colour that `0xRRGGBB` stands for. */
export function rgbColor(rgb: number, alpha = 255): Color {
  return { spec: "Rgb", red: (rgb >> 16) & 255, green: (rgb >> 8) & 255, blue: rgb & 255, alpha };
}

/** What a default-constructed `QColor` is. */
export function invalidColor(): Color {
  return { spec: "Invalid", alpha: 255 };
}

/** The red, green, blue and alpha of a colour in any model, each a whole number up to 255; `null` if invalid. */
export function colorToRgba(color: ColorInput): Rgba | null {
  if (color.spec === "Invalid") return null;
  const alpha = color.spec === "ExtendedRgb" ? (color.alphaF ?? 1) : (color.alpha ?? 255) / 255;
  const [red, green, blue] = rgbFractions(color).map(toByte);
  return { red, green, blue, alpha: toByte(alpha) };
}

/** Qt rounds to 16 bits, and then again to 8. */
function toByte(fraction: number): number {
  return fraction > 0 ? Math.round(Math.round(Math.min(fraction, 1) * 65535) / 257) : 0;
}

function rgbFractions(color: Exclude<ColorInput, { spec: "Invalid" }>): number[] {
  switch (color.spec) {
    case "Hsv": {
      const value = color.value / 255;
      return fromHue(color.hue, value * (1 - color.saturation / 255), value, value);
    }
    case "Hsl": {
      const lightness = color.lightness / 255;
      const reach = (color.saturation / 255) * Math.min(lightness, 1 - lightness);
      return fromHue(color.hue, lightness - reach, lightness + reach, lightness);
    }
    case "Cmyk":
      return [color.cyan, color.magenta, color.yellow].map(
        (ink) => (1 - ink / 255) * (1 - color.black / 255),
      );
    case "ExtendedRgb":
      return [color.redF, color.greenF, color.blueF];
    default:
      return [color.red / 255, color.green / 255, color.blue / 255];
  }
}

/** A primary is at `high` within 60° of its own hue, at `low` beyond 120°, and on a slope between. */
function fromHue(hue: number, low: number, high: number, grey: number): number[] {
  if (hue < 0) return [grey, grey, grey];
  return [0, 120, 240].map((primary) => {
    const distance = Math.abs(((hue - primary + 540) % 360) - 180);
    return low + (high - low) * Math.min(1, Math.max(0, 2 - distance / 60));
  });
}
