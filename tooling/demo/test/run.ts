import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const sample = fileURLToPath(new URL("../samples/contacts.dat", import.meta.url));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "qio-demo-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs the built demo, with `folder` as the system's temporary folder. */
export function demo(folder, ...args) {
  const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
  return spawnSync(process.execPath, [main, ...args], {
    encoding: "utf8",
    env: { ...process.env, TMPDIR: folder },
  });
}
