import { expect, test } from "vitest";
import { eventually, textIn, visit } from "../test/browser.ts";
import { fromHex, sample } from "../test/files.ts";

test("choosing a field marks its bytes, and choosing a byte finds its field", async () => {
  const { page, choose, marked, selected } = await visit();
  await choose("magic");
  await textIn(marked).toBe("50 4f 53 54");
  await page.locator("#byte-5").click();
  await textIn(selected).toBe("format");
  await textIn(marked).toBe("00 02");
  await page.getByLabel("Go to offset").fill("1132");
  await page.keyboard.press("Enter");
  await textIn(selected).toBe("layers[1].bounds.height");
  await textIn(page.getByRole("treeitem", { selected: true })).toContain("24");
});

test("a layout decodes as it is typed, and a mistake is marked in place", async () => {
  const { page, alert, row, layout, setLayout } = await visit();
  await layout.press("Control+a");
  await layout.pressSequentially("char tag[4];\nquint16 format;\nQStrng name;");
  await textIn(alert.first()).toContain('line 3, column 1: unknown type "QStrng"');
  await textIn(page.locator(".cm-lintRange-error")).toBe("QStrng");
  await setLayout("char tag[4];\nquint16 format;\nQString name;");
  await textIn(row("name")).toContain("Midsummer");
  await textIn(alert).toContain("left over");
  await textIn(page.locator(".digits .left-over")).toBe("00");
});

test("when decoding fails, what came before is shown and the byte is marked", async () => {
  const { page, pick, alert, row, button, setLayout, layoutText } = await visit();
  const text = await layoutText();
  await pick("cut.dat", sample("poster.dat").subarray(0, 80));
  await setLayout(text);
  await textIn(alert).toContain("Cannot read font.family");
  await textIn(row("title")).toContain("Midsummer");
  const [, offset] = /offset (\d+)/.exec(await alert.textContent());
  await eventually(() => page.locator(".digits .failing").getAttribute("id")).toBe(`byte-${offset}`);
  await button("More").click();
  expect(await button("Download JSON").isDisabled()).toBe(true);
});

test("version, byte order and precision change how the bytes are read", async () => {
  const { page, pick, row, setLayout } = await visit();
  await pick("number", fromHex("0000c03f 0000c03f"));
  await setLayout("float ratio; char rest[];");
  await page.getByLabel("Version").selectOption("19");
  await page.getByLabel("Byte order").selectOption("little");
  await textIn(row("ratio")).toContain("0.125");
  await page.getByLabel("Version").selectOption("11");
  await textIn(row("ratio")).toContain("1.5");
  await page.getByLabel("Version").selectOption("19");
  await textIn(row("ratio")).toContain("0.125");
  await page.getByLabel("Precision").selectOption("single");
  await textIn(row("ratio")).toContain("1.5");
});

test("the keyboard alone finds a value, edits it, undoes that and walks the bytes", async () => {
  const { page, row, selected } = await visit();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (selector: string) => {
    for (let count = 0; count < 30 && (await page.locator(`${selector}:focus`).count()) === 0; count++)
      await press("Tab");
  };
  await tabTo("#tree");
  await press("End", "ArrowRight", "ArrowRight", "Enter");
  await page.locator("#edited-value:focus").waitFor();
  await textIn(selected).toBe("layers[1].name");
  await page.keyboard.type("Moon\n");
  await textIn(row("layers")).toContain("Sky, Moon");
  await page.locator("#tree:focus").waitFor();
  await press("Control+z");
  await textIn(row("layers")).toContain("Sky, Sun");
  await tabTo(".hex");
  await press("Home", "ArrowDown");
  await textIn(selected).toBe("title");
});

test("the colours follow the system, and a button switches them", async () => {
  const { page, button } = await visit({ colorScheme: "dark" });
  const redOfPage = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)));
  expect(await redOfPage()).toBeLessThan(40);
  await button("Switch between light and dark").click();
  await eventually(redOfPage).toBeGreaterThan(220);
});

test.each([320, 800])("nothing sticks out of a window %i pixels wide", async (width) => {
  const { page, openSample } = await visit({ viewport: { width, height: 700 } });
  const stickingOut = () =>
    page
      .locator("button, select, .pane, .letters")
      .evaluateAll((all) =>
        all.filter((it) => it.getBoundingClientRect().right > innerWidth).map((it) => it.outerHTML),
      );
  await eventually(stickingOut).toEqual([]);
  for (const name of ["studio.ini", "assets.rcc"]) {
    await openSample(name);
    await page.getByText(name === "studio.ini" ? "editor/zoom" : "about.txt").waitFor();
    await eventually(stickingOut).toEqual([]);
  }
});
