import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { diskFolder, list } from "../test/places.ts";

/** Runs a script with the built package, in an empty folder. Gives how it ended, and what it left there. */
function run(script: string) {
  const [folder, program] = [diskFolder(), `${diskFolder()}/program.mjs`];
  const source = `
    import { createRequire } from "node:module";
    const require = createRequire(${JSON.stringify(new URL("../package.json", import.meta.url))});
    const listeners = () => process.eventNames().flatMap((name) => process.listeners(name)).length;
    const atStart = listeners();
    const built = ${JSON.stringify(new URL("../dist/index.js", import.meta.url))};
    const { TemporaryDir, TemporaryFile, removeAtExit } = await import(built);
    ${script}`;
  writeFileSync(program, source);
  const flags =
    "deno" in process.versions ? ["run", "--allow-all", "--no-config", "--node-modules-dir=manual"] : [];
  const { status, signal, stdout } = spawnSync(process.execPath, [...flags, program], {
    cwd: folder,
    encoding: "utf8",
  });
  return { status, signal, stdout, left: list(folder).map((name) => name.split(".")[0]) };
}

const makeSome = `
  TemporaryFile.open("open").write("text");
  TemporaryFile.open("closed").close();
  TemporaryFile.open(new TemporaryDir("dir").filePath("inside"), { autoRemove: false }).close();
  TemporaryFile.open(new TemporaryDir("dir").filePath("open"));
  TemporaryFile.open("off").autoRemove = false;
  TemporaryFile.open("on", { autoRemove: false }).autoRemove = true;
  new TemporaryDir("off").autoRemove = false;
  TemporaryFile.open("renamed").rename("lasting");
  for (const name of ["gone", "spared"]) require("node:fs").writeFileSync(name, "");
  removeAtExit("missing");
  removeAtExit("gone");
  removeAtExit("spared")();
  process.chdir("/");`;

test.each([
  ["the program ends", "", 0],
  ["it calls process.exit", "process.exit(3)", 3],
  ["an exception is not caught", 'setTimeout(() => { throw new Error("oops"); })', 1],
  ["a rejection is not handled", 'Promise.reject(new Error("oops"))', 1],
])("what is still temporary goes when %s", (_, ending, status) => {
  expect(run(makeSome + ending)).toMatchObject({ status, left: ["lasting", "off", "off", "spared"] });
});

test("the only listener is added on first use, once for both builds", () => {
  const result = run(`
    const other = require("@qio/tempfile");
    const afterImport = listeners() - atStart;
    for (let count = 0; count < 20; count++) [TemporaryFile.open("a"), new other.TemporaryDir("b")];
    const added = listeners() - atStart;
    console.log([other.TemporaryFile === TemporaryFile, afterImport, added].join());`);
  expect(result).toMatchObject({ stdout: "false,0,1\n", left: [] });
});

const interrupt = 'const timer = setTimeout(() => {}, 60_000); process.kill(process.pid, "SIGINT");';

test("the program's own SIGINT handler runs once, and the file outlives it", () => {
  const result = run(`
    const file = TemporaryFile.open("a");
    process.on("SIGINT", () => setTimeout(() => { console.log(String(file.exists)); clearTimeout(timer); }, 20));
    ${interrupt}`);
  expect(result).toMatchObject({ status: 0, stdout: "true\n", left: [] });
});

test("a signal that nobody handles still kills the process, and leaves the file", () => {
  expect(run(`TemporaryFile.open("a"); ${interrupt}`)).toMatchObject({ signal: "SIGINT", left: ["a"] });
});
