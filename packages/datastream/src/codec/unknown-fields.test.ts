import { BufferDevice, OpenMode } from "@qio/iodevice";
import { expect, test } from "vitest";
import { fromHex, thrownBy } from "../../test/support.ts";
import { vectors } from "../../test/vectors.ts";
import { DataStream, decode, encode, Status } from "../index.ts";
import { parseLayout } from "../layout/index.ts";
import * as qt from "../types/index.ts";

const Note = qt.struct({ id: qt.qint8, title: qt.optional(qt.QString) }, "Note");
const misspelt = { id: 1, tilte: "a" };
const options = { refuseUnknownFields: true, userTypes: { Note } };
const either = parseLayout(`bool isNew;
  if (isNew) struct { qint8 id, size; } head; else struct { qint8 id; QPoint at; } head;`);

test.each([
  ["", Note, misspelt],
  ["[1]", qt.QList(qt.nested(Note)), [{ id: 0 }, misspelt]],
  ['["a"][1]', qt.QMap(qt.QString, qt.QPair(qt.bool, Note)), new Map([["a", [true, misspelt]]])],
  ["value", qt.choice(qt.quint8, { note: [0, Note] }), { type: "note", value: misspelt }],
  ["value[0]", qt.QVariant, { type: "QList<Note>", value: [misspelt] }],
  ["", qt.QVariant, { type: "int", value: 1, tilte: "a" }],
  ["", qt.transform(Note, { decode: String, encode: () => misspelt }), "a"],
  ["", qt.recursive(() => Note), misspelt],
  ["", qt.QEasingCurve, { type: "Linear", tilte: "a" }],
  ["v.value", parseLayout("struct Own { qint8 id; }; QVariant v;"), { v: { type: "Own", value: misspelt } }],
  ["head", either, { isNew: true, head: { ...misspelt, size: 1 } }],
])("an unknown field at %j is dropped, unless it is refused (%#)", (path, codec, value) => {
  expect(encode(codec, value, { userTypes: { Note } }).length).toBeGreaterThan(0);
  const error = thrownBy(() => encode(codec, value, options));
  expect(error).toMatchObject({ path, status: Status.WriteFailed });
  expect(error.message).toContain('it has no field "tilte", only ');
});

test("a field that is undefined, or belongs to the other branch's type, is not refused", () => {
  expect(encode(Note, { id: 1, tilte: undefined }, options)).toEqual(Uint8Array.of(1));
  expect(encode(either, { isNew: true, head: { id: 1, size: 2 } }, options)).toEqual(Uint8Array.of(1, 1, 2));
});

test("a stream refuses it before it writes a byte of the value", () => {
  const device = new BufferDevice();
  device.open(OpenMode.WriteOnly);
  expect(() => new DataStream(device, options).write(Note, misspelt)).toThrow('no field "tilte"');
  expect(device.size).toBe(0);
});

test("nothing that was read from Qt's bytes is refused", () => {
  for (const { codec, cases } of vectors) {
    for (const { hex, options } of cases.filter(({ first }) => first)) {
      const value = decode(codec, fromHex(hex), options);
      expect(encode(codec, value, { ...options, refuseUnknownFields: true })).toEqual(fromHex(hex));
    }
  }
});
