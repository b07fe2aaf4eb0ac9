import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decode, encode } from "@qio/datastream";
import { fromJson, toJson } from "@qio/datastream/json";
import { parseLayout, parseType } from "@qio/datastream/layout";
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

test("every type is in a stored layout or variant", () => {
  const words = new Set(
    names.flatMap((name) => `${read(name, "layout")}`.replace(/\/\/.*/g, "").match(/\w+/g)),
  );
  for (const name of names) {
    for (const [, type] of `${read(name, "json")}`.matchAll(/"type":"(?:std::)?(\w+)"/g)) words.add(type);
  }
  const codecs = Object.entries(qt).filter(([, value]) => typeof value === "object");
  const stored = new Set(codecs.flatMap(([name]) => (words.has(name) ? [parseType(name)] : [])));
  expect(codecs.map(([name]) => name).filter((name) => !stored.has(parseType(name)))).toEqual([]);
});
