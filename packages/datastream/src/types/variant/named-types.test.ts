import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { builtInNames } from "../../layout/built-in-types.ts";
import * as qt from "../index.ts";
import { typeTable } from "./named-types.ts";

const codecNames = Object.entries(qt).flatMap(([name, value]) =>
  typeof value.read === "function" ? name : [],
);

test("every exported codec is known to layouts, under its own name", () => {
  expect(codecNames.filter((name) => !builtInNames().includes(name))).toEqual([]);
});

test("every exported codec is in the manual", () => {
  const manual = readFileSync(new URL("../../../../../docs/types.md", import.meta.url), "utf8");
  expect(codecNames.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test.each([0, 1, 2, 3])("no two types share an id in generation %i", (generation) => {
  const ids = Object.values(typeTable(qt.QVariant)).flatMap((row) => row.ids[generation] ?? []);
  expect(new Set(ids).size).toBe(ids.length);
});
