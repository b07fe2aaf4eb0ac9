import { spawnSync } from "node:child_process";
import { hostname } from "node:os";
import { FileEngine, FileTime } from "@qio/fileengine";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { diskFolder, failure, get, places, put } from "../../test/places.ts";
import { File, LockFile } from "../index.ts";

const age = (path, milliseconds) =>
  FileEngine.create(path).setFileTime(new Date(Date.now() - milliseconds), FileTime.Modification);

function lockAt(path, options?) {
  const lock = new LockFile(path, options);
  onTestFinished(() => lock.unlock());
  return lock;
}

describe.each(places)("a lock %s", (_, makeFolder) => {
  test("has one holder at a time, and leaves no file", () => {
    const path = `${makeFolder()}/a.lock`;
    const [first, second] = [lockAt(path), lockAt(path)];
    expect([first.tryLock(), first.tryLock(), second.tryLock(5)]).toEqual([true, false, false]);
    expect(() => first.lock()).toThrow(failure({ code: "EDEADLK" }));
    expect(() => second.lock({ timeout: 5 })).toThrow(
      failure({ code: "ETIMEDOUT", kind: "TimeOutError", path }),
    );
    first.unlock();
    expect([first.isLocked, File.exists(path), second.tryLock()]).toEqual([false, false, true]);
  });

  test("is waited for until it is free, the time is up or the signal aborts", async () => {
    const path = `${makeFolder()}/a.lock`;
    const [first, second] = [lockAt(path), lockAt(path)];
    first.lock();
    await expect(second.lockAsync({ timeout: 5 })).rejects.toMatchObject({ code: "ETIMEDOUT" });
    await expect(second.lockAsync({ signal: AbortSignal.timeout(5) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    const waiting = second.lockAsync();
    first.unlock();
    await waiting;
    expect(second.isLocked).toBe(true);
  });

  test("is not taken from a live holder, however old", () => {
    const path = `${makeFolder()}/a.lock`;
    lockAt(path).lock();
    age(path, 1e10);
    expect([lockAt(path).tryLock(), lockAt(path).removeStaleLockFile()]).toEqual([false, false]);
  });

  test.each(["", "junk", "12\napp\nanother-host\n"])("that holds %j goes by its age", (contents) => {
    const folder = makeFolder();
    const path = put(`${folder}/a.lock`, contents);
    expect(lockAt(path).tryLock()).toBe(false);
    age(path, 60_000);
    expect([lockAt(path, { staleLockTime: 0 }).tryLock(), lockAt(path).tryLock()]).toEqual([false, true]);
    expect(FileEngine.create(folder).entryList()).toEqual(["a.lock"]);
  });

  test("is touched while it is held", () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const path = `${makeFolder()}/a.lock`;
    lockAt(path).lock();
    vi.advanceTimersByTime(600_000);
    expect(Date.now() - FileEngine.create(path).stat().modificationTime).toBeLessThan(10_000);
  });

  test("leaves alone a file that has taken its place", () => {
    const path = `${makeFolder()}/a.lock`;
    const lock = lockAt(path);
    lock.lock();
    File.remove(path);
    put(path, "7\nother\nhost\n");
    lock.unlock();
    expect(lock.getLockInfo()).toEqual({ pid: 7, appName: "other", hostName: "host" });
    expect([lock.removeStaleLockFile(), lock.getLockInfo()]).toEqual([true, undefined]);
  });

  test("says why it cannot be made", () => {
    const folder = makeFolder();
    expect(() => lockAt(`${folder}/missing/a.lock`).tryLock()).toThrow(failure({ code: "ENOENT" }));
    expect(() => lockAt(`${folder}/a.lock`).tryLock(Number.NaN)).toThrow(RangeError);
  });
});

describe("the lock of a process of this machine", () => {
  const dead = spawnSync(process.execPath, ["--version"]).pid;

  test("is taken at once if that has ended, even if it died while taking another over", () => {
    const folder = diskFolder();
    const path = put(`${folder}/a.lock`, `${dead}\r\nnode\r\n\r\n`);
    put(`${path}.rmlock`, get(path));
    expect(lockAt(path, { staleLockTime: 0 }).tryLock()).toBe(true);
    expect(FileEngine.create(folder).entryList()).toEqual(["a.lock"]);
  });

  test("is left to a taker that is already at work", () => {
    const path = put(`${diskFolder()}/a.lock`, `${dead}\nnode\n\n`);
    lockAt(`${path}.rmlock`).lock();
    expect(lockAt(path).tryLock()).toBe(false);
  });

  test("stays while that runs, unless it started after the lock was last touched", () => {
    const path = put(`${diskFolder()}/a.lock`, `${process.pid}\nnode\n\n`);
    expect(lockAt(path, { staleLockTime: 1 }).tryLock(10)).toBe(false);
    age(path, 1e12);
    expect(lockAt(path).tryLock()).toBe(true);
  });

  test("is not confused with that of another host", () => {
    const path = put(`${diskFolder()}/a.lock`, `${dead}\nnode\nnot-${hostname()}\n`);
    expect(lockAt(path).tryLock()).toBe(false);
  });
});
