import { refuseAsyncMethods } from "../async/must-block.ts";
import { MountPoint, resolveName } from "../names/mount-point.ts";
import type { FileLocation } from "../names/paths.ts";
import { engineError } from "./engine-error.ts";
import type { FileEngine } from "./file-engine.ts";

/** What `mount` and `register` give, to undo them with. Files that are open stay usable afterwards. */
export interface Registration extends Disposable {
  /** Takes the handler away. Doing so again does nothing. */
  unregister(): void;
}

/** A tree of files that `mount` can give a prefix. */
export interface FileSystem {
  /** Makes a closed engine for a name under the prefix, whether or not such a file exists. */
  createEngine(location: FileLocation): FileEngine;
}

/** The operating system's files, which only the Node entry knows. */
export interface LocalFiles {
  createEngine(name: string): FileEngine;
  adopt(handle: number, autoClose: boolean): FileEngine;
  workingDirectory(drive?: string): string;
}

interface Entry {
  readonly create: FileEngineHandler["create"];
  /**
   * Whether the handler is asked again with the name made absolute and tidy, as a mount at `/mnt/x` must be for
   * `../mnt/x`.
   */
  readonly takesResolvedNames: boolean;
}

const key = Symbol.for("qio.fileEngineHandlers");
const localKey = Symbol.for("qio.localFiles");
// The handlers are kept on `globalThis`, so that the ESM and CommonJS builds see the same ones. The newest is first.
// The list is replaced and never edited, so a handler may register another while it is being asked.
const shared = globalThis as { [key]?: readonly Entry[]; [localKey]?: LocalFiles };
let local: LocalFiles | undefined;

/**
 * Decides, name by name, which engine serves a file.
 *
 * @example
 * ```ts
 * import { type FileEngine, FileEngineHandler } from "@qio/fileengine";
 *
 * class LogNames extends FileEngineHandler {
 *   create(name: string): FileEngine | undefined {
 *     console.log(name);
 *     return undefined;
 *   }
 * }
 *
 * using registration = new LogNames().register();
 * ```
 * @throws Whatever `create` throws reaches the caller of `FileEngine.create`.
 */
export abstract class FileEngineHandler {
  /**
   * Makes a closed engine for `name`, or gives `undefined` to leave it to older handlers. It is asked about
   * every name, so it should be quick. `next` gives the engine that those would make, to be wrapped.
   */
  abstract create(name: string, next: (name: string) => FileEngine): FileEngine | undefined;

  /** Puts this handler before all others. */
  register(): Registration {
    return add({ create: (name, next) => this.create(name, next), takesResolvedNames: false });
  }
}

/**
 * Makes `fileSystem` serve every name under `prefix`, which ends in a colon (`"mem:"`, `":"`) or is a folder
 * (`"/mnt/x"`, `"/"`, `"mem:/sub"`, `"C:/mnt"`). The newest mount wins.
 *
 * @example
 * ```ts
 * import { FileEngine, MemoryFileSystem, mount } from "@qio/fileengine";
 *
 * using memory = mount("mem:", new MemoryFileSystem());
 * FileEngine.create("mem:/notes").mkdir();
 * ```
 * @throws TypeError if `prefix` has neither form, or `fileSystem` has no `createEngine` method.
 */
export function mount(prefix: string, fileSystem: FileSystem): Registration {
  const point = new MountPoint(prefix, workingDirectory);
  if (typeof fileSystem?.createEngine !== "function") {
    throw new TypeError(`Cannot mount at "${prefix}": the file system has no createEngine method`);
  }
  return add({
    create(name) {
      const location = point.claim(name);
      return location && fileSystem.createEngine(location);
    },
    takesResolvedNames: point.takesResolvedNames,
  });
}

function add(entry: Entry): Registration {
  shared[key] = [entry, ...(shared[key] ?? [])];
  const unregister = (): void => {
    shared[key] = shared[key]?.filter((other) => other !== entry);
  };
  return { unregister, [Symbol.dispose]: unregister };
}

/** Asks the handlers from index `first` on, then the local files. */
export function createEngine(name: string, entries = shared[key] ?? [], first = 0): FileEngine {
  if (typeof name !== "string")
    throw new TypeError(`Cannot use ${String(name)} as a file name: it must be a string`);
  if (name.includes("\0")) throw engineError("OpenError", "use the name", name, "it holds a NUL", "EINVAL");
  for (let index = first; index < entries.length; index++) {
    const engine = entries[index].create(name, (other) => createEngine(other, entries, index + 1));
    if (engine) return refuseAsyncMethods(engine, name);
  }
  for (let index = first; index < entries.length && name !== ""; index++) {
    const { create, takesResolvedNames } = entries[index];
    const engine = takesResolvedNames && create(resolveName(name, workingDirectory), createEngine);
    if (engine) return refuseAsyncMethods(engine, name);
  }
  return localFiles(name).createEngine(name);
}

/** The local files. Where there are none, this throws an error about `name`. */
export function localFiles(name: string): LocalFiles {
  const files = local ?? shared[localKey];
  if (files) return files;
  const cause =
    'nothing is mounted there, and only Node has local files. Try mount("/", new MemoryFileSystem())';
  throw engineError("OpenError", "reach", name, cause, "ENOTSUP");
}

/** Makes `files` serve the names that no handler takes, also for copies of this package that have none. */
export function setLocalFiles(files: LocalFiles): void {
  local = shared[localKey] = files;
}

/** The folder that relative names start from. Outside Node, the root. */
export function workingDirectory(drive?: string): string {
  return (local ?? shared[localKey])?.workingDirectory(drive) ?? "/";
}
