import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyValue, string } from "../../../test/settings-support.ts";
import { fromHex, thrownBy } from "../../../test/support.ts";
import { DataStreamError } from "../../index.ts";
import { formatSettingsValue, parseSettingsValue, unwrapSettingsValue } from "../index.ts";

const { raw } = String;
const strings = (...value) => ({ type: "QStringList", value });

describe("both ways", () => {
  test.each([
    ["", string("")],
    ['" a"', string(" a")],
    ['"a=b"', string("a=b")],
    ['\\a\\b\\t\\n\\v\\f\\r\\"\\\\', string('\x07\b\t\n\v\f\r"\\')],
    [raw`\xe9\x61\x31g\n1`, string("éa1g\n1")],
    [raw`\xd800`, string("\ud800")],
    ["@@Size(1 2)", string("@Size(1 2)")],
    ["@String(@\\0)", string("@\0")],
    ['a, , "b,c", @@', strings("a", "", "b,c", "@")],
    ["@Invalid()", { type: "Invalid", value: null }],
    ["@ByteArray(\\0\\x30g\\xff)", { type: "QByteArray", value: fromHex("003067ff") }],
    ["@Rect(-1 2 3 4)", { type: "QRect", value: { x: -1, y: 2, width: 3, height: 4 } }],
    [
      "a, @Point(1 2)",
      { type: "QVariantList", value: [string("a"), { type: "QPoint", value: { x: 1, y: 2 } }] },
    ],
  ])("%s", (text, variant) => {
    expect(parseSettingsValue(text)).toEqual(variant);
    expect(formatSettingsValue(variant)).toBe(text);
  });

  test("a hex digit after \\x1 or \\0 is itself escaped, and the variant has no null flag", () => {
    const text = "@Variant(\\0\\0\\0\\x1c\\0\\0\\0\\x1\\0\\0\\0\\x2\\0\\x61\\0\\0\\0\\x2\\0\\0\\x1\\x63)";
    const variant = { type: "QVariantHash", value: new Map([["a", { type: "int", value: 0x163 }]]) };
    expect(parseSettingsValue(text)).toEqual(variant);
    expect(formatSettingsValue(variant)).toBe(text);
  });

  test("any value", () => {
    const property = fc.property(anyValue, (variant) => {
      const text = formatSettingsValue(variant);
      expect(text).toMatch(/^[ -~]*$/);
      expect(parseSettingsValue(text)).toEqual(variant);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test.each([
  ["  a  b  ", string("a  b")],
  ['"a"  "b"', string("ab")],
  ["a\\\r\n  b", string("a  b")],
  ["\\101\\x12345\\?\\'", string("A\u2345?'")],
  ["C:\\Users\\me", string("C:serse")],
  ["a ,b\\t ,", strings("a", "b\t", "")],
  ["@Size(1)", string("@Size(1)")],
  ["@Unknown(1)", string("@Unknown(1)")],
  ["@ByteArray(a", string("@ByteArray(a")],
])("reads %j as Qt does", (text, variant) => {
  expect(parseSettingsValue(text)).toEqual(variant);
});

test.each([
  [42, "42"],
  [2n ** 63n, "9223372036854775808"],
  [-0, "-0"],
  [-Infinity, "-inf"],
  [Number.NaN, "nan"],
  [false, "false"],
  [[], "@Invalid()"],
  [["a"], "a"],
  [Uint8Array.of(65), "@ByteArray(A)"],
  [{ type: "uint", value: 7 }, "7"],
  [string(null), ""],
])("writes %o", (value, text) => {
  expect(formatSettingsValue(value)).toBe(text);
});

test.each([
  ["@Size(1 x)", '"x" is not an integer'],
  ["@Size(1 4294967296)", "is not an integer of 32 bits"],
  ["@ByteArray(€)", '"€" is not a byte'],
  ["@Variant(\\0\\0\\0\\x2\\0)", "the data ends"],
  ["@Variant(\\0\\0\\0\\x1\\0\\0)", "left over"],
])("refuses to read %s", (text, reason) => {
  expect(() => parseSettingsValue(text)).toThrow(reason);
});

test.each([
  [{ type: "int", value: 1.5 }],
  [{ type: "QSize", value: { width: 1 } }],
  [{ type: "QByteArray", value: "a" }],
  [{ type: "QStringList", value: "a" }],
  [{ type: "Nothing", value: 1 }],
  [[1, 2]],
  [null],
  [undefined],
])("refuses to write %j", (value) => {
  expect(thrownBy(() => formatSettingsValue(value))).toBeInstanceOf(DataStreamError);
});

test("unwraps a binary variant whatever its type", () => {
  expect(unwrapSettingsValue('"@Variant(\\0\\0\\0\\x7f,)"')).toEqual({
    bytes: fromHex("0000007f2c"),
    version: 7,
  });
  expect(unwrapSettingsValue("@DateTime(a)")).toEqual({ bytes: fromHex("61"), version: 17 });
  expect(unwrapSettingsValue("@ByteArray(a)")).toBeUndefined();
  expect(unwrapSettingsValue("@Variant(a), b")).toBeUndefined();
});
