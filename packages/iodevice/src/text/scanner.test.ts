import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { BufferDevice, NumberFlag, OpenMode, StreamDevice, TextStream } from "../index.ts";

function over(text, options = {}, encoding = "utf8") {
  const device = new BufferDevice(Buffer.from(text, encoding), { bufferSize: 1 });
  device.open(OpenMode.ReadWrite);
  return new TextStream(device, options);
}

test.each(["utf8", "utf16le"])("words, numbers and lines mix, in %s", (encoding) => {
  const text = over("\ufeffgröße 0x1F\u00a0-7 2.5e3 18446744073709551615 \n rest of it\n", {}, encoding);
  const values = [
    text.readWord(),
    text.readInteger(),
    text.readInteger(),
    text.readReal(),
    text.readBigInt(),
  ];
  text.skipWhiteSpace();
  expect([...values, text.readLine(4), text.readLine(0)]).toEqual([
    "größe",
    31,
    -7,
    2500,
    2n ** 64n - 1n,
    "rest",
    " of it",
  ]);
  expect([text.readWord(), text.readInteger(), text.readReal(), text.readLine(4)]).toEqual([
    null,
    null,
    null,
    null,
  ]);
});

test.each([
  ["readInteger", " abc", '"abc" at offset 1 is not an integer', "EINVAL"],
  ["readInteger", "9007199254740993", "use readBigInt", "ERANGE"],
  ["readBigInt", "1".repeat(2000), "at most 1024 digits", "EINVAL"],
  ["readReal", "1e+", '"1e+" at offset 0 is not a number', "EINVAL"],
  ["readReal", "1e999", "out of the range", "ERANGE"],
  ["readWord", "a".repeat(5000), "raise maxLineLength", "EMSGSIZE"],
])("%s refuses bad text %#, and consumes nothing", (method, input, message, code) => {
  const text = over(input, { maxLineLength: 4000 });
  expect(() => text[method]()).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(message) }),
  );
  expect(text.device.pos).toBe(0);
});

test.each([
  ["readWord", "wörd", "wörd"],
  ["readInteger", "0x1f", 31],
  ["readReal", "-1.5e-3", -0.0015],
])("%s holds back what may go on", async (method, input, value) => {
  using device = new StreamDevice(new TransformStream());
  const text = new TextStream(device);
  for (const byte of Buffer.from(` ${input} `)) {
    expect(text[method]()).toBe(null);
    await turn(device.putChar(byte));
  }
  expect(text[method]()).toBe(value);
});

test("numbers are written in the stream's format", () => {
  const text = over("", { fieldWidth: 7, padChar: ".", numberFlags: NumberFlag.ShowBase });
  text.write("id");
  text.integerBase = 16;
  text.writeInteger(-255);
  text.writeReal(1234567.8);
  Object.assign(text, { realNumberNotation: "fixed", realNumberPrecision: 2, fieldAlignment: "accounting" });
  text.writeReal(-0.5);
  expect(String(Buffer.from(text.device.data))).toBe(".....id..-0xff1.23457e+06-..0.50");
});

test.each([
  [{}, 1.5, "1.5 is not an integer"],
  [{ integerBase: 1 }, 1, "integerBase must be"],
  [{ fieldAlignment: "middle" }, 1, "fieldAlignment must be"],
])("with %j, writing the integer %d is an error", (options, value, message) => {
  expect(() => over("", options).writeInteger(value)).toThrow(message);
});

test("lines come from any source of chunks, which is released when the loop is left", async () => {
  let isReleased = false;
  async function* chunks() {
    const reused = new Uint8Array(1);
    try {
      for (;;) for (reused[0] of Buffer.from("é\r\n€\n")) yield reused;
    } finally {
      isReleased = true;
    }
  }
  const lines = [];
  for await (const line of TextStream.lines(chunks())) if (lines.push(line) === 3) break;
  await turn();
  expect([lines, isReleased]).toEqual([["é", "€", "é"], true]);
});
