import type { AsyncOptions, AsyncReader, FileInfo } from "@qio/fileengine";
import { AsyncFileEngine } from "@qio/fileengine/support";
import { IOError } from "@qio/iodevice";
import { forwardAbort } from "@qio/iodevice/support";
import { BlockCache } from "./block-cache.ts";

/** How {@link AsyncFile.open} works. */
export interface AsyncFileOptions {
  /** Ends the opening and every later read, which then reject with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** The most that `read` keeps of the file, read-ahead included. 0 turns both off. Default: 16 MiB. */
  cacheBytes?: number | undefined;
}

/**
 * A file on any file system, read without blocking: on a web server, in S3, in a browser's storage, in an archive or
 * on the local disk. It gives one version of the file. If that can no longer be had, a read fails with `ESTALE`.
 *
 * @example
 * ```ts
 * import { AsyncFile } from "@qio/file";
 *
 * const file = await AsyncFile.open("records.dat");
 * const header = await file.read(0, 16);
 * for await (const chunk of file) console.log(chunk.length);
 * await file.close();
 * ```
 */
export class AsyncFile implements AsyncIterable<Uint8Array> {
  /** The name as it was given. */
  readonly fileName: string;
  /** The length of the file when it was opened, in bytes. */
  readonly size: number;
  readonly #reader: Required<AsyncReader>;
  readonly #cache: BlockCache;
  /** Aborts when the file is closed or the user's signal aborts, which ends all reads that are under way. */
  readonly #life: AbortController;
  readonly #unlink: () => void;
  #closing: Promise<void> | undefined;

  private constructor(
    path: string,
    reader: Required<AsyncReader>,
    cacheBytes: number,
    life: AbortController,
    unlink: () => void,
  ) {
    this.fileName = path;
    this.size = reader.size;
    this.#reader = reader;
    this.#cache = new BlockCache(reader.size, cacheBytes, (position, length) =>
      this.#fetch(position, length),
    );
    this.#life = life;
    this.#unlink = unlink;
  }

  /**
   * Opens a file for reading. To write one, use `saveFile`.
   * @throws An `IOError`, such as `ENOENT` or `EISDIR`, or `ESPIPE` for a pipe or a device.
   */
  static async open(
    path: string,
    { signal, cacheBytes = 2 ** 24 }: AsyncFileOptions = {},
  ): Promise<AsyncFile> {
    if (!(typeof cacheBytes === "number" && cacheBytes >= 0)) {
      throw new RangeError(`Cannot use ${cacheBytes} as cacheBytes: it must be a number, 0 or more`);
    }
    const life = new AbortController();
    const unlink = forwardAbort(signal, life);
    try {
      const reader = await new AsyncFileEngine(path).open({ signal: life.signal });
      return new AsyncFile(path, reader, cacheBytes, life, unlink);
    } catch (error) {
      unlink();
      throw error;
    }
  }

  /**
   * Looks up a file or folder, which need not exist. Its type, size and times are then known without blocking.
   * @throws An `IOError` if the file system cannot say whether it exists.
   */
  static async info(path: string, options?: AsyncOptions): Promise<FileInfo> {
    return new AsyncFileEngine(path).info(options);
  }

  /** Whether there is such a file or folder. A dangling link is none. */
  static async exists(path: string, options?: AsyncOptions): Promise<boolean> {
    return (await AsyncFile.info(path, options)).exists;
  }

  /**
   * Removes a file, a link itself or an empty folder.
   * @throws An `IOError`, such as `ENOENT`, `ENOTEMPTY` or `EROFS`.
   */
  static async remove(path: string, options?: AsyncOptions): Promise<void> {
    await new AsyncFileEngine(path).remove(options);
  }

  /**
   * Gives `length` bytes from `position` on, or fewer where the file ends. Several reads may be under way at once.
   * @throws An `IOError`: `ESTALE` if the file has changed, and `EBADF` once it is closed.
   */
  async read(position: number, length: number): Promise<Uint8Array> {
    const count = this.#clamp(position, length);
    if (count === 0) return new Uint8Array(0);
    this.#reader.requireRoom(count);
    return count <= this.#cache.maxLength ? this.#cache.read(position, count) : this.#fetch(position, count);
  }

  /** Gives the whole file. It fails as `read` does. */
  readAll(): Promise<Uint8Array> {
    return this.read(0, this.size);
  }

  /** Streams a range, by default all from `position` on, in little memory. The chunks are the caller's to keep. */
  async *chunks(position = 0, length: number = Infinity): AsyncGenerator<Uint8Array, void> {
    const count = this.#clamp(position, length);
    if (count === 0) return;
    let seen = 0;
    for await (const chunk of this.#reader.read(position, count)) {
      seen += chunk.length;
      if (seen > count) break;
      yield chunk;
    }
    if (seen !== count) throw this.#fail("EIO", `its file system gave ${seen} bytes for a range of ${count}`);
  }

  /** Streams the whole file. Each loop starts from the beginning, and leaves the file open. */
  [Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void> {
    return this.chunks();
  }

  /** Closes the file. Reads that are under way fail with `EBADF`. Closing again does nothing. */
  close(): Promise<void> {
    this.#unlink();
    this.#life.abort(this.#fail("EBADF", "it has been closed"));
    this.#cache.clear();
    this.#closing ??= this.#reader.close();
    return this.#closing;
  }

  /** Closes the file, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #fetch(position: number, length: number): Promise<Uint8Array> {
    const bytes = this.#allocate(length);
    let done = 0;
    for await (const chunk of this.chunks(position, length)) {
      bytes.set(chunk, done);
      done += chunk.length;
    }
    return bytes;
  }

  #allocate(length: number): Uint8Array {
    try {
      return new Uint8Array(length);
    } catch {
      throw this.#fail("ENOMEM", `${length} bytes do not fit in memory`, "go through them with for await");
    }
  }

  /** Checks a range, and gives how much of it the file has. */
  #clamp(position: number, length: number): number {
    this.#life.signal.throwIfAborted();
    for (const count of length === Infinity ? [position] : [position, length]) {
      if (Number.isSafeInteger(count) && count >= 0) continue;
      throw this.#fail("EINVAL", `${count} is not a whole number of bytes, 0 or more`);
    }
    return Math.max(0, Math.min(length, this.size - position));
  }

  #fail(code: string, reason: string, advice?: string): IOError {
    const path = this.fileName;
    return new IOError({ action: `read from "${path}"`, reason, advice }, { kind: "ReadError", code, path });
  }
}
