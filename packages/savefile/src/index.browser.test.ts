import { runInBrowser } from "@qio/platforms/browser";
import { expect, test } from "vitest";

test("temporary files and saves work in a browser, on the memory engine", async () => {
  expect(await runInBrowser(new URL("../test/page.ts", import.meta.url))).toBe(
    "one,two,three; 0 left; 0 open",
  );
});
