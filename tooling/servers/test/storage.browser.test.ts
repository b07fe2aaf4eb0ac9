import { callModule, openModule, type Page, runInBrowser } from "@qio/platforms/browser";
import { sendFile } from "@qio/servers";
import { zipOf } from "@qio/zip-builder";
import { expect, test } from "vitest";
import { served } from "./support.ts";

const module = new URL("storage-page.ts", import.meta.url);
const inPage = (page: Page, ...args: unknown[]) => callModule(page, { args });
const inWorker = (page: Page, ...args: unknown[]) => callModule(page, { args, worker: true });

async function anotherTab(page: Page): Promise<Page> {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return tab;
}

test("a folder and blobs keep the contract", async () => {
  expect(await runInBrowser(module, { args: ["contract"] })).toBe("passed");
});

test("a save outlives a reload, and one that a reload cuts short changes nothing", async () => {
  const page = await openModule(module);
  await inPage(page, "save", "opfs:/old", "kept");
  for (const path of ["opfs:/old", "opfs:/new"]) await inPage(page, "startSaving", path);
  await page.reload();
  expect(await inPage(page, "read", "opfs:/old")).toBe("kept");
  expect(await inPage(page, "list")).toEqual(["old"]);
  expect(await inPage(page, "save", "opfs:/new", "again")).toBe("success");
  expect(await inPage(page, "drafts")).toEqual([]);
});

test("tabs and a worker that update one file lose nothing", async () => {
  const page = await openModule(module);
  const tab = await anotherTab(page);
  await Promise.all([
    inPage(page, "count", 10, true),
    inPage(tab, "count", 10, false),
    inWorker(tab, "count", 10, true),
  ]);
  expect(await inPage(page, "read", "opfs:/shared/count")).toBe("30");
});

test("an update waits for another tab's lock until its timeout, or until that tab closes", async () => {
  const page = await openModule(module);
  const tab = await anotherTab(page);
  await inPage(tab, "startSaving", "opfs:/a");
  expect(await inPage(page, "waitForLock", "opfs:/a")).toBe("ETIMEDOUT");
  await tab.close();
  expect(await inPage(page, "save", "opfs:/a", "mine")).toBe("success");
});

test("a full quota is ENOSPC, and leaves the old file", async () => {
  const quotaBytes = 2 ** 24;
  const page = await openModule(module, { quotaBytes });
  await inPage(page, "save", "opfs:/old", "kept");
  for (const path of ["opfs:/old", "opfs:/new"]) {
    expect(await inPage(page, "save", path, "x", quotaBytes * 2)).toBe("ENOSPC");
  }
  expect([await inPage(page, "list"), await inPage(page, "read", "opfs:/old")]).toEqual([["old"], "kept"]);
  expect(await inWorker(page, "fillDevice", "/device", quotaBytes * 2)).toBe("ENOSPC");
});

test("a worker, and only a worker, can open a file as a blocking device", async () => {
  const page = await openModule(module);
  await inPage(page, "save", "opfs:/a", "Hello");
  expect(await inWorker(page, "useDevice", "/a")).toEqual(["Hello", "EBUSY"]);
  expect(await inPage(page, "read", "opfs:/a")).toBe("Jello, world");
  expect(await inPage(page, "fillDevice", "/a", 1)).toBe("ENOTSUP");
});

test.each([true, false])(
  "a zip is read from another origin, which gets no headers; ranges shown: %s",
  async (isShown) => {
    const large = Buffer.alloc(2 ** 22 + 1, "large");
    const zip = zipOf({ small: Buffer.from("Hello"), large });
    const other = await served((response) => {
      response
        .setHeader("access-control-allow-origin", "*")
        .setHeader("access-control-allow-headers", "*, authorization");
      if (isShown) response.setHeader("access-control-expose-headers", "content-range, etag");
      if (response.req.method === "OPTIONS") response.end();
      else sendFile(response, zip);
    });
    const serve = (request, response) =>
      response.writeHead(request.headers.authorization ? 307 : 401, { location: other.url }).end();
    const args = ["readRemoteZip", "/a.zip", { Authorization: "Bearer SECRET", "X-Key": "SECRET" }];
    expect(await runInBrowser(module, { args, serve })).toEqual(["Hello", large.length]);
    expect(JSON.stringify(other.requests.map(({ headers }) => headers))).not.toContain("SECRET");
  },
);
