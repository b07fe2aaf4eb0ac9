import { expect, test } from "vitest";
import { thrownBy } from "../../../test/support.ts";
import { encode } from "../../index.ts";
import { parseLayout, parseType } from "../../layout/index.ts";
import * as qt from "../../types/index.ts";
import { fromJson, toJson } from "../index.ts";

const date = { year: 2024, month: 2, day: 13 };
const at = (hour, minute = 0, second = 0, millisecond = 0) => ({ hour, minute, second, millisecond });
const rgb = (red, green, blue, alpha = 255) => ({ spec: "Rgb", red, green, blue, alpha });
const berlin = { kind: "named", id: "Europe/Berlin" };
const rect = { x: 10, y: -20, width: 800, height: 600 };

test.each([
  ["QDate", "2024-02-13", date],
  ["QTime", "9:05", at(9, 5)],
  ["QTime", "23:59:59.999999", at(23, 59, 59, 999)],
  ["QDateTime", "2024-02-13T10:00:00Z", { date, time: at(10), zone: { kind: "utc" } }],
  ["QDateTime", "2024-02-13", { date, time: at(0), zone: { kind: "local" } }],
  [
    "QDateTime",
    "2024-02-13 10:00:00.25 -0530",
    { date, time: at(10, 0, 0, 250), zone: { kind: "offset", offsetSeconds: -19800 } },
  ],
  ["QDateTime", "2024-02-13T10:00+01:00[Europe/Berlin]", { date, time: at(10), zone: berlin }],
  ["QTimeZone", "Europe/Berlin", berlin],
  ["QColor", "#FF0000", rgb(255, 0, 0)],
  ["QColor", "#80010203", rgb(1, 2, 3, 128)],
  ["QColor", " #f80 ", rgb(255, 136, 0)],
  ["QColor", "61,174,233", rgb(61, 174, 233)],
  ["QColor", "rgb(1, 2, 3)", rgb(1, 2, 3)],
  ["QBrush", "#00ff00", { style: "SolidPattern", color: rgb(0, 255, 0) }],
  ["QFont", "Noto Sans, 10.5", { family: "Noto Sans", pointSize: 10.5 }],
  ["QSize", "800x600", { width: 800, height: 600 }],
  ["QSizeF", "1.5 × 2", { width: 1.5, height: 2 }],
  ["QPoint", "(-1, 2)", { x: -1, y: 2 }],
  ["QRect", "10,-20 800x600", rect],
  ["QRect", "800x600+10-20", rect],
  ["QMargins", "1 2 3 4", { left: 1, top: 2, right: 3, bottom: 4 }],
  ["QVersionNumber", "6.8.1", [6, 8, 1]],
  ["QBitArray", "01", [false, true]],
  ["QVariant", { type: "QSize", value: "1x2" }, { type: "QSize", value: { width: 1, height: 2 } }],
])("a %s may be written as %j", (type, json, value) => {
  expect(fromJson(parseType(type), json)).toStrictEqual(value);
  expect(toJson(parseType(type), value)).toStrictEqual(value);
});

test("the forms hold under another name, and not for another type of the same name", () => {
  const layout = parseLayout(`using Day = QDate; struct QSize { int w; }; enum Style { Bold = 1, Wide = 2 };
    Day day; QFlags<Style> style; optional QSize size;`);
  const json = { day: "2024-02-13", style: "Bold | Wide" };
  expect(fromJson(layout, json)).toEqual({ day: date, style: ["Bold", "Wide"] });
  expect(() => fromJson(layout, { ...json, size: "1x2" })).toThrow('write it like {"w": 1}');
});

test.each([
  ["QDate", "2023-02-29"],
  ["QDate", "13.02.2024"],
  ["QTime", "24:00"],
  ["QDateTime", 1707818400],
  ["QDateTime", "2024-02-13T10:00Z[Europe/Berlin]"],
  ["QTimeZone", "Europe/berlin"],
  ["QColor", "red"],
  ["QColor", "256,0,0"],
  ["QFont", '{"pointSize":13}'],
  ["QFont", "A,10,-1,5,400,0,0,0,0,0,0,0,0,0,0,1,,2,kern=0"],
  ["QFont", "A,10,-1,5,400,0,0,0,0,0,0,0,0,0,0,1,,1,kern,0"],
  ["QSize", "800x"],
  ["QLine", "1,2,3"],
  ["QVariant", 1.5],
  ["QVariant", ["a"]],
  ["QVariant", { a: 1 }],
  ["QVariantMap", 5],
  ["QMap<int, QPair<QByteArray, qint64>>", true],
  ["QList<QRegularExpression>", {}],
])("a %s refuses %j, and shows a value that would do", (type, json) => {
  const codec = parseType(type);
  const [, shown] = /^write it (?:like|as) (.*)$/.exec(thrownBy(() => fromJson(codec, json)).advice);
  expect(encode(codec, fromJson(codec, JSON.parse(shown))).length).toBeGreaterThan(0);
});

test("a plain value in a QVariantMap is shown as its variant", () => {
  expect(() => fromJson(qt.QVariantMap, { a: 1 })).toThrow(
    'Cannot convert ["a"] from JSON: it takes an object with a "type" and a "value", not 1; write it as {"type": "int", "value": 1}',
  );
});
