import { inflateSync } from "node:zlib";
import { qtMajors, runOracle } from "@qio/qt-oracle";
import { beforeAll, describe, expect, test } from "vitest";
import { pngOf } from "../../../test/png.ts";
import { fromHex, toHex } from "../../../test/support.ts";
import { decode, encode } from "../../index.ts";
import { fromJson, toJson } from "../../json/index.ts";
import { QRectF } from "../core/geometry.ts";
import * as codecs from "../index.ts";
import { formatKey } from "./key-names.ts";

const gui = { ...codecs };
const formats = { usual: {}, littleSingle: { byteOrder: "little", precision: "single" } };
const red = { red: 255, green: 0, blue: 0 };
const blue = { red: 0, green: 0, blue: 255 };
const bluePng = pngOf([0, 0, 255, 0, 0, 255], 3);
const stops = [
  { position: 0, color: red },
  { position: 1, color: blue },
];

describe.each(qtMajors)("Qt %i", (major) => {
  const newest = major === 5 ? 19 : 20;
  const ask = (mode, lines = []) =>
    runOracle("gui", major, [mode], lines.join("\n"))
      .toString()
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));

  let cases = [];
  beforeAll(() => {
    cases = ask("write");
  }, 300_000);
  const bytesOf = (type, name) => cases.find((found) => found.type === type && found.name === name).usual;
  const written = (type, name, version = newest) =>
    decode(gui[type], fromHex(bytesOf(type, name)[version]), { version });

  /** For each case in which `recode` gives other bytes than Qt, one format that shows it. */
  function mismatches(recode) {
    const found = {};
    for (const item of cases) {
      for (const [format, options] of Object.entries(formats)) {
        for (const [version, hex] of Object.entries(item[format])) {
          const actual = recode(gui[item.type], item, hex, { ...options, version: Number(version) });
          if (actual === undefined || toHex(actual) === hex) continue;
          found[`${item.type} ${item.name}`] ??= { format, version, qt: hex, qio: toHex(actual) };
        }
      }
    }
    return found;
  }

  test("what it writes comes back as the same bytes, through JSON", () => {
    const recode = (codec, _item, hex, options) => {
      const json = JSON.stringify(toJson(codec, decode(codec, fromHex(hex), options)));
      return encode(codec, fromJson(codec, JSON.parse(json)), options);
    };
    expect(mismatches(recode)).toEqual({});
  });

  test("a value from its newest version encodes to its bytes in each older one", () => {
    const recode = (codec, item, _hex, options) => {
      const holdsImage = ["QImage", "QIcon"].includes(item.type) || item.name === "bitmap";
      if (holdsImage && options.version === 1) return undefined;
      return encode(codec, decode(codec, fromHex(item.usual[newest]), { version: newest }), options);
    };
    expect(mismatches(recode)).toEqual({});
  });

  test.each([
    ["QColor", "grey", { spec: "Hsv", hue: -1, saturation: 0, value: 99 }],
    ["QFont", "plain", { family: "Noto Sans", pointSize: 11 }],
    ["QFont", "code", { family: "Hack", pixelSize: 14, fixedPitch: true, weight: 700 }],
    ["QBrush", "glow", { gradient: { type: "RadialGradient", center: { x: 1, y: 2 }, radius: 3, stops } }],
    ["QPen", "dotted", { brush: { color: red }, width: 3, style: "DashDotDotLine" }],
    ["QKeySequence", "four keys", "ctrl+,, Ctrl++, Shift+Meta+Alt+f12, ä"],
    ["QRegion", "one rectangle", [{ x: 1, y: 2, width: 3, height: 4 }]],
  ])("a %s (%s) with fields left out has its bytes in every version", (type, name, value) => {
    for (const [version, hex] of Object.entries(bytesOf(type, name))) {
      expect(toHex(encode(gui[type], value, { version: Number(version) })), version).toBe(hex);
    }
  });

  test("the types that the vectors lack mean what it wrote", () => {
    expect(written("QIcon", "theme")).toEqual({ engine: "QIconLoaderEngine", name: "edit-copy" });
    expect(written("QIcon", "file").entries[0].fileName).toMatch(/edit-copy\.png$/);
    expect(written("QIcon", "several pixmaps").entries[3]).toMatchObject({ mode: "Disabled", state: "On" });
    const svg = written("QIcon", "svg and pixmap");
    expect(svg, "needs Qt SVG's icon plugin").toMatchObject({
      engine: "svg",
      pixmaps: [{ mode: "Active", state: "On" }],
    });
    expect(inflateSync(svg.drawings[0].data.subarray(4)).toString()).toContain("<circle");
    expect(written("QCursor", "bitmap")).toMatchObject({ shape: "BitmapCursor", hotSpot: { x: 1, y: 2 } });
    expect(Buffer.from(written("QColorSpace", "sRGB").iccProfile).toString("latin1", 36, 40)).toBe("acsp");
    expect(written("QTextFormat", "renumbered", 12).properties.get("FontStretch")).toEqual({
      type: "int",
      value: 150,
    });

    const { commands, formatVersion } = written("QPicture", "drawing");
    const operands = (type) => commands.findLast((command) => command.type === type).operands;
    expect(decode(QRectF, operands("DrawEllipse"))).toEqual({ x: 10, y: 20, width: 30, height: 40 });
    expect(decode(gui.QPen, operands("SetPen"), { version: formatVersion }).brush.color).toMatchObject(red);
    expect(commands.at(-1).type).toBe("End");
  });

  test("a key that has a name has Qt's", () => {
    const codes = [0, 0x01000000, 0x3f000000].flatMap((base) =>
      Array.from({ length: 0x500 }, (_, at) => base + at),
    );
    const named = codes.filter((code) => !formatKey(code).includes("0x"));
    expect(named.length).toBeGreaterThan(500);
    expect(named.map(formatKey)).toEqual(ask("keys", named).map(({ text }) => text));
  });

  const paint = (type, codec, value) => ({ type, operands: encode(codec, value, { version: 12 }) });
  const line = (type, x, y) => ({ type: `${type}Element`, x, y });

  test.each([
    ["QColor", { ...red, alpha: 16 }, "#10ff0000"],
    ["QColor", { spec: "Hsl", hue: 120, saturation: 255, lightness: 127.5 }, "#ff00ff00"],
    ["QColor", { spec: "Invalid" }, "invalid"],
    ["QTransform", { m31: 10, m22: 3 }, [11, 3]],
    [
      "QMatrix4x4",
      [
        [1, 0, 0, 5],
        [0, 1, 0, 6],
        [0, 0, 1, 7],
        [0, 0, 0, 1],
      ],
      [6, 7, 8],
    ],
    ["QImage", bluePng, [2, 3, "#ff0000ff"]],
    ["QKeySequence", "Ctrl+Shift+PgUp, Space", "Ctrl+Shift+PgUp, Space"],
    ["QBrush", { color: blue, transform: { m11: 2 } }, { style: 1, color: "#ff0000ff", maps: [2, 1] }],
    ["QBrush", { texture: bluePng }, { style: 24, texture: [2, 3, "#ff0000ff"] }],
    [
      "QBrush",
      {
        gradient: {
          type: "ConicalGradient",
          center: { x: 0, y: 0 },
          angle: 9,
          spread: "ReflectSpread",
          stops,
        },
      },
      { style: 17, reflects: true, lastStop: "#ff0000ff" },
    ],
    [
      "QPen",
      {
        width: 2.5,
        brush: { color: red },
        dashPattern: [1, 2, 3, 4],
        capStyle: "RoundCap",
        joinStyle: "SvgMiterJoin",
      },
      { width: 2.5, color: "#ffff0000", custom: true, dashes: 4, roundCap: true, svgJoin: true },
    ],
    [
      "QFont",
      { family: "Ω", pointSize: 9.5, weight: 600, style: "StyleOblique", overline: true, wordSpacing: 1.25 },
      {
        family: "Ω",
        pointSize: 9.5,
        demiBold: true,
        oblique: true,
        overline: true,
        strikeOut: false,
        wordSpacing: 1.25,
      },
    ],
    [
      "QFont",
      {
        pixelSize: 13,
        strikeOut: true,
        styleHint: "Serif",
        styleStrategy: ["NoAntialias"],
        hintingPreference: "PreferFullHinting",
        capitalization: "AllLowercase",
      },
      {
        pointSize: -1,
        pixelSize: 13,
        strikeOut: true,
        serif: true,
        aliased: true,
        fullHinting: true,
        lowercase: true,
      },
    ],
    [
      "QPalette",
      { active: { window: { color: red }, text: { color: blue } }, disabled: { text: { color: red } } },
      ["#ffff0000", "#ffff0000", "#ffffffdc", "#800000ff"],
    ],
    ["QCursor", { shape: "DragLinkCursor" }, [21, 0, null]],
    [
      "QCursor",
      { shape: "BitmapCursor", pixmap: bluePng, hotSpot: { x: 1, y: 2 } },
      [24, 1, [2, 3, "#ff0000ff"]],
    ],
    [
      "QSizePolicy",
      { horizontalPolicy: "Preferred", verticalStretch: 200, controlType: "Slider", widthForHeight: true },
      [true, 200, true, true, false, false],
    ],
    ["QSizePolicy", { retainSizeWhenHidden: true }, [false, 0, false, false, false, true]],
    [
      "QRegion",
      [
        { x: 0, y: 0, width: 2, height: 2 },
        { x: 5, y: 5, width: 1, height: 1 },
      ],
      [2, [0, 0, 6, 6]],
    ],
    [
      "QPainterPath",
      {
        elements: [line("MoveTo", 9, 9), line("LineTo", 9, 10), line("MoveTo", 0, 0), line("LineTo", 3, 4)],
        fillRule: "WindingFill",
      },
      [11, true],
    ],
    [
      "QIcon",
      { engine: "QPixmapIconEngine", entries: [{ pixmap: bluePng, mode: "Selected", state: "On" }] },
      [2, 3, "#ff0000ff"],
    ],
    [
      "QTextFormat",
      {
        type: "CharFormat",
        properties: new Map([
          ["FontStretch", { type: "int", value: 80 }],
          ["FontFamilies", { type: "QStringList", value: ["A", "B"] }],
          ["ForegroundBrush", { type: "QBrush", value: { color: red } }],
        ]),
      },
      [true, 80, "#ffff0000", "A"],
    ],
    [
      "QPicture",
      {
        formatVersion: 12,
        formatMinorVersion: 0,
        boundingRect: { x: 0, y: 0, width: 4, height: 3 },
        commands: [
          paint("SetPen", gui.QPen, { width: 4, brush: { color: blue } }),
          paint("DrawPolyline", gui.QPolygonF, [
            { x: 0, y: 0 },
            { x: 3, y: 0 },
          ]),
        ],
      },
      [
        [0, 0, 4, 3],
        [4, 4, "#ff0000ff"],
      ],
    ],
  ])("it reads a %s that was built in TypeScript", (type, value, seen) => {
    const hex = toHex(encode(gui[type], value, { version: newest }));
    expect(ask("read", [`${type} ${newest} ${hex}`])).toMatchObject([{ whole: true, seen }]);
  });

  test("it reads a colour space that was decoded and encoded", () => {
    const hex = toHex(encode(gui.QColorSpace, written("QColorSpace", "sRGB"), { version: 12 }));
    expect(ask("read", [`QColorSpace 12 ${hex}`])).toEqual([{ whole: true, seen: "sRGB" }]);
  });
});
