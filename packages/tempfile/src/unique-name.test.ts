import { Dir } from "@qio/file";
import { expect, test } from "vitest";
import { guessNames, memoryFolder } from "../test/places.ts";
import { pattern, templates } from "../test/templates.ts";
import { TemporaryDir, TemporaryFile } from "./index.ts";

test.each(templates)("%s gives %s", (template, name) => {
  const folder = memoryFolder();
  new Dir(`${folder}/dXXXXXX`).mkdir();
  using file = TemporaryFile.open(`${folder}/${template}`);
  using dir = new TemporaryDir(`${folder}/${template}`);
  expect(file.fileName).toMatch(pattern(folder, name));
  expect(dir.path).toMatch(pattern(folder, name));
});

test("the search for a free name ends", () => {
  const folder = memoryFolder();
  guessNames(folder, Infinity, (name) => new Dir(name).mkdir());
  expect(() => new TemporaryDir(`${folder}/XXXXXX`)).toThrow("100 in a row were taken");
});
