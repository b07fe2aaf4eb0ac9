import { expect, test } from "vitest";
import { fromHex } from "../../../test/files.ts";
import { open } from "../../../test/workbench.ts";

const openValue = (type: string, hex: string) =>
  open("value", fromHex(hex), { layout: `enum Kind : quint8 { Cave, Hall }; ${type} value;` });

test.each([
  ["quint8", "01", "1", " 0xff ", "ff"],
  ["qint64", "0000000000000001", "1", "9007199254740993", "0020000000000001"],
  ["quint64", "0000000000000001", "1", "0xffffffffffffffff", "ffffffffffffffff"],
  ["double", "8000000000000000", "-0", "Infinity", "7ff0000000000000"],
  ["bool", "00", "false", "true", "01"],
  ["Kind", "07", "7", "Hall", "01"],
  ["QString", "00000002 0061", "a", "", "00000000"],
  ["QString", "ffffffff", "null", '"a"', "00000002 0061"],
  ["QString", "00000002 000d", '"\\r"', "null", "ffffffff"],
  ["QByteArray", "00000001 0a", "0a", "01 02", "00000002 0102"],
  ["QDate", "0000000000258ad2", "2024-02-29", "2024-3-1", "0000000000258ad3"],
  ["QTime", "00000001", "00:00:00.001", "0:00:01.5", "000005dc"],
  [
    "QDateTime",
    "0000000000258ad2 00000000 01",
    "2024-02-29 00:00:00",
    "2024-03-01T00:01",
    "0000000000258ad3 0000ea60 01",
  ],
  ["QColor", "01 ffff 0000 0000 0000 0000", "#000000", "#11223344", "01 4444 1111 2222 3333 0000"],
  ["QVariant", "00000002 00 00000001", "1", "2", "00000002 00 00000002"],
])("%s %s is offered as %s, and takes %j", (type, before, shown, text, after) => {
  const { select, edit } = openValue(type, before);
  expect(select("value").forms[0]).toMatchObject({ text: shown });
  expect(edit(["value"], text).bytes).toEqual(fromHex(after));
});

test.each([
  ["quint8", "01", "256", "255"],
  ["quint8", "01", "1.5", "integer"],
  ["quint8", "01", "", "integer"],
  ["qint64", "0000000000000001", "many", "many"],
  ["double", "0000000000000000", "1,5", "1,5"],
  ["QByteArray", "00000000", "0", "hex"],
  ["QDate", "0000000000258ad2", "2023-02-29", "Cannot"],
  ["QDate", "0000000000258ad2", "tomorrow", "write it like 2024-06-21"],
  ["QTime", "00000001", "25:00", "Cannot"],
  ["QColor", "01 ffff 0000 0000 0000 0000", "#12345g", "#rrggbb"],
  ["QPoint", "00000001 00000002", "{", "Cannot read the JSON"],
  ["QPoint", "00000001 00000002", '{"x":1,"y":2,"z":3}', "z"],
])("%s %s refuses %j, and stays as it was", (type, before, text, message) => {
  const { undo, edit } = openValue(type, before);
  expect(() => edit(["value"], text)).toThrow(message);
  expect(undo()).toMatchObject({ bytes: fromHex(before), editCount: 0 });
});

test("as JSON, a variant can take another type", () => {
  const { edit } = openValue("QVariant", "00000002 00 00000001");
  expect(edit(["value"], '{"type":"bool","value":true}', 1).bytes).toEqual(fromHex("00000001 00 01"));
});
