import { expect, test } from "vitest";
import { eventually, textIn, visit } from "../test/browser.ts";
import { fromHex, fromText, sample, textOf } from "../test/files.ts";

test("a search leads to a value, a name and bytes", async () => {
  const { page, button, selected } = await visit();
  const [query, matches] = [page.getByLabel("Search for"), page.getByLabel("Matches").locator(".name")];
  await button("Search").click();
  await query.fill("open air");
  await textIn(matches).toBe('order["tags"][1]');
  await query.fill("opacity");
  await textIn(matches).toBe("layers[0].opacity layers[1].opacity");
  await query.press("Enter");
  await query.press("Enter");
  await textIn(selected).toBe("layers[1].opacity");
  await query.fill("89 50 4e 47");
  await textIn(matches).toBe("0x0153");
  await matches.click();
  await textIn(page.locator(".digits .chosen")).toBe("89 50 4e 47");
});

test("a list of records is a table, whose cells can be edited", async () => {
  const { page, choose, button, selected } = await visit();
  await choose("layers");
  await button("Table").click();
  await textIn(page.getByRole("columnheader")).toBe(" name blend opacity bounds");
  await page.getByRole("gridcell", { name: "Sun" }).click();
  await textIn(selected).toBe("layers[1].name");
  await page.getByLabel("Value", { exact: true }).fill("Moon");
  await button("Apply").click();
  await page.getByRole("gridcell", { name: "Moon" }).waitFor();
});

test("a list of numbers is a plot, and a click selects its item", async () => {
  const { page, pick, setLayout, choose, button, selected } = await visit();
  await pick("levels", fromHex("00 0a 05"));
  await setLayout("quint8 levels[];");
  await choose("levels");
  await button("Plot").click();
  await eventually(() => page.locator(".curve").getAttribute("d")).toBe(
    "M0.00 100.00L50.00 0.00L100.00 50.00",
  );
  const plot = page.getByRole("slider", { name: "A plot from 0 to 10" });
  await plot.click({ position: { x: (await plot.boundingBox()).width / 2, y: 10 } });
  await textIn(selected).toBe("levels[1]");
});

test("comparing two files names the setting that changed", async () => {
  const { page, pick, more, give, button, selected } = await visit();
  const before = sample("studio.ini");
  await pick("mine.ini", before);
  await more("Compare with…");
  await give(button("Choose a file"), { "mine.ini": fromText(textOf(before).replace("Robin", "Kim")) });
  const differences = page.getByLabel("Differences").getByRole("option");
  await textIn(differences).toBe('session/user"Robin" → "Kim"');
  await differences.click();
  await textIn(selected).toBe("session/user");
});

test("items are added, moved and removed, and their count follows", async () => {
  const { pick, setLayout, choose, edit, button, row, download, selected } = await visit();
  await pick("counted", fromHex("01 0007"));
  await setLayout("quint8 count; qint16 items[count];");
  await row("items").locator(".arrow").click();
  await choose("[0]");
  await button("Duplicate").click();
  await textIn(row("count")).toContain("2");
  await edit("[1]", "1");
  await choose("[0]");
  await button("Move down").click();
  await textIn(selected).toBe("items[1]");
  expect((await download()).bytes).toEqual(fromHex("02 0001 0007"));
  await button("Remove").click();
  await textIn(selected).toBe("items[0]");
  expect((await download()).bytes).toEqual(fromHex("01 0001"));
});

test("settings keys are added, moved and removed", async () => {
  const { page, pick, choose, edit, button, download, selected } = await visit();
  await pick("a.ini", fromText("[a]\nx=1\ny=2\n"));
  await choose("a/x");
  await button("Add key").click();
  await page.getByLabel("New key").fill("a/z");
  await button("Add").click();
  await textIn(selected).toBe("a/z");
  await edit("a/z", "3");
  await button("Move up").click();
  await textIn(page.locator(".tree .name")).toBe("a/x a/z a/y");
  await choose("a/x");
  await button("Remove").click();
  expect(textOf((await download()).bytes)).toBe("[a]\nz=3\ny=2\n");
});
