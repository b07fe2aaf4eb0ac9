import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chunksOf, collect, OneByteDevice, thrownBy } from "../../test/support.ts";
import { tuning } from "../compile/hot-path.ts";
import { compressed, zlib } from "../compress/index.ts";
import { DataStream, decode, encode, readValues, Status } from "../index.ts";
import * as qt from "../types/index.ts";

/** The least that V8 takes for a value, worked out from the value alone. */
function weigh(value) {
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) return 180;
  const parts = value instanceof Map ? [...value].flat() : Object.values(value);
  return parts.reduce((sum, part) => sum + weigh(part), value instanceof Map ? 184 : 32);
}

const many = (count, value) => Array(count).fill(value);
const keyed = (count, value) => new Map(many(count).map((_, key) => [key, value]));

/** Codecs with a value that takes much more memory than bytes. */
const leaves = [
  [qt.bool, false],
  [qt.QByteArray, new Uint8Array(0)],
  [qt.QBitArray, many(64, false)],
  [qt.QVariantMap, new Map()],
  [qt.typedList(Int8Array), new Int8Array(0)],
  [qt.flags(qt.quint8, { A: 1 }), []],
  [qt.QCborArray, many(8, new Map())],
  [qt.QJsonArray, many(8, new Map())],
  [qt.raw(0), new Uint8Array(0)],
  [qt.rawUntil(qt.quint8, 0), new Uint8Array(0)],
  [qt.utf8, ""],
  [qt.QVariant, { type: "QList<QByteArray>", value: many(4, new Uint8Array(0)) }],
  [qt.QVariantList, many(4, { type: "QStringList", value: [] })],
];

let types = 0;

/** Each puts `count` of a value in a container, or one in a block. */
const wrappers = [
  (codec, value, count) => [qt.QList(codec), many(count, value)],
  (codec, value, count) => [qt.array(codec, count), many(count, value)],
  (codec, value, count) => [qt.nested(qt.array(qt.QPair(qt.bool, codec))), many(count, [true, value])],
  (codec, value, count) => [qt.QMap(qt.quint8, codec), keyed(count, value)],
  (codec, value, count) => [qt.QMultiHash(qt.bool, codec), many(count, [true, value])],
  (codec, value) => [qt.struct({ a: qt.struct({ b: codec }), c: codec }), { a: { b: value }, c: value }],
  (codec, value) => [qt.struct({ a: qt.when(() => true, codec) }), { a: value }],
  (codec, value) => [qt.choice(qt.quint8, { A: [0, codec] }), { type: "A", value }],
  (codec, value) => [qt.recursive(() => codec), value],
  (codec, value) => [qt.withFormat(codec, { byteOrder: "little" }), value],
  (codec, value) => [qt.nested(codec), value],
  (codec, value) => [qt.nested(qt.struct({ a: qt.optional(codec) }), { size: qt.quint32 }), { a: value }],
  (codec, value, count) => [
    qt.arrayUntil(qt.QPair(qt.bool, codec), qt.quint8, 0),
    many(count, [true, value]),
  ],
  (codec, value) => [qt.choice(qt.quint8, { A: [qt.otherwise, codec] }), { type: "A", tag: 1, value }],
  (codec, value) => [qt.transform(codec, { decode: (same) => same, encode: (same) => same }), value],
  (codec, value) => [qt.sequence([qt.setFormat({ version: 19 }), { a: codec }]), { a: value }],
  (codec, value) => [
    qt.root(qt.struct({ a: qt.QVariant }), { userTypes: { [`T${++types}`]: codec } }),
    { a: { type: `T${types}`, value } },
  ],
];

/** The blocks that make much of few bytes. */
const blocks = [
  (codec) => compressed(codec, { level: 1 }),
  (codec) => zlib(codec, { level: 1 }),
  (codec) => qt.nested(compressed(zlib(codec, { level: 1 }), { raw: true })),
].map((wrap) => (codec, value, count) => [wrap(qt.QList(codec)), many(count, value)]);

test.each([
  ["plain", Infinity],
  ["compiled", 0],
])("no container or block lets a value take more than it is allowed, in %s code", (_, warmUp) => {
  const usual = tuning.warmUp;
  const maxMemory = 20_000;
  const outcomes = { read: 0, refused: 0 };
  const wrapping = fc.tuple(fc.constantFrom(...wrappers), fc.integer({ min: 1, max: 12 }));
  const inside = fc.array(wrapping, { minLength: 3, maxLength: 3 });
  const outside = fc.array(wrapping, { maxLength: 1 });
  const parts = [fc.constantFrom(...leaves), inside, fc.constantFrom(...blocks), outside];
  const property = fc.property(...parts, (leaf, inner, block, outer) => {
    const [codec, value] = [...inner, [block, 10], ...outer].reduce(
      ([codec, value], [wrap, count]) => wrap(codec, value, count),
      leaf,
    );
    const bytes = encode(codec, value);
    try {
      tuning.warmUp = warmUp;
      const taken = weigh(decode(codec, bytes, { limits: { maxMemory } }));
      outcomes.read++;
      return taken < maxMemory + 100 * bytes.length;
    } catch (error) {
      outcomes.refused++;
      return error.option === "limits.maxMemory";
    } finally {
      tuning.warmUp = usual;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(10);
});

describe("limits.maxMemory", () => {
  const codec = qt.struct({ bits: compressed(qt.QBitArray) });
  const bytes = encode(codec, { bits: many(80_000, false) });
  const limits = { maxMemory: 500_000 };
  const refusal = { status: Status.SizeLimitExceeded, path: "bits", option: "limits.maxMemory" };

  test("holds for bytes, devices and chunks, and can be raised", async () => {
    expect(thrownBy(() => decode(codec, bytes, { limits }))).toMatchObject(refusal);
    expect(thrownBy(() => new DataStream(new OneByteDevice(bytes), { limits }).read(codec))).toMatchObject(
      refusal,
    );
    await expect(collect(readValues(codec, chunksOf(bytes, 7), { limits }))).rejects.toMatchObject(refusal);
    expect(decode(codec, bytes, { limits: { maxMemory: Infinity } }).bits).toHaveLength(80_000);
  });

  test("starts afresh for each value, and earlier values earn it nothing", () => {
    const stream = new DataStream(Buffer.concat([bytes, bytes, bytes]), { limits: { maxMemory: 1_200_000 } });
    while (!stream.atEnd) expect(stream.read(codec).bits).toHaveLength(80_000);
    const late = new DataStream(Buffer.concat([new Uint8Array(50_000), bytes]), { limits });
    late.read(qt.raw(50_000));
    expect(thrownBy(() => late.read(codec))).toMatchObject(refusal);
  });

  test.each([
    [qt.QBitArray, many(64_000, true)],
    [qt.QList(qt.QVariantMap), many(5000, new Map())],
    [qt.QList(qt.struct({ flag: qt.bool })), many(5000, { flag: true })],
    [qt.QList(qt.QByteArray), many(5000, new Uint8Array(0))],
  ])("lets dense data that is not compressed pay for itself (%#)", (type, value) => {
    expect(decode(type, encode(type, value), { limits: { maxMemory: 1000 } })).toHaveLength(value.length);
  });
});
