import { encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import { expect, test } from "vitest";
import { fromHex } from "../../../test/files.ts";
import { open, openPoster } from "../../../test/workbench.ts";

test("a table and a plot are offered only in a list that makes one", () => {
  const { workbench, select } = openPoster();
  const offered = (...names: string[]) => {
    select(...names);
    const { table, plot } = workbench.move(0);
    return [table?.path, plot?.path];
  };
  expect(offered("title")).toEqual([undefined, undefined]);
  expect(offered("order", "tags")).toEqual([undefined, undefined]);
  expect(offered("layers", "[1]", "name")).toEqual(["layers", "layers"]);
});

test("a table has a column for a field that only some records have", () => {
  const layout = "struct R { bool has; if (has) quint8 n; }; R rows[];";
  const { columns, rows } = open("a", fromHex("00 01 07"), { layout }).workbench.table([0], 0, 10);
  expect(columns).toEqual(["has", "n"]);
  expect(rows.map(({ cells }) => cells.map((cell) => cell?.preview.text))).toEqual([
    ["false", undefined],
    ["true", "7"],
  ]);
});

test("a plot of many numbers keeps a single spike, and leaves out what is not finite", async () => {
  const layout = "QList<double> levels;";
  const levels = new Array(50_000).fill(1).with(12_345, 9).with(7, Number.NaN).with(8, -Infinity);
  const { workbench } = open("a", encode(parseLayout(layout), { levels }), { layout });
  const { points } = await workbench.plot({ address: [0], path: "levels" });
  expect(points.length).toBeLessThan(1300);
  expect(points.filter(({ value }) => value !== 1)).toEqual([{ index: 12_345, value: 9 }]);
});
