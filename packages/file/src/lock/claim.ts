import { FileEngine, FileName, type FileStatus, FileTime } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { codeOf, quietly, sleep } from "@qio/iodevice/support";
import { formatRecord } from "./record.ts";

/** Qt's default. A holder touches its file often enough for those who wait with it, whatever its own setting. */
export const DEFAULT_STALE_LOCK_TIME = 30_000;
/** Windows refuses to make or remove a file for as long as a rival is reading the one of that name. */
const IN_USE: readonly unknown[] = ["EPERM", "EBUSY"];
const MAX_PAUSE_IN_USE = 256;

const key = Symbol.for("qio.heldLocks");
// On `globalThis`, so that the ESM and CommonJS builds know of each other's locks.
const shared = globalThis as { [key]?: Set<FileEngine> };

/** Gives a lock up. */
export type Release = () => void;

/** Makes the lock file, or gives `undefined` if there is one. It stays open, which keeps the system's lock on it. */
export function claim(name: string, staleLockTime: number): Release | undefined {
  const file = FileEngine.create(name);
  const record = formatRecord(file.extensions.processes?.self);
  try {
    despiteReaders(() => file.open(OpenMode.NewOnly));
  } catch (error) {
    if (codeOf(error) === "EEXIST") return undefined;
    throw error;
  }
  try {
    // A Qt program that found the previous file stale can remove this one, up to the moment that it is locked.
    if (file.extensions.tryLock?.() === false || !isStillNamed(file)) return void file.close();
    for (let done = 0; done < record.length; ) done += file.write(record.subarray(done));
    file.flush();
  } catch (error) {
    quietly(() => removeAndClose(file));
    throw error;
  }
  return hold(file, staleLockTime);
}

function hold(file: FileEngine, staleLockTime: number): Release {
  const touch = (): void => quietly(() => file.setFileTime(new Date(), FileTime.Modification));
  const timer = setInterval(touch, Math.min(staleLockTime || Infinity, DEFAULT_STALE_LOCK_TIME) / 4);
  (timer as { unref?(): void }).unref?.();
  shared[key] ??= new Set();
  shared[key].add(file);
  return () => {
    clearInterval(timer);
    shared[key]?.delete(file);
    removeAndClose(file);
  };
}

/** Whether this thread holds the lock. On an engine without processes, nothing else shows that its holder lives. */
export function isHeldHere(file: FileEngine): boolean {
  const name = file.fileName(FileName.Canonical);
  return [...(shared[key] ?? [])].some(
    (held) => held.fileName(FileName.Canonical) === name && isStillNamed(held),
  );
}

/** Removes an open lock file, unless another has taken its name, and only then lets go of the system's lock. */
export function removeAndClose(file: FileEngine): void {
  try {
    if (isStillNamed(file)) despiteReaders(() => file.remove());
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
  } finally {
    file.close();
  }
}

/** Whether an open file is the one that its name leads to now. */
function isStillNamed(file: FileEngine): boolean {
  const facts = (status: FileStatus | undefined): string =>
    [status?.size, status?.birthTime, status?.modificationTime, status?.metadataChangeTime].join();
  return facts(file.stat()) === facts(file.lstat());
}

function despiteReaders(operation: () => void): void {
  const isWindows = (globalThis as { process?: { platform?: string } }).process?.platform === "win32";
  for (let pause = 1; ; pause *= 2) {
    try {
      operation();
      return;
    } catch (error) {
      if (!isWindows || !IN_USE.includes(codeOf(error)) || pause > MAX_PAUSE_IN_USE) throw error;
      sleep(pause);
    }
  }
}
