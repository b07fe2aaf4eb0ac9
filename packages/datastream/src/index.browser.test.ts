import { runInBrowser } from "@qio/platforms/browser";
import { expect, test } from "vitest";

test("long strings keep lone surrogates and a leading U+FEFF in a browser", async () => {
  expect(await runInBrowser(new URL("../test/page.ts", import.meta.url))).toBe("3000 true, 3000 true");
});
