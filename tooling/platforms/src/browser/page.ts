import type { Browser, BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { browserName, launch } from "./launch.ts";

/** How many milliseconds to wait for a page. Only a failing test waits this long. */
export const PATIENCE = 60_000;

type PageOptions = BrowserContextOptions & { quotaBytes?: number | undefined };

let browser: Browser;

beforeAll(async () => {
  browser = await launch(PATIENCE * 3);
});

afterAll(() => browser?.close());

/**
 * Opens a blank page with storage of its own, for the length of the running test. The test fails if the page
 * throws or logs an error, as it does when it breaks its security policy, unless `expected` matches the message.
 */
export async function openPage(options: PageOptions = {}, expected?: RegExp): Promise<Page> {
  const context = await newContext(options);
  context.setDefaultTimeout(PATIENCE);
  const errors: string[] = [];
  context.on("weberror", (error) => errors.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(errors.filter((message) => !expected?.test(message))).toEqual([]);
  });
  return context.newPage();
}

/** Firefox has no clipboard permission to grant, and takes its colour scheme and its quota only when it starts. */
async function newContext({ quotaBytes, ...options }: PageOptions): Promise<BrowserContext> {
  if (browserName === "chromium") return browser.newContext(options);
  const isDark = options.colorScheme === "dark";
  const own = isDark || quotaBytes ? await launch(PATIENCE * 3, isDark, quotaBytes) : undefined;
  onTestFinished(() => own?.close());
  const permissions = options.permissions?.filter((name) => !name.startsWith("clipboard"));
  return (own ?? browser).newContext({ ...options, permissions });
}
