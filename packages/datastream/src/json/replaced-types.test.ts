import { expect, test } from "vitest";
import { decode, encode } from "../index.ts";
import { inspect } from "../inspect/index.ts";
import { parseLayout } from "../layout/index.ts";
import * as qt from "../types/index.ts";
import { fromJson, toJson } from "./index.ts";

const options = { userTypes: { QVariantMap: qt.QMultiMap(qt.QString, qt.QVariant), QPoint: qt.qint64 } };
const pairs = (big) => ({
  type: "QVariantMap",
  value: [
    ["a", { type: "QPoint", value: big }],
    ["a", { type: "QList<QPoint>", value: [big] }],
  ],
});

test("a built-in type that userTypes replaces has the JSON of its replacement", () => {
  const value = decode(qt.QVariant, encode(qt.QVariant, pairs(1n), options), options);
  expect(toJson(qt.QVariant, value, options)).toEqual(pairs("1"));
  expect(fromJson(qt.QVariant, pairs("1"), options)).toEqual(value);
});

test("a layout's own replacements need no option", () => {
  const layout = parseLayout(
    "using QVariantMap = QMultiMap<QString, QVariant>; using QPoint = qint64; QVariant root;",
  );
  const bytes = encode(layout, { root: pairs(1n) });
  expect(toJson(layout, decode(layout, bytes))).toEqual({ root: pairs("1") });
  expect(encode(layout, fromJson(layout, { root: pairs("1") }))).toEqual(bytes);
  expect(inspect(layout, bytes).root.child(0).toJson()).toEqual(pairs("1"));
});

test("inspect follows them", () => {
  const bytes = encode(qt.QVariant, pairs(1n), options);
  const field = inspect(qt.QVariant, bytes, options).root.fieldAt(bytes.length - 1);
  expect([field.path, field.type, field.toJson()]).toEqual(["value[1][1].value[0]", "qint64", "1"]);
});

test.each([
  pairs(1n),
  { type: "QVariantList", value: ["a", null] },
  { type: "QDateTime", value: 1n },
  { type: "QJsonValue", value: { id: 1 } },
  { type: "QVariant", value: 1 },
])("fromVariant gives a replaced $type as it is", (variant) => {
  expect(qt.fromVariant(variant)).toEqual(variant.value);
});
