import { describe, expect, test } from "vitest";
import { pngOf } from "../../../test/png.ts";
import { chunksOf, collect, thrownBy } from "../../../test/support.ts";
import { DataStream, DataStreamError, decode, encode, readValues } from "../../index.ts";
import { fromJson, toJson } from "../../json/index.ts";
import { QTextFormat } from "../variant/variant.ts";
import * as codecs from "./index.ts";

const gui = { ...codecs, QTextFormat };
const red = { red: 255, green: 0, blue: 0 };
const png = pngOf([1, 2, 3]);
const origin = { x: 0, y: 0 };
const rect = { x: 1, y: 2, width: 3, height: 4 };
const gradient = { type: "RadialGradient", center: origin, radius: 1, stops: [{ position: 0, color: red }] };
const picture = {
  formatVersion: 12,
  formatMinorVersion: 0,
  boundingRect: rect,
  commands: [{ type: "SetBkColor", operands: encode(gui.QColor, red) }],
};
const textFormat = (value) => ({ type: "CharFormat", properties: new Map([["FontItalic", value]]) });

describe.each([
  ["QBrush", { gradient, transform: { m12: -0 } }],
  ["QCursor", { shape: "BitmapCursor", bitmap: png, mask: png, hotSpot: origin }],
  ["QFont", { family: "A", fallbackFamilies: ["B"], features: new Map([["liga", 1]]) }],
  ["QIcon", { engine: "QPixmapIconEngine", entries: [{ pixmap: png }] }],
  ["QIcon", { engine: "QThemeIconEngine", name: "edit-copy" }],
  [
    "QIcon",
    {
      engine: "svg",
      files: [{ fileName: "a.svg" }],
      compressed: false,
      drawings: [{ data: png }],
      pixmaps: [],
    },
  ],
  ["QPainterPath", { elements: [{ type: "MoveToElement", ...origin }], subpathStart: 5 }],
  ["QPen", { style: "DotLine", brush: { texture: png } }],
  ["QPicture", picture],
  ["QRegion", [rect, rect]],
  ["QTextFormat", textFormat({ type: "QTextFormat", value: textFormat({ type: "bool", value: true }) })],
])("a %s", (type, given) => {
  const codec = gui[type];
  const options = { version: 23 };
  const bytes = encode(codec, given, options);
  const value = decode(codec, bytes, options);

  test("survives JSON and printable mode", () => {
    const printable = { ...options, printable: true };
    expect(value).toMatchObject(given);
    expect(encode(codec, fromJson(codec, JSON.parse(JSON.stringify(toJson(codec, value)))), options)).toEqual(
      bytes,
    );
    expect(decode(codec, encode(codec, value, printable), printable)).toEqual(value);
  });

  test("may arrive in pieces", async () => {
    expect(await collect(readValues(codec, chunksOf(bytes, 3), options))).toEqual([value]);
  });

  test("that is cut off is an error", () => {
    for (let size = 0; size < bytes.length; size++) {
      expect(() => decode(codec, bytes.subarray(0, size), options)).toThrow(DataStreamError);
    }
  });

  test("that is altered gives a value that can be written, or an error of the codec's own", () => {
    for (const [at, byte] of bytes.entries()) {
      for (const change of [0x01, 0x80]) {
        let altered = null;
        try {
          altered = decode(codec, bytes.with(at, byte ^ change), options);
        } catch (error) {
          expect(error).toBeInstanceOf(DataStreamError);
          expect(error.cause).toBeUndefined();
          continue;
        }
        expect(decode(codec, encode(codec, altered, options), options)).toEqual(altered);
      }
    }
  });
});

test.each(Object.keys(gui).filter((name) => typeof gui[name] === "object"))(
  "the zero of %s can be written",
  (type) => {
    const zero = new DataStream(new Uint8Array(0), { throwOnError: false }).read(gui[type]);
    expect(encode(gui[type], zero).length).toBeGreaterThan(0);
  },
);

test.each([
  ["QBrush", red, 20, "", 'no field "red"'],
  ["QBrush", { style: "SolidPattern", gradient }, 20, "gradient", "SolidPattern takes no gradient"],
  ["QBrush", { style: "LinearGradientPattern" }, 20, "gradient", "an object"],
  ["QBrush", { style: "LinearGradientPattern", gradient }, 20, "gradient", "takes no RadialGradient"],
  ["QBrush", { gradient: { ...gradient, type: "Mesh" } }, 20, "gradient.type", "one of LinearGradient"],
  ["QCursor", { shape: "BitmapCursor", pixmap: png, hotSpot: origin }, 6, "pixmap", "needs stream version 7"],
  ["QCursor", { shape: "WaitCursor", pixmap: png }, 20, "shape", "only BitmapCursor"],
  ["QIcon", { engine: "QThemeIconEngine", name: "a" }, 8, "engine", "needs stream version 9"],
  ["QIcon", { engine: "QPixmapIconEngine", entries: [{}] }, 20, "entries[0].pixmap", "a Uint8Array"],
  ["QMatrix4x4", [[], [], [], []], 20, "[0]", "an array of 4"],
  [
    "QPalette",
    { active: { window: { color: { ...red, red: -1 } } } },
    20,
    "active.window.color.red",
    "from 0 to 255",
  ],
  ["QPalette", { disabled: { background: {} } }, 20, "disabled", 'no field "background"'],
  ["QPen", { capStyle: "round" }, 20, "capStyle", "RoundCap"],
  ["QPen", { width: 300 }, 6, "width", "from 0 to 255"],
  ["QSizePolicy", { verticalStretch: 256 }, 20, "verticalStretch", "from 0 to 255"],
  ["QTextFormat", { type: "CharFormat", properties: {} }, 20, "properties", "a Map"],
])("writing a wrong %s names the field (%#)", (type, value, version, path, message) => {
  const error = thrownBy(() => encode(gui[type], value, { version }));
  expect(error.path).toBe(path);
  expect(error.message).toContain(message);
});

test("a region of many unions needs no stack", () => {
  const region = Array.from({ length: 20_000 }, () => rect);
  expect(decode(gui.QRegion, encode(gui.QRegion, region, { version: 1 }), { version: 1 })).toHaveLength(
    20_000,
  );
});

test("a region whose size is not that of its rectangles is corrupt", () => {
  expect(() => decode(gui.QRegion, encode(gui.QRegion, [rect]).with(3, 40))).toThrow("claims 40 bytes");
});

test("text formats nest no deeper than the limit", () => {
  const format = textFormat(null);
  format.properties.set("FontItalic", { type: "QTextFormat", value: format });
  expect(() => encode(gui.QTextFormat, format)).toThrow("limits.maxDepth");
});
