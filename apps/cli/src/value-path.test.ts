import { expect, test } from "vitest";
import { formatPath, parsePath } from "./value-path.ts";

test.each([
  ["rooms[12].name", ["rooms", 12, "name"]],
  [".rooms[-1]", ["rooms", -1]],
  [".[0][ 1 ]", [0, 1]],
  [".", []],
  ["total bytes.größe", ["total bytes", "größe"]],
  [String.raw`a["b.c]\"\n"]['d"'][e.f]`, ["a", 'b.c]"\n', 'd"', "e.f"]],
  ['["12"][""][9007199254740993]', ["12", "", "9007199254740993"]],
])("%s", (path, steps) => {
  expect(parsePath(path)).toEqual(steps);
  expect(parsePath(formatPath(steps))).toEqual(steps);
});

test.each([
  ["a..b", "..b"],
  ["a.", "."],
  ["a[1", "[1"],
  ["a[]", "[]"],
  ["a[1]b", "b"],
  ["a]", "]"],
  ['a["\\q"]', '["\\q"]'],
])("%s is refused", (path, rest) => {
  expect(() => parsePath(path)).toThrow(`from "${rest}" on`);
});
