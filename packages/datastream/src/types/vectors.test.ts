import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { expectedCore } from "../../test/expected-core.ts";
import { expectedGui } from "../../test/expected-gui.ts";
import { fromHex, OneByteDevice, toHex } from "../../test/support.ts";
import { load, vectors } from "../../test/vectors.ts";
import { DataStream, decode, encode } from "../index.ts";
import { fromJson, toJson } from "../json/index.ts";

const expectations = new Map([...Object.entries(expectedCore), ...Object.entries(expectedGui)]);

const metaTypeNames = {
  qint8: "signed char",
  quint8: "uchar",
  qint16: "short",
  quint16: "ushort",
  qint32: "int",
  quint32: "uint",
  qint64: "qlonglong",
  quint64: "qulonglong",
};

function expectedValue({ cpp, qt }, { hex, options: { version, precision } }) {
  const context = { version, qt, precision };
  const [, type, bare = cpp] = /^QVariant::fromValue<(.+?)>\((.*)\)$/.exec(cpp) ?? [];
  if (!expectations.has(bare)) throw new Error(`No value is expected of ${bare}`);
  if (type === undefined) return expectations.get(bare)(context);
  // Qt writes the invalid variant for a type that has no id in Qt 3.
  if (version < 7 && hex.startsWith("00000000")) return { type: "Invalid", value: null };
  const name = qt === 6 ? type.replace("QVector<", "QList<") : type;
  const variant = { type: metaTypeNames[name] ?? name, value: expectations.get(bare)(context) };
  const hasNewerId = type === "QColorSpace" && qt === 5 && version < 13;
  return hasNewerId ? { ...variant, id: 87 } : variant;
}

// The vectors were made in UTC, and version 13 converts local time.
beforeAll(() => vi.stubEnv("TZ", "UTC"));
afterAll(() => vi.unstubAllEnvs());

describe.each([
  ["5.15", vectors.filter(({ qt }) => qt === 5)],
  ["6.8", vectors.filter(({ qt }) => qt === 6)],
  ["6.12", load(6, "6.12.0")],
])("what Qt %s wrote", (_release, written) => {
  const own = written.map((vector) => [`${vector.type}: ${vector.cpp}`, vector]);

  test.each(own)("%s", (_, vector) => {
    const { codec } = vector;
    for (const each of vector.cases) {
      const { hex, options, label } = each;
      const value = decode(codec, fromHex(hex), options);
      if (!each.unstable) expect(value, label).toEqual(expectedValue(vector, each));
      expect(toHex(encode(codec, value, options)), label).toBe(hex);

      const json = JSON.parse(JSON.stringify(toJson(codec, value)));
      expect(toHex(encode(codec, fromJson(codec, json), options)), `${label}, through JSON`).toBe(hex);
      if (!each.first) continue;

      const stream = new DataStream(new OneByteDevice(fromHex(hex)), options);
      expect(stream.read(codec), `${label}, a byte at a time`).toEqual(value);
      expect(stream.atEnd).toBe(true);
    }
  });
});

describe("a value from version 22 is written in versions 7 and up as Qt 6.8 writes it", () => {
  const own = vectors.filter(({ qt }) => qt === 6).map((vector) => [`${vector.type}: ${vector.cpp}`, vector]);

  test.each(own)("%s", (_, { codec, cases, cpp }) => {
    // Before version 16, Qt turns a brush's image into a pixmap, which takes decoding its pixels.
    const oldest = cpp.includes("QBrush(red)") ? 16 : 7;
    const source = cases.find(({ options }) => options.version === 22);
    const value = structuredClone(decode(codec, fromHex(source.hex), source.options));
    for (const { hex, options, label } of cases) {
      if (options.version >= oldest) expect(toHex(encode(codec, value, options)), label).toBe(hex);
    }
  });
});

test("the zero value of every type can be written", () => {
  for (const [type, { codec }] of new Map(vectors.map((vector) => [vector.type, vector]))) {
    const zero = new DataStream(null, { throwOnError: false }).read(codec);
    expect(() => encode(codec, zero), type).not.toThrow();
  }
});

test("every value reads back from printable mode", () => {
  for (const { codec, cases, cpp } of vectors) {
    const { hex, options } = cases.findLast((each) => each.options.precision === "double");
    const value = decode(codec, fromHex(hex), options);
    const printable = { ...options, printable: true };
    expect(decode(codec, encode(codec, value, printable), printable), cpp).toEqual(value);
  }
});
