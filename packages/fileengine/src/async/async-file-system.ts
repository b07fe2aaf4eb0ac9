import { engineError } from "../engine/engine-error.ts";
import type { FileEngine } from "../engine/file-engine.ts";
import type { FileStatus } from "../engine/file-status.ts";
import type { FileSystem } from "../engine/handlers.ts";
import type { FileLocation } from "../names/paths.ts";
import { AsyncMountEngine } from "./mount-engine.ts";

/** What every async operation takes. */
export interface AsyncOptions {
  /** Ends the operation, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** How a file is replaced. */
export interface ReplaceOptions extends AsyncOptions {
  /**
   * Replaces the file only if it still has this {@link AsyncReader.version}, or with `null` only if it is still
   * missing. Otherwise the call rejects with `ESTALE`, having changed nothing.
   */
  ifVersion?: string | null | undefined;
}

/** An entry of a folder, with what is known of it. */
export interface AsyncDirectoryEntry {
  /** Its name within the folder. */
  readonly name: string;
  /** What `stat` gives for it, which is `undefined` for a dangling link. */
  readonly status: FileStatus | undefined;
  /** Whether the entry itself is a link. */
  readonly isLink?: boolean | undefined;
}

/** One version of a file, open for reading. */
export interface AsyncReader {
  /** The length of the file, in bytes. */
  readonly size: number;
  /** A text that changes whenever the contents do, such as an ETag. A writable file system must give one. */
  readonly version?: string | undefined;
  /**
   * Gives exactly `length` bytes from `position` on, in chunks that become the caller's own. The range is not empty
   * and lies within the file. Several may be read at once, and any may be left early. If the version that was opened
   * can no longer be had, it fails with `ESTALE`.
   */
  read(position: number, length: number): AsyncIterable<Uint8Array>;
  /** Throws if `length` bytes are more than may be gathered in memory, as for an entry that inflates hugely. */
  requireRoom?(length: number): void;
  /** Releases what the reader holds. It is called once. */
  close?(): Promise<void>;
}

/**
 * A tree of files that cannot block, to be given to `mount` and read with `AsyncFile`. A read-only one supplies `stat`,
 * `open` and `list`, and a writable one adds `replace`, `remove` and `makeDirectory`.
 *
 * Each `path` starts with a slash and has no `.`, `..` or empty part. To fail, throw any error with a POSIX `code`:
 * the caller makes it an `IOError` that names the file.
 *
 * @example
 * ```ts
 * import { AsyncFileSystem, type AsyncReader, type FileStatus, mount } from "@qio/fileengine";
 *
 * class Zeros extends AsyncFileSystem {
 *   async stat(): Promise<FileStatus> {
 *     return { type: "file", size: 1024, mode: 0o444 };
 *   }
 *   async open(): Promise<AsyncReader> {
 *     return { size: 1024, async *read(_position, length) { yield new Uint8Array(length); } };
 *   }
 * }
 * mount("zeros:", new Zeros());
 * ```
 */
export abstract class AsyncFileSystem implements FileSystem {
  /** Describes an entry, or gives `undefined` if there is none. */
  abstract stat(path: string, options?: AsyncOptions): Promise<FileStatus | undefined>;

  /**
   * Opens the present version of a file. The signal holds for the reader's whole life.
   * @throws `ENOENT` if the file is missing, and `EISDIR` for a folder.
   */
  abstract open(path: string, options?: AsyncOptions): Promise<AsyncReader>;

  /**
   * Gives a folder's entries in any order, without `.` and `..`.
   * @throws `ENOENT` or `ENOTDIR` if it is no folder. The default throws `ENOTSUP`.
   */
  list(path: string, _options?: AsyncOptions): AsyncIterable<AsyncDirectoryEntry> {
    throw engineError("ReadError", "list", path, "ENOTSUP");
  }

  /**
   * Makes `data` the contents of a file, wholly or not at all. A chunk may be reused once the next is asked for.
   * @throws Whatever `data` throws, as it is. An error that leaves open whether the file was replaced has the property
   * `isInDoubt: true`. The default throws `EROFS`.
   */
  async replace(path: string, _data: AsyncIterable<Uint8Array>, _options?: ReplaceOptions): Promise<void> {
    throw engineError("WriteError", "replace", path, "EROFS");
  }

  /**
   * Removes a file or an empty folder.
   * @throws `ENOENT` or `ENOTEMPTY`. The default throws `EROFS`.
   */
  async remove(path: string, _options?: AsyncOptions): Promise<void> {
    throw engineError("RemoveError", "remove", path, "EROFS");
  }

  /**
   * Makes one folder.
   * @throws `EEXIST` if the name is taken. The default throws `EROFS`.
   */
  async makeDirectory(path: string, _options?: AsyncOptions): Promise<void> {
    throw engineError("OpenError", "make the folder", path, "EROFS");
  }

  /**
   * Runs `task` while no other holder of this file's lock runs. Every save and update goes through it. The default
   * takes no lock, which suits a file system whose `ifVersion` is checked in one atomic step.
   */
  withLock<T>(_path: string, task: () => Promise<T>, _options?: AsyncOptions): Promise<T> {
    return task();
  }

  /** Makes the engine for a name, whose blocking methods fail and point to `AsyncFile`. `mount` calls it. */
  createEngine(location: FileLocation): FileEngine {
    return new AsyncMountEngine(location, this);
  }
}
