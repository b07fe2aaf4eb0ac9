import { FileEngine } from "@qio/fileengine";
import { AsyncFileEngine } from "@qio/fileengine/support";
import { Batcher } from "./batches.ts";
import { failure, refusal } from "./save-error.ts";

/** A file on an async file system. That has no links, and replaces a file in one step of its own, with no draft. */
export interface AsyncTarget {
  /** The name that the caller gave, for messages. */
  readonly path: string;
  /** Takes the name apart. Its other methods would block, and so fail. */
  readonly engine: FileEngine;
  readonly file: AsyncFileEngine;
}

/** The file that `path` stands for, if it is on an async file system. */
export function findAsyncTarget(path: string): AsyncTarget | undefined {
  const file = new AsyncFileEngine(path);
  if (file.canBlock) return undefined;
  if (/\/\.{0,2}$/.test(path)) throw refusal(path, "it is the name of a folder", "EISDIR");
  return { path, engine: FileEngine.create(path), file };
}

/**
 * Hands `source` to the file system, and says whether it was stored, which it is not if the file no longer has the
 * version `ifVersion`. What `source` throws, and the signal's reason, are passed on as they are.
 */
export async function replaceTarget(
  { path, file }: AsyncTarget,
  source: Iterable<unknown> | AsyncIterable<unknown>,
  signal: AbortSignal | undefined,
  ifVersion?: string | null,
): Promise<boolean> {
  let sourceFailure: { error: unknown } | undefined;
  async function* batches(): AsyncGenerator<Uint8Array> {
    const batcher = new Batcher(path);
    try {
      // Awaiting each chunk of a plain iterable would be most of the cost of small records.
      if (Symbol.asyncIterator in source) {
        for await (const chunk of source) for (const batch of batcher.add(chunk)) yield batch;
      } else {
        for (const chunk of source) for (const batch of batcher.add(chunk)) yield batch;
      }
      for (const batch of batcher.end()) if (batch.length > 0) yield batch;
    } catch (error) {
      sourceFailure = { error };
      throw error;
    }
  }
  try {
    await file.replace(batches(), { signal, ifVersion });
    return true;
  } catch (error) {
    if (sourceFailure) throw sourceFailure.error;
    if (signal?.aborted && error === signal.reason) throw error;
    const { code, cause } = error as { code?: string; cause?: { isInDoubt?: boolean } };
    if (code === "ESTALE" && ifVersion !== undefined) return false;
    throw failure(path, error, String, cause?.isInDoubt ? "unknown" : "unchanged");
  }
}

/** Runs `work` under the file system's lock for the target. `signal` ends only the wait for that lock. */
export async function whileHeld(
  { path, file }: AsyncTarget,
  signal: AbortSignal | undefined,
  work: () => Promise<unknown>,
): Promise<void> {
  let hasStarted = false;
  try {
    await file.withLock(
      () => {
        hasStarted = true;
        return work();
      },
      { signal },
    );
  } catch (error) {
    if (hasStarted) throw error;
    signal?.throwIfAborted();
    throw failure(path, error, (why) => `it could not be locked: ${why}`);
  }
}
