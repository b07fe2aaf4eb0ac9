import { type Named, nameIn } from "./names.ts";

/** The ids of `QTextFormat::Property`, as Qt 6 numbers them, that are read by name in every version. */
const commonProperties = {
  ObjectIndex: 0x0,
  CssFloat: 0x0800,
  LayoutDirection: 0x0801,
  OutlinePen: 0x810,
  BackgroundBrush: 0x820,
  ForegroundBrush: 0x821,
  BackgroundImageUrl: 0x823,
  BlockAlignment: 0x1010,
  BlockTopMargin: 0x1030,
  BlockBottomMargin: 0x1031,
  BlockLeftMargin: 0x1032,
  BlockRightMargin: 0x1033,
  TextIndent: 0x1034,
  TabPositions: 0x1035,
  BlockIndent: 0x1040,
  LineHeight: 0x1048,
  LineHeightType: 0x1049,
  BlockNonBreakableLines: 0x1050,
  BlockTrailingHorizontalRulerWidth: 0x1060,
  HeadingLevel: 0x1070,
  BlockQuoteLevel: 0x1080,
  BlockCodeLanguage: 0x1090,
  BlockCodeFence: 0x1091,
  BlockMarker: 0x10a0,
  FontCapitalization: 0x1fe0,
  FontLetterSpacing: 0x1fe1,
  FontWordSpacing: 0x1fe2,
  FontStyleHint: 0x1fe3,
  FontStyleStrategy: 0x1fe4,
  FontKerning: 0x1fe5,
  FontHintingPreference: 0x1fe6,
  FontFamilies: 0x1fe7,
  FontStyleName: 0x1fe8,
  FontLetterSpacingType: 0x1fe9,
  FontStretch: 0x1fea,
  FontFamily: 0x2000,
  FontPointSize: 0x2001,
  FontSizeAdjustment: 0x2002,
  FontWeight: 0x2003,
  FontItalic: 0x2004,
  FontUnderline: 0x2005,
  FontOverline: 0x2006,
  FontStrikeOut: 0x2007,
  FontFixedPitch: 0x2008,
  FontPixelSize: 0x2009,
  TextUnderlineColor: 0x2020,
  TextVerticalAlignment: 0x2021,
  TextOutline: 0x2022,
  TextUnderlineStyle: 0x2023,
  TextToolTip: 0x2024,
  TextSuperScriptBaseline: 0x2025,
  TextSubScriptBaseline: 0x2026,
  TextBaselineOffset: 0x2027,
  IsAnchor: 0x2030,
  AnchorHref: 0x2031,
  AnchorName: 0x2032,
  ObjectType: 0x2f00,
  ListStyle: 0x3000,
  ListIndent: 0x3001,
  ListNumberPrefix: 0x3002,
  ListNumberSuffix: 0x3003,
  FrameBorder: 0x4000,
  FrameMargin: 0x4001,
  FramePadding: 0x4002,
  FrameWidth: 0x4003,
  FrameHeight: 0x4004,
  FrameBottomMargin: 0x4006,
  FrameBorderBrush: 0x4009,
  FrameBorderStyle: 0x4010,
  TableColumns: 0x4100,
  TableColumnWidthConstraints: 0x4101,
  TableCellSpacing: 0x4102,
  TableCellPadding: 0x4103,
  TableHeaderRowCount: 0x4104,
  TableBorderCollapse: 0x4105,
  TableCellRowSpan: 0x4810,
  TableCellColumnSpan: 0x4811,
  TableCellTopPadding: 0x4812,
  TableCellBottomPadding: 0x4813,
  TableCellLeftPadding: 0x4814,
  TableCellRightPadding: 0x4815,
  TableCellTopBorder: 0x4816,
  TableCellBottomBorder: 0x4817,
  TableCellLeftBorder: 0x4818,
  TableCellRightBorder: 0x4819,
  TableCellTopBorderStyle: 0x481a,
  TableCellBottomBorderStyle: 0x481b,
  TableCellLeftBorderStyle: 0x481c,
  TableCellRightBorderStyle: 0x481d,
  TableCellTopBorderBrush: 0x481e,
  TableCellBottomBorderBrush: 0x481f,
  TableCellLeftBorderBrush: 0x4820,
  TableCellRightBorderBrush: 0x4821,
  ImageName: 0x5000,
  ImageTitle: 0x5001,
  ImageAltText: 0x5002,
  ImageWidth: 0x5010,
  ImageHeight: 0x5011,
  ImageQuality: 0x5014,
  FullWidthSelection: 0x06000,
  PageBreakPolicy: 0x7000,
  UserProperty: 0x100000,
};

/** The properties that have another id before Qt 6. */
const qt5Properties = {
  FontLetterSpacingType: 0x2033,
  FontStretch: 0x2034,
  TextUnderlineColor: 0x2010,
};

/** The properties that came with version 24. Earlier versions have no room for them. */
export const version24Properties = {
  FontFeatures: 0x2010,
  FontVariableAxes: 0x2011,
};

/** Before version 24 these are read as numbers, because programs look them up by number. Writing takes either. */
const lateNames = {
  ListStart: 0x3004,
  FrameTopMargin: 0x4005,
  FrameLeftMargin: 0x4007,
  FrameRightMargin: 0x4008,
  ImageMaxWidth: 0x5015,
};

type Ids<Table> = Readonly<Record<keyof Table, number>>;

/** Every name that writing takes. */
export const textProperties: Ids<typeof commonProperties & typeof version24Properties & typeof lateNames> = {
  ...commonProperties,
  ...version24Properties,
  ...lateNames,
};

export type TextProperty = Named<typeof textProperties>;

const oldProperties = { ...commonProperties, ...qt5Properties };

/** What reading gives for the property with this id. */
export function propertyWithId(id: number, version: number): TextProperty {
  return nameIn(version < 20 ? oldProperties : version < 24 ? commonProperties : textProperties, id);
}

/** The id of a property in a stream version. Anything but a known name is given back as it is. */
export function idOfProperty(key: TextProperty, version: number): number {
  if (typeof key !== "string" || !Object.hasOwn(textProperties, key)) return key as number;
  return (version < 20 ? (qt5Properties as Record<string, number>)[key] : undefined) ?? textProperties[key];
}
