import { expect, test } from "vitest";
import { parseJson } from "./json-text.ts";

test.each(["9007199254740993", "[1, -9007199254740993]", '{"a":18446744073709551615}'])(
  "%s is refused and not rounded",
  (text) => {
    expect(() => parseJson(text, "the value")).toThrow(/this integer would be rounded to -?\d+; write "/);
  },
);

test.each([
  "9007199254740992",
  "9223372036854776000",
  "0.9007199254740993",
  "9007199254740993e0",
  '"9007199254740993"',
])("%s is taken as it is spelt", (text) => expect(parseJson(text, "the value")).toBe(JSON.parse(text)));
