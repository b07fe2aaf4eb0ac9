import { expect, test } from "vitest";
import { qio } from "../test/support.ts";

const controls = "a\x1b[2J\x07\r\x7f\x9b\u202eb";
const hasControls = (text) => /[^\P{Cc}\n\t]|\u202e/u.test(text);
const string = (await qio(["encode", "-", "-t", "QString"], JSON.stringify(controls))).bytes;
const settings = (await qio(["settings", "-", "set", controls, controls])).bytes;

test("a terminal gets no binary data", async () => {
  const result = await qio(["encode", "-", "-t", "int"], "1", 80);
  expect(result).toMatchObject({ status: 2, text: "", errors: expect.stringContaining("-o FILE") });
});

test("JSON on a terminal has no controls, and means the same", async () => {
  const { text } = await qio(["decode", "-", "-t", "QString"], string, 80);
  expect(hasControls(text)).toBe(false);
  expect(JSON.parse(text)).toBe(controls);
});

test.each([["list"], ["get", controls], ["get", `x/${controls}`]])(
  "settings %s shows no controls",
  async (...action) => {
    const { text, errors } = await qio(["settings", "-", ...action], settings, 80);
    expect(text + errors).toContain("a\\u001b[2J");
    expect(hasControls(text + errors)).toBe(false);
  },
);

test("a pipe gets a value exactly", async () => {
  expect((await qio(["settings", "-", "get", controls], settings)).text).toBe(`${controls}\n`);
});

test("a terminal gets a listing in columns", async () => {
  const { text } = await qio(["settings", "-"], "a=1\nlonger=@Size(1 2)\n", 80);
  expect(text).toBe('a       QString  1\nlonger  QSize    {"width":1,"height":2}\n');
});

test("progress shows for a large input on a terminal, and is wiped", async () => {
  const large = Buffer.alloc(4 + 2 ** 21);
  large.writeInt32BE(2 ** 18);
  const args = ["decode", "-", "-t", "QList<double>"];
  expect((await qio(args, large, 80)).errors).toMatch(/Decoding\.\.\. 50%.*\r +\r$/s);
  expect((await qio(args, large)).errors).toBe("");
  expect((await qio(args, Buffer.alloc(4), 80)).errors).toBe("");
});
