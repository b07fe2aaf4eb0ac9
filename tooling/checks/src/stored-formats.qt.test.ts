import { readFileSync } from "node:fs";
import { runOracle } from "@qio/qt-oracle";
import { expect, test } from "vitest";

test.each([
  ["castle", "layout", 5, "write"],
  ["language", "stored-formats", 6, "language"],
  ["details", "stored-formats", 6, "details"],
  ["protocols", "protocols", 6, "write"],
  ["written", "written-forms", 6, "write"],
])("the stored %s.dat is what Qt writes", (name, program, major, command) => {
  const stored = readFileSync(new URL(`../fixtures/${name}.dat`, import.meta.url));
  expect(runOracle(program, major, [command]).toString("hex")).toBe(stored.toString("hex"));
});
