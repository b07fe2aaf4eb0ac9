import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { contacts, fileWith, qio, widgetSamples } from "../test/support.ts";

const [, geometry] = widgetSamples(6).find(([name]) => name === "geometry");
const escaped = geometry.toString("hex").replace(/../g, "\\x$&");

test.each([
  ["hex", geometry.toString("hex")],
  ["base64", geometry.toString("base64")],
  ["a string literal", `b'${escaped}'`],
  ["the value of a setting", `@ByteArray(${escaped})`],
])("a known format is recognised in %s", async (description, text) => {
  const { text: json } = await qio(["decode", "-"], geometry);
  const errors = expect.stringContaining(`read as ${description}`);
  expect(await qio(["decode", "-"], `${text}\n`)).toMatchObject({ status: 0, text: json, errors });
});

test.each([
  ["AAAAKg==\n", "-t int", 42, /read as base64/],
  ["AAAAAAAB", "-t QPair<int,short>", [0, 1], /read as base64/],
  ["AAAAAAAB", "-t uint", 0xaaaaaaab, /read as hex/],
  ["abcd", "-t uint", 0x61626364, /^$/],
  ["2a", "-t quint8 --from hex", 42, /^$/],
  ["2a", "-t quint16 --from raw", 0x3261, /^$/],
  [String.raw`@Variant(\0\0\0\x2\0\0\0*)`, "", { type: "int", value: 42 }, /stream version 7/],
  ["\0\0\0*", "-t int -s 6", 42, /Qt 3.3; for Qt 6, write a release such as 6.0/],
  ["\0\0\0*", "-t int -s 3.3", 42, /^$/],
])("%j with %j is %j", async (text, flags, json, note) => {
  const result = await qio(["decode", "-", ...flags.split(" ").filter(Boolean)], text);
  expect(JSON.parse(result.text)).toEqual(json);
  expect(result.errors).toMatch(note);
});

test.each([
  ["decode", "AAAAKg==", 2, /read as base64.*--layout or --type/s],
  ["decode", "000000f", 1, /--from raw.*two digits/s],
  ["guess", "AAAAAAAB", 2, /--from hex or --from base64/],
])("%s of %j says what to add", async (command, text, status, message) => {
  expect(await qio([command, "-"], text)).toMatchObject({ status, errors: expect.stringMatching(message) });
});

test("text that also fits as it is stays raw, with a warning", async () => {
  const result = await qio(["decode", "-", "-l", fileWith("char rest[];")], "2a");
  expect(JSON.parse(result.text)).toEqual({ rest: "3261" });
  expect(result.errors).toContain("--from raw or --from hex");
});

test("a guess is of the bytes that are spelt", async () => {
  const { text } = await qio(["guess", contacts]);
  expect(await qio(["guess", "-"], readFileSync(contacts, "base64"))).toMatchObject({ status: 0, text });
});
