import { expect, test } from "vitest";
import { eventually, textIn, visit } from "../test/browser.ts";
import { sample, zip } from "../test/files.ts";

test("a resource archive is mounted, and its files open", async () => {
  const { page, openSample, button, row } = await visit();
  await openSample("assets.rcc");
  await page.getByRole("option", { name: "images" }).click();
  const picture = page.locator(".file-preview img");
  await eventually(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(96);
  await button("Up one folder").click();
  await page.getByRole("option", { name: "config" }).click();
  await button("Look inside").click();
  await textIn(row("session/user")).toContain("Robin");
});

test("a double click on a folder does not also open the file that takes its place", async () => {
  const { page, openSample, download, row } = await visit();
  await openSample("assets.rcc");
  await page.getByRole("option", { name: "config" }).click();
  const file = page.getByRole("option", { name: "defaults.ini" });
  await file.dispatchEvent("click", { detail: 2 });
  expect((await download()).name).toBe("assets.rcc");
  // On a busy machine, two real clicks can be too far apart to count as a double one.
  await file.click();
  await file.dispatchEvent("click", { detail: 2 });
  await textIn(row("session/user")).toContain("Robin");
});

test("a zip is browsed by keyboard, and its names and SVG files stay text", async () => {
  const { page, pick, row } = await visit();
  await pick("notes.zip", zip);
  const [list, names] = [page.getByRole("listbox", { name: "Files" }), page.locator(".entry .name")];
  await textIn(names).toBe("conf <img src=x>.svg");
  await list.press("End");
  await textIn(page.locator(".file-preview pre")).toContain("<text>drawn</text>");
  expect(await page.locator("main :is(img, text)").count()).toBe(0);
  await list.press("Home");
  await list.press("Enter");
  await textIn(names).toBe("app.ini");
  await list.press("Enter");
  await textIn(row("user")).toContain("Robin");
});

test("on a full disk the temporary file comes and goes, and the original survives", async () => {
  const { page, edit, button, download, row } = await visit();
  await edit("title", "Autumn");
  await button("Files").click();
  // The page is watched from inside, since a busy machine could miss the moment.
  const counts = await page.evaluateHandle(() => {
    const seen = [0];
    const note = () => {
      const { length } = document.querySelectorAll(".entry.temporary");
      if (length !== seen.at(-1)) seen.push(length);
    };
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true });
    return seen;
  });
  await page.getByRole("switch", { name: "Disk full" }).check();
  await button("Save poster.dat").click();
  await textIn(page.getByRole("log")).toMatch(/ENOSPC.*poster.dat is unchanged/);
  expect(await counts.jsonValue()).toEqual([0, 1, 0]);

  page.once("dialog", (dialog) => dialog.accept());
  await button("Look inside").click();
  await textIn(row("title")).toContain("Midsummer");
  expect((await download()).bytes).toEqual(sample("poster.dat"));
});

test("a saved edit is there when the file is opened again", async () => {
  const { page, edit, button, openSample, row } = await visit();
  await edit("title", "Autumn");
  await button("Files").click();
  await button("Save poster.dat").click();
  await textIn(page.getByRole("log")).toContain("Saved.");
  await page.locator(".save-pane [aria-disabled=false]").waitFor();
  await openSample("studio.ini");
  await openSample("poster.dat");
  await textIn(row("title")).toContain("Autumn");
});
