import * as fs from "node:fs";
import { OpenMode } from "@qio/iodevice";
import { quietly } from "@qio/iodevice/support";
import type { FileEngine } from "../engine/file-engine.ts";
import { FileName } from "../engine/flags.ts";
import type { DirectoryEntry } from "../listing/file-engine-iterator.ts";
import { hostNames } from "../names/platform-names.ts";
import { AsyncLocalEngine } from "./async-local-engine.ts";
import { describeEntry } from "./list-folder.ts";
import { fromNative, toNative } from "./native-names.ts";

/** The local engine on Windows. Each override makes up for one way in which libuv departs from POSIX there. */
export class WindowsEngine extends AsyncLocalEngine {
  /** Only Windows can tell the real case of a name, and the long form of a short one such as `PROGRA~1`. */
  override fileName(kind?: FileName): string {
    const name = super.fileName(kind);
    return kind === FileName.Canonical && name !== "" ? (realName(name) ?? name) : name;
  }

  /** The rename goes through a hard link, and libuv clears the read-only attribute of a file that it unlinks. */
  override rename(newName: string): void {
    const status = this.lstat();
    super.rename(newName);
    if (status?.type === "file" && !(status.mode & 0o200)) this.destination(newName).setMode(status.mode);
  }

  /** Only the system's own copy carries the hidden and system attributes and the alternate data streams. */
  override cloneTo(target: FileEngine): boolean {
    if (!(target instanceof WindowsEngine) || this.stat()?.type !== "file") return false;
    this.attempt("CopyError", "copy", () =>
      fs.copyFileSync(this.nativeName, target.nativeName, fs.constants.COPYFILE_EXCL),
    );
    const mode = target.stat()?.mode ?? 0o666;
    try {
      // A read-only file cannot be synced.
      target.setMode(mode | 0o200);
      target.sync();
      target.setMode(mode);
    } catch (error) {
      quietly(() => target.remove());
      throw error;
    }
    return true;
  }

  /** Windows syncs only through a handle that may write, which a folder or a read-only file cannot have. */
  protected override get canSync(): boolean {
    if (this.descriptor) return super.canSync && (this.openMode & OpenMode.WriteOnly) !== 0;
    const status = this.stat();
    return !status || (status.type === "file" && (status.mode & 0o200) !== 0);
  }

  protected override get syncFlags(): number {
    return fs.constants.O_WRONLY;
  }

  protected override flagsFor(mode: OpenMode): number {
    // Windows would follow a dangling link, and gives EPERM for a folder.
    if (mode & OpenMode.NewOnly && this.lstat()) throw this.fail("OpenError", "open", "EEXIST");
    // O_TRUNC makes the file anew, which resets its attributes and fails for a hidden one. `take` empties it instead.
    return super.flagsFor(mode & ~OpenMode.Truncate);
  }

  protected override take(fd: number, stats: fs.Stats | undefined, mode: OpenMode): void {
    if (mode & OpenMode.Truncate && stats?.isFile() && stats.size > 0) this.#truncate(fd, mode, 0);
    super.take(fd, stats, mode);
  }

  protected override resizeData(size: number): void {
    if (this.descriptor) this.#truncate(this.descriptor.fd, this.openMode, size);
    else super.resizeData(size);
  }

  /** libuv gives ENOENT for a file, and removes a link to a folder. */
  protected override removeDirectory(): void {
    const type = this.lstat()?.type;
    if (type && type !== "directory") throw this.fail("RemoveError", "remove the folder", "ENOTDIR");
    super.removeDirectory();
  }

  /**
   * Before libuv 1.49, `opendir` takes a junction for a folder. `readdir` does not, but in every version it takes
   * any reparse point, such as a OneDrive folder, for a link, so those get a second look.
   */
  protected override *listEntries(): Iterable<DirectoryEntry> {
    for (const found of fs.readdirSync(this.nativeName, { encoding: "buffer", withFileTypes: true })) {
      const { name, type } = describeEntry(found);
      yield { name, type: type === "link" && !this.#leadsElsewhere(name) ? undefined : type };
    }
  }

  #leadsElsewhere(entry: string): boolean {
    const names = hostNames();
    const [folder, real] = [this.name, names.join(this.name, entry)].map(realName);
    return folder !== undefined && real !== undefined && !names.isSame(names.join(folder, entry), real);
  }

  /** A handle that appends has no right to change the size, so that goes by the name. */
  #truncate(fd: number, mode: OpenMode, size: number): void {
    if (mode & OpenMode.Append) fs.truncateSync(this.nativeName, size);
    else fs.ftruncateSync(fd, size);
  }
}

/** Gives `undefined` for a name that leads nowhere, and on drives that cannot answer, such as some RAM disks. */
function realName(name: string): string | undefined {
  try {
    return fromNative(fs.realpathSync.native(toNative(name), "buffer"));
  } catch {
    return undefined;
  }
}
