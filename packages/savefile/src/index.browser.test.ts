import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "tsup";
import { expect, test } from "vitest";
import { diskFolder } from "../test/support.ts";

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

test("temporary files and saves work in Chromium, on the memory engine", async () => {
  const folder = diskFolder();
  await build({
    config: false,
    entry: { page: pathOf("../test/page.ts") },
    tsconfig: pathOf("../../../tsconfig.json"),
    outDir: folder,
    format: "iife",
    platform: "browser",
    silent: true,
  });
  writeFileSync(`${folder}/page.html`, '<meta charset="utf-8"><body><script src="page.global.js"></script>');
  const flags = [
    "--headless",
    "--no-sandbox",
    "--disable-background-networking",
    `--user-data-dir=${folder}/profile`,
  ];
  const page = pathToFileURL(`${folder}/page.html`).href;
  const html = execFileSync("chromium", [...flags, "--dump-dom", page], { stdio: "pipe" });
  expect(html.toString()).toContain("<body>one,two,three; 0 left; 0 open");
});
