import { IOError } from "@qio/iodevice";
import { expect, test } from "vitest";
import { decodeText } from "./decode-text.ts";

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-16LE", (text) => Buffer.from(text, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(text, "utf16le").swap16()],
  ["UTF-32LE", utf32],
  ["UTF-32BE", (text) => utf32(text).swap32()],
])("%s is read with and without a mark, and with any line ends", (_, save) => {
  for (const mark of ["", "\ufeff"])
    expect(decodeText(save(`${mark}"世😀"\r\nb\rc\n`))).toBe('"世😀"\nb\nc\n');
});

test("invalid bytes are an error unless that is waived", () => {
  const latin1 = Buffer.from("café!", "latin1");
  expect(() => decodeText(latin1)).toThrow(IOError);
  expect(decodeText(latin1, { lenient: true })).toBe("caf\ufffd!");
});
