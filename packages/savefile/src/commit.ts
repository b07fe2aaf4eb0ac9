import type { FileStatus } from "@qio/fileengine";
import { codeOf, explanationOf } from "@qio/iodevice/support";
import { type Draft, discardDraft, withDirectWriteAdvice } from "./draft.ts";
import { copyMetadata, setMode } from "./metadata.ts";
import { overwrite } from "./overwrite.ts";
import { overtake, type Turn } from "./queue.ts";
import { failure, SaveError } from "./save-error.ts";
import { call, pause, quietly, type Steps, tolerate } from "./steps.ts";
import { folderOf, inspect } from "./target.ts";

/** What Windows answers while a virus scanner, an indexer or a reader has either file open. */
const MAY_PASS: readonly unknown[] = ["EPERM", "EACCES", "EBUSY"];
/** The same answers when they last, as for a bind mount, and those of a file system that cannot rename. */
const CANNOT_REPLACE: readonly unknown[] = [...MAY_PASS, "EXDEV", "ENOTSUP"];
/** The answers of a file system that has no way to sync a folder. */
const NO_FOLDER_SYNC = ["EINVAL", "ENOTSUP"];
const MAX_PAUSE = 100;

/** What only an async save has. */
export interface Background {
  readonly turn: Turn;
  readonly signal: AbortSignal | undefined;
}

/**
 * Puts a draft in its target's place: the steps of every save, blocking or not. Whatever happens, the draft is
 * used up. Nothing but the rename is ever retried: after a failed sync, the system may have dropped the data
 * and would report success the second time.
 */
export function* commitDraft(draft: Draft, background?: Background): Steps {
  const { target, settings, file } = draft;
  try {
    yield* call(file, "flush");
    const old = inspectAgain(draft);
    yield* old ? copyMetadata(file, target.engine.name, old, settings.mode) : setMode(file, settings.mode);
    if (settings.sync) yield* call(file, "sync");
    yield* call(file, "close");
    yield* replace(draft, background);
  } catch (error) {
    yield* quietly(discardDraft(draft));
    throw background?.signal?.aborted && error === background.signal.reason
      ? error
      : failure(target.path, error);
  }
  try {
    if (settings.sync && draft.isBeside) yield* tolerate(NO_FOLDER_SYNC, call(folderOf(target), "sync"));
  } catch (error) {
    const news = "the new contents are in place but may not be durable, as the folder could not be synced";
    throw failure(target.path, error, (why) => `${news}: ${why}`, "replaced");
  }
}

/**
 * The target may have been made, changed or removed while the draft was written. If it can no longer be replaced, that
 * is a `RenameError`, as in Qt.
 */
function inspectAgain({ target, old }: Draft): FileStatus | undefined {
  try {
    return inspect(target, old) ?? old;
  } catch (cause) {
    const { path } = target;
    const options = { kind: "RenameError", path, cause, outcome: "unchanged" } as const;
    throw new SaveError({ action: `save "${path}"`, ...explanationOf(cause) }, options);
  }
}

function* replace(draft: Draft, background: Background | undefined): Steps {
  const { target, settings, file } = draft;
  const announce = background ? undefined : overtake(target);
  if (draft.isBeside && (yield* rename(draft, background))) {
    draft.forget();
  } else {
    background?.signal?.throwIfAborted();
    if (!background?.turn.isOvertaken) yield* overwrite(target, file, settings);
    // The save that came in between counts as the next one, but need not have been durable.
    else if (settings.sync) yield* call(target.engine, "sync");
    yield* quietly(discardDraft(draft));
  }
  announce?.();
}

/** Says whether the draft has been renamed. If not, it has been overtaken, or is to be written directly. */
function* rename({ target, settings, file }: Draft, background: Background | undefined): Steps<boolean> {
  const turn: Turn = background?.turn ?? { isOvertaken: false, renaming: undefined };
  for (let waited = 0; !turn.isOvertaken; ) {
    background?.signal?.throwIfAborted();
    try {
      turn.renaming = file;
      yield* call(file, "renameOverwrite", target.engine.name);
      return true;
    } catch (error) {
      if (turn.isOvertaken) break;
      if (!CANNOT_REPLACE.includes(codeOf(error))) throw error;
      if (waited >= settings.maxRetryMs || !MAY_PASS.includes(codeOf(error))) {
        if (settings.directWriteFallback) break;
        throw failure(target.path, error, (why) => withDirectWriteAdvice(`it cannot be replaced: ${why}`));
      }
    } finally {
      turn.renaming = undefined;
    }
    const delay = Math.min(waited + 1, MAX_PAUSE, settings.maxRetryMs - waited);
    yield* pause(delay);
    waited += delay;
  }
  return false;
}
