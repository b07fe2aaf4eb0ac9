import { describe, expect, test } from "vitest";
import { chunksOf, collect, fromHex, thrownBy, toHex } from "../../../test/support.ts";
import { typesByName } from "../../../test/types-by-name.ts";
import { DataStream, DataStreamError, decode, encode, readValues } from "../../index.ts";
import { inspect } from "../../inspect/index.ts";
import { fromJson, toJson } from "../../json/index.ts";
import { parseLayout, parseType } from "../../layout/index.ts";
import * as qt from "../index.ts";

const variantOf = (name, hex) => fromHex(`00010000 00 ${toHex(encode(qt.cString, name))} ${hex}`);
const throughJson = (codec, value) => fromJson(codec, JSON.parse(JSON.stringify(toJson(codec, value))));

describe.each(typesByName)("a %s (%s)", (type, _name, value, hex) => {
  const codec = parseType(type);
  const bytes = fromHex(hex);

  test("has Qt's bytes, alone and in a variant, and survives JSON", () => {
    expect(decode(codec, bytes)).toEqual(value);
    expect(toHex(encode(codec, throughJson(codec, value)))).toBe(hex);
    expect(decode(qt.QVariant, variantOf(type, hex))).toEqual({ type, value });
    expect(encode(qt.QVariant, throughJson(qt.QVariant, { type, value }))).toEqual(variantOf(type, hex));
    expect(inspect(codec, bytes).root.toJson()).toEqual(toJson(codec, value));
  });

  test("may arrive in pieces, and has a zero that can be written", async () => {
    expect(await collect(readValues(codec, chunksOf(bytes, 1)))).toEqual([value]);
    const zero = new DataStream(new Uint8Array(0), { throwOnError: false }).read(codec);
    expect(decode(codec, encode(codec, zero))).toEqual(zero);
  });

  test("that is altered gives a value that can be written, or an error of the codec's own", () => {
    for (const [at, byte] of bytes.entries()) {
      let altered = null;
      try {
        altered = decode(codec, bytes.with(at, byte ^ 0x04));
      } catch (error) {
        expect(error).toBeInstanceOf(DataStreamError);
        expect(error.cause).toBeUndefined();
        continue;
      }
      expect(decode(codec, encode(codec, altered))).toEqual(altered);
    }
  });
});

test.each([
  ["QFlags<Qt::AlignmentFlag>", "00000022", 34],
  ["Qt::Alignment", "00000022", 34],
  ["Qt::CheckState", "00000002", 2],
  ["QFlags<Qt::WindowType>", "80000001", 0x80000001],
  ["QLocale::Language", "005e", 94],
  ["QList<Qt::SortOrder>", "00000001 00000001", [1]],
  ["QGenericMatrix<1,2,int>", "3ff0000000000000 4000000000000000", [[1], [2]]],
  ["QHttpHeaders", "00000001 00000001 61 00000001 62", [["a", "b"]]],
])("a %s needs no user type, in a variant or in a layout", (type, hex, value) => {
  expect(decode(qt.QVariant, variantOf(type, hex))).toEqual({ type, value });
  expect(encode(qt.QVariant, { type, value })).toEqual(variantOf(type, hex));
  expect(decode(parseType(type), fromHex(hex))).toEqual(value);
});

test.each(["QHostAddress", "Qt::CheckState", "QList<QPageRanges>", "QGenericMatrix<3,3,float>"])(
  "a program's own %s goes first, and keeps the JSON of a user type",
  (type) => {
    const options = { userTypes: { [type]: qt.qint64 } };
    const variant = decode(qt.QVariant, variantOf(type, "0000000000000007"), options);
    const json = { type, value: { $bigint: "7" } };
    expect([toJson(qt.QVariant, variant), toJson(qt.QVariant, variant, options)]).toEqual([json, json]);
    expect(fromJson(qt.QVariant, json, options)).toEqual({ type, value: 7n });
  },
);

test("a layout's own declarations go first", () => {
  const layout = parseLayout(`
    struct QHostAddress { quint8 id; };
    enum CheckState : quint8 { Off, On };
    QHostAddress address; Qt::CheckState state; QFlags<Qt::CheckState, quint8> states;`);
  expect(decode(layout, fromHex("07 01 01"))).toEqual({ address: { id: 7 }, state: "On", states: ["On"] });
});

test.each([
  ["QHostAddress", "10.0.0.256", "an address such as"],
  ["QHostAddress", "10.1", "an address such as"],
  ["QHostAddress", "", "an address such as"],
  ["QHostAddress", "::1]/[", "an address such as"],
  ["QHostAddress", 1, "an address such as"],
  ["QKeyCombination", "Ctrl+K, Ctrl+C", "keys such as"],
  ["QTypeRevision", { majorVersion: 255, minorVersion: 0 }, "majorVersion from 0 to 254"],
  ["QPageRanges", [{ from: 3, to: 1 }], "ranges such as"],
  ["QPageRanges", [null], "ranges such as"],
  [
    "QMatrix3x2",
    [
      [1, 2],
      [3, 4],
    ],
    "an array of 3",
  ],
])("writing a wrong %s says what it takes (%#)", (type, value, message) => {
  expect(thrownBy(() => encode(parseType(type), value)).message).toContain(message);
});

test("a QLinkedList is a list", () => {
  expect(toHex(encode(qt.QLinkedList(qt.qint32), [1, 2]))).toBe("000000020000000100000002");
});
