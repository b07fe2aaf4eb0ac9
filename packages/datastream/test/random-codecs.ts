import fc from "fast-check";
import { compressed, zlib } from "../src/compress/index.ts";
import * as qt from "../src/types/index.ts";

// Arbitrary codecs, each with an arbitrary of its values, for the tests that hold two ways of reading to one result.

const unit = fc.oneof(
  fc.integer({ min: 32, max: 126 }),
  fc.constantFrom(0, 0xe9, 0xfeff, 0xd800, 0xdc00, 0x4e2d),
);
const textOf = (maxLength) =>
  fc.array(unit, { maxLength, size: "max" }).map((units) => String.fromCharCode(...units));
const text = fc.option(fc.oneof(textOf(6), textOf(40), textOf(200)));
const bytes = fc.option(fc.uint8Array({ maxLength: 40 }));
const integer = (min, max) => fc.integer({ min, max });
const few = (values) => fc.array(values, { maxLength: 4 });
const entries = (keys, values) =>
  fc
    .uniqueArray(fc.tuple(keys, values), { maxLength: 3, selector: ([key]) => key })
    .map((all) => new Map(all));

const variantOf = (type, value) => fc.record({ type: fc.constant(type), value }, { noNullPrototype: true });
const { variant } = fc.letrec((tie) => ({
  variant: fc.oneof(
    { maxDepth: 2 },
    variantOf("int", fc.integer()),
    variantOf("bool", fc.boolean()),
    variantOf("double", fc.float()),
    variantOf("qlonglong", fc.bigInt(-9n, 2n ** 60n)),
    variantOf("QString", text),
    variantOf("QByteArray", bytes),
    variantOf("QStringList", few(text)),
    variantOf("Invalid", fc.constant(null)),
    fc.constant({ type: "int", value: 0, isNull: true }),
    variantOf("QVariantList", few(tie("variant"))),
    variantOf("QVariantMap", entries(textOf(4), tie("variant"))),
  ),
}));

const Custom = {
  name: "Custom",
  read: (input) => input.readUint16(),
  write: (output, n) => output.writeUint16(n),
};

const leaves = [
  [qt.bool, fc.boolean()],
  [qt.qint8, integer(-128, 127)],
  [qt.quint8, integer(0, 255)],
  [qt.qint16, integer(-32768, 32767)],
  [qt.ushort, integer(0, 65535)],
  [qt.qint32, fc.integer()],
  [qt.quint32, integer(0, 2 ** 32 - 1)],
  [qt.qint64, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  [qt.quint64, fc.bigInt(0n, 2n ** 64n - 1n)],
  [qt.float, fc.float()],
  [qt.double, fc.oneof(fc.float(), fc.constant(Number.NaN))],
  [qt.QString, text],
  [qt.QString, text],
  [qt.QByteArray, bytes],
  [qt.utf8, fc.option(fc.string())],
  [qt.QVariant, variant],
  [qt.raw(2), fc.uint8Array({ minLength: 2, maxLength: 2 })],
  [qt.enumeration(qt.quint8, { A: 1 }), fc.constantFrom("A", 2)],
  [qt.constant(qt.quint16, 7), fc.constant(7)],
  [qt.typedList(Int16Array), fc.int16Array({ maxLength: 3 })],
  [qt.struct({}), fc.constant({})],
  [Custom, integer(0, 9)],
];

const record = (fields) => fc.record(fields, { noNullPrototype: true });
const keys = ["a", "b", "c", "d", "e"];
const structOf = (parts) => [
  qt.struct(Object.fromEntries(parts.map(([codec], index) => [keys[index], codec]))),
  record(Object.fromEntries(parts.map(([, values], index) => [keys[index], values]))),
];

const containers = [
  ([codec, values]) => [qt.QList(codec), few(values)],
  ([codec, values]) => [qt.QList(codec), few(values)],
  ([codec, values]) => [qt.QMap(qt.QString, codec), entries(text, values)],
  ([codec, values]) => [qt.QHash(qt.qint16, codec), entries(integer(0, 3), values)],
  ([codec, values]) => [qt.QPair(qt.quint8, codec), fc.tuple(integer(0, 9), values)],
  ([codec, values]) => [qt.array(codec, 2), fc.tuple(values, values)],
  ([codec, values]) => [
    qt.struct({ n: qt.quint8, items: qt.array(codec, "n") }),
    few(values).map((items) => ({ n: items.length, items })),
  ],
  ([codec, values]) => [
    qt.struct({ name: qt.QString, inner: qt.struct({ x: qt.when("name", codec) }), last: qt.bool }),
    fc
      .tuple(fc.boolean(), values)
      .map(([has, x]) => ({ name: has ? "y" : "", inner: has ? { x } : {}, last: has })),
  ],
  ([codec, values]) => [
    qt.sequence([{ a: qt.qint16 }, qt.setFormat({ byteOrder: "little" }), { b: codec, c: qt.qint32 }]),
    record({ a: integer(0, 9), b: values, c: fc.integer() }),
  ],
  ([codec, values]) => [
    qt.arrayUntil(qt.struct({ more: qt.bool, x: codec }), qt.quint8, 0),
    few(values.map((x) => ({ more: true, x }))),
  ],
  ([codec, values]) => [
    qt.nested(qt.array(qt.QPair(qt.bool, codec))),
    fc.option(few(fc.tuple(fc.boolean(), values))),
  ],
  ([codec, values]) => [
    qt.nested(qt.struct({ a: codec, b: qt.optional(qt.qint8) })),
    fc.oneof(record({ a: values }), record({ a: values, b: integer(0, 9) })),
  ],
  ([codec, values]) => [compressed(qt.QList(codec)), fc.option(few(values))],
  ([codec, values]) => [zlib(codec), values],
  ([codec, values]) => [qt.withFormat(codec, { precision: "single", version: 15 }), values],
  ([codec, values]) => [qt.lazy(() => codec), values],
  ([codec, values]) => [
    qt.choice(qt.quint8, { none: [0], some: [1, codec] }),
    fc.oneof(fc.constant({ type: "none" }), variantOf("some", values)),
  ],
  ([codec, values]) => [
    qt.transform(codec, { decode: (inner) => [inner], encode: ([inner]) => inner }),
    values.map((inner) => [inner]),
  ],
];

const { type } = fc.letrec((tie) => {
  const part = fc.oneof({ maxDepth: 3 }, fc.constantFrom(...leaves), tie("type"));
  return {
    type: fc.oneof(fc.array(part, { minLength: 1, maxLength: 5 }).map(structOf), {
      weight: 2,
      arbitrary: fc.tuple(fc.constantFrom(...containers), part).map(([wrap, inner]) => wrap(inner)),
    }),
  };
});

const options = record({
  version: fc.constantFrom(7, 12, 19, 20, 22),
  byteOrder: fc.constantFrom("big", "little"),
  precision: fc.constantFrom("double", "single"),
  printable: fc.integer({ min: 0, max: 9 }).map((n) => n === 5),
});

/** A container's codec, one of its values, and a format. */
export const samples = type.chain(([codec, value]) => record({ codec: fc.constant(codec), value, options }));

/** A function that gives a copy of some bytes with one changed, or cut short. */
export const damages = fc
  .tuple(fc.nat(), fc.constantFrom(undefined, 0, 1, 3, 0x7f, 0xff))
  .map(([place, byte]) => (bytes) => {
    const at = place % Math.max(bytes.length, 1);
    return byte === undefined ? bytes.slice(0, at) : bytes.map((old, index) => (index === at ? byte : old));
  });

/** The value that `work` gives, or what its error says. */
export function outcomeOf(work) {
  try {
    return { value: work() };
  } catch (error) {
    const { name, message, status, offset, path } = error;
    return { error: { name, message, status, offset, path } };
  }
}
