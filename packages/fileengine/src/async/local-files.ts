import { promises } from "node:fs";
import { engineError } from "../engine/engine-error.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { fromNative, toNative } from "../local/native-names.ts";
import { asMissing, toStatus } from "../local/status.ts";
import { joinPath } from "../names/paths.ts";
import { type AsyncDirectoryEntry, AsyncFileSystem, type AsyncReader } from "./async-file-system.ts";
import { openHandle } from "./handle-reader.ts";
import type { AsyncRoute } from "./mount-engine.ts";

/** How many entries of a folder are looked up at once. */
const LOOK_UPS = 64;

/** Serves a local name through Node's thread pool. */
export function localRoute(name: string): AsyncRoute {
  return { fileSystem: new LocalFiles(), path: name, canBlock: true, isLink: () => isLink(name) };
}

async function isLink(name: string): Promise<boolean> {
  return (await promises.lstat(toNative(name)).catch(() => {}))?.isSymbolicLink() ?? false;
}

class LocalFiles extends AsyncFileSystem {
  stat(name: string): Promise<FileStatus | undefined> {
    return promises.stat(toNative(name)).then(toStatus, asMissing);
  }

  open(name: string): Promise<AsyncReader> {
    return openHandle(name, this.stat(name), async () => {
      const file = await promises.open(toNative(name));
      return {
        stat: () => file.stat().then(toStatus),
        read: async (target, position) => (await file.read(target, 0, target.length, position)).bytesRead,
        close: () => file.close(),
      };
    });
  }

  override async *list(folder: string): AsyncGenerator<AsyncDirectoryEntry> {
    const names = (await promises.readdir(toNative(folder), "buffer")).map(fromNative);
    for (let start = 0; start < names.length; start += LOOK_UPS) {
      const batch = names.slice(start, start + LOOK_UPS);
      yield* await Promise.all(batch.map((name) => this.#describe(joinPath(folder, name), name)));
    }
  }

  override async replace(name: string): Promise<void> {
    throw engineError("WriteError", "replace", name, "ENOTSUP");
  }

  override async remove(name: string): Promise<void> {
    const isFolder = (await promises.lstat(toNative(name))).isDirectory();
    await (isFolder ? promises.rmdir : promises.unlink)(toNative(name));
  }

  override async makeDirectory(name: string): Promise<void> {
    await promises.mkdir(toNative(name));
  }

  async #describe(path: string, name: string): Promise<AsyncDirectoryEntry> {
    const own = await promises.lstat(toNative(path)).then(toStatus, () => undefined);
    if (own?.type !== "link") return { name, status: own };
    return { name, status: await this.stat(path).catch(() => undefined), isLink: true };
  }
}
