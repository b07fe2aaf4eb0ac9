import { type AsyncDirectoryEntry, AsyncFileSystem, type AsyncReader } from "../async/async-file-system.ts";
import { engineError } from "../engine/engine-error.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { type ArchiveFolder, findNode } from "./nodes.ts";

/** The async file system of every read-only archive. */
export class AsyncArchive extends AsyncFileSystem {
  readonly #root: ArchiveFolder;

  /** @internal */
  constructor(root: ArchiveFolder) {
    super();
    this.#root = root;
  }

  /** Describes an entry from the archive's directory. */
  async stat(path: string): Promise<FileStatus | undefined> {
    return findNode(this.#root, path)?.stat();
  }

  /** Opens an entry. */
  async open(path: string): Promise<AsyncReader> {
    const node = findNode(this.#root, path);
    if (node?.type !== "file") throw engineError("OpenError", "open", path, node ? "EISDIR" : "ENOENT");
    return node.openAsync();
  }

  /** Lists a folder from the archive's directory. */
  override async *list(path: string): AsyncGenerator<AsyncDirectoryEntry> {
    const node = findNode(this.#root, path);
    if (node?.type !== "directory") throw engineError("ReadError", "list", path, node ? "ENOTDIR" : "ENOENT");
    for (const [name, child] of node.children()) yield { name, status: child.stat() };
  }
}
