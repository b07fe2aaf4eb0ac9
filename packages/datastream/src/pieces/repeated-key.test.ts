import { expect, test } from "vitest";
import { findRepeatedKey } from "./repeated-key.ts";

const shuffled = Array.from({ length: 500 }, (_, index) => (index * 37) % 500);

test.each([1000, 64])("a repeated key is found with room for %i keys at once", (room) => {
  const find = (keys) => findRepeatedKey(() => [keys.slice(0, 100), keys.slice(100)], keys.length, room);
  expect(find(shuffled)).toBeUndefined();
  expect(find(shuffled.toSorted((a, b) => a - b))).toBeUndefined();
  expect(find([...shuffled, 74])).toEqual({ key: 74, index: 500 });
  expect(find([...shuffled.keys(), 499])).toEqual({ key: 499, index: 500 });
  expect(find(shuffled.map(() => "same"))).toEqual({ key: "same", index: 1 });
});

test("keys that only look alike are not repeated", () => {
  const keys = [null, "null", Uint8Array.of(1), Uint8Array.of(1)];
  expect(findRepeatedKey(() => [keys], keys.length)).toBeUndefined();
});
