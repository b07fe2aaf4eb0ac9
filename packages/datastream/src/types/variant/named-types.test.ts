import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { fromHex } from "../../../test/support.ts";
import { decode } from "../../index.ts";
import * as qt from "../index.ts";
import { typeTable } from "./named-types.ts";
import { registry } from "./type-registry.ts";

const codecNames = Object.entries(qt).flatMap(([name, value]) =>
  typeof value.read === "function" ? name : [],
);

test("every exported codec is in the table, under its own name", () => {
  expect(codecNames.filter((name) => !registry().byName.has(name))).toEqual([]);
});

test("every exported codec is in the manual", () => {
  const manual = readFileSync(new URL("../../../../../docs/types.md", import.meta.url), "utf8");
  expect(codecNames.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test.each([0, 1, 2, 3])("no two types share an id in generation %i", (generation) => {
  const ids = Object.values(typeTable()).flatMap((row) => row.ids[generation] ?? []);
  expect(new Set(ids).size).toBe(ids.length);
});

// These modules import one another in a ring.
test.each(["variant", "variant-names", "type-registry", "named-types", "../gui/index", "../gui/text-format"])(
  "%s can be loaded first",
  async (first) => {
    vi.resetModules();
    await import(/* @vite-ignore */ `./${first}.ts`);
    const { QVariant } = await import("./variant.ts");
    const format = decode(QVariant, fromHex("0000100e 00 00000002 00000001 00002004 00000001 00 01"));
    expect(format.value.properties.get("FontItalic")).toEqual({ type: "bool", value: true });
  },
);
