import { OpenMode } from "@qio/iodevice";
import { expect, test, vi } from "vitest";
import { at, bytes, diskFolder, get, put } from "../../test/engines.ts";

function* steps(top) {
  const [draft, target, link] = ["draft", "target", "link"].map((name) => at(`${top}/${name}`));
  put(target.name, "old");
  link.makeLink("target");
  yield [draft, "stat"];
  yield [at(`${target.name}/below`), "lstat"];
  yield [link, "readLink"];
  yield [target, "readLink"];
  yield [target, "isPermitted", "write"];
  yield [target, "isPermitted", "execute"];
  yield [link, "open", OpenMode.NewOnly];
  yield [at(top), "open", OpenMode.ReadOnly];
  yield [draft, "write", bytes("early")];
  yield [draft, "open", OpenMode.NewOnly, { mode: 0o600 }];
  for (const part of ["ne", "", "w"]) yield [draft, "write", bytes(part)];
  yield [draft, "setOwner", -1, -1];
  yield [draft, "setMode", 0o640];
  for (const operation of ["flush", "sync", "stat", "close", "close"]) yield [draft, operation];
  yield [draft, "renameOverwrite", target.name];
  yield [draft, "renameOverwrite", target.name];
  yield [at(top), "sync"];
  for (const operation of ["stat", "remove", "remove", "sync"]) yield [link, operation];
}

async function drive(run) {
  const top = diskFolder();
  const log = [];
  for (const [engine, operation, ...args] of steps(top)) {
    const outcome = await run(engine, operation, args).then(
      (value) => (value?.type ? [value.type, value.size, value.mode] : value),
      (error) => [error.kind, error.code, error.message.replaceAll(top, "")],
    );
    log.push([operation, outcome, engine.pos, engine.openMode, engine.error]);
  }
  return { log, contents: get(`${top}/target`), entries: at(top).entryList() };
}

test("one list of steps gives the same results and errors, blocking or not", async () => {
  const blocking = await drive(async (engine, operation, args) => engine[operation](...args));
  expect(await drive((engine, operation, args) => engine.runAsync(operation, ...args))).toEqual(blocking);
  expect(blocking).toMatchObject({ contents: "new", entries: ["target"] });
});

test("the work is left to the event loop, not done in the call", async () => {
  let isDone = false;
  const work = at(diskFolder())
    .runAsync("sync")
    .then(() => {
      isDone = true;
    });
  for (let turn = 0; turn < 100; turn++) await Promise.resolve();
  expect(isDone).toBe(false);
  await work;
});

test("a method that was replaced is not bypassed", async () => {
  const engine = at(put(`${diskFolder()}/a`, "kept"));
  vi.spyOn(engine, "remove").mockReturnValue();
  await engine.runAsync("remove");
  expect(get(engine.name)).toBe("kept");
});
