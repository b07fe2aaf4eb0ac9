import { FileEngine, FileName } from "@qio/fileengine";
import { IOError } from "@qio/iodevice";
import { explanationOf, quietly, sleep } from "@qio/iodevice/support";
import { acquire, evict, withLockFile } from "./acquire.ts";
import { DEFAULT_STALE_LOCK_TIME, isHeldHere, type Release } from "./claim.ts";
import { type LockInfo, readRecord } from "./record.ts";

/** Settings of a {@link LockFile}. */
export interface LockFileOptions {
  /** The first value of {@link LockFile.staleLockTime}. Default: 30,000. */
  staleLockTime?: number | undefined;
}

/** How long to wait for a lock. */
export interface LockOptions {
  /** The most milliseconds to wait. A negative number means no limit, as in Qt. Default: no limit. */
  timeout?: number | undefined;
  /** Ends the wait, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

const MAX_PAUSE_MS = 32;

/**
 * A lock between processes, held by making a file, like Qt's QLockFile. The two exclude each other. A lock that a
 * dead process left is taken over.
 *
 * @example
 * ```ts
 * import { LockFile } from "@qio/file";
 *
 * using lock = new LockFile("library.lock");
 * await lock.lockAsync({ timeout: 5000 });
 * ```
 */
export class LockFile implements Disposable {
  /** The name of the lock file, as it was given. */
  readonly fileName: string;
  /**
   * After how many milliseconds without a sign of life a lock counts as stale, when its holder cannot be looked up,
   * as on another machine. 0 means never.
   */
  staleLockTime: number;
  readonly #name: string;
  #release: Release | undefined;

  /** Makes a lock that is not yet held. A relative name is resolved now. */
  constructor(fileName: string, { staleLockTime = DEFAULT_STALE_LOCK_TIME }: LockFileOptions = {}) {
    this.fileName = fileName;
    this.staleLockTime = milliseconds(staleLockTime, "staleLockTime");
    this.#name = FileEngine.create(fileName).fileName(FileName.Absolute);
  }

  /** Whether this object holds the lock. */
  get isLocked(): boolean {
    return this.#release !== undefined;
  }

  /**
   * Blocks for up to `timeout` milliseconds, or for good if that is negative, and says whether it got the lock.
   * @throws IOError if no lock file can be made.
   */
  tryLock(timeout = 0): boolean {
    if (this.isLocked) return false;
    for (const pause of this.#attempts(timeout)) sleep(pause);
    return this.isLocked;
  }

  /**
   * Blocks until it has the lock.
   * @throws IOError with `ETIMEDOUT`, with `EDEADLK` if this object holds the lock, or if no lock file can be made.
   */
  lock({ timeout = -1 }: Pick<LockOptions, "timeout"> = {}): void {
    this.#requireUnlocked();
    if (!this.tryLock(timeout)) throw this.#timedOut(timeout);
  }

  /**
   * Waits for the lock without blocking.
   * @throws IOError as {@link LockFile.lock} does, or the signal's reason.
   */
  async lockAsync({ timeout = -1, signal }: LockOptions = {}): Promise<void> {
    signal?.throwIfAborted();
    this.#requireUnlocked();
    for (const pause of this.#attempts(timeout)) {
      await new Promise((resolve) => setTimeout(resolve, pause));
      signal?.throwIfAborted();
      this.#requireUnlocked();
    }
    if (!this.isLocked) throw this.#timedOut(timeout);
  }

  /**
   * Gives the lock up, and removes its file. It does nothing if this object does not hold the lock.
   * @throws IOError if the file cannot be removed.
   */
  unlock(): void {
    const release = this.#release;
    this.#release = undefined;
    release?.();
  }

  /** Unlocks, for `using`. It never throws. */
  [Symbol.dispose](): void {
    quietly(() => this.unlock());
  }

  /** Who holds the lock, or `undefined` if there is no lock file that says. */
  getLockInfo(): LockInfo | undefined {
    const record = withLockFile(this.#name, readRecord);
    return record && { pid: record.pid, appName: record.appName, hostName: record.hostName };
  }

  /**
   * Removes the lock file although it does not look stale, as when the user has confirmed that its holder is gone,
   * and says whether it did. It refuses if the system knows that the lock is held.
   * @throws IOError if the file cannot be removed.
   */
  removeStaleLockFile(): boolean {
    return evict(this.#name, (file) => !isHeldHere(file));
  }

  /** Tries until it has the lock or the time is up, and yields how long to pause between attempts. */
  *#attempts(timeout: number): Generator<number, void> {
    const deadline = milliseconds(timeout, "timeout") < 0 ? Infinity : performance.now() + timeout;
    for (let pause = 1; ; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
      try {
        this.#release = acquire(this.#name, Math.max(this.staleLockTime, 0));
      } catch (cause) {
        const kind = cause instanceof IOError ? cause.kind : "OpenError";
        throw new IOError(
          { action: this.#action, ...explanationOf(cause) },
          { kind, path: this.fileName, cause },
        );
      }
      const left = deadline - performance.now();
      if (this.isLocked || left <= 0) return;
      // Uneven pauses keep waiters from falling into step.
      yield Math.min(left, pause * (0.5 + Math.random()));
    }
  }

  get #action(): string {
    return `lock "${this.fileName}"`;
  }

  #requireUnlocked(): void {
    if (!this.isLocked) return;
    const failure = { action: this.#action, reason: "this LockFile already holds it" };
    throw new IOError(failure, { kind: "UnspecifiedError", code: "EDEADLK", path: this.fileName });
  }

  #timedOut(timeout: number): IOError {
    const info = this.getLockInfo();
    const holder = info?.hostName
      ? `process ${info.pid} (${info.appName}) on ${info.hostName}`
      : "someone else";
    const failure = { action: this.#action, reason: `${holder} still holds it after ${timeout} ms` };
    return new IOError(failure, { kind: "TimeOutError", code: "ETIMEDOUT", path: this.fileName });
  }
}

function milliseconds(value: number, name: string): number {
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  throw new RangeError(`Cannot use ${String(value)} as ${name}: it must be a number of milliseconds`);
}
