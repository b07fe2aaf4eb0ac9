import { expect, test } from "vitest";
import { fromHex, thrownBy, toHex } from "../../test/support.ts";
import { DataStreamError, decode, encode, Status } from "../index.ts";
import * as qt from "../types/index.ts";
import { fromJson, toJson } from "./index.ts";

const Names = qt.QMap(qt.QString, qt.qint8);
const Room = qt.struct({ id: qt.quint64, name: qt.QString, key: qt.QByteArray, doors: Names });
const shapeless = { name: "Custom", read() {}, write() {} };
const map = (...keys) => new Map(keys.map((key, index) => [key, index]));

test.each([
  [qt.qint64, -9007199254740993n, '"-9007199254740993"'],
  [qt.QList(qt.double), [0.1, -0, Number.NaN, -Infinity], '[0.1,"-0","NaN","-Infinity"]'],
  [qt.QStringList, [null, "", "\ud83d"], '[null,"","\\ud83d"]'],
  [qt.QByteArrayList, [null, fromHex(""), fromHex("00af19")], '[null,"","00af19"]'],
  [Names, map("b", "__proto__", "a"), '{"b":0,"__proto__":1,"a":2}'],
  [Names, map("10", "9"), '[["10",0],["9",1]]'],
  [Names, map(null, "null"), '[[null,0],["null",1]]'],
  [qt.QMap(qt.qint64, qt.qint8), map(2n), '[["2",0]]'],
  [qt.QPair(qt.bool, qt.quint8), [true, 255], "[true,255]"],
  [qt.struct({ ["__proto__"]: qt.bool }), { ["__proto__"]: true }, '{"__proto__":true}'],
  [
    shapeless,
    { n: 1n, list: [-0, fromHex("ff")] },
    '{"n":{"$bigint":"1"},"list":[{"$float":"-0"},{"$bytes":"ff"}]}',
  ],
  [shapeless, [map("a"), Int16Array.of(-1)], '[{"$map":[["a",0]]},{"$Int16Array":[-1]}]'],
  [shapeless, { $bigint: "1" }, '{"$object":{"$bigint":"1"}}'],
])("$0.name as $2", (codec, value, text) => {
  expect(JSON.stringify(toJson(codec, value))).toBe(text);
  const back = fromJson(codec, JSON.parse(text));
  expect(back).toEqual(value);
  expect(JSON.stringify(toJson(codec, back))).toBe(text);
});

test("the NaN that x86 computes keeps its sign", () => {
  const json = toJson(qt.double, decode(qt.double, fromHex("fff8000000000000")));
  expect([json, toHex(encode(qt.double, fromJson(qt.double, json)))]).toEqual([
    "NaN(fff8000000000000)",
    "fff8000000000000",
  ]);
});

test.each([
  [{ id: 2 ** 53 }, "[0].id", "an integer in quotes"],
  [{ id: "-1" }, "[0].id", "from 0 to 18446744073709551615"],
  [{ name: 5 }, "[0].name", "it takes a string, not 5"],
  [{ name: undefined }, "[0].name", "it is missing"],
  [{ nmae: "x" }, "[0].nmae", "the fields are id, name, key, doors"],
  [{ key: "abc" }, "[0].key", "two hex digits"],
  [{ doors: { north: 128 } }, '[0].doors["north"]', "from -128 to 127"],
  [{ doors: [["a"]] }, "[0].doors[0]", "an array of 2"],
  [
    {
      doors: [
        ["a", 1],
        ["a", 2],
      ],
    },
    "[0].doors",
    "occurs twice",
  ],
])("%j is refused with its path", (change, path, message) => {
  const error = thrownBy(() =>
    fromJson(qt.QList(Room), [{ id: 1, name: null, key: "0A 0b", doors: {}, ...change }]),
  );
  expect(error).toBeInstanceOf(DataStreamError);
  expect([error.path, error.message]).toEqual([path, expect.stringContaining(message)]);
});

test("endless nesting is an error, not a stack overflow", () => {
  const deep = JSON.parse(`${"[".repeat(100_000)}${"]".repeat(100_000)}`);
  expect(thrownBy(() => fromJson(shapeless, deep)).status).toBe(Status.SizeLimitExceeded);
});
