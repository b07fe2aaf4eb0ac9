import { type AsyncDirectoryEntry, AsyncFileSystem, type AsyncReader } from "../async/async-file-system.ts";
import { engineError } from "../engine/engine-error.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { cleanPath } from "../names/paths.ts";
import { blobReader, statusOfBlob } from "./blob-reader.ts";

type Folder = Map<string, Blob | Folder>;

/**
 * Blobs as a read-only file system, such as the files that a user has dropped on a page. Only the ranges that are
 * asked for are read, so a file may be far larger than memory.
 *
 * @example
 * ```ts
 * import { AsyncFile } from "@qio/file";
 * import { mount } from "@qio/fileengine";
 * import { BlobFileSystem } from "@qio/fileengine/browser";
 *
 * mount("drop:", new BlobFileSystem({ "hello.txt": new Blob(["Hello"]) }));
 * const file = await AsyncFile.open("drop:/hello.txt");
 * ```
 */
export class BlobFileSystem extends AsyncFileSystem {
  readonly #root: Folder = new Map();

  /**
   * Takes blobs by their paths, or one `File` or several, such as an input's `files`. A `File` lies at its name, or at
   * its `webkitRelativePath` if it was picked with its folder. Of two with one path, the later is kept.
   * @throws A `TypeError` for a blob that has no name.
   */
  constructor(files: Readonly<Record<string, Blob>> | File | Iterable<File>) {
    super();
    const given = files instanceof Blob ? [files] : files;
    const named: [string | undefined, Blob][] =
      Symbol.iterator in given
        ? Array.from(given as Iterable<File>, (file) => [file.webkitRelativePath || file.name, file])
        : Object.entries(given);
    for (const [path, blob] of named) {
      if (!path || typeof blob?.arrayBuffer !== "function") {
        throw new TypeError(
          'Cannot mount the blobs: give Files, or Blobs by their paths, as in { "a.dat": blob }',
        );
      }
      this.#add(cleanPath(path).split("/").slice(1), blob);
    }
  }

  /** Describes a blob, or a folder that their paths imply. */
  async stat(path: string): Promise<FileStatus | undefined> {
    const node = this.#find(path);
    return node && statusOf(node);
  }

  /** Opens a blob. */
  async open(path: string): Promise<AsyncReader> {
    const node = this.#find(path);
    if (!node || node instanceof Map)
      throw engineError("OpenError", "open", path, node ? "EISDIR" : "ENOENT");
    return blobReader(node);
  }

  /** Lists a folder that the paths imply. */
  override async *list(path: string): AsyncGenerator<AsyncDirectoryEntry> {
    const node = this.#find(path);
    if (!(node instanceof Map)) throw engineError("ReadError", "list", path, node ? "ENOTDIR" : "ENOENT");
    for (const [name, child] of node) yield { name, status: statusOf(child) };
  }

  #add(names: string[], blob: Blob): void {
    let folder = this.#root;
    for (const name of names.slice(0, -1)) {
      const taken = folder.get(name);
      const below: Folder = taken instanceof Map ? taken : new Map();
      folder.set(name, below);
      folder = below;
    }
    folder.set(names[names.length - 1], blob);
  }

  #find(path: string): Blob | Folder | undefined {
    let node: Blob | Folder | undefined = this.#root;
    for (const name of path.split("/"))
      if (name !== "") node = node instanceof Map ? node.get(name) : undefined;
    return node;
  }
}

function statusOf(node: Blob | Folder): FileStatus {
  return node instanceof Map ? { type: "directory", size: 0, mode: 0o555 } : statusOfBlob(node, 0o444);
}
