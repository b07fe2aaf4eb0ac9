import { browserName, runInBrowser } from "@qio/platforms/browser";
import { expect, test } from "vitest";

const probe = new URL("../../test/probe.ts", import.meta.url);

test.each([false, true])("a module runs in the chosen browser, with worker: %s", async (worker) => {
  const serve = (_, response) => response.end("served");
  expect(await runInBrowser(probe, { args: [Uint8Array.of(1, 2)], worker, serve })).toEqual({
    agent: expect.stringContaining(browserName === "firefox" ? "Firefox" : "Chrome"),
    isWorker: worker,
    bytes: Uint8Array.of(2, 1),
    fetched: "served",
    storage: "directory",
  });
});

test("a failure in the browser fails the test", async () => {
  await expect(runInBrowser(probe)).rejects.toThrow(/failed in the browser: TypeError/);
});
