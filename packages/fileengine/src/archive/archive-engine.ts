import type { OpenMode } from "@qio/iodevice";
import type { CreateOptions } from "../engine/engine-contents.ts";
import { FileEngine } from "../engine/file-engine.ts";
import type { FileStatus } from "../engine/file-status.ts";
import type { DirectoryEntry } from "../listing/file-engine-iterator.ts";
import type { FileLocation } from "../names/paths.ts";
import type { Source } from "./source.ts";

/** A file in an archive. */
export interface ArchiveFile {
  readonly type: "file";
  stat(): FileStatus;
  /** Gives the contents, after every check that the format allows. */
  open(): Source;
}

/** A folder in an archive. */
export interface ArchiveFolder {
  readonly type: "directory";
  stat(): FileStatus;
  children(): ReadonlyMap<string, ArchiveNode>;
}

export type ArchiveNode = ArchiveFile | ArchiveFolder;

/** Whether a path can have `name` as one of its parts. */
export function isPlainName(name: string): boolean {
  return !/^\.{0,2}$|[/\0]/.test(name);
}

/** The engine of every read-only archive. It holds the tree itself, and so outlives the mount. */
export class ArchiveEngine extends FileEngine {
  readonly #root: ArchiveFolder;
  #open: { readonly status: FileStatus; readonly contents: Source } | undefined;

  constructor(location: FileLocation, root: ArchiveFolder) {
    super(location);
    this.#root = root;
  }

  override get volume(): unknown {
    return this.#root;
  }

  override stat(): FileStatus | undefined {
    return this.#open?.status ?? this.lstat();
  }

  override lstat(): FileStatus | undefined {
    return this.attempt("ReadError", "look up", () => this.#find()?.stat());
  }

  protected override openData(mode: OpenMode, options: CreateOptions): void {
    super.openData(mode, options);
    const file = this.#find() as ArchiveFile;
    this.#open = { status: file.stat(), contents: file.open() };
  }

  protected override closeData(): void {
    this.#open = undefined;
  }

  protected override readData(target: Uint8Array, position: number): number {
    const contents = this.#open?.contents;
    if (!contents || position >= contents.size) return 0;
    const count = Math.min(target.length, contents.size - position);
    target.set(contents.read(position, count));
    return count;
  }

  protected override *listEntries(): Generator<DirectoryEntry> {
    for (const [name, { type }] of (this.#find() as ArchiveFolder).children()) yield { name, type };
  }

  #find(): ArchiveNode | undefined {
    let node: ArchiveNode | undefined = this.#root;
    for (const name of this.path.split("/")) {
      if (name !== "") node = node?.type === "directory" ? node.children().get(name) : undefined;
    }
    return node;
  }
}
