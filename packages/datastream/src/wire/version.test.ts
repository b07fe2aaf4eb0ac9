import { expect, test } from "vitest";
import { newest, Version } from "./version.ts";

test("the newest version is the last line of the table", () => {
  expect(Object.entries(Version).at(-1)).toEqual([`Qt_${newest.release.replace(".", "_")}`, newest.version]);
});
