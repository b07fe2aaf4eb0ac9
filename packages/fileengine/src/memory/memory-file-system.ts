import type { FileEngine } from "../engine/file-engine.ts";
import type { FileSystem } from "../engine/handlers.ts";
import type { FileLocation } from "../names/paths.ts";
import { MemoryEngine } from "./memory-engine.ts";
import { newFolder, type Volume } from "./nodes.ts";

/** Settings of a {@link MemoryFileSystem}. */
export interface MemoryFileSystemOptions {
  /** The bits that new files and folders lose from their mode. Default: `0o022`. */
  umask?: number | undefined;
}

/**
 * A writable file system in memory, with links, permissions and times, and the errors that Linux gives. It acts for a
 * user who is not root, and to whom the owner's bits of every entry apply.
 *
 * @example
 * ```ts
 * import { FileEngine, MemoryFileSystem, mount } from "@qio/fileengine";
 *
 * using memory = mount("mem:", new MemoryFileSystem({ umask: 0o077 }));
 * FileEngine.create("mem:/a/b").mkdir({ parents: true });
 * console.log(FileEngine.create("mem:/a").entryList()); // ["b"]
 * ```
 * @throws Its engines throw an `IOError` with the code that Linux would give.
 */
export class MemoryFileSystem implements FileSystem {
  readonly #volume: Volume;

  constructor({ umask = 0o022 }: MemoryFileSystemOptions = {}) {
    if (umask !== (umask & 0o777))
      throw new RangeError(`Cannot use ${umask} as umask: it must be 0 to 0o777`);
    this.#volume = { root: newFolder(0o755, undefined), umask, openFileCount: 0 };
  }

  /** How many files are open, so that a test can tell if one was left so. */
  get openFileCount(): number {
    return this.#volume.openFileCount;
  }

  /** Makes the engine for a name. `mount` calls it. */
  createEngine(location: FileLocation): FileEngine {
    return new MemoryEngine(location, this.#volume);
  }
}
