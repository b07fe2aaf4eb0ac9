import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHex, thrownBy, toHex } from "../../../test/support.ts";
import { decode, encode } from "../../index.ts";
import { colorToRgba, QColor } from "./index.ts";

test("a colour needs only its three channels", () => {
  expect(toHex(encode(QColor, { red: 10, green: 20, blue: 30 }))).toBe("01ffff0a0a14141e1e0000");
});

test("every 16-bit channel survives as a fraction of 255", () => {
  const channel = fc.integer({ min: 0, max: 0xffff }).map((value) => value.toString(16).padStart(4, "0"));
  const roundTrips = (channels) => {
    const hex = `03${channels.join("")}`;
    expect(toHex(encode(QColor, decode(QColor, fromHex(hex))))).toBe(hex);
  };
  fc.assert(fc.property(fc.array(channel, { minLength: 5, maxLength: 5 }), roundTrips), { seed: 1 });
});

test.each([
  [{ red: 1.4, green: 2, blue: 3 }, [1, 2, 3, 255]],
  [{ spec: "Hsv", hue: 360, saturation: 255, value: 128, alpha: 9 }, [128, 0, 0, 9]],
  [{ spec: "Hsv", hue: -1, saturation: 255, value: 99 }, [99, 99, 99, 255]],
  [{ spec: "Hsl", hue: 200, saturation: 100, lightness: 50 }, [30, 57, 70, 255]],
  [{ spec: "Cmyk", cyan: 1, magenta: 2, yellow: 3, black: 4 }, [250, 249, 248, 255]],
  [{ spec: "ExtendedRgb", redF: 1.25, greenF: -1, blueF: Number.NaN, alphaF: 0.25 }, [255, 0, 0, 64]],
])("colorToRgba converts %o", (color, [red, green, blue, alpha]) => {
  expect(colorToRgba(color)).toEqual({ red, green, blue, alpha });
});

test("an invalid colour has no RGBA", () => {
  expect(colorToRgba({ spec: "Invalid" })).toBeNull();
});

test.each([
  [{ red: 256, green: 0, blue: 0 }, "red"],
  [{ red: 0, green: Number.NaN, blue: 0 }, "green"],
  [{ red: 0, green: 0 }, "blue"],
  [{ red: 0, green: 0, blue: 0, alpha: -1 }, "alpha"],
  [{ spec: "Hsv", hue: -0.5, saturation: 0, value: 0 }, "hue"],
  [{ spec: "Lab" }, "spec"],
])("%o is refused in any version", (color, path) => {
  for (const version of [4, 20]) expect(thrownBy(() => encode(QColor, color, { version })).path).toBe(path);
});

test("an unknown model is corrupt data", () => {
  expect(() => decode(QColor, fromHex("06ffff0000000000000000"))).toThrow("6 is no colour model");
});
