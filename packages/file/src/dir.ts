import { FileEngine, FileInfo, type ListOptions, type RmdirOptions } from "@qio/fileengine";
import { hostNames } from "@qio/fileengine/support";
import type { PermissionOptions } from "./file-device.ts";
import { removeTree } from "./remove-tree.ts";
import { temporaryFolder } from "./temporary-folder.ts";

/** How {@link Dir.mkdir} works. */
export interface MkdirOptions extends PermissionOptions {
  /** Also makes the missing folders above, and accepts a folder that exists. Default: false. */
  parents?: boolean | undefined;
}

/**
 * A folder on any engine, which need not exist yet. `DirIterator` goes through one lazily, or through a tree.
 *
 * @example
 * ```ts
 * import { Dir } from "@qio/file";
 *
 * new Dir("site/pages").mkdir({ parents: true });
 * console.log(new Dir("site").entryList()); // ["pages"]
 * new Dir("site").removeRecursively();
 * ```
 * @throws Its methods throw an `IOError`, such as `ENOENT` when a missing folder is listed.
 */
export class Dir {
  /** The name as it was given. */
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  /** The system's folder for temporary files, as Node's `os.tmpdir()` finds it. In a browser it is `/tmp`. */
  static get tempPath(): string {
    return temporaryFolder();
  }

  /** Whether there is such a folder now. */
  get exists(): boolean {
    return new FileInfo(this.path).isDir;
  }

  /** The path of an entry of this folder. As in Qt, an absolute `name` is given back as it is. */
  filePath(name: string): string {
    // A name with no slash is always an entry of this folder, even one such as `a:` that looks like a mount's prefix.
    if (/[/\\]/.test(name) && new FileInfo(name).isAbsolute) return name;
    return hostNames().join(this.path, name);
  }

  /** The names of its entries, sorted by UTF-16 code unit. */
  entryList(options?: ListOptions): string[] {
    return FileEngine.create(this.path).entryList(options).sort();
  }

  /** What is known of its entries, in the order of `entryList`. */
  entryInfoList(options?: ListOptions): FileInfo[] {
    const listing = FileEngine.create(this.path).beginEntryList(options);
    const entries = Array.from(listing, () => listing.currentFileInfo as FileInfo);
    return entries.sort((one, other) => (one.filePath < other.filePath ? -1 : 1));
  }

  /** Makes the folder. Without `parents`, it fails with `EEXIST` if the name is taken. */
  mkdir(options?: MkdirOptions): void {
    FileEngine.create(this.path).mkdir(options);
  }

  /** Removes the folder, which must be empty. */
  rmdir(options?: RmdirOptions): void {
    FileEngine.create(this.path).rmdir(options);
  }

  /**
   * Removes the folder and all that it holds. Links are removed, never followed, and a missing folder is no error. It
   * goes on past what cannot be removed, and then throws the first failure.
   *
   * @throws IOError with `EINVAL` for a name that ends in `.` or `..`, `EBUSY` for a local root, and `ENOTDIR` for a
   * file.
   */
  removeRecursively(): void {
    removeTree(this.path);
  }
}
