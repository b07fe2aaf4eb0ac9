import { expect } from "vitest";

// What each GUI value of the vectors must decode to, worked out from its C++ text.

const rgb = (red, green, blue, alpha = 255) => ({ spec: "Rgb", red, green, blue, alpha });
const invalid = { spec: "Invalid", alpha: 255 };
const [black, white, red, blue] = [rgb(0, 0, 0), rgb(255, 255, 255), rgb(255, 0, 0), rgb(0, 0, 255)];
const solid = (color) => ({ style: "SolidPattern", color });
const point = (x, y) => ({ x, y });

/** Before version 7, a colour is opaque RGB. */
const colorOr =
  (color, old) =>
  ({ version }) =>
    version < 7 ? old : color;

/** Before version 7 there are no gradients. Qt gives one that has no stops a black and a white one. */
const gradientBrush =
  (geometry, [first, last] = [black, white]) =>
  ({ version }) => {
    if (version < 7) return { style: "NoBrush", color: invalid };
    const stops = [
      { position: 0, color: first },
      { position: 1, color: last },
    ];
    const modes = {
      spread: "PadSpread",
      coordinateMode: "LogicalMode",
      interpolationMode: "ColorInterpolation",
    };
    return { style: `${geometry.type}Pattern`, color: invalid, gradient: { ...geometry, ...modes, stops } };
  };

/** `setWidth` is whether the C++ gave a width, which Qt 5 notes from version 13 on. */
const pen =
  (fields, setWidth = false) =>
  ({ version, qt }) => ({
    style: "SolidLine",
    width: 1,
    brush: solid(black),
    capStyle: "SquareCap",
    joinStyle: "BevelJoin",
    miterLimit: 2,
    dashPattern: [],
    dashOffset: 0,
    cosmetic: false,
    ...fields(version),
    ...(version < 3 && { capStyle: "FlatCap", joinStyle: "MiterJoin" }),
    ...(version >= 13 && qt === 5 && !setWidth && { defaultWidth: true }),
  });

const font = (fields) => (context) => ({
  fallbackFamilies: [],
  styleName: null,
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
  ...fields(context),
});

/** The bytes of a PNG file of 2 by 2 pixels. Its colour type is 2 for RGB, 3 for indexed and 6 for RGBA. */
const png = (colorType) =>
  expect.toSatisfy((file) => {
    const text = Buffer.from(file).toString("latin1");
    const header = "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x02\0\0\0\x02";
    return text.startsWith(header) && file[25] === colorType && text.endsWith("IEND\xae\x42\x60\x82");
  });

function palette({ version }) {
  const own = solid(rgb(200, 210, 220));
  const roles =
    version < 2 ? 7 : version < 4 ? 14 : version < 10 ? 17 : version < 18 ? 20 : version < 21 ? 21 : 22;
  const group = (fields) =>
    expect.toSatisfy(
      (brushes) =>
        Object.keys(brushes).length === roles &&
        expect
          .objectContaining({ window: own, ...(version > 1 && { button: own }), ...fields })
          .asymmetricMatch(brushes),
    );
  const enabled = { windowText: solid(black), text: solid(black), base: solid(white) };
  return { active: group(enabled), disabled: group({ base: own }), inactive: group(enabled) };
}

function textFormat({ version, qt }) {
  // Qt 6 has no id for a brush in a variant before version 7, and writes an invalid one in its place.
  const lost = qt === 6 && version < 7;
  const foreground = lost
    ? expect.objectContaining({ type: "Invalid" })
    : { type: "QBrush", value: solid(red) };
  const entries = [
    ["ForegroundBrush", foreground],
    ["FontItalic", { type: "bool", value: true }],
  ];
  const order =
    qt === 5 ? { properties: new Map(entries.reverse()), qt5Layout: true } : { properties: new Map(entries) };
  return { type: "CharFormat", ...order };
}

const element = (type, x, y) => ({ type: `${type}Element`, x, y });

export const expectedGui = {
  "QPolygon(QVector<QPoint>{{0, 0}, {4, 0}, {2, 3}})": () => [point(0, 0), point(4, 0), point(2, 3)],
  "QPolygonF(QVector<QPointF>{{0, 0.5}, {4, 0}})": () => [point(0, 0.5), point(4, 0)],
  "QRegion()": () => [],
  "QRegion(0, 0, 10, 10).united(QRect(20, 20, 5, 5))": () => [
    { x: 0, y: 0, width: 10, height: 10 },
    { x: 20, y: 20, width: 5, height: 5 },
  ],
  "QTransform(1, 2, 3, 4, 5, 6, 7, 8, 9)": () => ({
    m11: 1,
    m12: 2,
    m13: 3,
    m21: 4,
    m22: 5,
    m23: 6,
    m31: 7,
    m32: 8,
    m33: 9,
  }),
  "QMatrix(1, 2, 3, 4, 5, 6)": () => ({ m11: 1, m12: 2, m21: 3, m22: 4, dx: 5, dy: 6 }),
  "QMatrix4x4(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)": () => [
    [1, 2, 3, 4],
    [5, 6, 7, 8],
    [9, 10, 11, 12],
    [13, 14, 15, 16],
  ],
  "QVector2D(1, 2)": () => ({ x: 1, y: 2 }),
  "QVector3D(1, 2, 3)": () => ({ x: 1, y: 2, z: 3 }),
  "QVector4D(1, 2, 3, 4)": () => ({ x: 1, y: 2, z: 3, w: 4 }),
  "QQuaternion(1, 2, 3, 4)": () => ({ scalar: 1, x: 2, y: 3, z: 4 }),
  "QPainterPath()": () => ({ elements: [], fillRule: "OddEvenFill" }),
  "with(QPainterPath({1, 2}), [](auto &p) { p.lineTo(3, 4); p.cubicTo(5, 6, 7, 8, 9, 10); })": () => ({
    elements: [
      element("MoveTo", 1, 2),
      element("LineTo", 3, 4),
      element("CurveTo", 5, 6),
      element("CurveToData", 7, 8),
      element("CurveToData", 9, 10),
    ],
    fillRule: "OddEvenFill",
  }),

  "QColor()": () => invalid,
  "QColor(10, 20, 30)": () => rgb(10, 20, 30),
  "QColor(10, 20, 30, 40)": colorOr(rgb(10, 20, 30, 40), rgb(10, 20, 30)),
  "QColor::fromHsv(120, 255, 128)": colorOr(
    { spec: "Hsv", hue: 120, saturation: 255, value: 128, alpha: 255 },
    rgb(0, 128, 0),
  ),
  "QColor::fromCmyk(1, 2, 3, 4)": colorOr(
    { spec: "Cmyk", cyan: 1, magenta: 2, yellow: 3, black: 4, alpha: 255 },
    rgb(250, 249, 248),
  ),
  "QColor::fromHsl(200, 100, 50)": colorOr(
    { spec: "Hsl", hue: 200, saturation: 100, lightness: 50, alpha: 255 },
    rgb(30, 57, 70),
  ),
  "QColor::fromRgbF(1.25, 0, 0)": colorOr(
    { spec: "ExtendedRgb", redF: 1.25, greenF: 0, blueF: 0, alphaF: 1 },
    red,
  ),
  "QColorSpace()": ({ version }) => ({ iccProfile: version < 6 ? new Uint8Array(0) : null }),

  "QBrush()": () => ({ style: "NoBrush", color: black }),
  "QBrush(Qt::red, Qt::CrossPattern)": () => ({ style: "CrossPattern", color: red }),
  "QBrush(with(QLinearGradient(0, 0, 1, 1), [](auto &g) { g.setColorAt(0, Qt::red); g.setColorAt(1, Qt::blue); }))":
    gradientBrush({ type: "LinearGradient", start: point(0, 0), finalStop: point(1, 1) }, [red, blue]),
  "QBrush(QRadialGradient(1, 2, 3))": gradientBrush({
    type: "RadialGradient",
    center: point(1, 2),
    radius: 3,
    focalPoint: point(1, 2),
    focalRadius: 0,
  }),
  "QBrush(QConicalGradient(1, 2, 90))": gradientBrush({
    type: "ConicalGradient",
    center: point(1, 2),
    angle: 90,
  }),
  // Before version 16 the texture goes through a pixmap, which drops an alpha channel that it has no use for.
  "QBrush(red)": ({ version }) => ({
    style: "TexturePattern",
    color: black,
    texture: png(version < 16 ? 2 : 6),
  }),

  "QPen()": pen(() => ({})),
  "QPen(Qt::blue, 2, Qt::DashLine, Qt::RoundCap, Qt::MiterJoin)": pen(
    () => ({
      brush: solid(blue),
      width: 2,
      style: "DashLine",
      dashPattern: [4, 2],
      capStyle: "RoundCap",
      joinStyle: "MiterJoin",
    }),
    true,
  ),
  "with(QPen(Qt::red), [](auto &p) { p.setDashPattern({1, 4}); p.setCosmetic(true); })": pen((version) => ({
    brush: solid(red),
    style: "CustomDashLine",
    dashPattern: version < 7 ? [] : [1, 4],
    cosmetic: version >= 9,
  })),

  'QFont("Noto Sans", 11, QFont::Bold, true)': font(() => ({
    family: "Noto Sans",
    pointSize: 11,
    weight: 700,
    style: "StyleItalic",
  })),
  'with(QFont("Mono"), [](auto &f) { f.setPixelSize(14); f.setUnderline(true); f.setCapitalization(QFont::SmallCaps); f.setLetterSpacing(QFont::AbsoluteSpacing, 1.5); })':
    font(({ version, qt }) => ({
      family: "Mono",
      // With no screen, Qt 5 converts pixels to points at 100 dpi, and Qt 6 at 96.
      ...(version < 4 ? { pointSize: qt === 5 ? 10 : 11 } : { pointSize: -1, pixelSize: 14 }),
      underline: true,
      ...(version >= 10 && { letterSpacingType: "AbsoluteSpacing" }),
      ...(version >= 11 && { letterSpacing: 1.5 }),
      ...(version >= 17 && { capitalization: "SmallCaps" }),
    })),
  'with(QFont("A", 9), [](auto &f) { f.setFamilies({"A", "B"}); f.setStyleName("Light"); })': font(
    ({ version, qt }) => ({
      family: "A",
      pointSize: 9,
      ...(version >= 16 && { styleName: "Light" }),
      ...(version >= 19 && { fallbackFamilies: qt === 5 ? ["A", "B"] : ["B"] }),
    }),
  ),
  'with(QFont("A", 9), [](auto &f) { f.setFeature("kern", 0); f.setVariableAxis("wght", 450); })': font(
    ({ version }) => ({
      family: "A",
      pointSize: 9,
      ...(version >= 21 && { features: new Map([["kern", 0]]) }),
      ...(version >= 22 && { variableAxes: new Map([["wght", 450]]) }),
    }),
  ),

  "QPalette(QColor(200, 210, 220))": palette,
  "QKeySequence()": () => "",
  'QKeySequence("Ctrl+S")': () => "Ctrl+S",
  'QKeySequence("Ctrl+K, Ctrl+C")': ({ version }) => (version < 5 ? "Ctrl+K" : "Ctrl+K, Ctrl+C"),
  "QCursor(Qt::WaitCursor)": () => ({ shape: "WaitCursor" }),
  "QTextLength(QTextLength::PercentageLength, 50)": () => ({ type: "PercentageLength", value: 50 }),
  "QTextFormat(with(QTextCharFormat(), [](auto &f) { f.setFontItalic(true); f.setForeground(Qt::red); }))":
    textFormat,
  "with(QSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed), [](auto &p) { p.setHorizontalStretch(3); })":
    () => ({
      horizontalPolicy: "Expanding",
      verticalPolicy: "Fixed",
      horizontalStretch: 3,
      verticalStretch: 0,
      controlType: "DefaultType",
      heightForWidth: false,
      widthForHeight: false,
      retainSizeWhenHidden: false,
    }),

  "QImage()": () => null,
  red: () => png(6),
  "QPair<QImage, qint32>{red, 42}": () => [png(6), 42],
  "QPixmap()": () => null,
  "QPixmap::fromImage(red)": () => png(2),
  "QBitmap::fromImage(red)": () => png(3),
  "QIcon()": () => null,
  "QIcon(QPixmap::fromImage(red))": () => ({
    engine: "QPixmapIconEngine",
    entries: [
      { pixmap: png(2), fileName: null, size: { width: 2, height: 2 }, mode: "Normal", state: "Off" },
    ],
  }),
};
