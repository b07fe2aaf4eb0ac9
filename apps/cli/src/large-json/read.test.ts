import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { encode } from "@qio/datastream";
import { toJson } from "@qio/datastream/json";
import { parseLayout } from "@qio/datastream/layout";
import { expect, test } from "vitest";
import { fileWith, qio } from "../../test/support.ts";

// These files are just large enough for the command to take them in pieces.

const layout =
  "struct Row { bool on; QString text; }; QList<Row> rows; QHash<QString, int> ids; QByteArray blob;";
const codec = parseLayout(layout);
const value = {
  rows: Array.from({ length: 1500 }, (_, index) => ({ on: true, text: `é😀 ${index}`.repeat(40) })),
  ids: new Map(Array.from({ length: 5000 }, (_, index) => [`id${index}`, index])),
  blob: new Uint8Array(400_000).map((_, index) => index),
};
const bytes = Buffer.from(encode(codec, value));
const text = `${JSON.stringify(toJson(codec, value), null, 2)}\n`;

const run = (command, input, ...flags) => qio([command, input, "-l", fileWith(layout), ...flags]);

test("a large file goes each way, from a file or from standard input", async () => {
  expect(bytes.length).toBeGreaterThan(2 ** 20);
  const decoded = await run("decode", fileWith(bytes));
  expect([decoded.errors, decoded.text === text]).toEqual(["", true]);
  const encoded = await qio(["encode", "-", "-l", fileWith(layout)], text);
  expect([encoded.errors, encoded.bytes.equals(bytes)]).toEqual(["", true]);
});

test.each([
  ["a BOM and CRLF", () => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16LE with a BOM", () => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE with none", () => Buffer.from(text, "utf16le").swap16()],
])("large JSON in %s is read", async (_, save) => {
  const encoded = await run("encode", fileWith(save()));
  expect([encoded.errors, encoded.bytes.equals(bytes)]).toEqual(["", true]);
});

test("the result may replace the very file that it is made from", async () => {
  const path = fileWith(bytes);
  expect((await run("decode", path, "-o", path, "--direct-write")).status).toBe(0);
  expect((await run("encode", path, "-o", path)).status).toBe(0);
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

const withKeyRepeated = (): Buffer => {
  const key = (name) => Buffer.from(name, "utf16le").swap16();
  const copy = Buffer.from(bytes);
  key("id1000").copy(copy, copy.indexOf(key("id4999")));
  return copy;
};

test.each([
  ["decode", () => bytes.subarray(0, 700_000), /read rows\[\d+\]\.text at offset/],
  ["decode", () => Buffer.concat([bytes, Buffer.of(0)]), /1 byte is left over/],
  ["decode", withKeyRepeated, /ids at offset \d+: the key "id1000" occurs twice/],
  [
    "encode",
    () => text.replace('"id4999": 4999', '"id4999": 0.5'),
    /ids\["id4999"\] from JSON: it takes an integer/,
  ],
  ["encode", () => text.replace('"id4999"', '"id1"'), /ids from JSON: the key "id1" occurs twice/],
  ["encode", () => text.replace('"ids"', '"rows"'), /the key "rows" occurs twice/],
  ["encode", () => text.replace('"id4999":', '"id4999"'), /line 11004, column 14: a colon is missing/],
  ["encode", () => text.replace('"blob": "00', '"blob": "0'), /blob from JSON: it takes a string of two hex/],
])("a late failure of %s leaves the output as it was (%#)", async (command, make, message) => {
  const output = fileWith("old");
  const result = await run(command, fileWith(make()), "-o", output);
  expect(result).toMatchObject({ status: 1, errors: expect.stringMatching(message) });
  expect([readFileSync(output, "utf8"), readdirSync(dirname(output))]).toEqual(["old", ["file"]]);
});

test("bytes that will not come back are warned of, however late they are", async () => {
  const changed = Buffer.from(bytes);
  const offset =
    encode(codec, { ...value, rows: value.rows.slice(0, 1400), ids: new Map(), blob: null }).length - 8;
  changed[offset] = 2;
  expect((await run("decode", fileWith(changed))).errors).toContain(
    `offset ${offset}, in rows[1400].on (bool)`,
  );
});
