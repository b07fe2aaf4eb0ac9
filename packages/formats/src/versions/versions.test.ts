import { expect, test } from "vitest";
import { describeVersions, nearestToDefault, parseStreamVersion } from "./versions.ts";

test.each([
  ["18", 18],
  ["5", 5],
  ["5.1", 14],
  ["5.10", 17],
  [" 5.15.2 ", 19],
  ["Qt 6.8", 22],
  ["QDataStream::Qt_4_6", 12],
  ["3.2", 5],
])("%j is version %i", (text, version) => {
  expect(parseStreamVersion(text)).toBe(version);
});

test.each(["", "0", "99", "-1", "5.16", "7.0", "5.", "1e1", "new"])("%j is no version", (text) => {
  expect(() => parseStreamVersion(text)).toThrow(/must be a number from 1 to \d+, or a Qt release/);
});

test("versions are described as runs, with their releases", () => {
  expect(describeVersions([13, 16, 17, 18])).toBe("13 (Qt 5.0), or 16 to 18 (Qt 5.4 to 5.12)");
});

test("of versions that fit, the nearest to the default is taken", () => {
  expect(
    [
      [17, 18],
      [19, 20, 21],
      [22, 23],
    ].map(nearestToDefault),
  ).toEqual([18, 20, 22]);
});
