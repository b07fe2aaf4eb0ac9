import { runInBrowser } from "@qio/platforms/browser";
import { expect, test } from "vitest";

const module = new URL("../../test/storage-page.ts", import.meta.url);

test.each([false, true])("a folder and blobs keep the contract, with worker: %s", async (worker) => {
  expect(await runInBrowser(module, { worker })).toBe("passed");
});
