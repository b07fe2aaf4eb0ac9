import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { contacts, contactsLayout, fileWith, qio, sample, widgetSamples } from "../../test/support.ts";

const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");

async function roundTrip(bytes, ...flags) {
  const decoded = await qio(["decode", "-", ...flags], bytes);
  expect(decoded).toMatchObject({ status: 0, errors: "" });
  expect(await qio(["encode", "-", ...flags], decoded.text)).toMatchObject({ status: 0, errors: "", bytes });
  return JSON.parse(decoded.text);
}

describe("decode and then encode gives the same bytes", () => {
  test.each([5, 6].flatMap(widgetSamples))("the widget state %s, with no flags", async (_, bytes) => {
    expect(Object.keys(await roundTrip(bytes)).length).toBeGreaterThan(4);
  });

  test("a layout with every construct", async () => {
    const path = sample("packages/datastream/test/fixtures/castle");
    expect((await roundTrip(readFileSync(`${path}.dat`), "--layout", `${path}.layout`)).kind).toBe("Tower");
  });

  test.each([
    ["-t qint64", "0020000000000001", "9007199254740993"],
    ["-t double", "8000000000000000", "-0"],
    ["-t QString", "00000004 feff d800", "\ufeff\ud800"],
    ["-t float --precision single --byte-order little", "0000c03f", 1.5],
    ["-t QVariant -s 7", "00000002 00000005", { type: "int", value: 5 }],
    ["-t QDate --stream-version 4.8", "00258ad2", { year: 2024, month: 2, day: 29 }],
  ])("%s", async (flags, digits, json) => {
    expect(await roundTrip(hex(digits), ...flags.split(" "))).toEqual(json);
  });

  test("a type that names what a layout declares", async () => {
    const flags = ["-l", fileWith(contactsLayout), "-t", "QPair<uint, QList<Contact>>"];
    expect((await roundTrip(readFileSync(contacts), ...flags))[1][0].name).toBe("Front desk");
  });

  test("a widget state by name, or inside other data", async () => {
    const [, bytes] = widgetSamples(6).find(([name]) => name === "geometry");
    const json = await roundTrip(bytes, "-t", "WindowGeometry");
    const framed = Buffer.concat([Buffer.from([0, 0, 0, bytes.length]), bytes]);
    expect(await roundTrip(framed, "-t", "nested<WindowGeometry>")).toEqual(json);
  });
});

test("bytes that will not come back are warned of", async () => {
  expect(await qio(["decode", "-", "-l", fileWith("int a; bool b;")], hex("00000001 02"))).toMatchObject({
    status: 0,
    errors: expect.stringMatching(/not give the same bytes.*offset 4, in b \(bool\)/),
  });
});

describe("bad data", () => {
  test("is told by offset, path, nearby bytes and advice", async () => {
    const result = await qio(
      ["decode", "-", "-l", fileWith(contactsLayout)],
      readFileSync(contacts).subarray(0, 96),
    );
    expect(result).toMatchObject({ status: 1, text: "" });
    expect(result.errors).toMatchInlineSnapshot(`
      "qio: Cannot read contacts[1].name at offset 82: the data ends after 14 of the 26 bytes needed; it is cut off, or has another layout or stream version than 20

        00000040  00 79 00 74 00 69 00 6d 00 65 00 00 00 02 00 00  .y.t.i.m.e......
        00000050  00 1a 00 43 00 61 00 66 00 e9 00 20 00 5a 00 fc  ...C.a.f... .Z..
                        ^^ 0x52

      Try another --stream-version, --byte-order or --precision, or compare the layout with what qio guess proposes.
      "
    `);
  });

  test.each([
    ["-t QDate", "00258ad2", "Try --stream-version 12: it decodes in version 1 to 12"],
    ["-t QString", "02000000 4100", "Try --byte-order little:"],
    ["-t float", "3fc00000", "Try --precision single:"],
    ["-t int", "0000000100", '"char rest[];"'],
    ["-t int", "", "(no bytes)"],
    [
      "-t QList<bool> --limit maxItems=1",
      "00000002 0001",
      "(1); if the data is right, raise it with --limit maxItems=",
    ],
    ["-t QVariant", "00010000 00 00000002 4100 01", 'declare it as "struct A { ... };"'],
    ["", "01d9d0cb 0003", "If it is not a WindowGeometry"],
  ])("%s on %s gets advice that the command can follow", async (flags, digits, advice) => {
    const result = await qio(["decode", "-", ...flags.split(" ").filter(Boolean)], hex(digits));
    expect(result).toMatchObject({ status: 1, errors: expect.stringContaining(advice) });
  });

  test("a mistake in the layout is shown in place", async () => {
    const result = await qio(["decode", contacts, "-l", "-"], "int a;\r\n\tQStrng b;");
    expect(result.status).toBe(1);
    expect(result.errors).toMatch(/standard input at line 2, column 2: .*\n\n {3}QStrng b;\n {3}\^\n$/);
  });
});
