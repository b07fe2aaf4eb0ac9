import { expect, test } from "vitest";
import { eventually, textIn, visit } from "../test/browser.ts";
import { fromHex } from "../test/files.ts";

test("a file, its layout and a saved edit outlive a reload, until they are cleared", async () => {
  const { page, pick, setLayout, edit, button, row, isOpen, layoutText } = await visit();
  await pick("mine.dat", fromHex("0007"));
  await setLayout("qint16 level;");
  await edit("level", "9");
  await button("Save").click();
  await textIn(page.locator(".toast")).toContain("Saved mine.dat in this browser");

  await page.reload();
  await isOpen("mine.dat");
  await textIn(row("level")).toContain("9");
  expect(await layoutText()).toBe("qint16 level;");

  await button("Files").click();
  page.once("dialog", (dialog) => dialog.accept());
  await button("Clear stored files").click();
  await isOpen("poster.dat");
  await page.reload();
  await isOpen("poster.dat");
  await button("Files").click();
  await textIn(page.locator(".entry .name")).toContain("poster.dat");
  expect(await page.getByRole("option", { name: "mine.dat" }).count()).toBe(0);
});

test("Save writes back to the file that was opened, and asks first if that has changed", async () => {
  const { page, edit, button, isOpen } = await visit();
  // The picker gives a real handle, to a file of the browser's own file system.
  const disk = await page.evaluateHandle(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle("disk.ini", { create: true });
    const write = async (text: string) => new Blob([text]).stream().pipeTo(await handle.createWritable());
    await write("a=1\n");
    window.showOpenFilePicker = async () => [handle];
    return { write, read: async () => (await handle.getFile()).text() };
  });
  const onDisk = () => disk.evaluate(({ read }) => read());
  await button("Open file").click();
  await isOpen("disk.ini");
  await edit("a", "2");
  await button("Save").click();
  await textIn(page.locator(".toast")).toContain("Saved disk.ini to your disk");
  expect(await onDisk()).toBe("a=2\n");

  await edit("a", "3");
  await disk.evaluate(({ write }) => write("a=theirs\n"));
  const question = page
    .waitForEvent("dialog")
    .then((dialog) => dialog.dismiss().then(() => dialog.message()));
  await button("Save").click();
  expect(await question).toContain("has changed on disk");
  expect(await onDisk()).toBe("a=theirs\n");
  page.once("dialog", (dialog) => dialog.accept());
  await button("Save").click();
  await eventually(onDisk).toBe("a=3\n");
  await textIn(page.locator(".file-bar .badge")).not.toContain("Edited");

  await page.reload();
  await edit("a", "4");
  await button("Save").click();
  const readAfresh = async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle("disk.ini");
    return (await handle.getFile()).text();
  };
  await textIn(page.locator(".toast")).toContain("to your disk");
  expect(await page.evaluate(readAfresh)).toBe("a=4\n");
});
