import type { OpenMode } from "@qio/iodevice";
import type { AsyncRoute } from "../async/mount-engine.ts";
import type { CreateOptions } from "../engine/engine-contents.ts";
import { FileEngine } from "../engine/file-engine.ts";
import type { FileStatus } from "../engine/file-status.ts";
import type { DirectoryEntry } from "../listing/file-engine-iterator.ts";
import type { FileLocation } from "../names/paths.ts";
import { AsyncArchive } from "./async-archive.ts";
import { type ArchiveFile, type ArchiveFolder, type ArchiveNode, findNode } from "./nodes.ts";
import type { Source } from "./source.ts";

/** The engine of every read-only archive. It holds the tree itself, and so outlives the mount. */
export class ArchiveEngine extends FileEngine {
  readonly #root: ArchiveFolder;
  #open: { readonly status: FileStatus; readonly contents: Source } | undefined;

  constructor(location: FileLocation, root: ArchiveFolder) {
    super(location);
    this.#root = root;
  }

  get asyncRoute(): AsyncRoute {
    return { fileSystem: new AsyncArchive(this.#root), path: this.path, canBlock: true };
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

  protected override listEntries(): DirectoryEntry[] {
    return Array.from((this.#find() as ArchiveFolder).children(), ([name, { type }]) => ({
      name,
      type,
    }));
  }

  #find(): ArchiveNode | undefined {
    return findNode(this.#root, this.path);
  }
}
