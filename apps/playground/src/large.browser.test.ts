import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "@qio/platforms/browser";
import { runOracle } from "@qio/qt-oracle";
import { expect, onTestFinished, test } from "vitest";
import { eventually, textIn, visit } from "../test/browser.ts";

/** Opens a log that Qt wrote, with its layout. */
async function visitLog(count: number) {
  const bytes = runOracle("playground", 6, ["readings", String(count)]);
  const folder = mkdtempSync(join(tmpdir(), "qio-playground-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const paths = [join(folder, "log.dat"), join(folder, "log.layout")];
  writeFileSync(paths[0], bytes);
  writeFileSync(paths[1], "struct Reading { qint32 id; QString probe; double level; }; QList<Reading> log;");
  const app = await visit();
  const open = async () => {
    const [chooser] = await Promise.all([
      app.page.waitForEvent("filechooser"),
      app.button("Open file").click(),
    ]);
    await chooser.setFiles(paths);
    await app.isOpen("log.dat");
  };
  return { ...app, bytes, open };
}

/** Presses Cancel as soon as a progress bar fits `selector`. That is done in the page, since a driver could be too late. */
const cancelAt = (page: Page, selector: string) =>
  page.evaluate((wanted) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(wanted)) return;
      observer.disconnect();
      document.querySelector<HTMLElement>(".progress button").click();
    });
    observer.observe(document.querySelector(".progress"), {
      subtree: true,
      attributes: true,
      childList: true,
    });
  }, selector);

test("a file too large to hold shows its start, goes on after a cancel, and is edited at its end", async () => {
  const { page, bytes, open, button, row, selected, download } = await visitLog(2_200_000);
  await cancelAt(page, 'progress[aria-label="Reading the rest"][value]');
  await open();
  await page.getByText("Only the start of the file has been read.").waitFor();
  await textIn(row("log")).toContain("items so far");
  await textIn(row("[3]")).toContain("probe 3");
  await button("Go on").click();
  await textIn(row("log")).toContain("2,200,000 items");

  await page.getByRole("listbox", { name: "Bytes" }).press("End");
  await textIn(selected).toBe("log[2199999].level");
  await page.locator(`#byte-${bytes.length - 1}`).waitFor();
  expect(await page.locator("*").count()).toBeLessThan(3000);

  // The download is asked for while the edit is still under way.
  await page.getByLabel("Value", { exact: true }).fill("-2.5");
  await page.keyboard.press("Enter");
  bytes.writeDoubleBE(-2.5, bytes.length - 8);
  expect(bytes.equals((await download()).bytes)).toBe(true);
}, 300_000);

test("a search that is cancelled keeps what it found, and other work that is cancelled loses no edit", async () => {
  const { page, open, button, row, more, edit } = await visitLog(700_000);
  await open();
  await textIn(row("log")).toContain("700,000 items");
  await cancelAt(page, 'progress[aria-label="Searching"][value]');
  await button("Search").click();
  await page.getByLabel("Search for").fill("nowhere");
  await page.getByText("It was stopped before the end of the file.").waitFor();
  await page.keyboard.press("Escape");

  await row("[0]").locator(".arrow").click();
  await edit("probe", "edited");
  // Making JSON cannot stop by itself, so the worker is replaced, which ends the history of edits.
  await cancelAt(page, 'progress[aria-label="Writing JSON"]');
  await more("Download JSON");
  await eventually(() => button("Undo").isDisabled()).toBe(true);
  await textIn(row("[0]")).toContain("edited");
  await textIn(page.locator(".file-bar .badge")).toBe("Edited");
}, 300_000);
