import { requireBlocking } from "../async/must-block.ts";
import type { FileEngine } from "./file-engine.ts";
import { type EntryType, type FileStatus, ifReachable, timeOf } from "./file-status.ts";
import { FileFlag, FileName, FileTime, type Permission } from "./flags.ts";
import { createEngine } from "./handlers.ts";

/**
 * What is known of a name on any engine, like Qt's QFileInfo. The type, size, ids and times are looked up on first use
 * and kept until `refresh`. All but `type`, `isSymLink` and `symLinkTarget` follow links.
 *
 * @example
 * ```ts
 * import { FileInfo } from "@qio/fileengine";
 *
 * const info = new FileInfo("backups/site.tar.gz");
 * console.log(info.baseName, info.suffix); // site gz
 * if (info.isFile) console.log(info.size, info.lastModified);
 * ```
 * @throws Its properties throw an `IOError` if the file system fails. A missing or unreachable file is not an error.
 */
export class FileInfo {
  /** The name as it was given. */
  readonly filePath: string;
  #knownEngine: FileEngine | undefined;
  /** This and `#knownStatus` are `undefined` until they are looked up, and `null` if the entry is missing. */
  #knownType: EntryType | null | undefined;
  #knownStatus: FileStatus | null | undefined;

  constructor(path: string) {
    this.filePath = path;
  }

  /** @internal For a listing, which may know the type already. */
  static ofType(path: string, type: EntryType | undefined): FileInfo {
    const info = new FileInfo(path);
    info.#knownType = type;
    return info;
  }

  /** @internal For an async look-up, whose engine answers from what that found. */
  static ofEngine(engine: FileEngine): FileInfo {
    const info = new FileInfo(engine.name);
    info.#knownEngine = engine;
    return info;
  }

  /** Forgets what was looked up. */
  refresh(): void {
    this.#knownEngine = this.#knownType = this.#knownStatus = undefined;
  }

  /** The last part of the name: `"a.tar.gz"`. */
  get fileName(): string {
    return this.#engine.fileName(FileName.Base);
  }

  /** `fileName` up to its first dot: `"a"`. */
  get baseName(): string {
    return this.fileName.replace(/\..*/s, "");
  }

  /** `fileName` up to its last dot: `"a.tar"`. */
  get completeBaseName(): string {
    return this.fileName.replace(/\.[^.]*$/, "");
  }

  /** `fileName` after its last dot: `"gz"`. */
  get suffix(): string {
    return this.fileName.slice(this.completeBaseName.length + 1);
  }

  /** `fileName` after its first dot: `"tar.gz"`. */
  get completeSuffix(): string {
    return this.fileName.slice(this.baseName.length + 1);
  }

  /** All but the last part of the name, or `"."`. */
  get path(): string {
    return this.#engine.fileName(FileName.Path);
  }

  /** The name from the root, with no `.` or `..`. */
  get absoluteFilePath(): string {
    return this.#engine.fileName(FileName.Absolute);
  }

  /** The folder of `absoluteFilePath`. */
  get absolutePath(): string {
    return this.#engine.fileName(FileName.AbsolutePath);
  }

  /** The name from the root with every link resolved, or `""` if there is no such file. */
  get canonicalFilePath(): string {
    return this.#engine.fileName(FileName.Canonical);
  }

  /** The folder of `canonicalFilePath`. */
  get canonicalPath(): string {
    return this.#engine.fileName(FileName.CanonicalPath);
  }

  /** The absolute name that a link points at, or `""`. */
  get symLinkTarget(): string {
    return this.#engine.fileName(FileName.Link);
  }

  /** Whether the name starts from the working directory. */
  get isRelative(): boolean {
    return this.#engine.isRelativePath;
  }

  /** Whether the name starts from a root. */
  get isAbsolute(): boolean {
    return !this.isRelative;
  }

  /** Whether it is the root of its file system. */
  get isRoot(): boolean {
    return this.#engine.fileFlags(FileFlag.RootFlag) !== 0;
  }

  /** Whether its name starts with a dot. */
  get isHidden(): boolean {
    return this.#engine.fileFlags(FileFlag.HiddenFlag) !== 0;
  }

  /** Whether other programs can open it by this name. */
  get isNativePath(): boolean {
    return this.#engine.isLocal;
  }

  /** What the entry itself is, or `undefined` if there is none. */
  get type(): EntryType | undefined {
    if (this.#knownType === undefined)
      this.#knownType =
        this.#look(() => requireBlocking(this.#engine.lstat(), this.#engine.name))?.type ?? null;
    return this.#knownType ?? undefined;
  }

  /** Whether it exists. A dangling link does not. */
  get exists(): boolean {
    return this.#targetType !== undefined;
  }

  /** Whether it is a regular file. */
  get isFile(): boolean {
    return this.#targetType === "file";
  }

  /** Whether it is a folder. */
  get isDir(): boolean {
    return this.#targetType === "directory";
  }

  /** Whether it is a link, dangling or not. */
  get isSymLink(): boolean {
    return this.type === "link";
  }

  /** Whether the current user may read it. */
  get isReadable(): boolean {
    return this.#engine.isPermitted("read");
  }

  /** Whether the current user may write to it. */
  get isWritable(): boolean {
    return this.#engine.isPermitted("write");
  }

  /** Whether the current user may run it, or enter it. */
  get isExecutable(): boolean {
    return this.#engine.isPermitted("execute");
  }

  /** Its `Permission` flags, or 0 if it is missing. */
  get permissions(): Permission {
    return this.#engine.fileFlags(FileFlag.PermsMask);
  }

  /** Its POSIX mode, such as `0o644`, or 0 if it is missing. */
  get mode(): number {
    return this.#status?.mode ?? 0;
  }

  /** Its size in bytes, or 0 if it is missing. */
  get size(): number {
    return this.#status?.size ?? 0;
  }

  /** The owner's id, if known. */
  get ownerId(): number | undefined {
    return this.#status?.ownerId;
  }

  /** The group's id, if known. */
  get groupId(): number | undefined {
    return this.#status?.groupId;
  }

  /** The owner's name, if known. */
  get owner(): string | undefined {
    return this.#engine.owner;
  }

  /** The group's name, if known. */
  get group(): string | undefined {
    return this.#engine.group;
  }

  /** When it was made, if known. */
  get birthTime(): Date | undefined {
    return this.fileTime(FileTime.Birth);
  }

  /** When its contents last changed, if known. */
  get lastModified(): Date | undefined {
    return this.fileTime(FileTime.Modification);
  }

  /** When it was last read, if known. */
  get lastRead(): Date | undefined {
    return this.fileTime(FileTime.Access);
  }

  /** One of its times, if known. */
  fileTime(kind: FileTime): Date | undefined {
    return timeOf(this.#status, kind);
  }

  /** No file has a NUL in its name, and no engine takes such a name. */
  #look(look: () => FileStatus | undefined): FileStatus | undefined {
    return String(this.filePath).includes("\0") ? undefined : ifReachable(look);
  }

  get #engine(): FileEngine {
    this.#knownEngine ??= createEngine(this.filePath);
    return this.#knownEngine;
  }

  get #status(): FileStatus | undefined {
    if (this.#knownStatus === undefined)
      this.#knownStatus = this.#look(() => requireBlocking(this.#engine.stat(), this.#engine.name)) ?? null;
    return this.#knownStatus ?? undefined;
  }

  get #targetType(): EntryType | undefined {
    return this.#knownType && this.#knownType !== "link" ? this.#knownType : this.#status?.type;
  }
}
