import { buildOracle, qtMajors, runOracle } from "@qio/qt-oracle";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { describeVariant } from "../../../test/describe-variant.ts";
import { toHex } from "../../../test/support.ts";
import { DataStream, encode } from "../../index.ts";
import * as qt from "../index.ts";

const userTypes = { Contact: qt.struct({ id: qt.qint32, name: qt.QString, tags: qt.QStringList }) };
const variant = (type, value) => ({ type, value });
const zone = (id) => ({ kind: "named", id });
const noon = {
  date: { year: 2024, month: 7, day: 1 },
  time: { hour: 12, minute: 0, second: 0, millisecond: 5 },
};

/** Values made here, and what Qt must say of them. */
const built = [
  [variant("ushort", 65535), "ushort(65535)"],
  [variant("signed char", -3), "signed char(-3)"],
  [variant("long", -5), "long(-5)"],
  [variant("qlonglong", 9007199254740993n), "qlonglong(9007199254740993)"],
  [variant("QChar", "€"), "QChar('20ac')"],
  [variant("QBitArray", [true, false, false, true, true, false, false, false, true]), "QBitArray(100110001)"],
  [variant("QUrl", "https://example.org/a b/é"), "QUrl(example.org|/a b/é)"],
  [variant("QUuid", "{67C8770B-44F1-410A-AB9A-F9B5446F13EE}"), "QUuid(67c8770b-44f1-410a-ab9a-f9b5446f13ee)"],
  [variant("QLocale", "de_CH"), "QLocale(de_CH)"],
  [variant("QDate", { year: -1, month: 2, day: 29 }), "QDate(-1/2/29)"],
  [
    variant("QRegularExpression", { pattern: "a+", options: ["MultilineOption", 1] }),
    "QRegularExpression(a+|5)",
  ],
  [
    variant("QDateTime", { ...noon, zone: zone("America/New_York") }),
    `QDateTime(${Date.parse("2024-07-01T16:00:00.005Z")})`,
  ],
  [
    variant("QDateTime", { ...noon, zone: { kind: "offset", offsetSeconds: 19800 } }),
    `QDateTime(${Date.parse("2024-07-01T06:30:00.005Z")})`,
  ],
  [
    variant("QDateTime", qt.fromDate(new Date(1e12), { zone: zone("Australia/Sydney") })),
    "QDateTime(1000000000000)",
  ],
  [
    variant("QEasingCurve", {
      type: "InBack",
      parameters: { period: 0.3, amplitude: 1, overshoot: 3, bezierPoints: [], tcbPoints: [] },
    }),
    "QEasingCurve(-0.25)",
  ],
  [variant("QEasingCurve", { type: "InQuad" }), "QEasingCurve(0.5)"],
  [variant("QJsonValue", "é"), 'QJsonValue(["é"])'],
  [
    variant(
      "QJsonDocument",
      new Map([
        ["b", [1.5, null]],
        ["a", "\n"],
      ]),
    ),
    'QJsonDocument({"a":"\\n","b":[1.5,null]})',
  ],
  [
    variant("QCborValue", [
      -500,
      { kind: "float", value: 2 },
      { kind: "tag", tag: 99, value: Uint8Array.of(1) },
      { kind: "simple", value: 40 },
    ]),
    "QCborValue([-500, 2.0, 99(h'01'), simple(40)])",
  ],
  [variant("QList<int>", [1, -2]), "QList<int>(1,-2)"],
  [variant("Contact", { id: 7, name: "A", tags: [] }), "Contact(7,'41')"],
  [qt.toVariant({ a: [1, true, undefined] }), "QVariantMap('61':QVariantList(int(1),bool(true),Invalid))"],
];

const text = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)), maxLength: 6 });
const typed = (type, values) => values.map((value) => variant(type, value));
const coordinate = fc.integer({ min: -1e6, max: 1e6 });
const instant = fc
  .date({ min: new Date(-5e13), max: new Date(5e13), noInvalidDate: true })
  .map((date) => qt.fromDate(date));

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      fc.constant(variant("Invalid", null)),
      typed("bool", fc.boolean()),
      typed("int", fc.integer()),
      typed("uchar", fc.nat(255)),
      typed("short", fc.integer({ min: -32768, max: 32767 })),
      typed("qulonglong", fc.bigInt(0n, 2n ** 64n - 1n)),
      typed("double", fc.float({ noNaN: true })),
      typed("float", fc.float({ noNaN: true })),
      typed("QString", fc.option(text)),
      typed("QByteArray", fc.option(fc.uint8Array())),
      typed("QStringList", fc.array(text)),
      typed("QUuid", fc.uuid()),
      typed("QDateTime", instant),
      typed("QRect", fc.record({ x: coordinate, y: coordinate, width: coordinate, height: coordinate })),
      typed("QList<int>", fc.array(fc.integer())),
    ),
    typed("QVariantList", fc.array(tie("tree"), { maxLength: 4 })),
    ...["QVariantMap", "QVariantHash"].map((type) =>
      typed(
        type,
        fc.array(fc.tuple(text, tie("tree")), { maxLength: 4 }).map((entries) => new Map(entries)),
      ),
    ),
  ),
}));

function formatsOf(major) {
  const versions = [7, 8, 12, 13, 14, 15, 19, ...(major === 6 ? [20] : [])];
  return versions.flatMap((version) => [
    { version, byteOrder: "big", precision: "double" },
    { version, byteOrder: "little", precision: "single" },
  ]);
}

describe.each(qtMajors)("Qt %i", (major) => {
  beforeAll(() => buildOracle("variants", major), 300_000);

  const run = (mode, { version, byteOrder, precision }, input, ...more) =>
    runOracle("variants", major, [mode, version, byteOrder, precision, ...more].map(String), input);
  const write = (variants, format) =>
    Buffer.concat(variants.map((each) => encode(qt.QVariant, each, { ...format, userTypes })));
  const linesOf = (output) => output.toString().trimEnd().split("\n");

  test.each(formatsOf(major).filter(({ version }) => version >= 15))(
    "reads values built here: %o",
    (format) => {
      const lines = linesOf(
        run(
          "describe",
          format,
          write(
            built.map(([value]) => value),
            format,
          ),
        ),
      );
      expect(lines).toEqual(built.map(([, line]) => line));
    },
  );

  test.each(formatsOf(major))("reads random trees, and writes them back: %o", (format) => {
    const trees = fc.sample(tree, { seed: format.version, numRuns: 100 });
    const bytes = write(trees, format);
    expect(linesOf(run("describe", format, bytes))).toEqual(trees.map(describeVariant));

    const input = new DataStream(run("echo", format, bytes), format);
    expect(trees.map(() => describeVariant(input.read(qt.QVariant)))).toEqual(trees.map(describeVariant));
    expect(input.atEnd).toBe(true);
  });

  test.each(formatsOf(major))("writes random trees, which come out as the same bytes: %o", (format) => {
    const bytes = run("random", format, "", format.version, 300);
    const options = { ...format, userTypes };
    const input = new DataStream(bytes, options);
    const again = [];
    while (!input.atEnd) {
      const [value, description] = [input.read(qt.QVariant), input.read(qt.QString)];
      again.push(encode(qt.QVariant, value, options), encode(qt.QString, description, options));
      if (!/QJson|QCbor/.test(description)) expect(describeVariant(value)).toBe(description);
    }
    expect(again).toHaveLength(600);
    let offset = 0;
    for (const part of again) {
      expect(toHex(part)).toBe(toHex(bytes.subarray(offset, offset + part.length)));
      offset += part.length;
    }
  });
});
