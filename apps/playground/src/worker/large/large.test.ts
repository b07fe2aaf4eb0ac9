import { encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import { expect, test } from "vitest";
import { open } from "../../../test/workbench.ts";

const COUNT = 3000;
const record =
  "struct R { int id; if (format > 1) QString note; quint8 n; quint8 marks[n]; QVariantMap tags; };";
const tags = new Map([["a", { type: "int", value: 1 }]]);
const rows = Array.from({ length: COUNT }, (_, id) => ({
  id,
  note: `note ${id} `.padEnd(170, "."),
  n: 1,
  marks: [7],
  tags,
}));

/** Opens a file of more than a megabyte, in which `declaration` holds the rows. */
async function openLarge(declaration: string, change = (bytes: Uint8Array) => bytes) {
  const layout = `${record} int format; int count; ${declaration} QString tail;`;
  const bytesOf = (some: typeof rows, tail = "end") => {
    const count = declaration.includes("[count]") ? some.length : 0;
    return Buffer.from(encode(parseLayout(layout), { format: 2, count, rows: some, tail }));
  };
  const file = open("large", change(bytesOf(rows)), { layout });
  await file.workbench.scan();
  const holds = (some: typeof rows, tail?: string) => bytesOf(some, tail).equals(file.bytesNow());
  return { ...file, holds };
}

test("the first rows are there before the rest is read, and the scan brings the others", async () => {
  const { view, workbench } = await openLarge("QList<R> rows;");
  expect(view).toMatchObject({ isPartial: true, isComplete: false });
  expect(view.rowCount).toBeGreaterThan(100);
  expect(view.rowCount).toBeLessThan(COUNT);
  expect(workbench.view()).toMatchObject({
    isPartial: false,
    isComplete: true,
    rowCount: COUNT + 4,
    problem: undefined,
  });
  expect(workbench.move(Infinity).selection.row).toMatchObject({ name: "tail", preview: { text: '"end"' } });
});

test("a byte leads to its field, also in a record that depends on the file's header", async () => {
  const { workbench, opened } = await openLarge("QList<R> rows;");
  const pathAt = (fromEnd: number) => workbench.selectByte(opened.blob.size - fromEnd).selection.path;
  expect([1, 11, 22, 30, 31, 40].map(pathAt)).toEqual([
    "tail",
    'rows[2999].tags["a"]',
    'rows[2999].tags["a"]',
    "rows[2999].marks[0]",
    "rows[2999].n",
    "rows[2999].note",
  ]);
});

test.each([
  "QList<R> rows;",
  "R rows[count];",
  "R rows[] until int(-1);",
  "nested<QList<R>> rows;",
  "compressed<QList<R>, 0> rows;",
])("an edit in %s gives the bytes that encoding it all would, and is undone", async (declaration) => {
  const { workbench, holds } = await openLarge(declaration);
  const edit = (address: number[], text: string) => {
    const { path } = workbench.select(address).selection;
    expect(workbench.edit({ path, form: 0, text }).view.selection.path).toBe(path);
  };
  edit([2, 2500, 0], "9");
  edit([2, 2500, 3], "[1, 2]");
  expect(holds(rows.with(2500, { ...rows[2500], id: 9, n: 2, marks: [1, 2] }))).toBe(true);
  workbench.undo();
  workbench.undo();
  expect(holds(rows)).toBe(true);
});

test.each(["QList<R> rows;", "R rows[count];", "R rows[] until int(-1);"])(
  "the items of %s are added, moved and removed",
  async (declaration) => {
    const { workbench, holds } = await openLarge(declaration);
    for (const [index, action] of [
      [0, "insert"],
      [2000, "down"],
      [COUNT, "remove"],
      [5, "remove"],
    ] as const) {
      workbench.select([2, index]);
      workbench.arrange(action);
      await workbench.scan();
    }
    const expected = [rows[0], ...rows]
      .toSpliced(2000, 2, rows[2000], rows[1999])
      .slice(0, -1)
      .toSpliced(5, 1);
    expect(holds(expected)).toBe(true);
  },
);

test("a file that is cut off shows all that came before, and where it fails", async () => {
  const { workbench } = await openLarge("QList<R> rows;", (bytes) => bytes.subarray(0, -100));
  const { problem, isComplete, isPartial } = workbench.view();
  expect([isComplete, isPartial]).toEqual([false, false]);
  expect(problem.message).toContain("Cannot read rows[2999].note");
  expect(workbench.selectByte(problem.offset).selection).toMatchObject({
    path: "rows[2999].note",
    row: { isComplete: false },
  });
});

test("bytes that are left over are a warning", async () => {
  const { workbench, opened } = await openLarge("QList<R> rows;", (bytes) =>
    Buffer.concat([bytes, Buffer.of(1, 2)]),
  );
  expect(workbench.view()).toMatchObject({ isComplete: true, problem: { offset: opened.blob.size - 2 } });
});

test("search, comparing, the table and the plot reach the last record", async () => {
  const { workbench } = await openLarge("QList<R> rows;");
  expect((await workbench.search("note 2999")).findings).toMatchObject([{ path: "rows[2999].note" }]);
  expect(workbench.table([2], COUNT - 1, 9).rows).toMatchObject([{ name: "[2999]", cells: { length: 5 } }]);
  const { points } = await workbench.plot({ address: [2], path: "rows", column: "id" });
  expect(points.at(-1)).toEqual({ index: 2999, value: 2999 });
  workbench.select([2, 10]);
  workbench.arrange("remove");
  expect((await workbench.compare("mem:/large")).findings).toMatchObject([
    { path: "rows[10]", preview: undefined },
  ]);
});

test("a large map inside a variant shows its keys, and takes another", async () => {
  const layout = "QVariant all;";
  const value = new Map(rows.map(({ id, note }) => [`key ${id}`, { type: "QString", value: note }]));
  const { workbench } = open("map", encode(parseLayout(layout), { all: { type: "QVariantMap", value } }), {
    layout,
  });
  const { findings } = await workbench.search("key 2999");
  expect(findings).toMatchObject([{ path: 'all["key 2999"]', preview: { tone: "text" } }]);
  workbench.select([0, 2999]);
  expect(workbench.arrange("insert", "new").view.selection.path).toBe('all["new"]');
});

test("a short array beside a large one keeps its count in step", async () => {
  const bytes = new Uint8Array(1_200_000).fill(1);
  const { workbench, bytesNow } = open("a", bytes, {
    layout: "quint8 n; quint8 ids[n]; qint64 rest[149999]; char last[6];",
  });
  workbench.select([1]);
  workbench.arrange("append");
  await workbench.scan();
  expect([bytesNow()[0], bytesNow().length]).toEqual([2, 1_200_001]);
  expect(workbench.view()).toMatchObject({ isComplete: true, problem: undefined });
});

test("a file too large to guess at as a whole gets a layout from its start, which goes on to its end", () => {
  const layout = parseLayout("struct R { int id; QString name; double level; }; R rows[];");
  const some = Array.from({ length: 3000 }, (_, id) => ({ id, name: `probe ${id % 10}`, level: id / 4 }));
  const { opened, view } = open("a", Buffer.concat(new Array(300).fill(encode(layout, { rows: some }))));
  expect(opened.reading.layout).toMatch(/start of the file alone.*QString.*\[\];\n$/s);
  expect(view).toMatchObject({ isPartial: true, problem: undefined });
});
