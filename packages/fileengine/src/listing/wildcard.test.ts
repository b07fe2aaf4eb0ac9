import { expect, test } from "vitest";
import { wildcard } from "./wildcard.ts";

test.each([
  ["*.txt", ["a.txt", ".txt", "a\n.txt"], ["a.txt2", "atxt", "a.TXT"]],
  ["?", ["a", "😀"], ["", "ab"]],
  ["[a-c]x", ["ax", "cx"], ["dx", "-x"]],
  ["[!a-c]", ["d"], ["b", ""]],
  ["[]a-]", ["]", "a", "-"], ["b"]],
  ["a[", ["a["], ["a"]],
  ["[]", ["[]"], ["]"]],
  ["(a+)|\\", ["(a+)|\\"], ["aa"]],
  ["*a*a*a*a*a*a*a*a*a*a*a*b", [`${"a".repeat(200)}b`], ["a".repeat(200)]],
])("%s", (pattern, matching, others) => {
  expect([...matching, ...others].filter(wildcard(pattern, true))).toEqual(matching);
});

test("case can be ignored", () => {
  expect(["É1", "é1", "B1", "ß1", "d1"].filter(wildcard("[éa-cS-T]1", false))).toEqual(["É1", "é1", "B1"]);
});
