import { FileEngine, FileName, type FileStatus, MemoryFileSystem } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { codeOf, type Explanation, randomCharacters } from "@qio/iodevice/support";
import { removeAtExit } from "@qio/tempfile";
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
  /** Calls off the removal of `file` at exit. */
  readonly forget: () => void;
}

/** Checks the target, and makes a temporary file beside it that is no more open than the target. */
export function* openDraft(target: Target, settings: Settings): Steps<Draft> {
  const { path } = target;
  try {
    const old = inspect(target);
    const finalMode = settings.mode ?? old?.mode;
    // A new file gets its mode here, where the umask and the folder's default ACL apply.
    const mode = finalMode === undefined ? 0o666 : finalMode & (old?.mode ?? finalMode) & 0o600;
    const file = FileEngine.create(draftName(target.engine));
    const forget = removeAtExit(file.name);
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

/** A hidden name with twelve random characters. The target's is cut short, as it may be as long as a name can be. */
function draftName(target: FileEngine): string {
  const base = target.fileName(FileName.Base);
  const folder = target.name.slice(0, target.name.length - base.length);
  return `${folder}.${/^.{0,24}/su.exec(base)?.[0]}.${randomCharacters(12).toLowerCase()}.tmp`;
}
