import type { AsyncReader } from "@qio/fileengine";
import { codeOf, delay, forwardAbort, untilAborted } from "@qio/iodevice/support";
import { type AsyncTarget, replaceTarget, whileHeld } from "./async-target.ts";
import { sourceOf } from "./save.ts";
import { failure, SaveError } from "./save-error.ts";

/** How often an update starts again because another writer was quicker. */
const MAX_CONFLICTS = 100;
const FIRST_PAUSE_MS = 20;
const LONGEST_PAUSE_MS = 500;
/** A timer that is set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Updates a file on an async file system. One that has locks makes writers take turns. With any other they race: the
 * write holds only if the file is still the version that was read, and the loser reads it again.
 */
export async function updateAsyncTarget(
  target: AsyncTarget,
  change: (bytes: Uint8Array | null) => unknown,
  signal: AbortSignal | undefined,
  timeout = -1,
): Promise<void> {
  const { path } = target;
  if (typeof timeout !== "number" || Number.isNaN(timeout)) {
    throw new RangeError(`Cannot use ${String(timeout)} as timeout: it must be a number of milliseconds`);
  }

  async function attempt(): Promise<boolean> {
    const found = await readTarget(target, signal);
    if (!found) return false;
    const data = await untilAborted(Promise.resolve(change(found.bytes)), signal);
    return (
      data === undefined ||
      data === null ||
      replaceTarget(target, sourceOf(path, data), signal, found.version)
    );
  }

  // The timeout ends the waits for other writers, but never an attempt that is under way.
  const waiting = new AbortController();
  const unlink = forwardAbort(signal, waiting);
  const giveUp = (): void => waiting.abort(busy(path, `still kept it busy after ${timeout} ms`, "ETIMEDOUT"));
  const timer = timeout >= 0 && timeout <= LONGEST_TIMER_MS ? setTimeout(giveUp, timeout) : undefined;
  try {
    await whileHeld(target, waiting.signal, async () => {
      for (let conflicts = 0; !(await attempt()); conflicts++) {
        if (conflicts === MAX_CONFLICTS)
          throw busy(path, `changed it during each of ${conflicts + 1} tries`, "ESTALE");
        // The pause is random, so that writers who have collided do not do so again.
        await delay(
          Math.random() * Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** conflicts),
          waiting.signal,
        );
      }
    });
  } finally {
    clearTimeout(timer);
    unlink();
  }
}

/** The contents and their version, both `null` for a missing file, or `undefined` if it changed while it was read. */
async function readTarget(
  { path, file }: AsyncTarget,
  signal: AbortSignal | undefined,
): Promise<{ bytes: Uint8Array | null; version: string | null } | undefined> {
  let reader: Required<AsyncReader> | undefined;
  try {
    reader = await file.open({ signal });
    reader.requireRoom(reader.size);
    const bytes = new Uint8Array(reader.size);
    let length = 0;
    for await (const chunk of bytes.length > 0 ? reader.read(0, bytes.length) : []) {
      bytes.set(chunk, length);
      length += chunk.length;
    }
    if (length < bytes.length) throw new Error(`its file system gave ${length} of its ${bytes.length} bytes`);
    return { bytes, version: reader.version };
  } catch (error) {
    signal?.throwIfAborted();
    if (codeOf(error) === "ENOENT") return { bytes: null, version: null };
    if (codeOf(error) === "ESTALE") return undefined;
    throw failure(path, error, (why) => `it could not be read: ${why}`);
  } finally {
    await reader?.close().catch(() => {});
  }
}

function busy(path: string, what: string, code: "ETIMEDOUT" | "ESTALE"): SaveError {
  const kind = code === "ETIMEDOUT" ? "TimeOutError" : "WriteError";
  const parts = { action: `save "${path}"`, reason: `other writers ${what} (${code})` };
  return new SaveError(parts, { kind, code, path, outcome: "unchanged" });
}
