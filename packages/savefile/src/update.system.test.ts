import { once } from "node:events";
import { chmodSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { giveAway, IN_CONTAINER, sandbox } from "../test/child.ts";
import { list, put, textOf } from "../test/support.ts";

const increment = "(bytes) => String(Number(bytes && Buffer.from(bytes)) + 1)";

test("eight processes that each add 1 a hundred times end at 800, through a link or not, with koffi or not", async () => {
  const { folder, path, start } = sandbox();
  symlinkSync("file", `${folder}/link`);
  const ends = Array.from({ length: 8 }, (_, index) => {
    const update = `await updateFile("${index < 2 ? "link" : "file"}", ${increment}, { mode: 0o600 })`;
    return start(`for (let n = 0; n < 100; n++) ${update}`, { withoutKoffi: index % 2 === 0 }).ended;
  });
  expect(await Promise.all(ends)).toMatchObject(ends.map(() => ({ status: 0, stderr: "" })));
  expect([textOf(path), list(folder)]).toEqual(["800", ["file", "link"]]);
});

test("takers of a dead process's lock never both win, even without flock", async () => {
  const { folder, path, start } = sandbox();
  await start('await updateFile("file", () => process.kill(process.pid, "SIGKILL"))').ended;
  // Each round leaves the lock as that dead process left it, for all the others to find stale at once.
  const script = `
    const { LockFile } = require("@qio/file");
    for (let n = 0; n < 100; n++) {
      const lock = new LockFile("file.lock");
      while (!lock.tryLock());
      fs.writeFileSync("file", (${increment})(fs.readFileSync("file")));
      fs.writeFileSync("next", ${JSON.stringify(textOf(`${path}.lock`))});
      fs.renameSync("next", "file.lock");
      lock.unlock();
    }`;
  put(path, "0");
  const ends = Array.from({ length: 4 }, () => start(script, { withoutKoffi: true }).ended);
  expect(await Promise.all(ends)).toMatchObject(ends.map(() => ({ status: 0, stderr: "" })));
  expect([textOf(path), list(folder)]).toEqual(["400", ["file", "file.lock"]]);
});

test("a holder is not robbed from a container, where its process id means nothing", async () => {
  const { start, attempt } = sandbox();
  const holder = start('await updateFile("file", () => void fs.readFileSync(0, console.log("locked")))');
  await once(holder.child.stdout, "data");
  const under = IN_CONTAINER;
  expect(await attempt('updateFile("file", () => "", { timeout: 20 })', { under })).toMatchObject({
    code: "ETIMEDOUT",
  });
});

test("an update that exits leaves no lock", async () => {
  const { folder, start } = sandbox();
  expect(await start('await updateFile("file", () => process.exit(3))').ended).toMatchObject({ status: 3 });
  expect(list(folder)).toEqual([]);
});

test("an update in a read-only folder works with directWriteFallback", async () => {
  const { folder, path, attempt } = sandbox();
  giveAway(put(path, "1"));
  chmodSync(folder, 0o555);
  const update = (options) => attempt(`updateFile("file", ${increment}, ${options})`, { unprivileged: true });
  const results = [await update("{}"), await update("{ directWriteFallback: true }")];
  chmodSync(folder, 0o755);
  expect([...results, textOf(path)]).toMatchObject([{ code: "EACCES" }, "saved", "2"]);
});
