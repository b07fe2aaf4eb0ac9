import { expect, test } from "vitest";
import { chunksOf, collect, fromHex, OneByteDevice, thrownBy, toHex } from "../../../test/support.ts";
import { DataStream, decode, encode, readValues } from "../../index.ts";
import { inspect } from "../../inspect/index.ts";
import { fromJson, toJson } from "../../json/index.ts";
import * as qt from "../index.ts";

class Span {
  constructor(from, length) {
    if (length < 0) throw new RangeError("a span cannot run backwards");
    Object.assign(this, { from, to: from + BigInt(length) });
  }
}

const Stored = qt.struct({ tag: qt.constant(qt.quint8, 7), from: qt.qint64, length: qt.qint8 }, "Span");
const Spans = qt.QList(
  qt.transform(Stored, {
    decode: ({ from, length }) => new Span(from, length),
    encode: ({ from, to }) => ({ from: Number(from), length: Number(to - from) }),
  }),
);
const bytes = fromHex("00000001 07 0000000000000002 03");
const spans = [new Span(2n, 3)];

test("a class of the user's is read and written, also in pieces", async () => {
  expect(decode(Spans, bytes)).toStrictEqual(spans);
  expect(await collect(readValues(Spans, chunksOf(bytes, 1)))).toStrictEqual([spans]);
  expect(toHex(encode(Spans, spans))).toBe(toHex(bytes));
});

test("the JSON form is that of the inner codec", () => {
  const json = [{ tag: 7, from: "2", length: 3 }];
  expect(toJson(Spans, spans)).toEqual(json);
  expect(fromJson(Spans, json)).toStrictEqual(spans);
});

test("inspect shows and edits the inner fields", () => {
  const field = inspect(Spans, bytes).root.fieldAt(13);
  expect(field).toMatchObject({ path: "[0].length", value: 3, start: 13, end: 14 });
  expect(field.parent.value).toStrictEqual(spans[0]);
  expect(field.withJson(5)).toStrictEqual([new Span(2n, 5)]);
});

test("what a conversion throws gets a path, and is the cause", () => {
  const json = [{ from: "2", length: -1 }];
  for (const action of [() => decode(Spans, bytes.with(13, 0xff)), () => fromJson(Spans, json)]) {
    expect(thrownBy(action)).toMatchObject({
      path: "[0]",
      cause: { message: "a span cannot run backwards" },
    });
  }
});

test("a failed read gives the converted zero", () => {
  const Count = qt.transform(qt.qint32, { decode: String, encode: Number });
  expect(new DataStream(new OneByteDevice(), { throwOnError: false }).read(Count)).toBe("0");
});

test("an absent field, a null block and a map's keys keep their JSON forms", () => {
  const Name = qt.transform(qt.QString, { decode: (text) => [text], encode: ([text]) => text });
  const Note = qt.transform(qt.optional(qt.qint8), { decode: (n) => n ?? 0, encode: (n) => n || undefined });
  const Item = qt.struct({ names: qt.QMap(Name, qt.nested(Name)), note: Note });
  const value = { names: new Map([[["a"], [null]]]), note: 0 };
  expect(toJson(Item, value)).toStrictEqual({ names: { a: null } });
  expect(fromJson(Item, { names: { a: null } })).toStrictEqual(value);
});
