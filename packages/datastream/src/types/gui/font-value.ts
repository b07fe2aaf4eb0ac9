import { counted, type Named } from "./names.ts";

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

/** A request for a font. Fields that the stream version lacks have their defaults. */
export interface Font {
  family: string | null;
  /** The families to try after `family`. */
  fallbackFamilies: (string | null)[];
  /** The name of a face within the family, such as `"Condensed Light"`. */
  styleName: string | null;
  /** -1 if the size is in pixels. Default: 12. */
  pointSize: number;
  /** -1 if the size is in points. */
  pixelSize: number;
  /** As in CSS and Qt 6, in every version: 400 is normal, and 700 bold. */
  weight: number;
  style: keyof typeof fontStyles;
  underline: boolean;
  overline: boolean;
  strikeOut: boolean;
  fixedPitch: boolean;
  /** Whether `fixedPitch` was never set, and so plays no part in matching. */
  ignorePitch: boolean;
  kerning: boolean;
  /** The width in percent, or 0 for any. */
  stretch: number;
  /** In percent or in pixels, as `letterSpacingType` says; 0 for the font's own. */
  letterSpacing: number;
  letterSpacingType: Named<typeof spacingTypes>;
  /** In pixels. */
  wordSpacing: number;
  capitalization: Named<typeof capitalizations>;
  styleHint: Named<typeof styleHints>;
  styleStrategy: Named<typeof styleStrategies>[];
  hintingPreference: Named<typeof hintingPreferences>;
  /** OpenType features by their tags, such as `"kern"`. */
  features: Map<string, number>;
  /** The values of a variable font's axes by their tags, such as `"wght"`. */
  variableAxes: Map<string, number>;
  /** The weight on Qt 5's scale of 0 to 99. Only there if `weight` cannot tell it, and ignored if the two differ. */
  legacyWeight?: number;
  /** Qt 2's character set. Only there if it is not 0. */
  charSet?: number;
  /** Qt 4's flag for a name in the window system's own form. Only there if it is set. */
  rawMode?: boolean;
  /** Qt 6's list of all families. Only there if it is not `family` and then `fallbackFamilies`. */
  families?: (string | null)[];
}

export function defaultFont(): Font {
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
