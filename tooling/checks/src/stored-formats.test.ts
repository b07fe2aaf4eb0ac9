import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decode, encode } from "@qio/datastream";
import { fromJson, toJson } from "@qio/datastream/json";
import { parseLayout } from "@qio/datastream/layout";
import { HeaderViewState, MainWindowState, SplitterState, WindowGeometry } from "@qio/datastream/settings";
import * as qt from "@qio/datastream/types";
import { describe, expect, test } from "vitest";
import { root } from "../../config/workspace.js";

const folder = join(root, "tooling/checks/fixtures");
const read = (name, extension) => readFileSync(join(folder, `${name}.${extension}`));
const names = readdirSync(folder).flatMap((file) => /^(.*)\.layout$/.exec(file)?.[1] ?? []);

/** The codecs that no layout can spell. */
const userTypes = {
  HeaderViewState,
  MainWindowState,
  SplitterState,
  WindowGeometry,
  Samples: qt.typedList(Int16Array),
  Priced: qt.struct({ $: qt.qint32 }),
};

describe.each(names)("the stored %s", (name) => {
  const layout = () => parseLayout(read(name, "layout"), { userTypes });
  const bytes = read(name, "dat");
  const json = JSON.parse(read(name, "json").toString());

  test("bytes still decode to the stored JSON", () => {
    // As text, since the order of a map's keys is part of its value.
    const text = (data) => JSON.stringify(data, null, 1);
    expect(text(toJson(layout(), decode(layout(), bytes)))).toBe(text(json));
  });

  test("JSON still encodes to the stored bytes", () => {
    const written = encode(layout(), fromJson(layout(), json));
    expect(Buffer.from(written).toString("hex")).toBe(bytes.toString("hex"));
  });
});

test("the stored written forms still give the stored bytes", () => {
  const layout = parseLayout(read("written", "layout"));
  const written = encode(layout, fromJson(layout, JSON.parse(read("written", "input.json").toString())));
  expect(Buffer.from(written).toString("hex")).toBe(read("written", "dat").toString("hex"));
});

test("every type is in a stored layout or variant", () => {
  const layouts = names.map((name) => `${read(name, "layout")}`.replace(/\/\/.*/g, ""));
  const variants = names.flatMap((name) => `${read(name, "json")}`.match(/"type": ?"[^"]*"/g) ?? []);
  const text = [...layouts, ...variants].join("\n");
  const isStored = (name) => new RegExp(`\\b${name.replace("*", "\\*")}(?!\\w)`).test(text);
  const missing = Object.entries(qt).filter(
    ([name, codec]) => typeof codec === "object" && !isStored(name) && !isStored(codec.name),
  );
  expect(missing.map(([name]) => name)).toEqual([]);
});
