import { encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import { QByteArray } from "@qio/datastream/types";
import { expect, test } from "vitest";
import { fromHex, fromText, sample, textOf } from "../../test/files.ts";
import { open, openPoster } from "../../test/workbench.ts";

test.each([
  ["studio.ini", "settings", false],
  ["window-state.bin", "MainWindowState", false],
  ["assets.rcc", "rcc", false],
  ["message.bin", "layout", true],
])("%s is read as %s, each time that it is opened", (name, kind, isGuess) => {
  const { workbench, opened, view } = open(name);
  expect(opened.reading).toMatchObject({ kind, isGuess });
  expect(view.problem).toBeUndefined();
  expect(workbench.open(opened.path).reading).toEqual(opened.reading);
});

test("values are shown as what they are", () => {
  const previews = Object.fromEntries(
    openPoster()
      .rows()
      .map(({ name, preview }) => [name, preview]),
  );
  expect(previews).toMatchObject({
    magic: { text: "1347375956 (0x504f5354)" },
    starts: { tone: "date", text: "2024-06-21 19:30:00 UTC" },
    font: { text: "Georgia, 28 pt, bold, italic" },
    palette: { colours: ["#3d348b", "#e56b8c", "#ffb563"] },
    preview: { picture: { blob: { type: "image/png" } } },
    layers: { text: "2 items (Sky, Sun)" },
  });
});

test("every byte leads to a value that holds it", () => {
  const { workbench } = openPoster();
  const strays = [...sample("poster.dat").keys()].filter((offset) => {
    const { start, end } = workbench.selectByte(offset).selection;
    return offset < start || offset >= end;
  });
  expect(strays).toEqual([]);
  expect(workbench.stretch(4, 8).tones).toEqual(["number", "number", "text", "text"]);
});

test("a file cut off at any byte shows what came before, with the failure selected", () => {
  const { workbench, opened } = openPoster();
  for (let size = 6; size < sample("poster.dat").length; size++) {
    workbench.open(
      workbench.add({
        name: String(size),
        bytes: sample("poster.dat").subarray(0, size),
        reading: opened.reading,
      }),
    );
    expect(workbench.decode(opened.reading)).toMatchObject({
      isComplete: false,
      problem: { offset: expect.any(Number) },
      selection: { row: { isComplete: false } },
    });
    expect(workbench.rows(0, 100)[1].preview.text).toBe("2");
    expect(workbench.stretch(0, size).tones).toHaveLength(size);
  }
  expect(() => workbench.json()).toThrow("not read in full");
});

test("while the layout has a mistake, the last tree stays and can be edited", () => {
  const { retype, edit } = openPoster();
  expect(retype("int a;\n  QStrng b;")).toMatchObject({ line: 2, column: 3 });
  expect(edit(["title"], "Autumn").view.selection.row.preview.text).toBe('"Autumn"');
});

test("an edit keeps the bytes that are left over", () => {
  const { edit } = open("a", fromHex("00000000 abcd"), { layout: "QString text;" });
  expect(edit(["text"], "a").bytes).toEqual(fromHex("00000002 0061 abcd"));
});

test("an edit says so if the layout cannot give the other bytes back", () => {
  const { undo, edit } = open("a", fromHex("01 05"), { layout: "quint8 count; bool flag;" });
  expect(edit(["count"], "2").view.problem.message).toContain("offset 1 is written back differently");
  expect(undo()).toMatchObject({ bytes: fromHex("01 05"), view: { problem: undefined } });
});

test("an edit for a value that is no longer selected is refused", () => {
  const { workbench, select } = openPoster();
  select("title");
  expect(() => workbench.edit({ path: "format", form: 0, text: "1" })).toThrow("no longer selected");
});

test("undoing leads back to the input, however many edits there were", () => {
  const { undo, edit } = openPoster();
  for (let count = 0; count < 30; count++) edit(["title"], String(count));
  let revision = undo();
  while (revision.editCount > 0) revision = undo();
  expect(revision.bytes).toEqual(sample("poster.dat"));
});

test("a value in a compressed block can be edited", () => {
  const layout = "struct Body { int id; QString text; }; compressed<Body> body;";
  const bytesWith = (text: string) => encode(parseLayout(layout), { body: { id: 1, text } });
  expect(open("a", bytesWith("old"), { layout }).edit(["body", "text"], "new").bytes).toEqual(
    bytesWith("new"),
  );
});

test("a window state inside a byte array is a tree, at its own offsets", () => {
  const bytes = encode(QByteArray, sample("window-state.bin"));
  const { workbench, edit } = open("a", bytes, { layout: "QByteArray state;" });
  expect(workbench.selectByte(9).selection).toMatchObject({ path: "state.version", start: 8, end: 12 });
  expect(edit(["state", "version"], "3").bytes).toEqual(bytes.with(11, 3));
});

test("an edit of a settings file changes one line, and keeps a value that cannot be read", () => {
  const text = "; note\r\n[a]\r\nbad=@Variant(\\0\\0)\r\nsize = @Size(1 2)\r\n";
  const { rows, edit } = open("a.ini", fromText(text));
  expect(rows()[0]).toMatchObject({ name: "a/bad", isComplete: false });
  expect(textOf(edit(["a/size", "width"], "30").bytes)).toBe(text.replace("(1 2)", "(30 2)"));
});

test("the JSON of a settings file has every key, and the file itself", async () => {
  const bytes = fromText("a=1\nb=@Variant(x)\n");
  expect(JSON.parse(await open("a.ini", bytes).workbench.json().text())).toEqual({
    settings: { a: { type: "QString", value: "1" }, b: { unreadable: "@Variant(x)" } },
    original: Buffer.from(bytes).toString("hex"),
  });
});

test("a damaged archive is a problem to show", () => {
  const { view } = open("cut.rcc", sample("assets.rcc").subarray(0, 12));
  expect(view).toMatchObject({
    mountedAt: undefined,
    problem: { message: expect.stringContaining("Cannot") },
  });
});

test("decoding reports its progress", () => {
  const { notices } = open("a", new Uint8Array(600_000), { layout: "double levels[];" });
  expect(notices).toContainEqual({
    task: "decode",
    progress: expect.toSatisfy((part) => part > 0.3 && part < 0.6),
  });
});
