import { expect, test } from "vitest";
import { fromHex, toHex } from "../../test/support.ts";
import { decode, encode } from "../index.ts";
import { fromJson, toJson } from "../json/index.ts";
import * as qt from "./index.ts";

const computed = "fff8000000000000";
const half = "3fe0000000000000";

test.each([
  ["QList<double>", qt.QList(qt.double), `00000003${half}${computed}${half}`],
  ["QList<float>", qt.QList(qt.float), `00000002${half}${computed}`],
  ["QPair", qt.QPair(qt.double, qt.double), computed + half],
  ["QPointF", qt.QPointF, half + computed],
  ["QMatrix4x4", qt.QMatrix4x4, (half + computed).repeat(8)],
  ["Float64Array", qt.typedList(Float64Array), `00000002${half}${computed}`],
  ["Float32Array", qt.typedList(Float32Array), `00000002${half}${computed}`],
  ["qfloat16", qt.QList(qt.qfloat16), "00000003fe007e007f55"],
])("the NaN that x86 computes keeps its bits in a %s, also through JSON", (_, codec, hex) => {
  const value = decode(codec, fromHex(hex));
  expect(toHex(encode(codec, value))).toBe(hex);
  const json = JSON.parse(JSON.stringify(toJson(codec, value)));
  expect(toHex(encode(codec, fromJson(codec, json)))).toBe(hex);
});
