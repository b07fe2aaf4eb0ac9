import { Dir } from "@qio/file";
import { qtMajors, runOracle } from "@qio/qt-oracle";
import { expect, test } from "vitest";
import { diskFolder, enter } from "../test/places.ts";
import { pattern, templates } from "../test/templates.ts";

test.each(qtMajors)("Qt %i makes names of the same form from each template", (major) => {
  const folder = diskFolder();
  enter(folder);
  new Dir("dXXXXXX").mkdir();
  const given = templates.map(([template]) => template);
  const lines = runOracle("temporary-names", major, given).toString().trim().split("\n");
  const expected = templates.map(([, name]) => expect.stringMatching(pattern(folder, name)));
  expect(lines.map((line) => line.split("\t"))).toEqual(expected.map((name) => [name, name]));
});
