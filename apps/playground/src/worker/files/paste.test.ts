import { expect, test } from "vitest";
import { fromHex, fromText } from "../../../test/files.ts";
import { parsePasted } from "./paste.ts";

test.each(["000AfF", " 00 0a\nff ", "0x00, 0x0a, 0xff", "00:0a:ff", String.raw`"\x00\x0a\xff"`])(
  "%j is hex",
  (text) => {
    expect(parsePasted(text).bytes).toEqual(fromHex("00 0a ff"));
  },
);

test.each(["AAr/AA==", String.raw`b'\x00\n\xff\x00'`])("%j spells bytes, and is no settings file", (text) => {
  expect(parsePasted(text)).toEqual({ name: "pasted.bin", bytes: fromHex("000aff00") });
});

test("words of zeros at the start are bytes, not an offset", () => {
  expect(parsePasted("00000000  00000001").bytes).toEqual(fromHex("00000000 00000001"));
});

test.each([
  [
    "xxd",
    "00000000: 6162 3d63 6465 6630 3132 3334 3536 3738  ab=cdef012345678\r\n00000010: 6162                                     ab",
  ],
  [
    "hexdump -C",
    "00000000  61 62 3d 63 64 65 66 30  31 32 33 34 35 36 37 38  |ab=cdef012345678|\n00000010  61 62                                             |ab|\n00000012",
  ],
  [
    "Wireshark",
    "0000   61 62 3d 63 64 65 66 30 31 32 33 34 35 36 37 38   ab=cdef012345678\n0010   61 62                                             ab",
  ],
])("a dump in the style of %s loses its offsets and text", (_, dump) => {
  expect(parsePasted(dump).bytes).toEqual(fromText("ab=cdef012345678ab"));
});

test("a variant is read in the version that settings use", () => {
  expect(parsePasted(String.raw`@Variant(\0\0\0\xe\0%\x8a\xd2)`)).toMatchObject({
    bytes: fromHex("0000000e 00258ad2"),
    reading: { layout: "QVariant value;\n", version: 7 },
  });
});

test("a byte array is left to be recognised", () => {
  expect(parsePasted(String.raw`@ByteArray(\0\xffz)`)).toEqual({
    name: "pasted.bin",
    bytes: fromHex("00ff7a"),
  });
});

test.each([
  ["@Size(1 2)", "value=@Size(1 2)\n"],
  ["[a]\nb=1", "[a]\nb=1\n"],
])("%j is a settings file", (text, file) => {
  expect(parsePasted(text)).toMatchObject({ bytes: fromText(file), reading: { kind: "settings" } });
});

test.each([
  [" ", "Cannot open empty text"],
  ["abc", "each byte takes two digits"],
  ["hello", 'Cannot read "hello" as hex'],
  [String.raw`@Variant(\0\0`, "give all of it"],
  ["00000000  00 00\n00000020  01 02", "Cannot read line 2 of the dump"],
])("%j is refused", (text, message) => {
  expect(() => parsePasted(text)).toThrow(message);
});
