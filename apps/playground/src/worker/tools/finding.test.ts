import { encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import { expect, test } from "vitest";
import { fromHex, fromText, sample } from "../../../test/files.ts";
import { open, openPoster } from "../../../test/workbench.ts";
import type { Findings } from "../../protocol.ts";

const paths = ({ findings }: Findings) => findings.map(({ path }) => path);
const pairs = ({ findings }: Findings) =>
  findings.map(({ path, preview, other }) => [path, preview?.text, other?.text]);

test.each([
  ["HILLS", ["title"]],
  ["opacity", ["layers[0].opacity", "layers[1].opacity"]],
  ["open air", ['order["tags"][1]']],
  ["deadline", ['order["deadline"]']],
  ["2024-06-14", ['order["deadline"]']],
  ["#e56b8c", ["palette[1]"]],
  ["50 4f 53 54", ["0x0000"]],
  ["POST", ["0x0000"]],
  ["nowhere", []],
])("a search of the poster for %j finds %j", async (query, found) => {
  expect(paths(await openPoster().workbench.search(query))).toEqual(found);
});

test("a search looks inside the window state of a settings file", async () => {
  expect(paths(await open("studio.ini").workbench.search("history"))).toEqual([
    expect.stringMatching(/state.*name$/i),
  ]);
});

test("a search of a long list finds its last item, and stops when it has plenty", async () => {
  const layout = "struct R { int id; QDate day; }; QList<R> rows;";
  const rows = Array.from({ length: 9000 }, (_, id) => ({ id, day: { year: 1 + id, month: 2, day: 3 } }));
  const { workbench } = open("a", encode(parseLayout(layout), { rows }), { layout });
  expect(paths(await workbench.search("9000-02"))).toEqual(["rows[8999].day"]);
  expect(await workbench.search("day")).toMatchObject({
    findings: { length: 500 },
    note: "These are the first 500.",
  });
});

test("two files are compared by their values, wherever those have moved to", async () => {
  const { workbench, edit, arrange } = openPoster();
  edit(["title"], "Autumn");
  edit(["order", "deadline"], "2024-07-15");
  arrange(["order", "glossy"], "remove");
  arrange(["palette", "[0]"], "remove");
  edit(["layers", "[1]", "bounds", "x"], "-1");
  expect(pairs(await workbench.compare("mem:/poster.dat"))).toEqual([
    ["title", '"Autumn"', '"Midsummer in the hills"'],
    ["palette[0]", undefined, "#3d348b"],
    ['order["deadline"]', "2024-07-15", "2024-06-14"],
    ['order["glossy"]', undefined, "true"],
    ["layers[1].bounds", "x: -1, y: 16, width: 24, height: 24", "x: 50, y: 16, width: 24, height: 24"],
  ]);
});

test.each(["studio.ini", "window-state.bin", "message.bin"])(
  "%s does not differ from its copy",
  async (name) => {
    const { workbench } = open(name);
    expect(paths(await workbench.compare(workbench.add({ name, bytes: sample(name) })))).toEqual([]);
  },
);

test("settings are paired by key, and a long text differs beyond what is shown", async () => {
  const long = "x".repeat(300);
  const { workbench } = open("a.ini", fromText(`a=1\nb=@Size(1 2)\nc=${long}1\n`));
  const other = workbench.add({ name: "b.ini", bytes: fromText(`c=${long}2\nb=@Size(1 3)\na=1\n`) });
  expect(paths(await workbench.compare(other))).toEqual(["b", "c"]);
});

test("raw and left-over bytes show where they differ, and a file that does not fit says so", async () => {
  const { workbench } = open("a", fromHex("0102 0304"), { layout: "char head[2];" });
  const compare = (hex: string) => workbench.compare(workbench.add({ name: "b", bytes: fromHex(hex) }));
  expect(pairs(await compare("01ff 03ee"))).toEqual([
    ["head", "at +1: 02", "at +1: ff"],
    ["bytes left over", "at +1: 04", "at +1: ee"],
  ]);
  expect((await compare("01")).note).toMatch(/^In the other file: Cannot read head/);
});
