import { FileEngine, FileName } from "@qio/fileengine";
import { quietly } from "@qio/iodevice/support";
import { host } from "./host.ts";

const key = Symbol.for("qio.exitCleanUps");
// The set is kept on `globalThis`, so that the ESM and CommonJS builds share one exit listener.
const shared = globalThis as { [key]?: Set<() => void> };

/** Runs `cleanUp` when the process exits, unless the function that this gives is called first. */
export function atExit(cleanUp: () => void): () => void {
  const cleanUps = shared[key] ?? installHook();
  cleanUps?.add(cleanUp);
  return () => void cleanUps?.delete(cleanUp);
}

/**
 * Removes a file when the process exits, also after an uncaught exception, but not when a signal kills it. It gives a
 * function that cancels the removal. In a browser it does nothing.
 *
 * @example
 * ```ts
 * import { removeAtExit } from "@qio/tempfile";
 *
 * const keep = removeAtExit("download.part");
 * // Once the download is complete:
 * keep();
 * ```
 * @throws IOError only if no engine serves `path`. A failure to remove the file at exit is silent.
 */
export function removeAtExit(path: string): () => void {
  return removeEngineAtExit(FileEngine.create(FileEngine.create(path).fileName(FileName.Absolute)));
}

/**
 * Like `removeAtExit`, but for an engine. A name would not do, because a later mount could make it lead to another
 * file.
 */
export function removeEngineAtExit(engine: FileEngine): () => void {
  return atExit(() => {
    // Windows keeps the name of an open file until it is closed, which would keep its folder from going.
    if (host()?.platform === "win32") quietly(() => engine.close());
    engine.remove();
  });
}

function installHook(): Set<() => void> | undefined {
  const process = host();
  if (!process?.on) return undefined;
  const cleanUps = new Set<() => void>();
  process.on("exit", () => {
    // The newest goes first, so that a file goes before the folder that holds it.
    for (const cleanUp of [...cleanUps].reverse()) quietly(cleanUp);
  });
  shared[key] = cleanUps;
  return cleanUps;
}
