import { formatNamed, formats, recognise } from "@qio/formats";
import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { eventually, root, textIn, visit } from "../test/browser.ts";
import { fromHex, fromText, sample } from "../test/files.ts";

test("the first screen shows a decoded sample, with swatches, a picture and dates", async () => {
  const { row } = await visit();
  await textIn(row("title")).toContain('"Midsummer in the hills"');
  await textIn(row("starts")).toContain("2024-06-21 19:30:00 UTC");
  const swatch = row("palette").locator(".swatch").first();
  await eventually(() => swatch.evaluate((it) => getComputedStyle(it).backgroundColor)).toBe(
    "rgb(61, 52, 139)",
  );
  const picture = row("preview").locator("img");
  await eventually(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(96);
});

test("a dropped window state opens with no layout", async () => {
  const { page, row, layout } = await visit();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], "dropped"));
      return transfer;
    },
    Array.from(sample("window-state.bin")),
  );
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await page.getByText("Drop to look inside").waitFor();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await textIn(row("dockAreas")).toContain("layers, colours, history");
  await textIn(page.locator(".file-bar .badge")).toBe("Window state");
  expect(await layout.count()).toBe(0);
});

test("a known format opens by name, and every one is on offer", async () => {
  const { page, pick } = await visit();
  const heartbeat = fromHex(
    "adbccbda 00000002 00000000 00000006 57534a542d58 00000003 00000005 322e362e31 00000000",
  );
  await pick("capture", heartbeat);
  await textIn(page.locator(".file-bar .badge")).toBe(formatNamed(recognise(heartbeat)).title);
  await textIn(page.getByRole("treeitem")).toContain('"WSJT-X"');
  const offered = await page.getByLabel("Read as").locator("option").allTextContents();
  expect(offered.slice(1)).toEqual(formats.map(({ title }) => title));
});

test("the paste dialog explains bad text, and opens hex", async () => {
  const { page, button, alert } = await visit();
  await button("Paste").click();
  await page.getByLabel("Text to open").fill("00 0g");
  await button("Decode").click();
  await textIn(alert).toContain('Cannot read "0g" as hex');
  await page.getByLabel("Text to open").fill("0000000a 0048 0065 006c 006c 006f");
  await button("Decode").click();
  await textIn(page.getByRole("treeitem")).toContain('"Hello"');
});

test("a settings value pasted onto the page opens at once", async () => {
  const { page, row } = await visit({ permissions: ["clipboard-write"] });
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    String.raw`@Variant(\0\0\0\xe\0%\x8a\xd2)`,
  );
  await page.keyboard.press("Control+V");
  await textIn(row("value")).toContain("2024-02-29");
});

test("unknown bytes get a layout that is called a guess, until a layout file replaces it", async () => {
  const { page, pick, row, layoutText } = await visit();
  await pick("capture", sample("message.bin"));
  await textIn(page.getByRole("treeitem")).toContain('"greenhouse/north"');
  await textIn(page.locator(".file-bar .badge")).toBe("Guess");
  expect(await layoutText()).toMatch(/Likely stream version.*QString/s);

  await pick("mine.layout", fromText("\ufeffquint32 sender;\r\nchar rest[];\r\n"));
  await textIn(row("sender")).toContain("7");
  await textIn(page.locator(".file-bar .badge")).toBe("");
});

test("a layout that a guess replaced can be brought back", async () => {
  const { button, layoutText } = await visit();
  const mine = await layoutText();
  await button("Guess").click();
  await button("Use mine").click();
  await eventually(layoutText).toBe(mine);
});

test("text from a file never becomes markup", async () => {
  const { page, pick, choose, selected, alert, setLayout } = await visit();
  const markup = "<img src=x onerror=alert(1)>";
  await pick(`${markup}.ini`, fromText(`%3Cb%3Ekey=${markup}\n`));
  await choose("<b>key");
  await textIn(selected).toBe("<b>key");
  await textIn(page.getByRole("treeitem")).toContain(markup);
  expect(await page.locator("main :is(img, b)").count()).toBe(0);

  await pick("variant", fromHex(`0001000000 00000004 ${Buffer.from("<b>\0").toString("hex")}`));
  await setLayout("setVersion(Qt_6_0); QVariant value; // <b>");
  await textIn(alert).toContain("<b>");
  expect(await page.locator("main :is(img, b)").count()).toBe(0);
});

test("the page asks for nothing but its own files, and its policy allows no connection", async () => {
  const { page, url, requests, pick, download } = await visit();
  await pick("a.ini", sample("studio.ini"));
  await download();
  const others = requests.filter(
    (request) => !request.startsWith("blob:") && !request.startsWith(`${url}assets/`),
  );
  expect(others).toEqual([url]);
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toContain("connect-src");
});

test("the development server runs the app too", async () => {
  const server = await createServer({ root, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  const { page, openSample } = await visit({}, server.resolvedUrls.local[0]);
  await openSample("assets.rcc");
  await textIn(page.locator(".entry .name")).toBe("config images about.txt");
});
