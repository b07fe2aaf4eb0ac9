import { expect, test } from "vitest";
import { recognise } from "../index.ts";
import { readSpelled, spellingsOf } from "./spelling.ts";

const hexOf = (input) => Buffer.from(readSpelled(input, spellingsOf(input)[0]).bytes).toString("hex");

test.each([
  ["hex", "000a3dFf"],
  ["hex", " 00 0a\n3d ff "],
  ["hex", "0x0, 0xa, 0x3d, 0xff"],
  ["hex", "00:0a:3d:ff"],
  ["hex", "00-0A-3D-FF"],
  ["hex", '"000a3dff"'],
  ["hex", "X'000A3DFF'"],
  ["hex", "\\x000a3dff"],
  ["hex", "<Buffer 00 0a 3d ff>"],
  ["hex", "unsigned char a[] = {\n  0x00, 0x0a, 0x3d, 0xff\n};\nunsigned int a_len = 4;\n"],
  ["base64", "AAo9/w==\n"],
  ["base64", '"AAo9\n_w=="'],
  ["literal", String.raw`b'\x00\n=\xff'`],
  ["literal", String.raw`PyQt5.QtCore.QByteArray(b"\x00\n=\xff")`],
  ["literal", String.raw`"\x00\n""=\xFF"`],
  ["literal", String.raw`\0\12=\377`],
  ["setting", String.raw`"@ByteArray(\0\n=\xff)"`],
  ["setting", String.raw`@Variant(\0\n=\xff)`],
  ["dump", "00000000: 000a 3dff                                ..=.\n"],
  ["dump", "00000120: 00 0a 3d ff  ..=.\n"],
  ["dump", "00000000  00 0a 3d ff                                       |..=.|\n00000004\n"],
  ["dump", "0000000 0a00 ff3d\n0000004\n"],
  ["dump", "000000 00 0a 3d ff  >..=.<\n000004\n"],
])("the %s %j is read however it was saved, and is no settings file", (spelling, text) => {
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}\r\n`;
  for (const input of [text, Buffer.from(text), Buffer.from(windows), Buffer.from(windows, "utf16le")]) {
    expect(spellingsOf(input)).toEqual([spelling]);
    expect(hexOf(input)).toBe("000a3dff");
  }
  expect(recognise(Buffer.from(text))).toBeUndefined();
});

test.each([
  [
    "hexdump -C",
    `00000000  ${"61 ".repeat(8)} ${"61 ".repeat(8)} |aaaaaaaaaaaaaaaa|\n*\n00000030  62    |b|\n00000031`,
  ],
  ["hexdump", `0000000${" 6161".repeat(8)}\n0000010${" 6161".repeat(8)}\n*\n0000030 0062\n0000031`],
  ["od -x", `0000000${" 6161".repeat(8)}\n0000020${" 6161".repeat(8)}\n*\n0000060 0062\n0000061`],
  ["od -t x1", `0000000${" 61".repeat(16)}\n*\n0000060 62\n0000061`],
])("the lines that %s leaves out are filled in", (_, dump) => {
  expect(hexOf(dump)).toBe(`${"61".repeat(48)}62`);
});

test("a variant has the stream version of its form", () => {
  expect(readSpelled("@Variant(a,b)", "setting")).toEqual({ bytes: Uint8Array.of(97, 44, 98), version: 7 });
});

test("zeros in base64 look like hex", () => {
  expect(spellingsOf("AAAAAAAB")).toEqual(["hex", "base64"]);
});

test.each(["", "a=1", "foo=", "Name=", "Size2=\n", "[a]\nB=", "Plain words", '{"a": 1}', "\0\0\0\x01"])(
  "%j spells nothing",
  (text) => expect(spellingsOf(Buffer.from(text))).toEqual([]),
);

test("the first part of a long text tells its spelling", () => {
  const bytes = Buffer.from(Array.from({ length: 9001 }, (_, index) => index * 7));
  for (const spelling of ["hex", "base64"]) {
    const text = bytes.toString(spelling).replace(/.{76}/g, "$&\n");
    expect(spellingsOf(text.slice(0, 4096))).toEqual([spelling]);
    expect(hexOf(text)).toBe(bytes.toString("hex"));
  }
});

test.each([
  ["00 1", "each byte takes two digits"],
  ["AAAAAAAAAAAAAAAAz", "cut off"],
  [String.raw`b'\x00`, "closing quote"],
  [String.raw`b'\q'`, "nor an escape"],
  [String.raw`"\x00"...`, "outside the quotes"],
  [String.raw`@Variant(\0\0`, "give all of it"],
  ["00000000: 0000\n00000020: 0102", "line 2 of the dump"],
  ["00000000: 0000\n*\nfffffff0: 0102", "line 3 of the dump"],
  ["00000000: 0000\n*", "its last *"],
  ["0000000 0000\n*\n0000040", "hex or octal"],
  ["0000000 005000 177475\n0000004", "od -t x1"],
])("%j is refused", (text, message) => {
  expect(() => hexOf(text)).toThrow(message);
});
