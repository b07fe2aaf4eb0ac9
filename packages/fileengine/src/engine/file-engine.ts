import { codeOf } from "@qio/iodevice/support";
import { requireBlocking } from "../async/must-block.ts";
import type { ListOptions } from "../listing/entry-filter.ts";
import { type DirectoryEntry, FileEngineIterator } from "../listing/file-engine-iterator.ts";
import { folderName } from "../names/paths.ts";
import { hostNames } from "../names/platform-names.ts";
import { copyFile } from "./copy-file.ts";
import { type CreateOptions, settleMode } from "./create-options.ts";
import { EngineContents } from "./engine-contents.ts";
import { ifReachable } from "./file-status.ts";
import { createEngine, localFiles } from "./handlers.ts";

/** How `mkdir` works. */
export interface EngineMkdirOptions extends CreateOptions {
  /** Also makes the missing folders above, with the default mode, and accepts a folder that exists. */
  parents?: boolean | undefined;
}

/** How `rmdir` works. */
export interface RmdirOptions {
  /** Also removes the folders above that the name spells out, for as long as they can be removed. */
  parents?: boolean | undefined;
}

/** How an open descriptor is taken over. */
export interface HandleOptions {
  /** Whether closing also closes the descriptor. Default: false. */
  autoClose?: boolean | undefined;
}

/** The methods that {@link FileEngine.runAsync} can run. */
export type AsyncOperation =
  | "stat"
  | "lstat"
  | "readLink"
  | "isPermitted"
  | "open"
  | "write"
  | "flush"
  | "sync"
  | "close"
  | "setMode"
  | "setOwner"
  | "remove"
  | "renameOverwrite";

/**
 * One file or folder of some file system, which need not exist yet, like Qt's QAbstractFileEngine. It does no
 * buffering. A failure throws an `IOError` with a POSIX `code`, and whatever an engine lacks gives `ENOTSUP`.
 *
 * A read-only engine supplies `stat`, `readData` and `listEntries`, and finds its file by `path`. A writable one adds
 * `openData`, `writeData`, `resizeData`, `remove`, `renameOverwrite`, `makeDirectory` and `removeDirectory`. Links take
 * `lstat`, `readLink` and `makeLink`.
 *
 * @example
 * ```ts
 * import { FileEngine } from "@qio/fileengine";
 * import { OpenMode } from "@qio/iodevice";
 *
 * using engine = FileEngine.create("notes.txt");
 * engine.open(OpenMode.ReadOnly);
 * const start = new Uint8Array(16);
 * console.log(engine.read(start), engine.stat()?.size);
 * ```
 * @throws Its methods throw an `IOError`, which it also keeps in `error` and `errorString`.
 */
export abstract class FileEngine extends EngineContents {
  /** Makes a closed engine for a name. It asks the handlers, newest first, and falls back to the local files. */
  static create(name: string): FileEngine {
    return createEngine(name);
  }

  /** Makes a local engine with no name, whose `open` takes over a descriptor as it is, without truncating. */
  static fromHandle(handle: number, { autoClose = false }: HandleOptions = {}): FileEngine {
    return localFiles(`descriptor ${handle}`).adopt(handle, autoClose);
  }

  /**
   * Gives this folder's entries once each, in any order, without `.` and `..`. The folder has been seen to exist.
   * The filters are applied afterwards, so `options` is only a hint. A generator should release its handle in
   * `finally`, which also runs when the walk is left early.
   */
  protected listEntries(_options: ListOptions): Iterable<DirectoryEntry | string> {
    throw this.fail("ReadError", "list", "ENOTSUP");
  }

  /** Makes this one folder. `EEXIST` if the name is taken, in one atomic step, and `ENOENT` if its parent is missing. */
  protected makeDirectory(_options: CreateOptions): void {
    throw this.fail("OpenError", "make the folder", "ENOTSUP");
  }

  /** Removes this one folder. `ENOTEMPTY` unless it is empty, and `ENOTDIR` for a file or a link. */
  protected removeDirectory(): void {
    throw this.fail("RemoveError", "remove the folder", "ENOTSUP");
  }

  /** Removes the file, or a link itself, but no folder. Whoever has it open can go on using it. */
  remove(): void {
    throw this.fail("RemoveError", "remove", "ENOTSUP");
  }

  /**
   * Moves the entry, a link itself or a folder with all it holds, replacing a file at `newName` in one atomic
   * step. `destination` resolves `newName`, or gives `EXDEV`. The engine keeps its old name: see `setFileName`.
   */
  renameOverwrite(newName: string): void {
    throw this.fail("RenameError", ["rename", `to "${newName}"`], "ENOTSUP");
  }

  /** Makes this name a link to `target`, which need not exist. A relative one starts at the link's folder. */
  makeLink(target: string): void {
    throw this.fail("RenameError", ["link", `to "${target}"`], "ENOTSUP");
  }

  /** Like `renameOverwrite`, but gives `EEXIST` if `newName` is taken. The default looks first, so is not atomic. */
  rename(newName: string): void {
    const target = this.destination(newName);
    const [from, to] = [this.path, target.path];
    const names = hostNames();
    const isCaseChange = from !== to && !this.caseSensitive && names.isSame(from, to, false);
    if (!isCaseChange && ifReachable(() => target.lstat())) {
      const code = ifReachable(() => this.lstat()) ? "EEXIST" : "ENOENT";
      throw this.fail("RenameError", ["rename", `to "${newName}"`], code);
    }
    this.renameOverwrite(newName);
  }

  /** Makes a link at `linkName` whose text is this engine's `name`. */
  link(linkName: string): void {
    this.attempt("RenameError", "link to", () => createEngine(linkName).makeLink(this.name));
  }

  /**
   * Copies the contents and permissions of the closed file to `newName`, on any engine. It never overwrites
   * (`EEXIST`), and a failure leaves nothing behind.
   */
  copy(newName: string): void {
    this.attempt("CopyError", "copy", () => copyFile(this, newName));
  }

  /**
   * @internal Copies the file to `target` with the system's own call and syncs it, where that keeps more than the
   * contents and the mode. It gives false if the engine has no such call.
   */
  cloneTo(_target: FileEngine): boolean {
    return false;
  }

  /** Makes this folder. Without `parents`, it gives `EEXIST` if the name is taken, in one atomic step. */
  mkdir(options: EngineMkdirOptions = {}): void {
    const settled = settleMode(options);
    const make = (): void =>
      this.attempt("OpenError", "make the folder", () =>
        requireBlocking(this.makeDirectory(settled), this.name),
      );
    if (options.parents) {
      if (this.stat()?.type === "directory") return;
      const parent = this.#parent();
      const above = parent?.lstat();
      if (parent && !above) parent.mkdir({ parents: true });
      // Check this here, because Windows reports ENOENT when a file stands where a folder is needed.
      if (above?.type === "file") throw this.fail("OpenError", "make the folder", "ENOTDIR");
    }
    try {
      make();
    } catch (error) {
      // Another process may have made it meanwhile.
      if (!(options.parents && codeOf(error) === "EEXIST" && this.stat()?.type === "directory")) throw error;
    }
  }

  /** Removes this folder, which must be empty. */
  rmdir({ parents = false }: RmdirOptions = {}): void {
    this.attempt("RemoveError", "remove the folder", () =>
      requireBlocking(this.removeDirectory(), this.name),
    );
    try {
      if (parents) this.#parent()?.rmdir({ parents });
    } catch (error) {
      if (!parentsThatStay.has(codeOf(error))) throw error;
    }
  }

  /** Starts a lazy walk through this folder. `ENOENT` or `ENOTDIR` if it is none. */
  beginEntryList(options: ListOptions = {}): FileEngineIterator {
    const type = requireBlocking(this.stat(), this.name)?.type;
    if (type !== "directory") throw this.fail("ReadError", "list", type ? "ENOTDIR" : "ENOENT");
    const entries = this.attempt("ReadError", "list", () =>
      requireBlocking(this.listEntries(options), this.name),
    );
    return new FileEngineIterator(this.name, entries, options);
  }

  /** The names of this folder's entries, in the engine's order. */
  entryList(options: ListOptions = {}): string[] {
    const iterator = this.beginEntryList(options);
    return Array.from(iterator, () => iterator.currentFileName);
  }

  /**
   * Runs one of the engine's methods without blocking, if the engine can. The default calls the method itself.
   * Await each operation before starting the next, and leave its bytes unchanged until then.
   */
  async runAsync<K extends AsyncOperation>(
    operation: K,
    ...args: Parameters<FileEngine[K]>
  ): Promise<ReturnType<FileEngine[K]>> {
    return Reflect.apply(this[operation], this, args);
  }

  /** The folder above, if the name spells one out that is not the root. */
  #parent(): FileEngine | undefined {
    const name = folderName({ name: this.name.replace(/(?<=[^/])\/+$/, ""), prefix: this.prefix });
    const parent = name === "." || name === this.name ? undefined : createEngine(name);
    return parent?.path === "/" ? undefined : parent;
  }
}

const parentsThatStay = new Set<unknown>([
  "ENOTEMPTY",
  "EEXIST",
  "EBUSY",
  "EACCES",
  "EPERM",
  "EINVAL",
  "ENOTDIR",
]);
