import { type FileEngine, FileName } from "@qio/fileengine";
import { codeOf } from "@qio/iodevice/support";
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
  readonly turns: Set<Turn>;
  /** Settles when all the turns have ended. It never rejects. */
  end: Promise<unknown>;
}

const key = Symbol.for("qio.saveQueues");
// On `globalThis`, so that the ESM and CommonJS builds keep one order.
const shared = globalThis as { [key]?: Map<string, Queue> };

/** Runs `save` once all that were called earlier for the same file have ended, well or badly. */
export function enqueue(target: Target, save: (turn: Turn) => Promise<void>): Promise<void> {
  shared[key] ??= new Map();
  const queues = shared[key];
  const name = identify(target);
  const queue = queues.get(name) ?? { turns: new Set(), end: Promise.resolve() };
  const turn: Turn = { isOvertaken: false, renaming: undefined };
  const leave = (): void => {
    queue.turns.delete(turn);
    if (queue.turns.size === 0) queues.delete(name);
  };
  queues.set(name, queue);
  queue.turns.add(turn);
  const result = queue.end.then(() => save(turn));
  queue.end = result.then(leave, leave);
  return result;
}

/**
 * Readies a blocking save, which cannot wait for its turn, to go before the async ones that were called earlier.
 * Gives the function to call once it has replaced the file.
 */
export function overtake(target: Target): () => void {
  const queues = shared[key];
  const turns = [...((queues?.size && queues.get(identify(target))?.turns) || [])];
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

/** One name for all the ways of spelling the target's. */
function identify(target: Target): string {
  try {
    const folder = folderOf(target);
    return `${folder.fileName(FileName.Canonical) || folder.name}/${target.engine.fileName(FileName.Base)}`;
  } catch (error) {
    throw failure(target.path, error);
  }
}
