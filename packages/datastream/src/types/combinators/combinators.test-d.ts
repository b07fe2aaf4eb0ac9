import { expectTypeOf, test } from "vitest";
import { decode, encode, type Infer, type InferInput } from "../../index.ts";
import * as qt from "../index.ts";

declare const bytes: Uint8Array;

test("a field that may be absent is optional, and a constant is optional only in writing", () => {
  const Header = qt.struct({
    magic: qt.constant(qt.quint32, 0xa0b0c0d0),
    format: qt.qint32,
    size: qt.when((fields: { format: number }) => fields.format >= 2, qt.qint64),
    note: qt.optional(qt.QString),
  });
  expectTypeOf<Infer<typeof Header>>().toEqualTypeOf<{
    magic: number;
    format: number;
    size?: bigint | undefined;
    note?: string | null | undefined;
  }>();
  expectTypeOf<InferInput<typeof Header>>().toEqualTypeOf<{
    magic?: number | undefined;
    format: number;
    size?: bigint | number | undefined;
    note?: string | null | undefined;
  }>();
  // @ts-expect-error A constant is of its codec's type.
  qt.constant(qt.quint32, "magic");
});

test("a choice is a union that its type narrows", () => {
  const Mark = qt.choice(qt.quint8, { none: [0], size: [1, qt.qint64], text: [2, qt.QString] });
  const mark = decode(Mark, bytes);
  expectTypeOf(mark).toEqualTypeOf<
    { type: "none" } | { type: "size"; value: bigint } | { type: "text"; value: string | null }
  >();
  if (mark.type === "size") expectTypeOf(mark.value).toEqualTypeOf<bigint>();
  encode(Mark, { type: "size", value: 7 });
  // @ts-expect-error This is the value of another case.
  encode(Mark, { type: "text", value: 7 });
  // @ts-expect-error There is no such case.
  encode(Mark, { type: "radius" });
});

test("enums and flags are their names, or numbers of their base", () => {
  const Kind = qt.enumeration(qt.quint8, { Cave: 0, Hall: 5 });
  const Style = qt.flags(qt.quint64, { Bold: 1, Wide: 2n ** 40n });
  expectTypeOf<Infer<typeof Kind>>().toEqualTypeOf<"Cave" | "Hall" | number>();
  expectTypeOf<Infer<typeof Style>>().toEqualTypeOf<("Bold" | "Wide" | bigint)[]>();
  // @ts-expect-error There is no such name.
  encode(Kind, "Tower");
  // @ts-expect-error The base must be an integer.
  qt.enumeration(qt.QString, { Cave: 0 });
});

test("a recursive codec is checked against the type that it is given", () => {
  type Tree = { label: string | null; children: Tree[] };
  const Tree = qt.recursive<Tree>((self) => qt.struct({ label: qt.QString, children: qt.QList(self) }));
  expectTypeOf(decode(Tree, bytes).children[0]).toEqualTypeOf<Tree>();
  // @ts-expect-error The label is missing.
  qt.recursive<Tree>((self) => qt.struct({ children: qt.QList(self) }));
});

test("counts and formats leave the value's type alone", () => {
  expectTypeOf(decode(qt.array(qt.QPoint, "count"), bytes)).toEqualTypeOf<qt.QPoint[]>();
  expectTypeOf(decode(qt.raw(4), bytes)).toEqualTypeOf<Uint8Array>();
  expectTypeOf(qt.withFormat(qt.qint64, { version: "format" })).toEqualTypeOf(qt.qint64);
  // @ts-expect-error A count is a number.
  qt.array(qt.int, () => "three");
  // @ts-expect-error There is no such byte order.
  qt.withFormat(qt.int, { byteOrder: "middle" });
});

test("a block may be null unless it has a size of its own, and a typed list is its array", () => {
  expectTypeOf(decode(qt.nested(qt.quint8), bytes)).toEqualTypeOf<number | null>();
  expectTypeOf(decode(qt.nested(qt.quint8, { size: qt.quint16 }), bytes)).toEqualTypeOf<number>();
  expectTypeOf(decode(qt.typedList(Float64Array), bytes)).toExtend<Float64Array>();
});

test("a default case keeps a tag of the tag's own type", () => {
  const Message = qt.choice(qt.qint64, { ping: [0], unknown: [qt.otherwise, qt.raw()] });
  expectTypeOf(decode(Message, bytes)).toEqualTypeOf<
    { type: "ping" } | { type: "unknown"; tag: bigint; value: Uint8Array }
  >();
  // @ts-expect-error The tag is missing.
  encode(Message, { type: "unknown", value: bytes });
  qt.choice((fields: { kind: number }) => fields.kind, { ping: [0] });
  qt.choice((fields) => Number(fields.kind), { ping: [0] });
});

test("a transform has the type that its functions give, and a sentinel that of its codec", () => {
  const Stamp = qt.transform(qt.qint64, {
    decode: (milliseconds) => new Date(Number(milliseconds)),
    encode: (date) => date.getTime(),
  });
  expectTypeOf<InferInput<typeof Stamp>>().toEqualTypeOf<Date>();
  expectTypeOf(decode(qt.arrayUntil(Stamp, qt.QString, null), bytes)).toEqualTypeOf<Date[]>();
  // @ts-expect-error The sentinel is no number.
  qt.arrayUntil(Stamp, qt.quint32, "end");
});
