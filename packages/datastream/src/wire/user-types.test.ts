import { describe, expect, test } from "vitest";
import { DataStream, decode, encode } from "../index.ts";
import { inspect } from "../inspect/index.ts";
import { fromJson, toJson } from "../json/index.ts";
import { parseLayout, parseType } from "../layout/index.ts";
import { Packet } from "../packet/index.ts";
import { formatSettingsValue, parseSettingsValue } from "../settings/index.ts";
import { QVariant, qint8, qint64 } from "../types/index.ts";

describe.each([
  ["an object", (types) => types],
  ["a Map", (types) => new Map(Object.entries(types))],
  ["a function", (types) => (name) => new Map(Object.entries(types)).get(name)],
])("userTypes as %s", (_form, make) => {
  const options = { userTypes: make({ Id: qint8, get: qint8, QPoint: qint64 }) };
  const variant = { type: "QList<Id>", value: [7] };
  const bytes = encode(QVariant, variant, { userTypes: { Id: qint8 } });

  test("serve streams, packets and settings", () => {
    expect(encode(QVariant, variant, options)).toEqual(bytes);
    expect(new DataStream(bytes, options).read(QVariant)).toEqual(variant);
    expect(new Packet(bytes, options).read(QVariant)).toEqual(variant);
    expect(parseSettingsValue(formatSettingsValue(variant, options), options)).toEqual(variant);
  });

  test("serve layouts, behind the layout's own types", () => {
    expect(decode(parseType("Id", options), Uint8Array.of(7))).toBe(7);
    expect(decode(parseLayout("QVariant v;", options), bytes)).toEqual({ v: variant });
    expect(decode(parseLayout("using Id = bool; QVariant v;", options), bytes).v.value).toEqual([true]);
    expect(decode(parseLayout("using Id = bool; QVariant v;"), bytes, options)).toEqual({ v: variant });
  });

  test("serve JSON and inspect", () => {
    const [point, json] = [1n, "1"].map((value) => ({ type: "QPoint", value }));
    expect([toJson(QVariant, point, options), fromJson(QVariant, json, options)]).toEqual([json, point]);
    expect(inspect(QVariant, encode(QVariant, point, options), options).root.toJson()).toEqual(json);
  });
});

test("a codec that is replaced is replaced inside templates too", () => {
  const userTypes = { R: qint8 };
  const bytes = encode(QVariant, { type: "QList<R>", value: [-1] }, { userTypes });
  userTypes.R = parseType("quint8");
  expect(decode(QVariant, bytes, { userTypes }).value).toEqual([255]);
  expect(() => decode(QVariant, bytes)).toThrow('"R" in "QList<R>" is not known');
});

test("a type may be announced after the stream was made", () => {
  const userTypes = new Map();
  const stream = new DataStream(encode(QVariant, { type: "Id", value: 7 }, { userTypes: { Id: qint8 } }), {
    userTypes,
  });
  userTypes.set("Id", qint8);
  expect(stream.read(QVariant)).toEqual({ type: "Id", value: 7 });
});
