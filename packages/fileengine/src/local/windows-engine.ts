import * as fs from "node:fs";
import { type FileErrorKind, type IOError, OpenMode } from "@qio/iodevice";
import { codeOf, quietly } from "@qio/iodevice/support";
import type { Action } from "../engine/engine-error.ts";
import type { FileEngine } from "../engine/file-engine.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { FileName } from "../engine/flags.ts";
import type { DirectoryEntry } from "../listing/file-engine-iterator.ts";
import { baseName, folderName } from "../names/paths.ts";
import { hostNames } from "../names/platform-names.ts";
import { AsyncLocalEngine } from "./async-local-engine.ts";
import { describeEntry } from "./list-folder.ts";
import { fromNative, type NativeName, toNative } from "./native-names.ts";

/** The local engine on Windows. Each override makes up for one way in which libuv departs from POSIX there. */
export class WindowsEngine extends AsyncLocalEngine {
  /** Only Windows can tell the real case of a name, and the long form of a short one such as `PROGRA~1`. */
  override fileName(kind?: FileName): string {
    const name = super.fileName(kind);
    return kind === FileName.Canonical && name !== "" ? (realName(name) ?? name) : name;
  }

  /** libuv takes a junction that it cannot read for a folder. A volume's mount point is one such junction. */
  override lstat(): FileStatus | undefined {
    const status = super.lstat();
    return status?.type === "directory" && this.#hiddenTarget() ? { ...status, type: "link" } : status;
  }

  override readLink(): string {
    return (super.lstat()?.type === "directory" && this.#hiddenTarget()) || super.readLink();
  }

  /** libuv refuses to unlink a junction that it cannot read, but `rmdir` removes it and leaves its target. */
  override remove(): void {
    if (super.lstat()?.type !== "directory" || !this.#hiddenTarget()) super.remove();
    else this.attempt("RemoveError", "remove", () => fs.rmdirSync(this.nativeName));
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

  /** libuv reports a part of a name that is too long as ENOENT. */
  protected override fail(kind: FileErrorKind, action: Action, cause: unknown, code?: string): IOError {
    const isTooLong = codeOf(cause) === "ENOENT" && /[^/]{256}/.test(this.name);
    return super.fail(kind, action, isTooLong ? "ENAMETOOLONG" : cause, code);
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
   * any reparse point, such as a OneDrive folder, for a link. So the type of those is left to `lstat`.
   */
  protected override *listEntries(): Iterable<DirectoryEntry> {
    for (const { name, type } of list(this.nativeName)) {
      yield { name, type: type === "link" ? undefined : type };
    }
  }

  /** Where this entry leads, if it is a junction that libuv has taken for a folder. */
  #hiddenTarget(): string | undefined {
    const names = hostNames();
    const { name, prefix } = this.rooted();
    // As on Unix, a slash at the end asks for the target and not for the link.
    const entry = name === prefix ? "" : baseName({ name, prefix });
    const target = entry && realName(name);
    if (!target || names.isSame(target, name)) return undefined;
    const folder = realName(folderName({ name, prefix }));
    if (!folder || names.isSame(target, names.join(folder, entry))) return undefined;
    // A short name such as `PROGRA~1` differs from its real name too, but it is not listed as a link.
    let isListedAsLink = false;
    quietly(() => {
      isListedAsLink = list(toNative(folder)).some(
        (one) => one.type === "link" && names.isSame(one.name, entry),
      );
    });
    return isListedAsLink ? target : undefined;
  }

  /** A handle that appends has no right to change the size, so that goes by the name. */
  #truncate(fd: number, mode: OpenMode, size: number): void {
    if (mode & OpenMode.Append) fs.truncateSync(this.nativeName, size);
    else fs.ftruncateSync(fd, size);
  }
}

function list(folder: NativeName): DirectoryEntry[] {
  return fs.readdirSync(folder, { encoding: "buffer", withFileTypes: true }).map(describeEntry);
}

/** Gives `undefined` for a name that leads nowhere, and on drives that cannot answer, such as some RAM disks. */
function realName(name: string): string | undefined {
  try {
    return fromNative(fs.realpathSync.native(toNative(name), "buffer"));
  } catch {
    return undefined;
  }
}
