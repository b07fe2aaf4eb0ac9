import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setImmediate, setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { childSavers, sandbox } from "../test/child.ts";
import { list, put, textOf } from "../test/support.ts";

/** Version `n` of the file is the byte `n` many times, and more times the larger `n` is. */
const version = "((n) => Buffer.alloc(300_000 + n * 1000, n))";

/** Which version a file is. It fails unless that is all there. */
function versionOf(path: string): number {
  const bytes = readFileSync(path);
  expect(bytes.equals(Buffer.alloc(300_000 + bytes[0] * 1000, bytes[0]))).toBe(true);
  return bytes[0];
}

test.each(childSavers)(
  "SIGKILL at many moments of %s leaves the last save or the next, whole",
  async (_, save) => {
    for (let delay = 0; delay < 15; delay++) {
      const { path, start } = sandbox();
      const { child, ended } = start(`
      for (let n = 0; ; n = (n + 1) % 256) {
        await ${save}("file", ${version}(n));
        fs.writeSync(1, n + "\\n");
      }`);
      await Promise.race([once(child.stdout, "data"), ended]);
      await setTimeout(delay);
      child.kill("SIGKILL");
      const { stdout, signal } = await ended;
      const reported = Number(stdout.trim().split("\n").at(-1));
      expect(signal).toBe("SIGKILL");
      expect([reported, (reported + 1) % 256]).toContain(versionOf(path));
    }
  },
);

test("while several processes save to one path, a reader only ever sees a whole file", async () => {
  const { folder, path, start } = sandbox();
  await start(`saveFileSync("file", ${version}(0))`).ended;
  const writers = childSavers.map(([, save], index) =>
    start(`for (let n = 1; n <= 80; n++) await ${save}("file", ${version}(${index * 80} + n));`),
  );
  let isRunning = true;
  const ends = Promise.all(writers.map(({ ended }) => ended)).finally(() => (isRunning = false));
  const seen = new Set<number>();
  for (; isRunning; await setImmediate()) seen.add(versionOf(path));
  expect(await ends).toMatchObject(writers.map(() => ({ status: 0, stderr: "" })));
  expect(seen.size).toBeGreaterThan(2);
  expect([80, 160, 240]).toContain(versionOf(path));
  expect(list(folder)).toEqual(["file"]);
});

describe("an unfinished save leaves nothing behind", () => {
  test.each([
    ["when the program ends", "", 0],
    ["at process.exit", "process.exit(3)", 3],
    ["after an uncaught exception", 'throw new Error("oops")', 1],
    [
      "when the program's own SIGINT handler exits",
      'process.on("SIGINT", () => process.exit(4)); interrupt()',
      4,
    ],
  ])("%s", async (_, ending, status) => {
    const { folder, path, start } = sandbox();
    put(path, "old");
    const { ended } = start(`
      const interrupt = () => { setTimeout(() => {}, 60_000); process.kill(process.pid, "SIGINT"); };
      SaveFile.open("file").write(Buffer.alloc(1_000_000));
      await new Promise((reached) => saveFile("other", (async function* () { await new Promise(reached); })()));
      process.chdir("/");
      ${ending}`);
    expect(await ended).toMatchObject({ status });
    expect([textOf(path), list(folder)]).toEqual(["old", ["file"]]);
  });
});

test("the ESM and CommonJS builds share one queue, one exit hook and one SaveError", async () => {
  const { path, start } = sandbox();
  const { ended } = start(`
    const other = require("@qio/savefile");
    const hooks = process.listenerCount("exit");
    await Promise.all([saveFile("file", Buffer.alloc(20_000_000)), other.saveFile("file", "later")]);
    const error = await saveFile("missing/file", "").catch((thrown) => thrown);
    console.log([other.saveFile === saveFile, process.listenerCount("exit") - hooks, error instanceof other.SaveError].join());`);
  expect(await ended).toMatchObject({ stdout: "false,1,true\n" });
  expect(textOf(path)).toBe("later");
});
