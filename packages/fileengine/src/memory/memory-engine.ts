import { type FileErrorKind, OpenMode } from "@qio/iodevice";
import type { CreateOptions } from "../engine/engine-contents.ts";
import type { Access } from "../engine/engine-entry.ts";
import type { Action } from "../engine/engine-error.ts";
import type { FileEngineExtensions, MapOptions } from "../engine/extensions.ts";
import { FileEngine } from "../engine/file-engine.ts";
import { type FileStatus, timeFields } from "../engine/file-status.ts";
import type { FileTime } from "../engine/flags.ts";
import type { DirectoryEntry } from "../listing/file-engine-iterator.ts";
import type { FileLocation } from "../names/paths.ts";
import { hostNames } from "../names/platform-names.ts";
import { locateTarget } from "../names/resolve-names.ts";
import { addEntry, moveEntry, type Refusal, removeFile, removeFolder } from "./edit-tree.ts";
import { findNode, findPlace, type Place } from "./find-place.ts";
import {
  account,
  type FileNode,
  type MemoryNode,
  newFolder,
  newMetadata,
  permits,
  statusOf,
  touch,
  type Volume,
} from "./nodes.ts";
import { SparseBytes } from "./sparse-bytes.ts";

/** A file or folder of a `MemoryFileSystem`. */
export class MemoryEngine extends FileEngine {
  readonly #volume: Volume;
  #file: FileNode | undefined;
  #sharedViews: WeakSet<Uint8Array> | undefined;

  constructor(location: FileLocation, volume: Volume) {
    super(location);
    this.#volume = volume;
  }

  override get volume(): unknown {
    return this.#volume;
  }

  override get owner(): string | undefined {
    return this.ownerId === account.id ? account.name : undefined;
  }

  override get group(): string | undefined {
    return this.groupId === account.id ? account.name : undefined;
  }

  override get extensions(): FileEngineExtensions {
    return {
      atEnd: (position) => position >= this.#open.bytes.size,
      map: (offset, size, options) => this.#map(offset, size, options),
      unmap: (view) => {
        if (this.#sharedViews?.has(view)) this.#open.bytes.unmap();
      },
    };
  }

  stat(): FileStatus | undefined {
    return this.#describe(this.#file ?? this.#find(true));
  }

  override lstat(): FileStatus | undefined {
    return this.#describe(this.#find(false));
  }

  override readLink(): string {
    const node = this.#check("ReadError", "read the link", this.#find(false));
    if (node.type !== "link") return super.readLink();
    return node.target.startsWith("/") ? this.prefix + node.target : node.target;
  }

  override isPermitted(access: Access): boolean {
    const node = this.#file ?? this.#find(true);
    return typeof node !== "string" && permits(node, access);
  }

  override setMode(mode: number): void {
    const action = "set the permissions of";
    this.#change("PermissionsError", action).mode = this.#checkMode("PermissionsError", action, mode);
  }

  override setOwner(ownerId: number, groupId: number): void {
    const node = this.#change("PermissionsError", "set the owner of");
    if (ownerId !== -1) node.ownerId = ownerId;
    if (groupId !== -1) node.groupId = groupId;
    if (node.type === "file") node.mode &= node.mode & 0o010 ? ~0o6000 : ~0o4000;
  }

  override setFileTime(time: Date, kind: FileTime): void {
    const milliseconds = this.checkTime(time);
    if (!(kind in timeFields)) throw this.fail("UnspecifiedError", "set the time of", "EINVAL");
    this.#change("UnspecifiedError", "set the time of")[timeFields[kind]] = milliseconds;
  }

  override sync(): void {
    this.#check("WriteError", "sync", this.#file ?? this.#find(true));
  }

  override remove(): void {
    this.#edit("RemoveError", "remove", removeFile);
  }

  override renameOverwrite(newName: string): void {
    const target = this.destination(newName);
    this.#edit("RenameError", ["rename", `to "${newName}"`], (from) => {
      const to = findPlace(this.#volume.root, untidyPath(target), false);
      return typeof to === "string" ? to : moveEntry(from, to);
    });
  }

  override makeLink(given: string): void {
    const action = ["link", `to "${given}"`] as const;
    if (given === "" || given.includes("\0"))
      throw this.fail("RenameError", action, given ? "EINVAL" : "ENOENT");
    const absolute = this.attempt("RenameError", action, () => locateTarget(given, this));
    const target = absolute ? untidyPath(absolute).replace(/^\/?/, "/") : hostNames().standardize(given);
    this.#edit("RenameError", action, (place) =>
      addEntry(place, { ...newMetadata(0o777), type: "link", target }),
    );
  }

  protected override openData(mode: OpenMode, options: CreateOptions): void {
    const creates = (mode & OpenMode.WriteOnly) !== 0 && !(mode & OpenMode.ExistingOnly);
    const found = this.#check("OpenError", "open", creates ? this.#create(mode, options) : this.#find(true));
    const isNew = "isNew" in found;
    const file = this.#check("OpenError", "open", isNew ? found.file : usable(found, mode));
    if (mode & OpenMode.Truncate) {
      file.bytes.resize(0);
      touch(file);
    }
    this.#file = file;
    this.#volume.openFileCount++;
  }

  protected override closeData(): void {
    this.#file = undefined;
    this.#volume.openFileCount--;
  }

  protected readData(target: Uint8Array, position: number): number {
    this.#open.accessTime = Date.now();
    return this.#open.bytes.read(target, position);
  }

  protected override writeData(source: Uint8Array, position: number): number {
    if (!Number.isSafeInteger(position + source.length)) throw this.fail("WriteError", "write to", "EFBIG");
    this.#open.bytes.write(source, position);
    touch(this.#open);
    return source.length;
  }

  protected override resizeData(size: number): void {
    const file = this.#check(
      "ResizeError",
      "resize",
      this.#file ?? usable(this.#find(true), OpenMode.WriteOnly),
    );
    file.bytes.resize(size);
    touch(file);
  }

  protected override makeDirectory({ mode = 0o777 }: CreateOptions): void {
    const masked = this.#checkMode("OpenError", "make the folder", mode) & ~this.#volume.umask;
    this.#edit("OpenError", "make the folder", (place) => addEntry(place, newFolder(masked, place.folder)));
  }

  protected override removeDirectory(): void {
    this.#edit("RemoveError", "remove the folder", removeFolder);
  }

  protected override *listEntries(): Iterable<DirectoryEntry> {
    const folder = this.#check("ReadError", "list", this.#find(true));
    if (folder.type !== "directory") throw this.fail("ReadError", "list", "ENOTDIR");
    if (!permits(folder, "read")) throw this.fail("ReadError", "list", "EACCES");
    // List a snapshot. Otherwise a caller that makes a new entry for each one it meets would never reach the end.
    for (const name of [...folder.entries.keys()]) {
      const type = folder.entries.get(name)?.type;
      if (type) yield { name, type };
    }
  }

  get #open(): FileNode {
    return this.#file as FileNode;
  }

  #find(follow: boolean): MemoryNode | string {
    return findNode(this.#volume.root, untidyPath(this), follow);
  }

  /** Makes the file, or gives what is already there. A new file may be used whatever its mode. */
  #create(mode: OpenMode, options: CreateOptions): { isNew: true; file: FileNode } | MemoryNode | string {
    const place = findPlace(this.#volume.root, untidyPath(this), !(mode & OpenMode.NewOnly), true);
    if (typeof place === "string") return place;
    if (place.node) return mode & OpenMode.NewOnly ? "EEXIST" : place.node;
    const masked = this.#checkMode("OpenError", "open", options.mode ?? 0o666) & ~this.#volume.umask;
    const file: FileNode = { ...newMetadata(masked), type: "file", bytes: new SparseBytes() };
    return addEntry(place, file) ?? { isNew: true, file };
  }

  #map(offset: number, size: number, options: MapOptions): Uint8Array {
    const { bytes } = this.#open;
    if (options.private) {
      const view = new Uint8Array(size);
      bytes.read(view, offset);
      return view;
    }
    const view = bytes.map(offset, size);
    if (!view) {
      const cause = "it has grown since its other views were made. Unmap those first";
      throw this.fail("ResourceError", "map", cause, "EBUSY");
    }
    this.#sharedViews ??= new WeakSet();
    this.#sharedViews.add(view);
    return view;
  }

  #describe(node: MemoryNode | string): FileStatus | undefined {
    if (node === "ENOENT" || node === "ENOTDIR") return undefined;
    return statusOf(this.#check("UnspecifiedError", "look up", node));
  }

  #change(kind: FileErrorKind, action: string): MemoryNode {
    const node = this.#check(kind, action, this.#file ?? this.#find(true));
    node.metadataChangeTime = Date.now();
    return node;
  }

  #edit(kind: FileErrorKind, action: Action, edit: (place: Place) => Refusal): void {
    const place = this.#check(kind, action, findPlace(this.#volume.root, untidyPath(this), false));
    this.#check(kind, action, edit(place));
  }

  /** Throws `outcome` if it is the POSIX name of an error. */
  #check<T>(kind: FileErrorKind, action: Action, outcome: T | string): T {
    if (typeof outcome === "string") throw this.fail(kind, action, outcome);
    return outcome;
  }

  #checkMode(kind: FileErrorKind, action: string, mode: number): number {
    if (mode === (mode & 0o7777)) return mode;
    throw this.fail(kind, action, `${mode} is not a POSIX mode, 0 to 0o7777`, "EINVAL");
  }
}

/** A name without its prefix. `path` would not do: `..` after a link and a slash at the end both matter. */
function untidyPath({ name, prefix }: FileLocation): string {
  return name.slice(prefix.length);
}

function usable(node: MemoryNode | string, mode: OpenMode): FileNode | string {
  if (typeof node === "string") return node;
  if (mode & OpenMode.WriteOnly && node.type !== "file") return "EISDIR";
  if (mode & OpenMode.ReadOnly && !permits(node, "read")) return "EACCES";
  if (mode & OpenMode.WriteOnly && !permits(node, "write")) return "EACCES";
  return node.type === "file" ? node : "EISDIR";
}
