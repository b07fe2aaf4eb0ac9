import { type IODevice, OpenMode } from "@qio/iodevice";
import { codeOf } from "@qio/iodevice/support";
import {
  type AsyncDirectoryEntry,
  AsyncFileSystem,
  type AsyncOptions,
  type AsyncReader,
  type ReplaceOptions,
} from "../async/async-file-system.ts";
import { fault } from "../async/faults.ts";
import { engineError } from "../engine/engine-error.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { cleanPath } from "../names/paths.ts";
import { AccessDevice, type AccessHandle } from "./access-device.ts";
import { blobReader, statusOfBlob } from "./blob-reader.ts";
import { asked } from "./faults.ts";
import { isScratch, replaceFile } from "./replace-file.ts";

const FOLDER: FileStatus = { type: "directory", size: 0, mode: 0o755 };

/**
 * A folder of a browser's storage as a writable file system: the origin's private file system (OPFS), or a folder
 * that the user has picked. Saves are all or nothing, and take turns with those of the origin's other tabs.
 *
 * @example
 * ```ts
 * import { mount } from "@qio/fileengine";
 * import { BrowserFileSystem } from "@qio/fileengine/browser";
 * import { saveFile } from "@qio/savefile";
 *
 * mount("opfs:", new BrowserFileSystem());
 * await saveFile("opfs:/notes.txt", "This outlives the page");
 * ```
 */
export class BrowserFileSystem extends AsyncFileSystem {
  readonly #root: FileSystemDirectoryHandle | undefined;

  /** Takes a folder, such as `showDirectoryPicker()` gives. Default: the root of the origin's private file system. */
  constructor(folder?: FileSystemDirectoryHandle) {
    super();
    if (folder !== undefined && folder?.kind !== "directory") {
      throw new TypeError(`Cannot use ${String(folder)} as a folder: it must be a FileSystemDirectoryHandle`);
    }
    this.#root = folder;
  }

  /** Describes a file or folder. */
  async stat(path: string): Promise<FileStatus | undefined> {
    try {
      return statusOfBlob(await asked((await this.#file(path)).getFile()), 0o644);
    } catch (error) {
      if (codeOf(error) === "EISDIR") return { ...FOLDER };
      if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
      throw error;
    }
  }

  /** Opens a file as it is now. */
  async open(path: string): Promise<AsyncReader> {
    const handle = await this.#file(path);
    return blobReader(await asked(handle.getFile()), handle);
  }

  /** Lists a folder. */
  override async *list(path: string): AsyncGenerator<AsyncDirectoryEntry> {
    const entries = (await this.#folder(partsOf(path))).values();
    for (let next = await asked(entries.next()); !next.done; next = await asked(entries.next())) {
      const { kind, name } = next.value;
      if (isScratch(name)) continue;
      const status = kind === "directory" ? { ...FOLDER } : await this.stat(`${path}/${name}`);
      if (status) yield { name, status };
    }
  }

  /** Replaces a file in a folder that exists. Call it under `withLock`, as `saveFile` and `updateFile` do. */
  override async replace(
    path: string,
    data: AsyncIterable<Uint8Array>,
    options: ReplaceOptions = {},
  ): Promise<void> {
    await replaceFile(...(await this.#place(path)), data, options);
  }

  /** Removes a file or an empty folder. */
  override async remove(path: string): Promise<void> {
    const [folder, name] = await this.#place(path);
    await asked(folder.removeEntry(name));
  }

  /** Makes one folder. */
  override async makeDirectory(path: string): Promise<void> {
    if (await this.stat(path)) throw engineError("OpenError", "make the folder", path, "EEXIST");
    const [folder, name] = await this.#place(path);
    await asked(folder.getDirectoryHandle(name, { create: true }), "ENOTDIR");
  }

  /** Runs `task` under a Web Lock, which all the tabs and workers of the origin share. */
  override async withLock<T>(
    path: string,
    task: () => Promise<T>,
    { signal }: AsyncOptions = {},
  ): Promise<T> {
    if (!globalThis.navigator?.locks) return task();
    const parts = partsOf(path);
    const root = this.#root;
    const above = root
      ? await privateRoot()
          .then((top) => top.resolve(root))
          .catch(() => null)
      : [];
    // A page cannot learn where a picked folder lies, so all files of one name in such folders share a lock.
    const key = above ? `/${[...above, ...parts].join("/")}` : parts.at(-1)?.toLowerCase();
    return navigator.locks.request(`qio ${key}`, signal ? { signal } : {}, task);
  }

  /**
   * Opens a file as a blocking device, for `DataStream`, `TextStream` or an archive. It works only in a dedicated
   * worker, and in the origin's private file system. The device has the file to itself, and writes in place.
   * @throws An `IOError`: `ENOTSUP` outside a worker, and `EBUSY` while the file is open elsewhere.
   */
  async openDevice(path: string, mode: OpenMode = OpenMode.ReadOnly): Promise<IODevice> {
    let handle: AccessHandle | undefined;
    try {
      if (!("FileSystemSyncAccessHandle" in globalThis)) {
        throw fault("ENOTSUP", { reason: "only a dedicated worker may block", advice: "use AsyncFile here" });
      }
      if (mode & OpenMode.NewOnly && (await this.stat(path)))
        throw fault("EEXIST", "the name is already taken (EEXIST)");
      const writes = mode & (OpenMode.WriteOnly | OpenMode.Append | OpenMode.NewOnly);
      const file = await this.#file(path, writes !== 0 && !(mode & OpenMode.ExistingOnly));
      handle = await asked(
        (file as unknown as { createSyncAccessHandle(): Promise<AccessHandle> }).createSyncAccessHandle(),
      );
      const device = new AccessDevice(path, handle);
      device.open(mode);
      return device;
    } catch (error) {
      handle?.close();
      throw engineError("OpenError", "open", path, error);
    }
  }

  async #file(path: string, create = false): Promise<FileSystemFileHandle> {
    const [folder, name] = await this.#place(path);
    return asked(folder.getFileHandle(name, { create }));
  }

  /** The folder that holds an entry, and the entry's name there. */
  async #place(path: string): Promise<[FileSystemDirectoryHandle, string]> {
    const parts = partsOf(path);
    const name = parts.pop();
    const folder = await this.#folder(parts);
    if (name === undefined) throw engineError("OpenError", "use", path, "EISDIR");
    return [folder, name];
  }

  async #folder(parts: readonly string[]): Promise<FileSystemDirectoryHandle> {
    let folder = this.#root ?? (await privateRoot());
    for (const name of parts) folder = await asked(folder.getDirectoryHandle(name), "ENOTDIR");
    return folder;
  }
}

function partsOf(path: string): string[] {
  return cleanPath(path).split("/").filter(Boolean);
}

async function privateRoot(): Promise<FileSystemDirectoryHandle> {
  if (typeof globalThis.navigator?.storage?.getDirectory === "function")
    return asked(navigator.storage.getDirectory());
  throw fault(
    "ENOTSUP",
    "only a browser has a private file system, and only on a page from https or localhost",
  );
}
