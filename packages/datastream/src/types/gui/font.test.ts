import { expect, test } from "vitest";
import { fromHex, thrownBy, toHex } from "../../../test/support.ts";
import { decode, encode } from "../../index.ts";
import { QFont } from "./index.ts";

test("a font of version 19 that is read as 18 points to the version", () => {
  const bytes = encode(QFont, { family: "A" }, { version: 19 });
  expect(() => decode(QFont, bytes, { version: 18 })).toThrow(/check .* the stream version \(18\)/);
});

test("a font of version 18 that is read as 19 points to the version", () => {
  const bytes = encode(QFont, { family: "A" }, { version: 18 });
  expect(() => decode(QFont, bytes, { version: 19 })).toThrow("stream version than 19");
});

test("a weight between Qt 5's named ones is kept until the weight is changed", () => {
  const hex = "00000002 0041 005a 05 00 3d 00".replaceAll(" ", "");
  const font = decode(QFont, fromHex(hex), { version: 2 });
  expect(font).toMatchObject({ weight: 600, legacyWeight: 61 });
  expect(toHex(encode(QFont, font, { version: 2 }))).toBe(hex);
  expect(toHex(encode(QFont, { ...font, weight: 700 }, { version: 2 }))).toBe(hex.replace("3d", "4b"));
});

test("a character set and raw mode, which only old releases write, are kept", () => {
  const bytes = fromHex("00000002 0041 005a 05 03 32 20");
  const font = decode(QFont, bytes, { version: 2 });
  expect(font).toMatchObject({ charSet: 3, rawMode: true });
  expect(encode(QFont, font, { version: 2 })).toEqual(bytes);
});

test("a new family is also the first in Qt 6's list", () => {
  const font = decode(QFont, encode(QFont, { family: "A", fallbackFamilies: ["B"] }));
  expect(encode(QFont, { ...font, family: "C" })).toEqual(
    encode(QFont, { family: "C", fallbackFamilies: ["B"] }),
  );
});

test("a misspelt field is refused, not replaced by a default", () => {
  expect(() => encode(QFont, { family: "A", size: 9 })).toThrow('it has no field "size", only family,');
});

test.each([
  [{ style: "italic" }, "style"],
  [{ weight: "bold" }, "weight"],
  [{ underline: 1 }, "underline"],
  [{ pointSize: "9" }, "pointSize"],
  [{ letterSpacing: 2 ** 30 }, "letterSpacing"],
  [{ fallbackFamilies: "B" }, "fallbackFamilies"],
])("%o is refused", (font, path) => {
  for (const version of [19, 22]) expect(thrownBy(() => encode(QFont, font, { version })).path).toBe(path);
});

test("a tag has four letters", () => {
  expect(() => encode(QFont, { features: new Map([["ker", 0]]) }, { version: 21 })).toThrow("four letters");
});
