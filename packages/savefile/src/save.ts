import { abortable, untilAborted } from "@qio/iodevice/support";
import { type AsyncTarget, findAsyncTarget, replaceTarget, whileHeld } from "./async-target.ts";
import { Batcher, badData, bytesOf, chunksOf, type SaveChunk, snapshot } from "./batches.ts";
import { type Background, commitDraft } from "./commit.ts";
import { type Draft, discardDraft, openDraft, writeDraft } from "./draft.ts";
import { type SaveOptions, type Settings, settingsOf } from "./options.ts";
import { enqueue } from "./queue.ts";
import { quietly, runAsync, runSync, type Steps } from "./steps.ts";
import { findTarget, type Target } from "./target.ts";

/** How {@link saveFile} works. */
export interface AsyncSaveOptions extends SaveOptions {
  /** Ends the save, which then rejects with the signal's reason. Once the file is being replaced, it is too late. */
  signal?: AbortSignal | undefined;
}

/**
 * Replaces a file with `data`, wholly or not at all. When this returns, the new contents would outlive a power cut.
 *
 * @throws A `SaveError`, whose `outcome` says what is now at `path`, or whatever an iterable throws.
 * @example
 * ```ts
 * import { saveFileSync } from "@qio/savefile";
 *
 * saveFileSync("token", "secret", { mode: 0o600 });
 * ```
 */
export function saveFileSync(
  path: string,
  data: SaveChunk | Iterable<SaveChunk>,
  options: SaveOptions = {},
): void {
  const settings = settingsOf(options);
  const chunks = chunksOf(data);
  if (!chunks) throw badData(path, "the data must be a string, bytes or an iterable of those", data);
  const draft = runSync(openDraft(findTarget(path), settings));
  try {
    // Nothing else runs meanwhile, so a single buffer needs no copy.
    const bytes = bytesOf(data);
    runSync(bytes ? writeDraft(draft, bytes) : writeChunks(draft, chunks));
  } catch (error) {
    runSync(quietly(discardDraft(draft)));
    throw error;
  }
  runSync(commitDraft(draft));
}

/**
 * Like {@link saveFileSync}, but writes and syncs without blocking, and so works on async file systems too.
 * Calls for one file finish in the order made.
 * Bytes that are given directly or in an array are copied at once, up to 32 MiB; more than that must be left
 * unchanged until the end. An iterable may reuse a chunk as soon as it is asked for the next.
 *
 * @throws A `SaveError`, whose `outcome` says what is now at `path`; the reason of `signal`; or whatever an iterable
 * throws.
 * @example
 * ```ts
 * import { saveFile } from "@qio/savefile";
 *
 * await saveFile("settings.json", JSON.stringify({ theme: "dark" }));
 * ```
 */
export async function saveFile(
  path: string,
  data: SaveChunk | Iterable<SaveChunk> | AsyncIterable<SaveChunk>,
  options: AsyncSaveOptions = {},
): Promise<void> {
  const source = sourceOf(path, data);
  const settings = settingsOf(options);
  const { signal } = options;
  signal?.throwIfAborted();
  const remote = findAsyncTarget(path);
  if (remote) {
    return inTurn(remote, signal, () =>
      whileHeld(remote, signal, () => replaceTarget(remote, source, signal)),
    );
  }
  const target = findTarget(path);
  return inTurn(target, signal, (background) => saveInBackground(target, source, settings, background));
}

/** Runs `work` after the async saves and updates of `target` that were called earlier. */
export function inTurn(
  target: Target | AsyncTarget,
  signal: AbortSignal | undefined,
  work: (background: Background) => Promise<void>,
): Promise<void> {
  let hasStarted = false;
  const saved = enqueue(target, async (turn) => {
    hasStarted = true;
    signal?.throwIfAborted();
    await work({ turn, signal });
  });
  // Once it has started, the save answers the signal itself, after cleaning up.
  return untilAborted(saved, signal, () => !hasStarted);
}

type Source = Iterable<unknown> | AsyncIterable<unknown>;

/** Checks the data of an async save, and copies what the caller may go on to change. */
export function sourceOf(path: string, data: unknown): Source {
  if (Symbol.asyncIterator in Object(data)) {
    // A Node stream that fails before it is read would end the process. Reading it throws that error anyway.
    (data as { on?(event: "error", listener: () => void): unknown }).on?.("error", () => {});
    return data as AsyncIterable<unknown>;
  }
  const chunks = chunksOf(data);
  if (!chunks)
    throw badData(path, "the data must be a string, bytes, or a sync or async iterable of those", data);
  return Array.isArray(chunks) ? snapshot(chunks) : chunks;
}

/** The whole of an async save, once its turn has come. */
export async function saveInBackground(
  target: Target,
  source: Source,
  settings: Settings,
  background: Background,
): Promise<void> {
  const draft = await runAsync(openDraft(target, settings, true));
  const { signal } = background;
  try {
    if (Symbol.asyncIterator in source) await writeStream(draft, abortable(source, signal), signal);
    else await runAsync(writeChunks(draft, source, signal));
    signal?.throwIfAborted();
  } catch (error) {
    await runAsync(quietly(discardDraft(draft)));
    throw error;
  }
  await runAsync(commitDraft(draft, background));
}

function* writeChunks(draft: Draft, chunks: Iterable<unknown>, signal?: AbortSignal): Steps {
  const batcher = new Batcher(draft.target.path);
  for (const chunk of chunks) {
    for (const batch of batcher.add(chunk)) yield* writeDraft(draft, batch, signal);
  }
  for (const batch of batcher.end()) yield* writeDraft(draft, batch, signal);
}

async function writeStream(
  draft: Draft,
  chunks: AsyncIterable<unknown>,
  signal?: AbortSignal,
): Promise<void> {
  const batcher = new Batcher(draft.target.path);
  for await (const chunk of chunks) {
    for (const batch of batcher.add(chunk)) await runAsync(writeDraft(draft, batch, signal));
  }
  for (const batch of batcher.end()) await runAsync(writeDraft(draft, batch, signal));
}
