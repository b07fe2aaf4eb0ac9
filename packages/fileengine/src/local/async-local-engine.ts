import * as fs from "node:fs";
import { promisify } from "node:util";
import { type FileErrorKind, OpenMode } from "@qio/iodevice";
import { localRoute } from "../async/local-files.ts";
import type { AsyncRoute } from "../async/mount-engine.ts";
import { type CreateOptions, settleMode } from "../engine/create-options.ts";
import type { Action } from "../engine/engine-error.ts";
import type { AsyncOperation, FileEngine } from "../engine/file-engine.ts";
import type { Descriptor } from "./descriptor.ts";
import { LocalEngine } from "./local-engine.ts";
import { fromNative, toNative } from "./native-names.ts";
import { accessFlags, asMissing, asRefused, toStatus } from "./status.ts";

const open = promisify(fs.open);
const close = promisify(fs.close);
const fstat = promisify(fs.fstat);
const fsync = promisify(fs.fsync);
const fchmod = promisify(fs.fchmod);
const fchown = promisify(fs.fchown);

type Operations = {
  [K in AsyncOperation]: (...args: Parameters<FileEngine[K]>) => Promise<ReturnType<FileEngine[K]>>;
};

/** The local engine, with Node's thread pool behind `runAsync`. */
export class AsyncLocalEngine extends LocalEngine {
  #operations: Operations | undefined;

  get asyncRoute(): AsyncRoute {
    return localRoute(this.name);
  }

  override async runAsync<K extends AsyncOperation>(
    operation: K,
    ...args: Parameters<FileEngine[K]>
  ): Promise<ReturnType<FileEngine[K]>> {
    if (this[operation] !== LocalEngine.prototype[operation]) return super.runAsync(operation, ...args);
    this.#operations ??= this.#makeOperations();
    return this.#operations[operation](...args);
  }

  #makeOperations(): Operations {
    const { promises } = fs;
    const guard = <T>(kind: FileErrorKind, action: Action, work: Promise<T>): Promise<T> =>
      work.catch((error) => Promise.reject(this.fail(kind, action, error)));
    const describe = (work: Promise<fs.Stats>) =>
      guard("UnspecifiedError", "look up", work.then(toStatus, asMissing));
    return {
      stat: () => describe(this.descriptor ? fstat(this.fd) : promises.stat(this.nativeName)),
      lstat: () => describe(promises.lstat(this.nativeName)),
      readLink: () =>
        guard("ReadError", "read the link", promises.readlink(this.nativeName, "buffer").then(fromNative)),
      isPermitted: (access) => {
        const work = promises.access(this.nativeName, accessFlags[access]).then(() => true, asRefused);
        return guard("UnspecifiedError", "look up", work);
      },
      open: (mode, options = {}) =>
        this.openWith(mode, (full) => guard("OpenError", "open", this.#open(full, settleMode(options)))),
      write: (source) =>
        this.writeWith(source, (position) =>
          guard("WriteError", "write to", (this.descriptor as Descriptor).writeAsync(source, position)),
        ),
      flush: async () => {},
      sync: () => guard("WriteError", "sync", this.#sync()),
      close: () => this.closeWith(() => guard("UnspecifiedError", "close", close(this.release()))),
      setMode: (mode) => {
        const work = this.descriptor ? fchmod(this.fd, mode) : promises.chmod(this.nativeName, mode);
        return guard("PermissionsError", "set the permissions of", work);
      },
      setOwner: (...ids) => {
        const work = this.descriptor ? fchown(this.fd, ...ids) : promises.chown(this.nativeName, ...ids);
        return guard("PermissionsError", "set the owner of", work);
      },
      remove: () => guard("RemoveError", "remove", promises.unlink(this.nativeName)),
      renameOverwrite: (newName) => {
        const work = promises.rename(this.nativeName, toNative(this.destination(newName).name));
        return guard("RenameError", ["rename", `to "${newName}"`], work);
      },
    };
  }

  async #open(mode: OpenMode, options: CreateOptions): Promise<void> {
    const fd = await open(this.nativeName, this.flagsFor(mode), options.mode ?? 0o666);
    try {
      this.take(fd, mode & OpenMode.NewOnly ? undefined : await fstat(fd), mode);
    } catch (error) {
      await close(fd);
      throw error;
    }
  }

  async #sync(): Promise<void> {
    if (!this.canSync) return;
    if (this.descriptor) return fsync(this.fd);
    const fd = await open(this.nativeName, this.syncFlags);
    await fsync(fd).finally(() => close(fd));
  }
}
