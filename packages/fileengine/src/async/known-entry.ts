import { type Access, ownerBits } from "../engine/engine-entry.ts";
import { FileEngineWrapper } from "../engine/file-engine-wrapper.ts";
import { FileInfo } from "../engine/file-info.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { FileName } from "../engine/flags.ts";
import { createEngine } from "../engine/handlers.ts";
import { folderName, rootName } from "../names/paths.ts";
import type { AsyncRoute } from "./mount-engine.ts";

/** A `FileInfo` for an entry that has been looked up already, so that its properties need not block. */
export function infoOf(name: string, status: FileStatus | undefined, isLink = false): FileInfo {
  return FileInfo.ofEngine(new KnownEntry(name, status, isLink));
}

class KnownEntry extends FileEngineWrapper {
  readonly #status: FileStatus | undefined;
  readonly #isLink: boolean;

  constructor(name: string, status: FileStatus | undefined, isLink: boolean) {
    super(createEngine(name));
    this.#status = status;
    this.#isLink = isLink;
  }

  override get owner(): string | undefined {
    return this.#canBlock ? super.owner : undefined;
  }

  override get group(): string | undefined {
    return this.#canBlock ? super.group : undefined;
  }

  override stat(): FileStatus | undefined {
    return this.#status;
  }

  override lstat(): FileStatus | undefined {
    return this.#isLink ? { type: "link", size: 0, mode: 0o777 } : this.#status;
  }

  override isPermitted(access: Access): boolean {
    return this.#canBlock ? super.isPermitted(access) : ((this.#status?.mode ?? 0) & ownerBits[access]) !== 0;
  }

  /** An async file system has no links, so tidying a name is enough to resolve it. */
  override fileName(kind: FileName = FileName.Default): string {
    if (this.#canBlock) return this.inner.fileName(kind);
    const { prefix } = this;
    const name = this.path === "/" ? rootName(prefix) : prefix + this.path;
    const isCanonical = kind === FileName.Canonical || kind === FileName.CanonicalPath;
    if (isCanonical && !this.#status) return "";
    if (kind === FileName.Absolute || kind === FileName.Canonical) return name;
    return isCanonical || kind === FileName.AbsolutePath
      ? folderName({ name, prefix })
      : super.fileName(kind);
  }

  get #canBlock(): boolean {
    return (this.inner as { asyncRoute?: AsyncRoute }).asyncRoute?.canBlock ?? true;
  }
}
