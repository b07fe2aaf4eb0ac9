import { expect, test } from "vitest";
import { fromHex, toHex } from "../../../test/support.ts";
import { decode, encode, Version } from "../../index.ts";
import { fromJson, toJson } from "../../json/index.ts";
import { QFont, QTextFormat } from "../index.ts";

const withProperty = (id) => `00000002000000010000${id}0000000a00000000020041`;
const read = (hex, version) => decode(QTextFormat, fromHex(hex), { version });
const write = (format, version) => toHex(encode(QTextFormat, format, { version }));
const formatOf = (...entries) => ({ type: "CharFormat", properties: new Map(entries) });
const letter = { type: "QString", value: "A" };

test.each([
  ["2000", "1fe7"],
  ["2033", "1fe9"],
  ["2034", "1fea"],
  ["2010", "2020"],
])("the property %s of version 19 is %s in version 20, as Qt 6.4 converts it", (before, after) => {
  const old = fromJson(QTextFormat, toJson(QTextFormat, read(withProperty(before), 19)));
  expect([write(old, 19), write(old, 20), write(old, 24)]).toEqual([before, after, after].map(withProperty));
  expect(write(read(withProperty(after), 20), 19)).toBe(withProperty(before));
});

test.each(["2000", "2010", "2011", "2033"])("version 20 keeps the property %s that it was given", (id) => {
  expect(write(read(withProperty(id), 20), 20)).toBe(withProperty(id));
});

test("font features and axes need version 24, and are dropped before it", () => {
  const format = formatOf(
    ["FontFeatures", { type: "QMap<QFont::Tag,uint>", value: new Map([["kern", 1]]) }],
    ["FontVariableAxes", { type: "QMap<QFont::Tag,float>", value: new Map([["wght", 2]]) }],
  );
  const hex = write(format, Version.Qt_6_11);
  expect(hex).toMatch(
    /^000000020000000200002010.*000000016b65726e0000000100002011.*00000001776768744000000000000000$/,
  );
  expect(fromJson(QTextFormat, toJson(QTextFormat, read(hex, Version.Qt_6_12)))).toEqual(format);
  expect([write(format, 23), write(format, 19)]).toEqual(["0000000200000000", "0000000200000000"]);
});

test.each([
  ["ListStart", "3004"],
  ["FrameTopMargin", "4005"],
  ["FrameLeftMargin", "4007"],
  ["FrameRightMargin", "4008"],
  ["ImageMaxWidth", "5015"],
])("%s is written by name or number, and read by name from version 24", (name, id) => {
  const number = Number.parseInt(id, 16);
  for (const key of [name, number]) expect(write(formatOf([key, letter]), 20)).toBe(withProperty(id));
  expect([23, 24].map((version) => read(withProperty(id), version))).toEqual([
    formatOf([number, letter]),
    formatOf([name, letter]),
  ]);
});

test("the newest font strategies are written by name or number, and read by name from version 24", () => {
  const names = ["ContextFontMerging", "PreferTypoLineMetrics"];
  const again = (styleStrategy, version) =>
    decode(QFont, encode(QFont, { styleStrategy }, { version }), { version }).styleStrategy;
  expect([again(names, 22), again([0x6000], 24)]).toEqual([[0x6000], names]);
});
