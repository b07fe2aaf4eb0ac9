import { expectTypeOf, test } from "vitest";
import { compressed } from "../compress/index.ts";
import { type Codec, DataStream, decode, encode, type Infer, type InferInput, readValues } from "../index.ts";
import { fromJson, toJson } from "../json/index.ts";
import { parseLayout, parseType } from "../layout/index.ts";
import * as qt from "../types/index.ts";

declare const bytes: Uint8Array;

const Contact = qt.struct({ id: qt.qint64, name: qt.QString, tags: qt.QList(qt.QString) });
type Contact = { id: bigint; name: string | null; tags: (string | null)[] };

test("a struct reads as one flat object, and writes from a wider one", () => {
  expectTypeOf<Infer<typeof Contact>>().toEqualTypeOf<Contact>();
  expectTypeOf<InferInput<typeof Contact>>().toEqualTypeOf<{
    id: bigint | number;
    name: string | null;
    tags: readonly (string | null)[];
  }>();
  expectTypeOf<Infer<string>>().toBeNever();
  // @ts-expect-error A field must be a codec.
  qt.struct({ id: 7 });
});

test("every way of reading gives the codec's value", () => {
  expectTypeOf(decode(Contact, bytes)).toEqualTypeOf<Contact>();
  expectTypeOf(new DataStream(bytes).read(Contact)).toEqualTypeOf<Contact>();
  expectTypeOf(new DataStream(bytes).transaction((stream) => stream.read(Contact))).toEqualTypeOf<
    Contact | undefined
  >();
  expectTypeOf(readValues(Contact, [bytes])).toEqualTypeOf<AsyncGenerator<Contact, void, undefined>>();
  expectTypeOf(fromJson(Contact, {})).toEqualTypeOf<Contact>();
});

test("the codec alone decides what can be written", () => {
  encode(Contact, { id: 7, name: null, tags: ["a"] as const });
  // @ts-expect-error A field is missing.
  encode(Contact, { id: 7, name: null });
  // @ts-expect-error There is no such field.
  encode(Contact, { id: 7, name: null, tags: [], age: 3 });
  // @ts-expect-error Only 64-bit integers take a bigint.
  encode(qt.qint32, 7n);
  // @ts-expect-error A wider value does not widen the codec.
  new DataStream().write(qt.qint32, 7 as number | string);
  // @ts-expect-error Nor does it for JSON.
  toJson(qt.bool, 1);
});

test("whatever a built-in codec reads, it can write", () => {
  type Codecs = typeof qt;
  type Lopsided = {
    [Name in keyof Codecs]: [Infer<Codecs[Name]>] extends [InferInput<Codecs[Name]>] ? never : Name;
  }[keyof Codecs];
  expectTypeOf<Lopsided>().toBeNever();
});

test("containers", () => {
  expectTypeOf(qt.QList(qt.qint64)).toEqualTypeOf<Codec<bigint[], readonly (bigint | number)[]>>();
  expectTypeOf(decode(qt.QSet(qt.QUuid), bytes)).toEqualTypeOf<string[]>();
  expectTypeOf(decode(qt.QPair(qt.bool, qt.QPoint), bytes)).toEqualTypeOf<[boolean, qt.QPoint]>();
  expectTypeOf(decode(qt.QHash(qt.int, qt.QVector(Contact)), bytes)).toEqualTypeOf<Map<number, Contact[]>>();
  expectTypeOf(decode(qt.QMultiMap(qt.int, qt.bool), bytes)).toEqualTypeOf<[number, boolean][]>();
  expectTypeOf(decode(qt.typedList(Float64Array), bytes)).toEqualTypeOf<Float64Array>();
  encode(qt.QMap(qt.qint64, qt.bool), new Map([[1, true]]));
  // @ts-expect-error A map takes a Map.
  encode(qt.QMap(qt.QString, qt.bool), { a: true });
  // @ts-expect-error A pair has two items.
  encode(qt.QPair(qt.int, qt.int), [1, 2, 3]);
});

test("a GUI type reads whole, and writes from a part", () => {
  expectTypeOf(decode(qt.QFont, bytes).weight).toEqualTypeOf<number>();
  encode(qt.QPen, { style: "DashLine", brush: { color: { red: 255, green: 0, blue: 0 } } });
  // @ts-expect-error There is no such style.
  encode(qt.QPen, { style: "Dashed" });
  // @ts-expect-error These are the channels of another model.
  encode(qt.QColor, { spec: "Hsv", red: 1, green: 2, blue: 3 });
});

test("a block can be null only where it is a QByteArray", () => {
  expectTypeOf(decode(qt.nested(Contact), bytes)).toEqualTypeOf<Contact | null>();
  expectTypeOf(decode(qt.nested(Contact, { size: qt.quint16 }), bytes)).toEqualTypeOf<Contact>();
  expectTypeOf(decode(compressed(Contact), bytes)).toEqualTypeOf<Contact | null>();
  expectTypeOf(decode(compressed(Contact, { raw: true }), bytes)).toEqualTypeOf<Contact>();
});

test("what is parsed from text is unknown, not any", () => {
  expectTypeOf(decode(parseType("int"), bytes)).toBeUnknown();
  expectTypeOf(decode(parseLayout("int a;"), bytes)).toEqualTypeOf<Record<string, unknown>>();
  expectTypeOf(decode(qt.struct({ a: parseType("int") }), bytes)).toEqualTypeOf<{ a: unknown }>();
});

test("a codec of one's own composes like any other", () => {
  const Seconds: Codec<Date, Date | number> = {
    name: "Seconds",
    read: (input) => new Date(input.readUint32() * 1000),
    write: (output, time) => output.writeUint32(Number(time) / 1000),
  };
  expectTypeOf(qt.QList(Seconds)).toEqualTypeOf<Codec<Date[], readonly (Date | number)[]>>();
});
