import { type FileErrorKind, IOError } from "@qio/iodevice";
import { requireBlocking } from "../async/must-block.ts";
import { baseName, cleanPath, type FileLocation, folderName, locate } from "../names/paths.ts";
import { hostNames } from "../names/platform-names.ts";
import { absoluteName, canonicalName, followLink, hasPlatformName } from "../names/resolve-names.ts";
import { type Action, engineError } from "./engine-error.ts";
import { type FileStatus, ifReachable, timeOf } from "./file-status.ts";
import {
  FileFlag,
  FileName,
  type FileTime,
  modeToPermissions,
  Permission,
  permissionsToMode,
} from "./flags.ts";
import { createEngine, workingDirectory } from "./handlers.ts";

/** What `isPermitted` can be asked about. */
export type Access = "read" | "write" | "execute";

/** The owner's bit of a POSIX mode for each kind of access. */
export const ownerBits: Readonly<Record<Access, number>> = { read: 0o400, write: 0o200, execute: 0o100 };

const NEEDS_STATUS = 0x7077 | FileFlag.FileType | FileFlag.DirectoryType | FileFlag.ExistsFlag;

/** The part of `FileEngine` that names an entry and describes it. */
export abstract class EngineEntry {
  #location: FileLocation;
  /** Where a name that depends on the working directory led when it was last opened. */
  #pinned: FileLocation | undefined;
  #error: IOError | undefined;

  /**
   * Takes the location that `createEngine` was given, or a plain name, whose prefix is then all up to its first colon.
   */
  constructor(location: FileLocation | string) {
    this.#location =
      typeof location === "string" ? locate(location) : { name: location.name, prefix: location.prefix };
  }

  /**
   * Describes the entry, following links, or gives `undefined` if there is none (`ENOENT` and `ENOTDIR`).
   * Other failures throw. While the engine is open, it describes the open file, whatever became of its name.
   */
  abstract stat(): FileStatus | undefined;

  /** Like `stat`, but describes a link itself, and always goes by the name. The default suits an engine with no links. */
  lstat(): FileStatus | undefined {
    return this.stat();
  }

  /** The text of a link: relative to the link's folder, or a whole name with the prefix. `EINVAL` if it is no link. */
  readLink(): string {
    const action = "read the link";
    if (!this.lstat()) throw this.fail("ReadError", action, "ENOENT");
    throw this.fail("ReadError", action, "it is not a link", "EINVAL");
  }

  /** Whether the current user has this access to the entry. The default goes by the owner's bits. */
  isPermitted(access: Access): boolean {
    return ((ifReachable(() => this.stat())?.mode ?? 0) & ownerBits[access]) !== 0;
  }

  /** Sets the POSIX mode, 0 to `0o7777`: that of the open file if there is one, and otherwise through links. */
  setMode(_mode: number): void {
    throw this.fail("PermissionsError", "set the permissions of", "ENOTSUP");
  }

  /**
   * Sets the owner and group of the open file, or else of the named one. An id of -1 leaves that one as it is. It may
   * clear setuid and setgid.
   */
  setOwner(_ownerId: number, _groupId: number): void {
    throw this.fail("PermissionsError", "set the owner of", "ENOTSUP");
  }

  /**
   * Sets one time of the open file, or else of the named one. A time that the file system cannot set gives `ENOTSUP`.
   */
  setFileTime(_time: Date, _kind: FileTime): void {
    throw this.fail("UnspecifiedError", "set the time of", "ENOTSUP");
  }

  /** The whole name, as it was given: `"mem:/a/../b"`. */
  get name(): string {
    return this.#location.name;
  }

  /** The start of `name` that stands for the root: `"mem:"`. */
  get prefix(): string {
    return this.#location.prefix;
  }

  /** The place within the file system: `"/b"`. It starts with a slash, and has no `.`, `..` or empty part. */
  get path(): string {
    const { name, prefix } = this.rooted();
    return cleanPath(name.slice(prefix.length));
  }

  /**
   * Identifies the file system: files can be renamed and linked only between engines whose `volume` is equal. By
   * default, those are the engines of one class and prefix.
   */
  get volume(): unknown {
    return `${this.constructor.name} ${this.prefix}`;
  }

  /** Whether the files are the operating system's, so that other programs can open them by name. */
  get isLocal(): boolean {
    return false;
  }

  /** Whether names that differ only in case are different files. */
  get caseSensitive(): boolean {
    return true;
  }

  /** Whether `name` starts from the working directory. */
  get isRelativePath(): boolean {
    return (this.prefix === "" || hasPlatformName(this)) && hostNames().isRelative(this.name);
  }

  /** The owner's id, if known. */
  get ownerId(): number | undefined {
    return this.stat()?.ownerId;
  }

  /** The group's id, if known. */
  get groupId(): number | undefined {
    return this.stat()?.groupId;
  }

  /** The owner's name, if known. */
  get owner(): string | undefined {
    return undefined;
  }

  /** The group's name, if known. */
  get group(): string | undefined {
    return undefined;
  }

  /** The kind of the last error, or `"NoError"`. Opening clears it. */
  get error(): FileErrorKind {
    return this.#error?.kind ?? "NoError";
  }

  /** The message of the last error, or `""`. */
  get errorString(): string {
    return this.#error?.message ?? "";
  }

  /** Makes the engine refer to another name of its file system (else `EXDEV`). An open file stays open. */
  setFileName(name: string): void {
    const other = this.destination(name, "point");
    this.#location = { name: other.name, prefix: other.prefix };
    this.#pinned = undefined;
  }

  /** One form of the name. Only `Link`, the canonical forms and a name with `..` look at the file system. */
  fileName(kind: FileName = FileName.Default): string {
    const folderOf = (name: string): string =>
      name &&
      folderName(hasPlatformName(this) ? hostNames().locate(name) : { name, prefix: this.rooted().prefix });
    switch (kind) {
      case FileName.Default:
        return this.name;
      case FileName.Base:
        return baseName(this);
      case FileName.Path:
        // `C:a` is in the working directory of its drive, and not in its root.
        return this.isRelativePath && !this.name.includes("/") ? this.prefix || "." : folderName(this);
      case FileName.Absolute:
        return this.name && absoluteName(this.rooted());
      case FileName.AbsolutePath:
        return folderOf(this.fileName(FileName.Absolute));
      case FileName.Link:
        return this.#linkName();
      case FileName.Canonical:
        return this.name && canonicalName(this.rooted());
      case FileName.CanonicalPath:
        return folderOf(this.fileName(FileName.Canonical));
      case FileName.Bundle:
        return "";
      default:
        throw new RangeError(`Cannot use ${kind} as a kind of name: it must be a FileName, 0 to 8`);
    }
  }

  /**
   * Gives the flags of `mask` that are true of the entry, and looks up only what those need. All but `LinkType` follow
   * links.
   */
  fileFlags(mask: FileFlag = FileFlag.FileInfoAll): FileFlag {
    const status =
      mask & NEEDS_STATUS ? ifReachable(() => requireBlocking(this.stat(), this.name)) : undefined;
    let flags = status ? FileFlag.ExistsFlag | modeToPermissions(status.mode) : 0;
    if (status?.type === "file") flags |= FileFlag.FileType;
    if (status?.type === "directory") flags |= FileFlag.DirectoryType;
    if (mask & FileFlag.LinkType && this.#isLink()) flags |= FileFlag.LinkType;
    if (mask & Permission.ReadUser && this.isPermitted("read")) flags |= Permission.ReadUser;
    if (mask & Permission.WriteUser && this.isPermitted("write")) flags |= Permission.WriteUser;
    if (mask & Permission.ExeUser && this.isPermitted("execute")) flags |= Permission.ExeUser;
    if (baseName(this).startsWith(".")) flags |= FileFlag.HiddenFlag;
    if (this.isLocal) flags |= FileFlag.LocalDiskFlag;
    if (mask & FileFlag.RootFlag && this.name !== "" && this.path === "/") flags |= FileFlag.RootFlag;
    return flags & mask;
  }

  /** One of the entry's times, if it exists and has that time. */
  fileTime(kind: FileTime): Date | undefined {
    return timeOf(this.stat(), kind);
  }

  /** Sets the mode from `Permission` flags. */
  setPermissions(permissions: Permission): void {
    this.setMode(permissionsToMode(permissions));
  }

  /**
   * Records and gives the error `Cannot <action> "<name>": <cause>`, to be thrown. `cause` is a POSIX name such
   * as `"ENOENT"`, a sentence to go with `code`, or something caught. An `IOError` is kept as it is.
   */
  protected fail(kind: FileErrorKind, action: Action, cause: unknown, code?: string): IOError {
    this.#error = cause instanceof IOError ? cause : engineError(kind, action, this.name, cause, code);
    return this.#error;
  }

  /** The engine of another name, whose `path` a rename needs. Throws `EXDEV` if it has another `volume`. */
  protected destination(name: string, verb = "rename"): EngineEntry {
    const other = createEngine(name);
    if (other.volume === this.volume) return other;
    throw this.fail("RenameError", [verb, `to "${name}"`], "EXDEV");
  }

  /** @internal Runs `operation`, and makes whatever it throws a recorded `IOError`. */
  protected attempt<T>(kind: FileErrorKind, action: Action, operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      throw this.fail(kind, action, error);
    }
  }

  /** @internal The milliseconds of a time that is to be set. */
  protected checkTime(time: Date): number {
    const milliseconds = time?.getTime?.();
    if (Number.isFinite(milliseconds)) return milliseconds;
    throw this.fail("UnspecifiedError", "set the time of", "the time must be a valid Date", "EINVAL");
  }

  /** @internal Clears the error, and ties a relative name to the present working directory. */
  protected startAfresh(): void {
    this.#error = undefined;
    const now = this.#anchored();
    this.#pinned = this.name === "" || now.name === this.name ? undefined : now;
  }

  /**
   * @internal Whether the working directory has changed since opening, so that a relative `name` now leads elsewhere.
   */
  protected get hasMovedAway(): boolean {
    return this.#pinned !== undefined && this.#pinned.name !== this.#anchored().name;
  }

  /** @internal The name made absolute, but not tidied. */
  protected rooted(): FileLocation {
    return this.#pinned ?? this.#anchored();
  }

  #anchored(): FileLocation {
    return hasPlatformName(this) || this.isRelativePath
      ? hostNames().anchor(this.name, workingDirectory)
      : this.#location;
  }

  #isLink(): boolean {
    return ifReachable(() => this.lstat())?.type === "link";
  }

  #linkName(): string {
    return this.#isLink() ? absoluteName(followLink(this.rooted(), this)) : "";
  }
}
