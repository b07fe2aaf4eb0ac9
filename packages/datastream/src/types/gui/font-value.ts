import type { QFont } from "./font.ts";
import { counted } from "./names.ts";

export const fontStyles = { StyleNormal: 0x00, StyleItalic: 0x01, StyleOblique: 0x81 };

export const styleHints = counted(
  "SansSerif",
  "Serif",
  "TypeWriter",
  "Decorative",
  "System",
  "AnyStyle",
  "Cursive",
  "Monospace",
  "Fantasy",
);

export const styleStrategies = {
  PreferDefault: 0x0001,
  PreferBitmap: 0x0002,
  PreferDevice: 0x0004,
  PreferOutline: 0x0008,
  ForceOutline: 0x0010,
  PreferMatch: 0x0020,
  PreferQuality: 0x0040,
  PreferAntialias: 0x0080,
  NoAntialias: 0x0100,
  NoSubpixelAntialias: 0x0800,
  PreferNoShaping: 0x1000,
  ContextFontMerging: 0x2000,
  PreferTypoLineMetrics: 0x4000,
  NoFontMerging: 0x8000,
};

export const spacingTypes = counted("PercentageSpacing", "AbsoluteSpacing");

export const hintingPreferences = counted(
  "PreferDefaultHinting",
  "PreferNoHinting",
  "PreferVerticalHinting",
  "PreferFullHinting",
);

export const capitalizations = counted(
  "MixedCase",
  "AllUppercase",
  "AllLowercase",
  "SmallCaps",
  "Capitalize",
);

export function defaultFont(): QFont {
  return {
    family: null,
    fallbackFamilies: [],
    styleName: null,
    pointSize: 12,
    pixelSize: -1,
    weight: 400,
    style: "StyleNormal",
    underline: false,
    overline: false,
    strikeOut: false,
    fixedPitch: false,
    ignorePitch: true,
    kerning: true,
    stretch: 0,
    letterSpacing: 0,
    letterSpacingType: "PercentageSpacing",
    wordSpacing: 0,
    capitalization: "MixedCase",
    styleHint: "AnyStyle",
    styleStrategy: ["PreferDefault"],
    hintingPreference: "PreferDefaultHinting",
    features: new Map(),
    variableAxes: new Map(),
  };
}
