import type { Codec } from "../../codec/codec.ts";
import { enumeration, flags } from "../combinators/enumeration.ts";
import { QStringList } from "../containers/list.ts";
import { QHash, QMap } from "../containers/map.ts";
import { bool, double, float, qint16, qint32, quint8, quint16, quint32 } from "../scalars/numbers.ts";
import { QString } from "../scalars/string.ts";
import { bitFields, flagAt, numberAt } from "./bit-fields.ts";
import { familyList, legacyWeight, pointSizeOnly, slant, tag, tenths } from "./font-parts.ts";
import {
  capitalizations,
  defaultFont,
  type fontStyles,
  hintingPreferences,
  spacingTypes,
  styleHints,
  styleStrategies,
} from "./font-value.ts";
import type { Named } from "./names.ts";
import { field, type Part, readParts, record, recordShape, withDefaults, writeParts } from "./record.ts";
import { scaled } from "./scaled.ts";

const spacing = scaled(qint32, 64, Math.trunc);
const letterSpacingType = numberAt(1, 1, spacingTypes);
const styleHint = enumeration(quint8, styleHints, "StyleHint");
const styleStrategy = flags(quint16, styleStrategies, "StyleStrategy");
const { ContextFontMerging, PreferTypoLineMetrics, ...earlyStrategies } = styleStrategies;
/** Before version 24 the two newest flags are read as a number, because programs test for that. Writing takes either. */
const earlyStrategy = { ...styleStrategy, read: flags(quint16, earlyStrategies).read };
const hintingPreference = enumeration(quint8, hintingPreferences, "HintingPreference");
const capitalization = enumeration(quint8, capitalizations, "Capitalization");
const features = QHash(tag, quint32);
const variableAxes = QMap(tag, float);

/** Versions 5 to 15 keep the low byte of the flags. */
const lowByte: Codec<number> = {
  ...quint16,
  read: quint8.read,
  write: (output, bits) => output.writeUint8(bits & 0xff),
};

const looks = {
  style: slant,
  underline: flagAt(1),
  strikeOut: flagAt(2),
  fixedPitch: flagAt(3),
  rawMode: flagAt(5),
  overline: flagAt(6),
};

const parts: Part<QFont>[] = [
  field("family", QString),
  field("styleName", QString, 16),
  pointSizeOnly,
  field("pointSize", tenths, 4, 6),
  field("pixelSize", qint16, 4, 6),
  field("pointSize", double, 7),
  field("pixelSize", qint32, 7),
  field("styleHint", styleHint),
  field("styleStrategy", flags(lowByte, styleStrategies, "StyleStrategy"), 5, 15),
  field("styleStrategy", earlyStrategy, 16, 23),
  field("styleStrategy", styleStrategy, 24),
  legacyWeight,
  field("weight", quint16, 20),
  bitFields(quint8, looks, 1, 6),
  bitFields(quint8, { ...looks, kerning: flagAt(4) }, 7),
  field("stretch", quint16, 9),
  bitFields(quint8, { ignorePitch: flagAt(0), letterSpacingType }, 10),
  field("letterSpacing", spacing, 11),
  field("wordSpacing", spacing, 11),
  field("hintingPreference", hintingPreference, 16),
  field("capitalization", capitalization, 17),
  field("fallbackFamilies", QStringList, 19, 19),
  familyList,
  field("features", features, 21),
  field("variableAxes", variableAxes, 22),
];

const shape = recordShape(
  {},
  {
    family: QString,
    fallbackFamilies: QStringList,
    styleName: QString,
    pointSize: double,
    pixelSize: qint32,
    weight: quint16,
    style: slant.shape,
    underline: bool,
    overline: bool,
    strikeOut: bool,
    fixedPitch: bool,
    ignorePitch: bool,
    kerning: bool,
    stretch: quint16,
    letterSpacing: spacing,
    letterSpacingType: letterSpacingType.shape,
    wordSpacing: spacing,
    capitalization,
    styleHint,
    styleStrategy,
    hintingPreference,
    features,
    variableAxes,
    legacyWeight: quint8,
    charSet: quint8,
    rawMode: bool,
    families: QStringList,
  },
);

/** A request for a font. Fields that the stream version lacks have their defaults. */
export interface QFont {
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

/** A font. Any field may be left out on writing, as in `{ family: "Noto Sans", pointSize: 11 }`. */
export const QFont: Codec<QFont, Partial<QFont>> = record<QFont, Partial<QFont>>({
  name: "QFont",
  shape,
  zero: defaultFont,
  read(input) {
    const { rawMode, ...font } = readParts(input, parts, defaultFont());
    return rawMode ? { ...font, rawMode } : font;
  },
  write(output, value) {
    const font = defaultFont();
    font.rawMode = false;
    font.ignorePitch = value.fixedPitch === undefined;
    if (value.pixelSize !== undefined && value.pixelSize !== -1) font.pointSize = -1;
    writeParts(output, parts, withDefaults(font, value));
  },
});
