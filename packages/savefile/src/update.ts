import { File } from "@qio/file";
import { OpenMode } from "@qio/iodevice";
import { codeOf, untilAborted } from "@qio/iodevice/support";
import { findAsyncTarget } from "./async-target.ts";
import { updateAsyncTarget } from "./async-update.ts";
import type { SaveChunk } from "./batches.ts";
import { settingsOf } from "./options.ts";
import { type AsyncSaveOptions, inTurn, saveInBackground, sourceOf } from "./save.ts";
import { failure } from "./save-error.ts";
import { findTarget, requireFile, type Target } from "./target.ts";
import { lockNames, whileLocked } from "./update-lock.ts";

/** How {@link updateFile} works. */
export interface UpdateOptions extends AsyncSaveOptions {
  /** The most milliseconds to wait for a lock that another process holds. Default: no limit. */
  timeout?: number | undefined;
}

/** What the function of an update gives: anything that `saveFile` takes, or nothing to leave the file as it is. */
export type UpdateResult = SaveChunk | Iterable<SaveChunk> | AsyncIterable<SaveChunk> | null | undefined;

/**
 * Changes a file without losing anyone else's change. It locks `<path>.lock`, as QSettings does, reads the file,
 * calls `change` once with its bytes, or with `null` if there is no file, and saves the result as `saveFile` does.
 * If `change` gives `undefined` or `null`, the file is not touched.
 *
 * An async file system has no lock file. If another writer gets in first there, as can happen on S3, the file is read
 * again and `change` is called again, so it should do nothing but work out the new contents.
 *
 * Updates and async saves of one file run in the order called, so `change` must not wait for another of them.
 *
 * @throws SaveError if the file cannot be locked, read or saved. What `change` throws is passed on as it is.
 * @example
 * ```ts
 * import { updateFile } from "@qio/savefile";
 *
 * await updateFile("counter", (bytes) => String(Number(bytes && new TextDecoder().decode(bytes)) + 1));
 * ```
 */
export async function updateFile(
  path: string,
  change: (bytes: Uint8Array | null) => UpdateResult | PromiseLike<UpdateResult>,
  options: UpdateOptions = {},
): Promise<void> {
  if (typeof change !== "function") {
    throw new TypeError(
      `Cannot update "${path}": the change must be a function from the old bytes to the new`,
    );
  }
  const settings = settingsOf(options);
  const { signal, timeout } = options;
  signal?.throwIfAborted();
  const remote = findAsyncTarget(path);
  if (remote) return inTurn(remote, signal, () => updateAsyncTarget(remote, change, signal, timeout));
  const target = findTarget(path);
  const names = lockNames(target);
  return inTurn(target, signal, (background) =>
    whileLocked(target, names, { ...settings, timeout, signal }, async () => {
      const data = await untilAborted(Promise.resolve(change(readTarget(target))), signal);
      if (data === undefined || data === null) return;
      await saveInBackground(target, sourceOf(path, data), settings, background);
    }),
  );
}

function readTarget({ path, engine }: Target): Uint8Array | null {
  try {
    // Opening a FIFO would wait for its other end.
    requireFile(path, engine.lstat());
    const file = File.open(engine.name, OpenMode.ReadOnly);
    try {
      return file.readAll();
    } finally {
      file.close();
    }
  } catch (error) {
    if (codeOf(error) === "ENOENT") return null;
    throw failure(path, error, (why) => `it could not be read: ${why}`);
  }
}
