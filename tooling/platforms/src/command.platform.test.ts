import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { TemporaryDir } from "@qio/tempfile";
import { expect, test } from "vitest";
import { runtimeFlags } from "../test/runtime-flags.ts";

const pathOf = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** Runs the built command as a process of this runtime, with pipes for its input and output. */
function qio(cwd: string, args: string[], input?: Uint8Array): Buffer {
  const words = [...runtimeFlags, pathOf("apps/cli/dist/qio.js"), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd, input });
  expect(status, String(stderr)).toBe(0);
  return stdout;
}

test("the command decodes what Qt wrote and encodes the same bytes, through pipes and into a file", () => {
  using dir = new TemporaryDir();
  const bytes = readFileSync(pathOf("tooling/checks/fixtures/types-qt6.dat"));
  const layout = ["--layout", pathOf("tooling/checks/fixtures/types-qt6.layout")];
  const json = qio(dir.path, ["decode", "-", ...layout], bytes);
  expect(qio(dir.path, ["encode", "-", ...layout], json).equals(bytes)).toBe(true);
  qio(dir.path, ["encode", "-", ...layout, "--output", "out.dat"], json);
  expect(readFileSync(dir.filePath("out.dat")).equals(bytes)).toBe(true);
});

test("the command edits a settings file in place, and leaves nothing beside it", () => {
  using dir = new TemporaryDir();
  copyFileSync(pathOf("packages/datastream/src/settings/fixtures/qt6.ini"), dir.filePath("app.ini"));
  qio(dir.path, ["settings", "app.ini", "set", "new/key", "Zoë"]);
  expect(String(qio(dir.path, ["settings", "app.ini", "get", "new/key"]))).toContain("Zoë");
  expect(readdirSync(dir.path)).toEqual(["app.ini"]);
});
