import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { rolldown } from "rolldown";
import { onTestFinished } from "vitest";
import { sourceOf } from "../sources.ts";
import { browserName } from "./launch.ts";
import { openPage } from "./page.ts";

/** How {@link runInBrowser} calls a module. */
export interface RunOptions {
  /** The arguments of the call. They may hold plain data and typed arrays. */
  args?: unknown[];
  /** Makes the call in a worker, where blocking file handles exist. */
  worker?: boolean;
  /** Answers the page's other requests, from its own origin. */
  serve?: RequestListener;
  /** How much the page may store. */
  quotaBytes?: number | undefined;
}

const PAGE = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';

/** Runs in the page or its worker. An error comes back as text, since browsers clone few of its fields. */
const CALLER = `
  export const call = (args) => import("/module.js").then((module) => module.default(...args)).then(
    (value) => ({ value }),
    (error) => ({ failure: error + "\\n" + error?.stack }),
  );
  if (!globalThis.document) onmessage = async ({ data }) => postMessage(await call(data));`;

const IN_PAGE = '(args) => import("/caller.js").then(({ call }) => call(args))';
const IN_WORKER = `(args) => new Promise((resolve, reject) => {
  const worker = new Worker("/caller.js", { type: "module" });
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = ({ message }) => reject(new Error(message));
  worker.postMessage(args);
})`;

/**
 * Bundles a module for browsers, calls its default export in a new page, and gives what that returns. The page
 * comes from 127.0.0.1, which counts as a secure origin, so it has a private file system (OPFS).
 */
export async function runInBrowser(module: URL, options: RunOptions = {}): Promise<unknown> {
  return callModule(await openModule(module, options), options);
}

/** The first half of {@link runInBrowser}, for a test that calls more than once, reloads or opens another tab. */
export async function openModule(module: URL, { serve, quotaBytes }: RunOptions = {}): Promise<Page> {
  const files = new Map([
    ["/", PAGE],
    ["/caller.js", CALLER],
    ["/module.js", await bundle(module)],
  ]);
  const server = createServer((request, response) => {
    const text = files.get(request.url ?? "");
    const type = request.url === "/" ? "text/html" : "text/javascript";
    if (text !== undefined) response.setHeader("content-type", type).end(text);
    else if (serve) serve(request, response);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());

  // Chromium logs each response with an error status, even one that the module expects.
  const page = await openPage({ quotaBytes }, /^Failed to load resource/);
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  if (quotaBytes && browserName === "chromium") {
    const tools = await page.context().newCDPSession(page);
    await tools.send("Storage.overrideQuotaForOrigin", {
      origin: new URL(page.url()).origin,
      quotaSize: quotaBytes,
    });
  }
  return page;
}

/** The second half of {@link runInBrowser}. */
export async function callModule(page: Page, { args = [], worker }: RunOptions = {}): Promise<unknown> {
  // The function is given as text because Vitest would rewrite its `import()`.
  const call = await page.evaluateHandle<(args: unknown[]) => Promise<{ value?: unknown; failure?: string }>>(
    `({ call: ${worker ? IN_WORKER : IN_PAGE} }).call`,
  );
  const { value, failure } = await call.evaluate((run, given) => run(given), args);
  if (failure !== undefined) throw new Error(`The module failed in the browser: ${failure}`);
  return value;
}

/** The libraries come from their source, through the entries that browsers get, so nothing needs building. */
async function bundle(module: URL): Promise<string> {
  await using build = await rolldown({
    input: fileURLToPath(module),
    platform: "browser",
    tsconfig: false,
    transform: { target: "es2022" },
    plugins: [{ name: "sources", resolveId: (specifier) => sourceOf(specifier, "portable") }],
  });
  const { output } = await build.generate({ format: "esm", codeSplitting: false });
  return output[0].code;
}
