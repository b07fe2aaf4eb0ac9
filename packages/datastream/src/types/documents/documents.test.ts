import { describe, expect, test } from "vitest";
import { fromHex, thrownBy } from "../../../test/support.ts";
import { decode, encode, Status } from "../../index.ts";
import {
  QByteArray,
  QCborMap,
  QCborValue,
  QJsonArray,
  QJsonDocument,
  QJsonObject,
  QJsonValue,
} from "../index.ts";

const json = (text) => encode(QByteArray, new TextEncoder().encode(text));
const cbor = (hex) => encode(QByteArray, fromHex(hex));

describe("JSON", () => {
  test.each([
    ["[9007199254740993,-9223372036854775808]", [9007199254740993n, -(2n ** 63n)]],
    ["[0.5,1e-07,1e+21,2277869593716419500000]", [0.5, 1e-7, 1e21, 2.2778695937164195e21]],
    ["[1e+06]", [{ kind: "number", value: 1e6, text: "1e+06" }]],
    ['["\ufeff\\"\\\\\\u0001\\ud83d😀"]', ['\ufeff"\\\x01\ud83d😀']],
  ])("%s", (text, value) => {
    expect(decode(QJsonArray, json(text))).toEqual(value);
    expect(encode(QJsonArray, value)).toEqual(json(text));
  });

  test("keys are ordinary, and keep their order", () => {
    const object = decode(QJsonObject, json('{ "10": 1, "9": 2, "__proto__": 3 }\n'));
    expect([...object.keys()]).toEqual(["10", "9", "__proto__"]);
  });

  test("a number's old spelling does not outlive its value", () => {
    expect(encode(QJsonArray, [{ kind: "number", value: 2, text: "1e+06" }])).toEqual(json("[2]"));
  });

  test.each(["[1,]", "[1", '["a', '{"a":1,"a":2}', "{1:2}", "[]x", "1", "[1e999]", '["\\x"]'])(
    "%s is refused",
    (text) => {
      expect(thrownBy(() => decode(QJsonDocument, json(text)))).toMatchObject({
        status: Status.ReadCorruptData,
        offset: 0,
      });
    },
  );

  test("what JSON cannot hold is refused with its path", () => {
    expect(thrownBy(() => encode(QJsonObject, new Map([["a", [NaN]]]))).path).toBe('["a"][0]');
    expect(() => encode(QJsonValue, 9007199254740993n)).toThrow("a double can hold");
    expect(() => decode(QJsonObject, json("[]"))).toThrow("not a QJsonObject");
  });
});

describe("CBOR", () => {
  // From the examples of RFC 8949.
  test.each([
    ["1903e8", 1000],
    ["3903e7", -1000],
    ["1b000000e8d4a51000", 1e12],
    ["3bffffffffffffffff", -(2n ** 64n)],
    ["fb3ff199999999999a", 1.1],
    ["fb8000000000000000", { kind: "float", value: -0 }],
    ["f7", { kind: "undefined" }],
    ["f8ff", { kind: "simple", value: 255 }],
    ["c11a514b67b0", { kind: "tag", tag: 1, value: 1363896240 }],
    ["62c3bc", "ü"],
    [
      "a201020304",
      new Map([
        [1, 2],
        [3, 4],
      ]),
    ],
  ])("%s", (hex, value) => {
    expect(decode(QCborValue, cbor(hex))).toEqual(value);
    expect(encode(QCborValue, value)).toEqual(cbor(hex));
  });

  test("short floats and indefinite arrays are read", () => {
    expect(decode(QCborValue, cbor("9f f93e00 fa3fc00000 ff"))).toEqual([1.5, 1.5]);
  });

  test.each(["", "9bffffffffffffffff", "5bffffffffffffffff", "0000", "61ff", "a201000100", "1c", "ff", "9f"])(
    "%s is refused",
    (hex) => {
      expect(thrownBy(() => decode(QCborValue, cbor(hex)))).toMatchObject({
        status: Status.ReadCorruptData,
        offset: 0,
      });
    },
  );

  test("what CBOR cannot hold is refused with its path", () => {
    expect(thrownBy(() => encode(QCborMap, new Map([["a", [1, "\ud83d"]]])))).toMatchObject({
      path: '["a"][1]',
      offset: 0,
    });
  });
});

test("nesting is bounded", () => {
  const loop = [];
  loop.push(loop);
  for (const action of [
    () => decode(QJsonArray, json("[".repeat(100_000))),
    () => decode(QCborValue, cbor("81".repeat(100_000))),
    () => decode(QCborValue, cbor("c1".repeat(100_000))),
    () => encode(QJsonArray, loop),
    () => encode(QCborValue, loop),
  ]) {
    expect(action).toThrow("limits.maxDepth");
  }
});
