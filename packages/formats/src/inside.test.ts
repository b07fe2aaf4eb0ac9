import { expect, test } from "vitest";
import { recogniseInside, wrapBytes } from "./index.ts";

const state = Buffer.from("000000ff000000010000000200000064000000c801ffffffff010000000100", "hex");
const base64 = state.toString("base64");

test.each([
  [state, []],
  [state.toString("hex"), ["hex"]],
  [state.toString("hex").toUpperCase(), ["upper-hex"]],
  [base64, ["base64"]],
  [base64.replaceAll("=", ""), ["unpadded-base64"]],
  [state.toString("base64url"), ["base64url"]],
  [Buffer.from(base64), ["base64"]],
  [Buffer.from(base64).toString("hex"), ["hex", "base64"]],
])("a state is found in %s, and wrapped again the same", (value, wrappings) => {
  const found = recogniseInside(value);
  expect(found).toMatchObject({ name: "SplitterState", wrappings, value: { sizes: [100, 200] } });
  expect(wrapBytes(found.bytes, found.wrappings)).toBe(value.toString("latin1"));
  const again = found.rewrap(found.bytes);
  expect([typeof again, Buffer.from(again)]).toEqual([typeof value, Buffer.from(value)]);
});

test.each([
  ["nothing", ""],
  ["a word", "Internationalisation"],
  ["a hash", "da39a3ee5e6b4b0d3255bfef95601890afd80709"],
  ["a state that is cut off", base64.slice(0, -8)],
  ["a signature alone", "01d9d0cb0003000000000000"],
  ["base64 with spare bits that would be lost", base64.replace(/A==$/, "B==")],
  ["settings", Buffer.from("[General]\nname=value\n").toString("base64")],
])("%s holds no format", (_, value) => {
  expect(recogniseInside(value)).toBeUndefined();
});

test("an unknown wrapping is refused", () => {
  expect(() => wrapBytes(state, ["constructor"])).toThrow('Cannot wrap bytes in "constructor"');
});
