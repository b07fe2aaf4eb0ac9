import { OpenMode } from "@qio/iodevice";
import { engineError } from "../engine/engine-error.ts";
import type { FileEngine } from "../engine/file-engine.ts";
import { type FileStatus, ifReachable } from "../engine/file-status.ts";
import { createEngine } from "../engine/handlers.ts";
import { type AsyncDirectoryEntry, AsyncFileSystem, type AsyncReader } from "./async-file-system.ts";
import { openHandle } from "./handle-reader.ts";
import type { AsyncRoute } from "./mount-engine.ts";

/** Serves the name of a blocking engine through the async interface, by calling that engine. */
export function blockingRoute(engine: FileEngine): AsyncRoute {
  const isLink = async (): Promise<boolean> => ifReachable(() => engine.lstat())?.type === "link";
  return { fileSystem: new BlockingFiles(engine), path: engine.name, canBlock: true, isLink };
}

class BlockingFiles extends AsyncFileSystem {
  readonly #engine: FileEngine;

  constructor(engine: FileEngine) {
    super();
    this.#engine = engine;
  }

  stat(): Promise<FileStatus | undefined> {
    return this.#engine.runAsync("stat");
  }

  open(name: string): Promise<AsyncReader> {
    // Each reader needs an engine of its own, since an engine is either open or closed.
    const engine = createEngine(name);
    return openHandle(name, engine.runAsync("stat"), async () => {
      await engine.runAsync("open", OpenMode.ReadOnly);
      return {
        stat: () => engine.runAsync("stat"),
        close: () => engine.runAsync("close"),
        async read(target, position) {
          if (engine.pos !== position) engine.seek(position);
          return engine.read(target);
        },
      };
    });
  }

  override async *list(): AsyncGenerator<AsyncDirectoryEntry> {
    const entries = this.#engine.beginEntryList();
    for (const path of entries) {
      const status = ifReachable(() => createEngine(path).stat());
      yield { name: entries.currentFileName, status, isLink: entries.currentFileInfo?.isSymLink };
    }
  }

  override async replace(name: string): Promise<void> {
    throw engineError("WriteError", "replace", name, "ENOTSUP");
  }

  override async remove(): Promise<void> {
    if ((await this.#engine.runAsync("lstat"))?.type === "directory") this.#engine.rmdir();
    else await this.#engine.runAsync("remove");
  }

  override async makeDirectory(): Promise<void> {
    this.#engine.mkdir();
  }
}
