import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { basename } from "node:path";
import { buildOracle, qtMajors, runOracle } from "@qio/qt-oracle";
import { describe, expect, onTestFinished, test } from "vitest";
import { diskFolder, get, put } from "../../test/places.ts";
import { File, LockFile } from "../index.ts";

describe.each(qtMajors)("beside Qt %i", (major) => {
  function start(...args) {
    const child = spawn(buildOracle("lock-file", major), args);
    onTestFinished(() => void child.kill("SIGKILL"));
    return { child, ended: once(child, "close") };
  }

  async function qtHolds(path) {
    const qt = start("hold", path);
    await once(qt.child.stdout, "data");
    return qt;
  }

  const qtTries = (path, staleLockTime) =>
    String(runOracle("lock-file", major, ["try", path, String(staleLockTime)]));

  test("Qt reads our lock, and cannot take it however old it is", () => {
    const path = `${diskFolder()}/a.lock`;
    using lock = new LockFile(path);
    lock.lock();
    utimesSync(path, 1, 1);
    expect(qtTries(path, 1)).toBe(`${process.pid} ${basename(process.execPath)} ${hostname()}`);
    lock.unlock();
    expect(qtTries(path, 1)).toBe("locked");
  });

  test("Qt believes our record alone, as it must when koffi is missing", () => {
    const folder = diskFolder();
    using lock = new LockFile(`${folder}/a.lock`);
    lock.lock();
    expect(qtTries(put(`${folder}/copy.lock`, get(lock.fileName)), 0)).toContain(`${process.pid} `);
  });

  test("we wait for Qt's lock however old it is, and then write what Qt wrote", async () => {
    const path = `${diskFolder()}/a.lock`;
    const { child } = await qtHolds(path);
    const [, appName, ...machine] = get(path).split("\n");
    utimesSync(path, 1, 1);
    using lock = new LockFile(path);
    expect([lock.tryLock(20), lock.removeStaleLockFile()]).toEqual([false, false]);
    expect(lock.getLockInfo()).toEqual({ pid: child.pid, appName, hostName: hostname() });
    child.stdin.end();
    await lock.lockAsync();
    expect(get(path).split("\n")).toEqual([String(process.pid), basename(process.execPath), ...machine]);
  });

  test("we take the lock of a killed Qt program, even before it has been reaped", async () => {
    const path = `${diskFolder()}/a.lock`;
    (await qtHolds(path)).child.kill("SIGKILL");
    using lock = new LockFile(path, { staleLockTime: 0 });
    expect(lock.tryLock(60_000)).toBe(true);
  });

  test("of Qt and us, only one takes a stale lock over", async () => {
    const path = put(`${diskFolder()}/counter`, "0");
    const { child, ended } = await qtHolds(`${path}.dead`);
    child.kill("SIGKILL");
    await ended;
    // Every holder leaves a dead process's lock behind, so that every round is a takeover.
    const rivals = [start("count", path, "100"), start("count", path, "100")];
    for (let round = 0; round < 100; round++) {
      using lock = new LockFile(`${path}.lock`);
      await lock.lockAsync();
      const count = Number(get(path));
      await new Promise((resolve) => setTimeout(resolve, 1));
      put(path, String(count + 1));
      File.copy(`${path}.dead`, `${path}.next`);
      renameSync(`${path}.next`, `${path}.lock`);
    }
    await Promise.all(rivals.map((rival) => rival.ended));
    expect(get(path)).toBe("300");
  });
});
