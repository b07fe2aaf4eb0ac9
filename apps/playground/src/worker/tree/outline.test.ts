import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHex } from "../../../test/files.ts";
import { open, openPoster, posterLayout } from "../../../test/workbench.ts";

test("the arrow keys expand, enter, leave and collapse", () => {
  const { workbench, select } = openPoster();
  select("layers");
  const moves = ["stepIn", "stepIn", 1, 1, "stepOut", "stepOut", -Infinity] as const;
  const places = moves
    .map((move) => workbench.move(move))
    .map((view) => [view.selection.path, view.rowCount]);
  expect(places).toEqual([
    ["layers", 11],
    ["layers[0]", 11],
    ["layers[1]", 11],
    ["layers[1]", 11],
    ["layers", 11],
    ["layers", 9],
    ["magic", 9],
  ]);
});

test("after any moves, the rows are numbered in order and the selection is one of them", () => {
  const { workbench } = openPoster();
  const move = fc.oneof(
    fc.integer({ min: -9, max: 9 }),
    fc.constantFrom("stepIn", "stepOut", "toggle", "expandAll", "collapseAll"),
  );
  workbench.selectRow(0);
  const property = fc.property(fc.array(move), (moves) => {
    for (const each of moves) workbench.move(each);
    const { rowCount, selection } = workbench.move(0);
    const rows = workbench.rows(0, Infinity);
    expect(rows.map(({ index }) => index)).toEqual([...Array(rowCount).keys()]);
    expect(rows[selection.row.index]).toEqual(selection.row);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("the selection is found again after the layout was broken and mended", () => {
  const { select, retype } = openPoster();
  select("layers", "[1]", "opacity");
  expect(retype("quint32 magic;")).toMatchObject({ rowCount: 1, selection: undefined });
  expect(retype(posterLayout)).toMatchObject({ selection: { path: "layers[1].opacity" } });
});

test("a long list gives any of its rows, and expanding all of it stops", () => {
  const { workbench } = open("points", new Uint8Array(8 * 4000), {
    layout: "struct P { int x; bool b[4]; }; P points[];",
  });
  expect(workbench.rows(4000, 10)).toMatchObject([{ name: "[3999]", position: 4000, siblings: 4000 }]);
  expect(workbench.move("expandAll").rowCount).toBeLessThanOrEqual(5000);
});

test("a tree with no rows takes any move", () => {
  const { workbench } = open("byte", fromHex("00"), { layout: "" });
  for (const move of [1, -1, 0, "stepIn", "stepOut", "toggle", "expandAll"] as const) {
    expect(workbench.move(move)).toMatchObject({ rowCount: 0, selection: undefined });
  }
});
