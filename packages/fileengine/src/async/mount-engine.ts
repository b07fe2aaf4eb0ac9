import type { FileErrorKind, IOError } from "@qio/iodevice";
import { QioError } from "@qio/iodevice/support";
import { FileEngine } from "../engine/file-engine.ts";
import type { FileLocation } from "../names/paths.ts";
import type { AsyncFileSystem } from "./async-file-system.ts";

/** Where an engine's file can be reached without blocking. An engine that knows has this as its `asyncRoute`. */
export interface AsyncRoute {
  readonly fileSystem: AsyncFileSystem;
  readonly path: string;
  /** Whether the engine's own blocking methods work as well. */
  readonly canBlock: boolean;
  /** Whether the entry itself is a link, where there are links. */
  readonly isLink?: () => Promise<boolean>;
}

/** Stands for a name on an async file system. It can take the name apart, and refuses all that would block. */
export class AsyncMountEngine extends FileEngine {
  readonly #fileSystem: AsyncFileSystem;

  constructor(location: FileLocation, fileSystem: AsyncFileSystem) {
    super(location);
    this.#fileSystem = fileSystem;
  }

  get asyncRoute(): AsyncRoute {
    return { fileSystem: this.#fileSystem, path: this.path, canBlock: false };
  }

  override get volume(): unknown {
    return this.#fileSystem;
  }

  stat(): never {
    throw this.#refuse("UnspecifiedError", "look up");
  }

  override remove(): never {
    throw this.#refuse("RemoveError", "remove");
  }

  protected override openData(): never {
    throw this.#refuse("OpenError", "open");
  }

  protected readData(): never {
    throw this.#refuse("ReadError", "read from");
  }

  protected override resizeData(): never {
    throw this.#refuse("ResizeError", "resize");
  }

  protected override makeDirectory(): never {
    throw this.#refuse("OpenError", "make the folder");
  }

  protected override removeDirectory(): never {
    throw this.#refuse("RemoveError", "remove the folder");
  }

  #refuse(kind: FileErrorKind, action: string): IOError {
    const reason = "its file system is async, and this call blocks";
    const advice = "use AsyncFile or AsyncDir, and saveFile to write";
    return this.fail(kind, action, new QioError({ action, reason, advice }), "ENOTSUP");
  }
}
