import { BufferDevice, OpenMode } from "@qio/iodevice";
import { expect, test } from "vitest";
import { fromHex, toHex } from "../../../test/support.ts";
import { DataStream, decode, encode } from "../../index.ts";
import { fromJson, toJson } from "../../json/index.ts";
import * as qt from "../index.ts";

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

test.each([0, 1, 2, 3, 4, 5])(
  "a NaN at index %i of a list that takes several refills leaves the rest in place",
  (at) => {
    const list = `00000006${half.repeat(at)}${computed}${half.repeat(5 - at)}`;
    const device = new BufferDevice(fromHex(`${list}0000002a`), { bufferSize: 20 });
    device.open(OpenMode.ReadOnly);
    const stream = new DataStream(device);
    expect(toHex(encode(qt.QList(qt.double), stream.read(qt.QList(qt.double))))).toBe(list);
    expect(stream.readInt32()).toBe(42);
  },
);
