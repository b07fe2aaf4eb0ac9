import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { TemporaryDir } from "@qio/tempfile";
import { expect, test } from "vitest";
import { runtimeFlags } from "../test/runtime-flags.ts";

const manifest = new URL("../../../packages/fileengine/package.json", import.meta.url);
/** These two have no engine that could be asked for a local file. */
const withoutEngines = ["./support", "./browser", "./package.json"];
const { exports } = JSON.parse(readFileSync(manifest, "utf8"));
const entries = Object.keys(exports).filter((entry) => !withoutEngines.includes(entry));

test.each(entries)(
  "the engines' entry %s brings local files, also to another copy of the package",
  (entry) => {
    using dir = new TemporaryDir();
    const program = `
    import { createRequire } from "node:module";
    createRequire(${JSON.stringify(manifest)})("@qio/fileengine${entry.slice(1)}");
    const { FileEngine } = await import(${JSON.stringify(new URL("dist/index.js", manifest))});
    console.log(FileEngine.create(".").entryList().join());`;
    writeFileSync(dir.filePath("program.mjs"), program);
    const options = { cwd: dir.path, encoding: "utf8" } as const;
    const { stdout, stderr } = spawnSync(process.execPath, [...runtimeFlags, "program.mjs"], options);
    expect(stdout, stderr).toBe("program.mjs\n");
  },
);
