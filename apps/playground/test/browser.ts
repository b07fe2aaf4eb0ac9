import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  type BrowserContextOptions,
  downloadOf,
  type Locator,
  openPage,
  PATIENCE,
} from "@qio/platforms/browser";
import { type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, expect } from "vitest";

export const root = fileURLToPath(new URL("..", import.meta.url));

let server: PreviewServer;

beforeAll(async () => {
  if (!existsSync(join(root, "dist/index.html")))
    throw new Error("Cannot find the built app: run pnpm build");
  // The app becomes part of a larger site, so it is tested below a path.
  server = await preview({
    root,
    base: "/some/folder/",
    logLevel: "silent",
    preview: { host: "127.0.0.1", port: 0 },
  });
});

afterAll(() => server?.close());

/** Asserts on something that the page or its worker may not have done yet. */
export const eventually = <Value>(get: () => Promise<Value>) => expect.poll(get, { timeout: PATIENCE });

export const textIn = (locator: Locator) =>
  eventually(async () => (await locator.allTextContents()).join(" "));

/** What Firefox logs although it is handled: qio's try at generating code, which the policy forbids, and cancelled work. */
const handled = /blocked a JavaScript eval|It was cancelled/;

/** Opens the built app. The test fails if the page logs an error, as it does when it breaks its security policy. */
export async function visit(options: BrowserContextOptions = {}, url = server.resolvedUrls.local[0]) {
  const page = await openPage({ viewport: { width: 1440, height: 900 }, ...options }, handled);
  const requests: string[] = [];
  page.context().on("request", (request) => requests.push(request.url()));
  const selected = page.locator(".details code");
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const row = (name: string) =>
    page.getByRole("treeitem").filter({ has: page.getByText(name, { exact: true }) });
  const isOpen = (name: string) => page.getByRole("heading", { name, exact: true }).waitFor();
  // No driver can answer the picker that gives a writable file, so the page is made to use the plain one.
  await page.addInitScript(() => {
    window.showOpenFilePicker = undefined;
  });
  await page.goto(url);
  const layout = page.getByLabel("Layout text");
  const give = async (opener: Locator, files: Record<string, Uint8Array>) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), opener.click()]);
    const mimeType = "application/octet-stream";
    await chooser.setFiles(
      Object.entries(files).map(([name, bytes]) => ({ name, mimeType, buffer: Buffer.from(bytes) })),
    );
  };
  const more = async (name: string) => {
    await button("More").click();
    await button(name).click();
  };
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
    give,
    more,
    isOpen,
    layout,
    layoutText: async () => {
      await layout.waitFor();
      return (await layout.locator(".cm-line").allTextContents()).join("\n");
    },
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),

    /** Replaces the text of the layout, as pasting over it does. */
    async setLayout(text: string) {
      await layout.press("Control+a");
      await layout.evaluate((content, pasted) => {
        const event = new ClipboardEvent("paste", {
          clipboardData: new DataTransfer(),
          bubbles: true,
          cancelable: true,
        });
        event.clipboardData.setData("text/plain", pasted);
        content.dispatchEvent(event);
      }, text);
    },
    alert: page.getByRole("alert"),
    marked: page.locator(".digits .marked"),

    async pick(name: string, bytes: Uint8Array) {
      await give(button("Open file"), { [name]: bytes });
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
      await page.locator("#tree:focus, #table:focus, .details .error").waitFor();
    },

    download: (label = "Download") =>
      downloadOf(page, () => (label === "Download" ? button(label).click() : more(label))),
  };
}
