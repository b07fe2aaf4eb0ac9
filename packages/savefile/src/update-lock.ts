import { LockFile, type LockOptions } from "@qio/file";
import { FileEngine, FileName } from "@qio/fileengine";
import { codeOf } from "@qio/iodevice/support";
import { removeAtExit } from "@qio/tempfile";
import { FOLDER_REFUSED, withDirectWriteAdvice } from "./draft.ts";
import type { Settings } from "./options.ts";
import { failure } from "./save-error.ts";
import type { Target } from "./target.ts";

/**
 * The lock files of an update. QSettings locks beside the name that it was given, even if that is a link. The file
 * that a link leads to is locked as well, so that updates through different names exclude each other. That lock is
 * always the last, so no two updates can each wait for the other.
 */
export function lockNames({ path, engine }: Target): string[] {
  const named = FileEngine.create(path).fileName(FileName.Absolute);
  return [...new Set([named, engine.name])].map((name) => `${name}.lock`);
}

/** Runs `work` while holding the locks `names`, as {@link lockNames} gives them. */
export async function whileLocked(
  { path }: Target,
  names: readonly string[],
  { directWriteFallback, timeout, signal }: Settings & LockOptions,
  work: () => Promise<void>,
): Promise<void> {
  const held: { lock: LockFile; forget: () => void }[] = [];
  try {
    for (const name of names) {
      const lock = new LockFile(name);
      try {
        await lock.lockAsync({ timeout, signal });
        held.push({ lock, forget: removeAtExit(name) });
      } catch (error) {
        if (error instanceof RangeError || (signal?.aborted && error === signal.reason)) throw error;
        const explain = (why: string): string => `"${name}" could not be locked: ${why}`;
        const isImpossible = FOLDER_REFUSED.includes(codeOf(error)) || codeOf(error) === "ENAMETOOLONG";
        if (!isImpossible) throw failure(path, error, explain);
        // A link may be in a read-only folder. The lock beside the file itself then has to do.
        if (directWriteFallback || name !== names.at(-1)) continue;
        throw failure(path, error, (why) => withDirectWriteAdvice(explain(why)));
      }
    }
    await work();
  } finally {
    for (const { lock, forget } of held.reverse()) {
      forget();
      lock[Symbol.dispose]();
    }
  }
}
