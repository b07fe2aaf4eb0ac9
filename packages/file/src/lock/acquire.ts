import { FileEngine } from "@qio/fileengine";
import { IOError, OpenMode } from "@qio/iodevice";
import { codeOf } from "@qio/iodevice/support";
import { claim, DEFAULT_STALE_LOCK_TIME, isHeldHere, type Release, removeAndClose } from "./claim.ts";
import { readRecord } from "./record.ts";
import { isStale } from "./staleness.ts";

/** The lock file has just gone or, on Windows, is going; or it belongs to a user who lets nobody read it. */
const UNREADABLE: readonly unknown[] = ["ENOENT", "EPERM", "EBUSY", "EACCES"];

/** Makes one attempt at a lock, taking a stale one over. Gives `undefined` if someone else has it. */
export function acquire(name: string, staleLockTime: number): Release | undefined {
  const release = claim(name, staleLockTime);
  if (release) return release;
  const isAbandoned = (file: FileEngine): boolean => {
    const record = readRecord(file);
    const touched = file.stat()?.modificationTime ?? Date.now();
    return isStale(record, touched, staleLockTime, file.extensions.processes) && !isHeldHere(file);
  };
  return withLockFile(name, isAbandoned) && evict(name, isAbandoned) ? claim(name, staleLockTime) : undefined;
}

/**
 * Removes a lock file if `mayGo` agrees and nobody has the system's lock on it, and says whether it did.
 *
 * Of two takers that both saw a stale file, the slower could remove the file that the quicker has just made. So
 * they take turns through a second lock, `<name>.rmlock`, as Qt programs do, and look again once they have that.
 */
export function evict(name: string, mayGo: (file: FileEngine) => boolean): boolean {
  const endTurn = acquire(`${name}.rmlock`, DEFAULT_STALE_LOCK_TIME);
  if (!endTurn) return false;
  try {
    const remove = (file: FileEngine): boolean => {
      if (!mayGo(file) || file.extensions.tryLock?.() === false) return false;
      removeAndClose(file);
      return true;
    };
    return withLockFile(name, remove) ?? false;
  } finally {
    endTurn();
  }
}

/** Calls `use` with a lock file that is open for reading, or gives `undefined` if it cannot be read now. */
export function withLockFile<T>(name: string, use: (file: FileEngine) => T): T | undefined {
  const file = FileEngine.create(name);
  try {
    const type = file.lstat()?.type ?? "file";
    if (type !== "file") {
      const failure = { action: `lock "${name}"`, reason: `a ${type} is in the place of the lock file` };
      throw new IOError(failure, { kind: "OpenError", code: "EEXIST", path: name });
    }
    file.open(OpenMode.ReadOnly);
  } catch (error) {
    if (UNREADABLE.includes(codeOf(error))) return undefined;
    throw error;
  }
  try {
    return use(file);
  } finally {
    file.close();
  }
}
