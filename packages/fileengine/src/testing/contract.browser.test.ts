import { runInBrowser } from "@qio/platforms/browser";
import { zipOf } from "@qio/zip-builder";
import { expect, test } from "vitest";
import { rccOf } from "../../test/build-rcc.ts";
import { sampleFiles } from "./sample-files.ts";

test("the suite passes in a browser for the memory, rcc and zip back ends", async () => {
  const page = new URL("../../test/contract-page.ts", import.meta.url);
  const args = [rccOf, zipOf].map((build) => Uint8Array.from(build(sampleFiles())));
  expect(await runInBrowser(page, { args })).toBe(3);
});
