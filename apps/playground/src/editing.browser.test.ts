import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildOracle, qtMajors, runOracle } from "@qio/qt-oracle";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { textIn, visit } from "../test/browser.ts";
import { fromHex, sample, textOf } from "../test/files.ts";

beforeAll(() => {
  for (const major of qtMajors) buildOracle("playground", major);
});

test("Qt reads a document that was opened, edited and downloaded", async () => {
  const { pick, page, row, edit, download } = await visit();
  await pick("mine.dat", sample("poster.dat"));
  await pick("poster.layout", sample("poster.layout"));
  await row("title").waitFor();
  await page.getByLabel("Version").selectOption("19");
  await edit("title", "Fête 🌞");
  await edit("starts", "2025-01-02 03:04");
  await edit("copies", "1000");
  await row("palette").locator(".arrow").click();
  await row("[2]").waitFor();
  await edit("[0]", "#00ff80");
  const { name, bytes } = await download();
  expect(name).toBe("mine.dat");
  for (const major of qtMajors) {
    expect(runOracle("playground", major, ["poster"], bytes).toString()).toBe(
      "title: Fête 🌞\nstarts: 2025-01-02T03:04:00Z\ncolour: #00ff80\ncopies: 1000\nwidth: 96\n",
    );
  }
});

test("Qt reads a settings file in which text, a colour and the window's width were changed", async () => {
  const { pick, row, edit, download } = await visit();
  await pick("mine.ini", sample("studio.ini"));
  await edit("session/user", "Zoë, @home");
  await edit("editor/accent", "#102030");
  await edit("geometry", '{ "x": 40, "y": 60, "width": 500, "height": 480 }');
  await textIn(row("geometry")).toContain("width: 500");

  const folder = mkdtempSync(join(tmpdir(), "qio-playground-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "mine.ini");
  writeFileSync(path, (await download()).bytes);
  for (const major of qtMajors) {
    expect(runOracle("playground", major, ["settings", path]).toString()).toBe(
      "user: Zoë, @home\naccent: #102030\nwidth: 500\n",
    );
  }
});

test("with no edit, the download equals the input, however it is read", async () => {
  const { pick, download } = await visit();
  const files = {
    "a.dat": sample("poster.dat"),
    "a.ini": sample("studio.ini"),
    "a.rcc": sample("assets.rcc"),
    "cut.bin": sample("window-state.bin").subarray(0, 50),
    "odd.bin": fromHex("ff 00 7f"),
    "empty.bin": new Uint8Array(),
  };
  for (const [name, bytes] of Object.entries(files)) {
    await pick(name, bytes);
    expect(await download()).toEqual({ name, bytes });
  }
});

test("a value of the wrong type is refused, and an edit can be undone", async () => {
  const { edit, alert, download, button, row } = await visit();
  await edit("format", "70000");
  await textIn(alert).toContain("65535");
  await edit("copies", "1");
  await button("Undo").click();
  await textIn(row("copies")).toContain("250");
  expect((await download()).bytes).toEqual(sample("poster.dat"));
});

test("the JSON holds the edits", async () => {
  const { edit, download } = await visit();
  await edit("title", "Autumn");
  const { name, bytes } = await download("Download JSON");
  expect(name).toBe("poster.dat.json");
  expect(JSON.parse(textOf(bytes))).toMatchObject({
    title: "Autumn",
    order: { copies: { type: "int", value: 250 } },
  });
});

test("opening another file asks before it drops edits", async () => {
  const { page, edit, button, download } = await visit();
  await edit("title", "Autumn");
  const question = page
    .waitForEvent("dialog")
    .then((dialog) => dialog.dismiss().then(() => dialog.message()));
  await button("Samples").click();
  await page.getByRole("button", { name: "studio.ini" }).click();
  expect(await question).toBe("Drop your edits to poster.dat?");
  expect((await download()).name).toBe("poster.dat");
});
