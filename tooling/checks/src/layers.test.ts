import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { findLayerBreaches } from "./layers.js";

/** A workspace of two layers that is in order, but for `extra` at the end of one layer's entry. */
function workspace(layer, extra) {
  const top = mkdtempSync(join(tmpdir(), "qio-layers-"));
  onTestFinished(() => rmSync(top, { recursive: true }));
  const exports = { ".": { import: { default: "./dist/index.js" } } };
  for (const [name, dependencies, source] of [
    ["iodevice", {}, ""],
    ["file", { "@qio/iodevice": "*" }, 'import "@qio/iodevice";'],
  ]) {
    const folder = join(top, "packages", name);
    mkdirSync(join(folder, "src"), { recursive: true });
    writeFileSync(
      join(folder, "package.json"),
      JSON.stringify({ name: `@qio/${name}`, exports, dependencies }),
    );
    writeFileSync(join(folder, "src/index.ts"), source + (name === layer ? extra : ""));
  }
  return top;
}

test("a workspace in order passes", () => {
  expect(findLayerBreaches(workspace())).toEqual([]);
});

test.each([
  ["iodevice", 'import type { File } from "@qio/file";', "a higher layer"],
  ["iodevice", 'await import("@qio/file");', "a higher layer"],
  ["file", 'export * from "@qio/iodevice/src/index.ts";', "not a public entry"],
  ["file", 'import "../../iodevice/src/index.ts";', "another package's private file"],
  ["file", 'import "node:fs";', "browsers lack"],
  ["file", 'import "fflate";', "into a core entry"],
  ["file", 'import "fflate";', "not a dependency"],
])("in %s, %s fails: %s", (layer, line, fault) => {
  expect(findLayerBreaches(workspace(layer, line)).join()).toContain(fault);
});

test.each([
  ['import "./index.ts";', ["packages/file/src/index.ts is in a cycle of imports: other.ts -> index.ts"]],
  ['export { a } from "./index.ts";', [expect.stringContaining("cycle")]],
  ['import { type A } from "./index.ts";', [expect.stringContaining("cycle")]],
  ['import type { A } from "./index.ts";', []],
])("a module that the entry loads has %s", (line, breaches) => {
  const top = workspace("file", 'import "./other.ts";');
  writeFileSync(join(top, "packages/file/src/other.ts"), line);
  expect(findLayerBreaches(top)).toEqual(breaches);
});

test("the command exits with 1 on a breach", () => {
  const script = fileURLToPath(new URL("check-layers.js", import.meta.url));
  const { status, stdout } = spawnSync(process.execPath, [
    script,
    workspace("iodevice", 'import "@qio/file";'),
  ]);
  expect([status, String(stdout)]).toEqual([1, expect.stringContaining("a higher layer")]);
});
