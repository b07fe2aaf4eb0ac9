import { expect, test } from "vitest";
import { decode, encode } from "../../index.ts";
import { asVariant, fromVariant, QVariant, toVariant } from "../index.ts";

test.each([
  [undefined, "Invalid"],
  [null, "std::nullptr_t"],
  [true, "bool"],
  [-(2 ** 31), "int"],
  [2 ** 31, "double"],
  [-0, "double"],
  [NaN, "double"],
  [-1n, "qlonglong"],
  [2n ** 63n, "qulonglong"],
  ["", "QString"],
  [Uint8Array.of(1), "QByteArray"],
  [new Date(1_719_837_015_250), "QDateTime"],
  [[1, ["a"]], "QVariantList"],
  [JSON.parse('{ "__proto__": { "type": "int", "value": 1 } }'), "QVariantMap"],
])("%o travels as %s", (value, type) => {
  const variant = decode(QVariant, encode(QVariant, toVariant(value)));
  expect(variant.type).toBe(type);
  expect(fromVariant(variant)).toEqual(value);
});

test("a Map keeps its order, and a value may occur twice", () => {
  const shared = [1];
  const { value } = toVariant(
    new Map([
      ["10", shared],
      ["9", shared],
    ]),
  );
  expect([...value.keys()]).toEqual(["10", "9"]);
});

test("what has no variant is refused with its path", () => {
  const loop = { items: [] };
  loop.items.push(loop);
  expect(() => toVariant(loop)).toThrow('Cannot convert ["items"][0] to a variant: it holds itself');
  expect(() => toVariant([new Set()])).toThrow("[0] to a variant: Qt has no type for an object (Set)");
  expect(() => toVariant(new Map([[1, 2]]))).toThrow("the key 1 is not a string");
  expect(() => toVariant(2n ** 64n)).toThrow("takes over 64 bits");
});

test("JSON comes out as plain data", () => {
  const value = new Map([["a", [{ kind: "number", value: 1, text: "1.0" }, new Map()]]]);
  expect(fromVariant({ type: "QJsonObject", value })).toStrictEqual({ a: [1, {}] });
});

test("a variant that is marked is taken as it is, and one that is not stays a map", () => {
  const id = { type: "IdentityId", value: 1 };
  expect(toVariant({ id: [asVariant(id)] }).value.get("id").value).toEqual([id]);
  expect(toVariant({ id }).value.get("id").type).toBe("QVariantMap");
  expect(() => asVariant(1)).toThrow("has no type");
});
