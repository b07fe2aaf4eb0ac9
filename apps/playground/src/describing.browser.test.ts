import { expect, test } from "vitest";
import { eventually, textIn, visit } from "../test/browser.ts";
import { fromHex, fromText, sample, textOf } from "../test/files.ts";

const permissions = ["clipboard-read", "clipboard-write"];

test("the editor completes a type, and then a field", async () => {
  const { page, pick, layout, layoutText, row } = await visit();
  await pick("counted", fromHex("02 0001 0002"));
  const complete = async (typed: string, label: string) => {
    await page.keyboard.type(typed);
    await page.locator(".cm-tooltip-autocomplete li").filter({ hasText: label }).first().click();
  };
  await layout.press("Control+a");
  await complete("quin", "quint8");
  await complete(" amount; qint16 items[am", "amount");
  await page.keyboard.type("];");
  await eventually(layoutText).toBe("quint8 amount; qint16 items[amount];");
  await textIn(row("items")).toContain("1, 2");
});

test("selected bytes show their likely types, and one click declares the field", async () => {
  const { page, pick, setLayout, layoutText, row } = await visit();
  await pick("unknown", sample("poster.dat"));
  await setLayout("char rest[];");
  await row("rest").waitFor();
  const likely = page.locator(".likely .choices button");

  await page.locator("#byte-6").click();
  await likely.filter({ hasText: "Midsummer" }).click();
  await textIn(row("field1")).toContain("Midsummer");
  await page.keyboard.type("title");
  await textIn(row("title")).toContain("Midsummer");

  await page.locator("#byte-4").hover();
  await page.mouse.down();
  await page.locator("#byte-5").hover();
  await page.mouse.up();
  await textIn(likely.locator("code")).toBe("qint16 char[2]");
  await likely.first().click();
  await eventually(layoutText).toBe("char before2[4];\nqint16 field1;\nQString title;\nchar rest[];");
});

test("Copy as TypeScript gives a module with the page's stream version", async () => {
  const { page, more, clipboard } = await visit({ permissions });
  await more("Copy as TypeScript");
  await textIn(page.locator(".toast")).toContain("Copied");
  expect(await clipboard()).toMatch(/export const Layer = .*export default/s);
  expect(await clipboard()).toMatch(/Qt_5_1[345]|version: 19/);
});

test("a link brings a layout to another browser, as text and with none of the data", async () => {
  const sender = await visit({ permissions });
  await sender.setLayout(
    '// Midsummer\nchar tag[] = "POST"; quint16 format; QString title; if (title == "<img src=x>") int n;',
  );
  await sender.row("tag").waitFor();
  await sender.more("Copy link to layout");
  await textIn(sender.page.locator(".toast")).toContain("Copied");
  const link = await sender.clipboard();
  expect(link.startsWith(`${sender.url}#`)).toBe(true);

  const { page, layoutText, pick, row } = await visit();
  await page.goto("about:blank");
  await page.goto(link);
  await page.getByText("This is a layout, with no data").waitFor();
  expect(await layoutText()).toMatch(/^char tag.*<img src=x>/);
  expect(await page.locator("main img[src=x]").count()).toBe(0);
  expect(await page.getByLabel("Version").inputValue()).toBe("19");
  await pick("theirs.dat", sample("poster.dat"));
  await textIn(row("title")).toContain("Midsummer");
});

const cpp = {
  "room.h": fromText("struct Room { qint32 m_id; QString m_name; }; struct Odd { int n; };"),
  "room.cpp": fromText(`#include "room.h"
    QDataStream &operator>>(QDataStream &in, Room &room) { return in >> room.m_id >> room.m_name; }
    QDataStream &operator>>(QDataStream &in, Odd &odd) { Unknown thing; return in >> thing; }
    void load(QFile &file) { QDataStream in(&file); quint8 format; Room room; in >> format >> room; }`),
};
const room = "00000007 00000002 0041";

test("C++ files that come with data give its layout, and say what they left out", async () => {
  const { page, give, button, row } = await visit();
  await give(button("Open file"), { ...cpp, "room.dat": fromHex(`01 ${room}`) });
  await textIn(row("room")).toContain('id: 7, name: "A"');
  await page.getByLabel("What the data is").selectOption("one Room");
  await row("value").waitFor();
  await page.getByText("1 could not be followed").click();
  await textIn(page.locator(".imported details")).toMatch(/Odd \(room\.cpp:3\)/);
});

test("a dropped folder is searched for C++, and the next file is read with its layout", async () => {
  const { page, pick, row } = await visit();
  const texts = Object.entries(cpp).map(([name, bytes]) => [name, textOf(bytes)]);
  // No driver can drop a folder, so the event is given entries like those that a browser makes for one.
  await page.evaluate((files) => {
    const folder = (name: string, entries: unknown[]) => ({
      name,
      isDirectory: true,
      createReader: () => ({ readEntries: (give) => give(entries.splice(0, 1)) }),
    });
    const entries = files.map(([name, text]) => ({
      name,
      fullPath: `/app/src/${name}`,
      file: (give) => give(new File([text], name)),
    }));
    const top = folder("app", [folder("src", entries), { name: "logo.png" }]);
    const dataTransfer = {
      types: ["Files"],
      items: [{ webkitGetAsEntry: () => top, getAsFile: () => null }],
    };
    dispatchEvent(Object.assign(new Event("drop"), { dataTransfer }));
  }, texts);
  await page.getByText("This is a layout, with no data").waitFor();
  await pick("room.dat", fromHex(`01 ${room}`));
  await textIn(row("room")).toContain('id: 7, name: "A"');
});
