import { qtMajors, runOracle } from "@qio/qt-oracle";
import { describe, expect, test } from "vitest";
import { BufferDevice, OpenMode, TextStream } from "../index.ts";

function written(text, options) {
  const device = new BufferDevice();
  device.open(OpenMode.WriteOnly);
  new TextStream(device, options).write(text);
  return Buffer.from(device.data);
}

function lines(bytes) {
  const device = new BufferDevice(bytes);
  device.open(OpenMode.ReadOnly);
  return [...new TextStream(device).lines()];
}

const unicode = ["UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"];

describe.each(qtMajors)("QTextStream in Qt %i", (major) => {
  function qtLines(bytes) {
    const digits = String(runOracle("text-stream", major, ["lines"], bytes))
      .split("\n")
      .slice(0, -1);
    return digits.map((line) => String(Buffer.from(line, "hex")));
  }

  test.each(["", "\n\n", "a\r\nb\nc", "a\rb\r\r\nc\r", "a\u2028b\0c\x85\n", "\ufeffa\n\ufeffb"])(
    "finds the same lines in %j",
    (text) => expect(lines(Buffer.from(text))).toEqual(qtLines(Buffer.from(text))),
  );

  test.each(unicode)("recognises %s by qio's mark", (encoding) => {
    expect(qtLines(written("é€\r\n😀\u0a0a", { encoding, writeBom: true }))).toEqual(["é€", "😀\u0a0a"]);
  });

  test.each([...unicode, "ISO-8859-1"])("writes the same bytes in %s", (encoding) => {
    // For a surrogate pair, Qt writes two question marks in Latin-1, and Qt 5 adds a NUL in UTF-32.
    const isPairSound = encoding.startsWith("UTF") && !(major === 5 && encoding.startsWith("UTF-32"));
    const text = `aé\x80€${isPairSound ? "😀" : ""}\n`;
    const bytes = runOracle("text-stream", major, ["write", encoding], text);
    expect(written(text, { encoding, writeBom: true, replaceInvalid: true })).toEqual(bytes);
  });
});
