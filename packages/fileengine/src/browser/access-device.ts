import { type FileErrorKind, IODevice, OpenMode } from "@qio/iodevice";
import { browserFault } from "./faults.ts";

/** The standard's FileSystemSyncAccessHandle, which TypeScript declares for workers alone. */
export interface AccessHandle {
  read(target: Uint8Array, options: { at: number }): number;
  write(source: Uint8Array, options: { at: number }): number;
  truncate(size: number): void;
  getSize(): number;
  flush(): void;
  close(): void;
}

/** A blocking device over a file of the origin's private file system. Closing it gives the handle up for good. */
export class AccessDevice extends IODevice {
  readonly #path: string;
  #handle: AccessHandle | undefined;

  constructor(path: string, handle: AccessHandle) {
    super();
    this.#path = path;
    this.#handle = handle;
  }

  protected override get errorPath(): string {
    return this.#path;
  }

  protected override openData(mode: OpenMode): OpenMode {
    const keepsContents = mode & (OpenMode.ReadOnly | OpenMode.Append) && !(mode & OpenMode.Truncate);
    this.#use("OpenError", "open", (handle) => keepsContents || handle.truncate(0));
    return mode;
  }

  protected override closeData(): void {
    this.#handle?.close();
    this.#handle = undefined;
  }

  protected override dataSize(): number {
    return this.#handle?.getSize() ?? 0;
  }

  protected readData(target: Uint8Array, at: number): number {
    return this.#use("ReadError", "read from", (handle) => handle.read(target, { at }));
  }

  protected override writeData(source: Uint8Array, at: number): number {
    return this.#use("WriteError", "write to", (handle) => {
      const count = handle.write(source, { at });
      // Browsers do not all throw for a full quota. Some report no bytes, or an error number as the count.
      if (count > 0 && count <= source.length) return count;
      throw new DOMException("", "QuotaExceededError");
    });
  }

  protected override flushData(): void {
    if (this.isWritable) this.#use("WriteError", "flush", (handle) => handle.flush());
  }

  #use<T>(kind: FileErrorKind, action: string, operation: (handle: AccessHandle) => T): T {
    if (!this.#handle)
      throw this.fail(kind, action, "it has been closed, and only openDevice opens it", "EBADF");
    try {
      return operation(this.#handle);
    } catch (error) {
      throw this.fail(kind, action, browserFault(error));
    }
  }
}
