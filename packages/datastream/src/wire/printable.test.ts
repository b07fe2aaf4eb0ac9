import { expect, test } from "vitest";
import { decode } from "../index.ts";
import { quint8 } from "../types/index.ts";

const read = (text) => decode(quint8, Buffer.from(text), { printable: true });

test("a byte may be printed as Qt 3 prints a signed char", () => {
  expect(["\\351", "\\751", "\\600", "\\777"].map(read)).toEqual([0xe9, 0xe9, 0x80, 0xff]);
});

test.each(["\\400", "\\577", "\\800"])("%s is no byte", (text) => {
  expect(() => read(text)).toThrow("three octal digits");
});
