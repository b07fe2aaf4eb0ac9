import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "tsup";
import { expect, onTestFinished, test } from "vitest";
import { rccOf } from "../../test/build-rcc.ts";
import { sampleFiles } from "./sample-files.ts";

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

test("the suite passes in Chromium for the memory, rcc and zip back ends", async () => {
  const folder = mkdtempSync(join(tmpdir(), "qio-contract-"));
  onTestFinished(() => rmSync(folder, { recursive: true, maxRetries: 5 }));
  await build({
    config: false,
    entry: { page: pathOf("../../test/contract-page.ts") },
    tsconfig: pathOf("../../../../tsconfig.json"),
    outDir: folder,
    format: "iife",
    platform: "browser",
    silent: true,
  });
  const page = join(folder, "page.html");
  const script = `<script>const resources = [${rccOf(sampleFiles()).join()}]</script>`;
  writeFileSync(page, `<meta charset="utf-8"><body>${script}<script src="page.global.js"></script>`);
  const flags = [
    "--headless",
    "--no-sandbox",
    "--disable-background-networking",
    `--user-data-dir=${folder}/profile`,
  ];
  const html = execFileSync("chromium", [...flags, "--dump-dom", pathToFileURL(page).href], {
    stdio: "pipe",
  });
  expect(html.toString()).toContain("<body>3 back ends passed");
});
