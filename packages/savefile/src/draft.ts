import { FileEngine, type FileStatus, MemoryFileSystem } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { codeOf, type Explanation } from "@qio/iodevice/support";
import { removeAtExit } from "@qio/tempfile";
import { clearLeftovers, draftName } from "./leftovers.ts";
import type { Settings } from "./options.ts";
import { failure } from "./save-error.ts";
import { call, quietly, type Steps, tolerate } from "./steps.ts";
import { inspect, type Target } from "./target.ts";

/** The answers of a folder that takes no new file. */
export const FOLDER_REFUSED: readonly unknown[] = ["EACCES", "EPERM", "EROFS"];

/** Adds the advice for a failure that the direct write would have got round. */
export function withDirectWriteAdvice(reason: string): Explanation {
  const advice = "to overwrite the file in place, which is not atomic, set directWriteFallback";
  return { reason, advice, option: "directWriteFallback" };
}

/** The new contents on their way to the target. */
export interface Draft {
  readonly target: Target;
  readonly settings: Settings;
  /** The target as it was at the start, if it existed. */
  readonly old: FileStatus | undefined;
  /** The temporary file, open for writing. */
  readonly file: FileEngine;
  /** Whether `file` is beside the target. If not, it is in memory, waiting for a direct write. */
  readonly isBeside: boolean;
  /** To be called once `file` is gone. It calls off the removal at exit, and removes the marker if there is one. */
  readonly forget: () => void;
}

/**
 * Checks the target, and makes a temporary file beside it that is no more open than the target. `hasWaited` says
 * that the target may have changed since it was found.
 */
export function* openDraft(target: Target, settings: Settings, hasWaited = false): Steps<Draft> {
  const { path } = target;
  try {
    const old = inspect(target, undefined, hasWaited ? undefined : target.found);
    const mode = draftMode(settings.mode, old?.mode);
    const { processes } = target.engine.extensions;
    const file = FileEngine.create(draftName(target.engine, processes));
    const keepAtExit = removeAtExit(file.name);
    const unmark = processes && clearLeftovers(target.engine, processes);
    const forget = (): void => {
      keepAtExit();
      unmark?.();
    };
    try {
      yield* call(file, "open", OpenMode.NewOnly, { mode });
      return { target, settings, old, file, isBeside: true, forget };
    } catch (error) {
      forget();
      if (!(old && FOLDER_REFUSED.includes(codeOf(error)))) throw error;
      if (!settings.directWriteFallback) {
        throw failure(path, error, (why) => withDirectWriteAdvice(`its folder takes no new file: ${why}`));
      }
    }
    const spare = new MemoryFileSystem().createEngine({ name: "/draft", prefix: "" });
    spare.open(OpenMode.NewOnly);
    return { target, settings, old, file: spare, isBeside: false, forget };
  } catch (error) {
    throw failure(path, error);
  }
}

/** Writes all of `bytes`, however many calls that takes. */
export function* writeDraft({ target, file }: Draft, bytes: Uint8Array, signal?: AbortSignal): Steps {
  signal?.throwIfAborted();
  try {
    for (let done = 0; done < bytes.length; ) done += yield* call(file, "write", bytes.subarray(done));
  } catch (error) {
    throw failure(target.path, error);
  }
}

/** Closes and removes the temporary file. If it cannot be removed, this throws, and it is tried again at exit. */
export function* discardDraft({ file, forget }: Draft): Steps {
  yield* quietly(call(file, "close"));
  yield* tolerate(["ENOENT"], call(file, "remove"));
  forget();
}

function draftMode(wanted: number | undefined, old: number | undefined): number {
  // A new file gets its mode here, where the umask and the folder's default ACL apply.
  if (old === undefined) return wanted === undefined ? 0o666 : wanted & 0o600;
  // The owner keeps the right to write until the commit, because setting an extended attribute needs it.
  return old & ((wanted ?? old) | 0o200) & 0o600;
}
