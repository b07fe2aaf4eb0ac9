import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Locator } from "playwright-core";
import { type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

/** Only a failing test waits this long. */
const PATIENCE = 60_000;

export const root = fileURLToPath(new URL("..", import.meta.url));

let browser: Browser;
let server: PreviewServer;

beforeAll(async () => {
  if (!existsSync(join(root, "dist/index.html")))
    throw new Error("Cannot find the built app: run pnpm build");
  server = await preview({ root, logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
  browser = await chromium.launch({ executablePath: findChromium(), timeout: PATIENCE * 3 });
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

function findChromium(): string {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const path = process.env.CHROMIUM || onPath.find(existsSync);
  if (!path) throw new Error("Cannot find Chromium: install chromium, or name it in CHROMIUM");
  return path;
}

/** Asserts on something that the page or its worker may not have done yet. */
export const eventually = <Value>(get: () => Promise<Value>) => expect.poll(get, { timeout: PATIENCE });

export const textIn = (locator: Locator) =>
  eventually(async () => (await locator.allTextContents()).join(" "));

/** Opens the built app. The test fails if the page logs an error, as it does when it breaks its security policy. */
export async function visit(options: BrowserContextOptions = {}, url = server.resolvedUrls.local[0]) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(PATIENCE);
  const errors: string[] = [];
  const requests: string[] = [];
  context.on("request", (request) => requests.push(request.url()));
  context.on("weberror", (error) => errors.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  const page = await context.newPage();
  const selected = page.locator(".details code");
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const row = (name: string) =>
    page.getByRole("treeitem").filter({ has: page.getByText(name, { exact: true }) });
  const isOpen = (name: string) => page.getByRole("heading", { name, exact: true }).waitFor();
  await page.goto(url);
  await textIn(selected).toBe("title");

  const choose = async (name: string) => {
    await row(name).first().locator(".name").click();
    await textIn(selected).toContain(name);
  };
  return {
    page,
    url,
    requests,
    selected,
    button,
    row,
    choose,
    layout: page.getByLabel("Layout text"),
    alert: page.getByRole("alert"),
    marked: page.locator(".digits .marked"),

    async pick(name: string, bytes: Uint8Array) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Open file").click()]);
      await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });
      if (!name.endsWith(".layout")) await isOpen(name);
    },

    async openSample(name: string) {
      await button("Samples").click();
      await page.getByRole("button", { name }).click();
      await isOpen(name);
    },

    /** Enters `text` for a value, and waits until it is taken or refused. */
    async edit(name: string, text: string) {
      await choose(name);
      await page.getByLabel("Value", { exact: true }).fill(text);
      await button("Apply").click();
      await page.locator("#tree:focus, .details .error").waitFor();
    },

    async download(label = "Download") {
      const [download] = await Promise.all([page.waitForEvent("download"), button(label).click()]);
      return {
        name: download.suggestedFilename(),
        bytes: new Uint8Array(readFileSync(await download.path())),
      };
    },
  };
}
