import * as fs from "node:fs";
import { type FileErrorKind, type IOError, OpenMode } from "@qio/iodevice";
import type { CreateOptions } from "../engine/engine-contents.ts";
import type { Access } from "../engine/engine-entry.ts";
import type { Action } from "../engine/engine-error.ts";
import type { FileEngineExtensions } from "../engine/extensions.ts";
import { FileEngine } from "../engine/file-engine.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { FileTime } from "../engine/flags.ts";
import type { DirectoryEntry } from "../listing/file-engine-iterator.ts";
import { baseName } from "../names/paths.ts";
import { hostNames } from "../names/platform-names.ts";
import { locateTarget } from "../names/resolve-names.ts";
import { groupName, userName } from "./accounts.ts";
import { tryLock } from "./advisory-lock.ts";
import { copyAttributes } from "./attributes.ts";
import { Descriptor, flows, openFlags } from "./descriptor.ts";
import { missingErrorName } from "./error-name.ts";
import { listFolder } from "./list-folder.ts";
import { mapFile, unmapFile } from "./memory-map.ts";
import { fromNative, isWindows, type NativeName, probeCase, toNative } from "./native-names.ts";
import { localProcesses } from "./processes.ts";
import { isCaseChange, renameByLink } from "./rename-exclusive.ts";
import { accessFlags, asMissing, asRefused, toSeconds, toStatus } from "./status.ts";

const ifPresent = { throwIfNoEntry: false } as const;

/** Opening a FIFO only to sync or resize it must not wait for its other end. */
const NO_WAIT = fs.constants.O_NONBLOCK ?? 0;

/** The operating system's files through Node's blocking calls, like Qt's QFSFileEngine. */
export class LocalEngine extends FileEngine {
  protected descriptor: Descriptor | undefined;

  constructor(name: string) {
    super(hostNames().locate(name));
  }

  override get volume(): unknown {
    return "local";
  }

  override get isLocal(): boolean {
    return true;
  }

  override get caseSensitive(): boolean {
    const entry = baseName(this);
    return probeCase(this.name.slice(0, this.name.length - entry.length), entry) ?? hostNames().caseSensitive;
  }

  override get isSequential(): boolean {
    return this.descriptor !== undefined && !this.descriptor.offset;
  }

  override get handle(): number {
    this.descriptor?.offset?.share(this.pos);
    return this.fd;
  }

  override get owner(): string | undefined {
    return userName(this.ownerId);
  }

  override get group(): string | undefined {
    return groupName(this.groupId);
  }

  override get extensions(): FileEngineExtensions {
    const isWritable = (this.openMode & OpenMode.WriteOnly) !== 0;
    // Every save asks for this twice, and V8 builds an object that starts with a spread many times more slowly.
    return {
      map: isWindows
        ? undefined
        : (offset, size, options) => mapFile(this.fd, offset, size, isWritable && !options.private),
      unmap: isWindows ? undefined : unmapFile,
      tryLock: () => tryLock(this.fd),
      copyAttributes: (...args) => copyAttributes({ name: this.name, fd: this.fd }, ...args),
      processes: localProcesses,
    };
  }

  override seek(pos: number): void {
    super.seek(pos);
    this.descriptor?.offset?.follow(pos);
  }

  stat(): FileStatus | undefined {
    const open = this.descriptor;
    return this.#describe(() => (open ? fs.fstatSync(open.fd) : fs.statSync(this.nativeName, ifPresent)));
  }

  override lstat(): FileStatus | undefined {
    return this.#describe(() => fs.lstatSync(this.nativeName, ifPresent));
  }

  override readLink(): string {
    return this.attempt("ReadError", "read the link", () =>
      fromNative(fs.readlinkSync(this.nativeName, "buffer")),
    );
  }

  override isPermitted(access: Access): boolean {
    try {
      fs.accessSync(this.nativeName, accessFlags[access]);
      return true;
    } catch (error) {
      return this.attempt("UnspecifiedError", "look up", () => asRefused(error));
    }
  }

  override setMode(mode: number): void {
    this.attempt("PermissionsError", "set the permissions of", () =>
      this.descriptor ? fs.fchmodSync(this.fd, mode) : fs.chmodSync(this.nativeName, mode),
    );
  }

  override setOwner(owner: number, group: number): void {
    this.attempt("PermissionsError", "set the owner of", () =>
      this.descriptor ? fs.fchownSync(this.fd, owner, group) : fs.chownSync(this.nativeName, owner, group),
    );
  }

  override setFileTime(time: Date, kind: FileTime): void {
    const action = "set the time of";
    if (kind !== FileTime.Access && kind !== FileTime.Modification) {
      throw this.fail("UnspecifiedError", action, "only access and modification times can be set", "ENOTSUP");
    }
    const milliseconds = this.checkTime(time);
    this.attempt("UnspecifiedError", action, () => {
      const old = this.descriptor ? fs.fstatSync(this.fd) : fs.statSync(this.nativeName);
      const accessed = toSeconds(kind === FileTime.Access ? milliseconds : old.atimeMs);
      const modified = toSeconds(kind === FileTime.Access ? old.mtimeMs : milliseconds);
      if (this.descriptor) fs.futimesSync(this.fd, accessed, modified);
      else fs.utimesSync(this.nativeName, accessed, modified);
    });
  }

  override sync(): void {
    if (!this.canSync) return;
    this.attempt("WriteError", "sync", () => this.#withHandle(this.syncFlags, fs.fsyncSync));
  }

  override remove(): void {
    this.attempt("RemoveError", "remove", () => fs.unlinkSync(this.nativeName));
  }

  override rename(newName: string): void {
    const action = ["rename", `to "${newName}"`] as const;
    const target = toNative(this.destination(newName).name);
    this.attempt("RenameError", action, () => {
      if (isCaseChange(this.nativeName, target)) this.renameOverwrite(newName);
      else if (!renameByLink(this.nativeName, target)) super.rename(newName);
    });
  }

  override renameOverwrite(newName: string): void {
    const target = toNative(this.destination(newName).name);
    this.attempt("RenameError", ["rename", `to "${newName}"`], () => fs.renameSync(this.nativeName, target));
  }

  override makeLink(target: string): void {
    this.attempt("RenameError", ["link", `to "${target}"`], () =>
      fs.symlinkSync(toNative(locateTarget(target, this)?.name ?? target), this.nativeName),
    );
  }

  protected get nativeName(): NativeName {
    return toNative(this.hasMovedAway ? this.rooted().name : this.name);
  }

  /** The descriptor for our own calls. Unlike `handle`, it leaves the descriptor's offset alone. */
  protected get fd(): number {
    return this.descriptor?.fd ?? -1;
  }

  protected get canSync(): boolean {
    return !this.isSequential;
  }

  /** The flags with which a closed file is opened to be synced. */
  protected get syncFlags(): number {
    return fs.constants.O_RDONLY | NO_WAIT;
  }

  /** The flags with which the file is about to be opened. */
  protected flagsFor(mode: OpenMode): number {
    return openFlags(mode);
  }

  protected override fail(kind: FileErrorKind, action: Action, cause: unknown, code?: string): IOError {
    return super.fail(kind, action, cause, code ?? missingErrorName(cause));
  }

  protected override openData(mode: OpenMode, options: CreateOptions): void {
    const fd = fs.openSync(this.nativeName, this.flagsFor(mode), options.mode ?? 0o666);
    try {
      this.take(fd, mode & OpenMode.NewOnly ? undefined : fs.fstatSync(fd), mode);
    } catch (error) {
      fs.closeSync(fd);
      throw error;
    }
  }

  /** Keeps a descriptor that has just been opened. A new file needs no `stats`: it is a regular one. */
  protected take(fd: number, stats: fs.Stats | undefined, mode: OpenMode): void {
    if (stats?.isDirectory()) throw this.fail("OpenError", "open", "EISDIR");
    this.descriptor = new Descriptor(
      fd,
      stats && flows(stats) ? undefined : 0,
      mode & OpenMode.ReadOnly ? "readable" : "write-only",
    );
  }

  /** Gives up the descriptor. The system frees it even when `close` fails, so that must not be tried again. */
  protected release(): number {
    const { fd } = this;
    this.descriptor = undefined;
    return fd;
  }

  protected override closeData(): void {
    fs.closeSync(this.release());
  }

  protected readData(target: Uint8Array, position: number): number {
    return (this.descriptor as Descriptor).read(target, position);
  }

  protected override writeData(source: Uint8Array, position: number): number {
    return (this.descriptor as Descriptor).write(source, position);
  }

  protected override resizeData(size: number): void {
    this.#withHandle(fs.constants.O_WRONLY | NO_WAIT, (fd) => fs.ftruncateSync(fd, size));
  }

  protected override makeDirectory({ mode = 0o777 }: CreateOptions): void {
    fs.mkdirSync(this.nativeName, mode);
  }

  protected override removeDirectory(): void {
    fs.rmdirSync(this.nativeName);
  }

  protected override listEntries(): Iterable<DirectoryEntry> {
    return listFolder(this.nativeName);
  }

  #describe(look: () => fs.Stats | undefined): FileStatus | undefined {
    try {
      return toStatus(look());
    } catch (error) {
      return this.attempt("UnspecifiedError", "look up", () => asMissing(error));
    }
  }

  #withHandle(flags: number, use: (fd: number) => void): void {
    const fd = this.descriptor?.fd ?? fs.openSync(this.nativeName, flags);
    try {
      use(fd);
    } finally {
      if (!this.descriptor) fs.closeSync(fd);
    }
  }
}
