import { type FileEngine, FileName } from "@qio/fileengine";
import { hostNames } from "@qio/fileengine/support";
import { codeOf } from "@qio/iodevice/support";
import type { AsyncTarget } from "./async-target.ts";
import { failure } from "./save-error.ts";
import { folderOf, type Target } from "./target.ts";

/** An async save that has been called and has not ended. Plain data, since both builds of this package read it. */
export interface Turn {
  /** Set once a later, blocking save has replaced the file, after which this one must not. */
  isOvertaken: boolean;
  /** The temporary file, while its rename is under way in the background. */
  renaming: FileEngine | undefined;
}

interface Queue {
  /** Each turn, with the name of its target. */
  readonly turns: Set<Turn & { readonly name: string }>;
  /** Settles when all the turns have ended. It never rejects. */
  end: Promise<unknown>;
}

const key = Symbol.for("qio.saveQueues");
// On `globalThis`, so that the ESM and CommonJS builds keep one order.
const shared = globalThis as { [key]?: Map<string, Queue> };

/** Runs `save` once all that were called earlier for the same file have ended, well or badly. */
export function enqueue(target: Target | AsyncTarget, save: (turn: Turn) => Promise<void>): Promise<void> {
  shared[key] ??= new Map();
  const queues = shared[key];
  const name = identify(target);
  const place = queueFor(name, target);
  const queue: Queue = queues.get(place) ?? { turns: new Set(), end: Promise.resolve() };
  const turn = { name, isOvertaken: false, renaming: undefined };
  const leave = (): void => {
    queue.turns.delete(turn);
    if (queue.turns.size === 0) queues.delete(place);
  };
  queues.set(place, queue);
  queue.turns.add(turn);
  const result = queue.end.then(() => save(turn));
  queue.end = result.then(leave, leave);
  return result;
}

/**
 * Readies a blocking save, which cannot wait for its turn, to go before the async ones that were called earlier.
 * Gives the function to call once it has replaced the file. `neighbour` is a file that exists in the target's
 * folder, which tells whether names that differ in case are one file there.
 */
export function overtake(target: Target, neighbour: FileEngine = target.engine): () => void {
  const queues = shared[key];
  const name = queues?.size ? identify(target) : "";
  const queued = [...((name && queues?.get(queueFor(name, target))?.turns) || [])];
  const turns = queued.filter(
    (turn) => turn.name === name || hostNames().isSame(turn.name, name, neighbour.caseSensitive),
  );
  for (const { renaming } of turns) {
    try {
      // A rename in the background could land after ours. Now it has either happened or will fail.
      renaming?.remove();
    } catch (error) {
      if (codeOf(error) !== "ENOENT") throw error;
    }
  }
  return () => {
    for (const turn of turns) turn.isOvertaken = true;
  };
}

/** Names that may be one file on this platform share a queue. If they are two files, that costs only a wait. */
function queueFor(name: string, { engine }: Target | AsyncTarget): string {
  return hostNames().comparable(name, engine.isLocal ? undefined : engine.caseSensitive);
}

/** The target's name, with the links in its folder's name resolved. */
function identify(target: Target | AsyncTarget): string {
  if ("file" in target) return target.engine.prefix + target.engine.path;
  try {
    const folder = folderOf(target);
    return `${folder.fileName(FileName.Canonical) || folder.name}/${target.engine.fileName(FileName.Base)}`;
  } catch (error) {
    throw failure(target.path, error);
  }
}
