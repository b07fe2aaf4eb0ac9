import { expect, test } from "vitest";
import { formatSize, oneLine } from "./text.ts";

test.each([
  ["a\nb\0", "a\\nb\\u0000"],
  ["gpj.\u202eexe", "gpj.\\u202eexe"],
  ["\ud800 🌞", "\\ud800 🌞"],
  ["x".repeat(201), `${"x".repeat(200)}…`],
])("%j becomes one visible line", (text, line) => {
  expect(oneLine(text)).toBe(line);
});

test("a size is exact while it is short", () => {
  expect([1, 9999, 10_000, 21_000_004].map(formatSize)).toEqual([
    "1 byte",
    "9,999 bytes",
    "10 kB",
    "21.0 MB",
  ]);
});
