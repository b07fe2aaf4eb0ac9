import { BufferDevice, OpenMode } from "@qio/iodevice";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { damages, outcomeOf, samples } from "../../test/random-codecs.ts";
import { fromHex, OneByteDevice, toHex } from "../../test/support.ts";
import { vectors } from "../../test/vectors.ts";
import { DataStream, decode, encode, encodeInto } from "../index.ts";
import { parseLayout } from "../layout/index.ts";
import * as qt from "../types/index.ts";
import { openPart } from "../view/index.ts";
import { HotPath, tuning } from "./hot-path.ts";
import { Source } from "./source.ts";

const usual = tuning.warmUp;
afterEach(() => {
  tuning.warmUp = usual;
  vi.restoreAllMocks();
});

/** Runs `work` with nothing compiled, and then with everything, and expects the same of both. */
function expectSameBothWays(work) {
  const never = vi.spyOn(HotPath.prototype, "find").mockReturnValue(undefined);
  const plain = work();
  never.mockRestore();
  tuning.warmUp = 0;
  expect(work()).toStrictEqual(plain);
  return plain;
}

function deviceOf(bytes, bufferSize) {
  const device = new BufferDevice(bytes, { bufferSize });
  device.open(OpenMode.ReadWrite);
  return device;
}

/** Reads `codec`, and shows what the reader has counted against its limits by then. */
const withBudgets = (codec) => ({
  name: codec.name,
  read: (input) => [codec.read(input), input.memoryGranted - input.memoryLeft, input.emptyItems, input.depth],
});

const limits = fc.record(
  {
    maxItems: fc.constantFrom(2, 1000),
    maxBytes: fc.constantFrom(8, 1000),
    maxDepth: fc.constantFrom(0, 1, 2),
    maxEmptyItems: fc.constantFrom(1, 5),
    maxMemory: fc.constantFrom(0, 300),
  },
  { requiredKeys: [] },
);

test("reading gives the same values, errors and counts, whole and in pieces", () => {
  let errors = 0;
  const property = fc.property(samples, damages, limits, ({ codec, value, options }, damage, limits) => {
    const good = encode(codec, value, options);
    const read = withBudgets(codec);
    const cases = [
      [good, options],
      [good, { ...options, limits }],
      [damage(good), options],
    ];
    const outcomes = expectSameBothWays(() =>
      cases.flatMap(([bytes, options]) => [
        outcomeOf(() => decode(read, bytes, options)),
        outcomeOf(() => new DataStream(deviceOf(bytes, 13), options).read(read)),
        outcomeOf(() => new DataStream(new OneByteDevice(bytes), options).read(read)),
        outcomeOf(() => openPart(codec, bytes, options).end),
        outcomeOf(() => openPart(codec, deviceOf(bytes, 13), options).end),
      ]),
    );
    errors += outcomes.filter(({ error }) => error).length;
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  expect(errors).toBeGreaterThan(1000);
});

/** A copy of `value` in which the part at a position, counted through all levels, is `other`. */
function spoil(value, position, other) {
  const visit = (part) => {
    if (position-- === 0) return other;
    if (Array.isArray(part)) return part.map(visit);
    if (part instanceof Map) return new Map([...part].map(([key, entry]) => [visit(key), visit(entry)]));
    if (part?.constructor !== Object) return part;
    return Object.fromEntries(Object.entries(part).map(([key, field]) => [key, visit(field)]));
  };
  return visit(value);
}

test("writing gives the same bytes and errors", () => {
  const others = fc.constantFrom(
    undefined,
    null,
    -0,
    -1,
    0.5,
    256,
    2 ** 31,
    1e39,
    Number.NaN,
    -1n,
    2n ** 63n,
    "1",
    true,
    [],
    {},
  );
  let errors = 0;
  const property = fc.property(samples, fc.nat(8), others, ({ codec, value, options }, position, other) => {
    const throughDevice = (each) => {
      const device = deviceOf(undefined, 13);
      new DataStream(device, options).write(codec, each);
      return toHex(device.data);
    };
    const outcomes = expectSameBothWays(() =>
      [value, spoil(value, position, other)].flatMap((each) => [
        outcomeOf(() => toHex(encode(codec, each, options))),
        outcomeOf(() => throughDevice(each)),
        outcomeOf(() => encodeInto(codec, each, new Uint8Array(40), options)),
      ]),
    );
    if (outcomes[3].error) errors++;
  });
  fc.assert(property, { seed: 2, numRuns: 600 });
  expect(errors).toBeGreaterThan(150);
});

test("compiled code reads and writes Qt's own bytes", () => {
  tuning.warmUp = 0;
  for (const { codec, cases } of vectors) {
    const Twice = qt.struct({ one: codec, more: qt.array(codec, 1) });
    for (const { hex, options } of cases.filter(({ options }) => options.version === 19)) {
      expect(toHex(encode(Twice, decode(Twice, fromHex(hex + hex), options), options))).toBe(hex + hex);
    }
  }
});

test("a NaN keeps its bits in a long list, a struct and a variant", () => {
  const Reading = qt.struct({ x: qt.double, any: qt.QVariant });
  const cases = [
    [qt.double, "3ff8000000000000", "fff8000000000000"],
    [
      Reading,
      "3ff8000000000000 00000006 00 3ff8000000000000",
      "fff8000000000000 00000006 00 fff8000000000000",
    ],
  ];
  for (const [item, number, nan] of cases) {
    const bytes = fromHex(`00007531${number.repeat(30_000)}${nan}`);
    const List = qt.QList(item);
    for (let round = 0; round < 3; round++)
      expect(Buffer.compare(encode(List, decode(List, bytes)), bytes)).toBe(0);
  }
});

test("keys that look alike to the cache stay apart", () => {
  const keys = Array.from({ length: 3000 }, (_, index) => `k${index.toString(3)}ey`.repeat(1 + (index % 5)));
  const maps = Array(2).fill(new Map([...keys, "", "k", null].map((key, index) => [key, index])));
  const Maps = qt.QList(qt.QMap(qt.QString, qt.qint32));
  for (const byteOrder of ["big", "little"])
    expect(decode(Maps, encode(Maps, maps, { byteOrder }), { byteOrder })).toEqual(maps);
});

test("a small value compiles nothing, and no name reaches the source of a large one", () => {
  const generate = vi.spyOn(Source.prototype, "generate");
  const layout =
    parseLayout(`struct Secret { int secretId; if (secretId) QMap<QString, QVariant> secretMap; };
    QList<Secret> secrets;`);
  const secret = { secretId: 1, secretMap: new Map([["secretKey", qt.toVariant("secretText")]]) };
  decode(layout, encode(layout, { secrets: [secret] }));
  expect(generate).not.toHaveBeenCalled();
  decode(layout, encode(layout, { secrets: Array(2000).fill(secret) }));
  expect(generate).toHaveBeenCalled();
  expect(generate.mock.calls.join()).not.toMatch(/secret/i);
});
