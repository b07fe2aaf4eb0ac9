import type { FileErrorKind } from "@qio/iodevice";
import { abortable, codeOf, untilAborted } from "@qio/iodevice/support";
import { engineError } from "../engine/engine-error.ts";
import type { FileEngine } from "../engine/file-engine.ts";
import type { FileInfo } from "../engine/file-info.ts";
import { createEngine } from "../engine/handlers.ts";
import { DirFilter, entryFilter, filtersOf, type ListOptions } from "../listing/entry-filter.ts";
import { joinPath } from "../names/paths.ts";
import type { AsyncOptions, AsyncReader, ReplaceOptions } from "./async-file-system.ts";
import { blockingRoute } from "./blocking-files.ts";
import { infoOf } from "./known-entry.ts";
import type { AsyncRoute } from "./mount-engine.ts";

/** Errors of a name that leads nowhere, such as a loop of links. `FileInfo` takes those as a missing file too. */
const LEADS_NOWHERE: readonly unknown[] = ["ELOOP", "ENAMETOOLONG"];

/**
 * One file or folder of any file system, blocking or async, reached without blocking. It is what `AsyncFile`,
 * `AsyncDir` and `saveFile` are built on. Every method rejects with an `IOError`, or with its signal's reason.
 */
export class AsyncFileEngine {
  /** The name as it was given. */
  readonly name: string;
  readonly #route: AsyncRoute;

  /** Finds the file system that serves `name` now, as `FileEngine.create` does. */
  constructor(name: string) {
    const engine: FileEngine & { asyncRoute?: AsyncRoute | undefined } = createEngine(name);
    this.name = name;
    this.#route = engine.asyncRoute ?? blockingRoute(engine);
  }

  /** Whether the blocking `FileEngine` works for this name too. */
  get canBlock(): boolean {
    return this.#route.canBlock;
  }

  /** Looks the name up, and gives a `FileInfo` that answers from what was found. */
  async info(options: AsyncOptions = {}): Promise<FileInfo> {
    const { fileSystem, path, isLink } = this.#route;
    return this.#attempt("UnspecifiedError", "look up", options, async () => {
      const status = await fileSystem.stat(path, options).catch((error) => {
        if (!LEADS_NOWHERE.includes(codeOf(error))) throw error;
        return undefined;
      });
      return infoOf(this.name, status, await isLink?.());
    });
  }

  /**
   * Gives the folder's entries that pass the filters, in the file system's order, without `.` and `..`. `onFolder` is
   * told of each folder that a walk through the tree would enter, whether or not it passes the name filters.
   */
  async *list(
    options: ListOptions & AsyncOptions = {},
    onFolder?: (name: string) => void,
  ): AsyncGenerator<FileInfo, void> {
    const { fileSystem, path } = this.#route;
    const filters = filtersOf(options);
    const accepts = entryFilter(filters, options.nameFilters ?? []);
    const entersHidden = (filters & (DirFilter.Hidden | DirFilter.AllDirs)) !== 0;
    for await (const entry of this.#stream("list", options, () => fileSystem.list(path, options))) {
      const info = infoOf(joinPath(this.name, entry.name), entry.status, entry.isLink);
      if (info.type === "directory" && (entersHidden || !entry.name.startsWith(".")))
        onFolder?.(info.filePath);
      if (accepts(entry.name, info)) yield info;
    }
  }

  /** Opens the file's present version. The signal holds for the reader's whole life. */
  async open(options: AsyncOptions = {}): Promise<Required<AsyncReader>> {
    const { fileSystem, path } = this.#route;
    let opening: Promise<AsyncReader> | undefined;
    try {
      const reader = await this.#attempt("OpenError", "open", options, () => {
        opening = fileSystem.open(path, options);
        return untilAborted(opening, options.signal);
      });
      return this.#named(reader, options);
    } catch (error) {
      // A file system that is deaf to the signal may open the file after all.
      opening?.then((late) => late.close?.()).catch(() => {});
      throw error;
    }
  }

  /** Makes `data` the whole contents of a file on an async file system. `saveFile` takes any file system. */
  async replace(data: AsyncIterable<Uint8Array>, options: ReplaceOptions = {}): Promise<void> {
    const { fileSystem, path } = this.#route;
    await this.#attempt("WriteError", "replace", options, () => fileSystem.replace(path, data, options));
  }

  /** Removes a file, a link itself or an empty folder. */
  async remove(options: AsyncOptions = {}): Promise<void> {
    const { fileSystem, path } = this.#route;
    await this.#attempt("RemoveError", "remove", options, () => fileSystem.remove(path, options));
  }

  /** Makes this one folder. `EEXIST` if the name is taken. */
  async mkdir(options: AsyncOptions = {}): Promise<void> {
    const { fileSystem, path } = this.#route;
    await this.#attempt("OpenError", "make the folder", options, () =>
      fileSystem.makeDirectory(path, options),
    );
  }

  /** Runs `task` under the file's lock, if its async file system has locks. What `task` throws is passed on. */
  withLock<T>(task: () => Promise<T>, options: AsyncOptions = {}): Promise<T> {
    return this.#route.fileSystem.withLock(this.#route.path, task, options);
  }

  #named(reader: AsyncReader, options: AsyncOptions): Required<AsyncReader> {
    return {
      size: reader.size,
      version: reader.version ?? "",
      read: (position, length) => this.#stream("read from", options, () => reader.read(position, length)),
      requireRoom: (length) => {
        try {
          reader.requireRoom?.(length);
        } catch (error) {
          throw this.#failure("ReadError", "read from", {}, error);
        }
      },
      close: () => this.#attempt("UnspecifiedError", "close", {}, async () => reader.close?.()),
    };
  }

  async #attempt<T>(
    kind: FileErrorKind,
    action: string,
    options: AsyncOptions,
    run: () => Promise<T>,
  ): Promise<T> {
    options.signal?.throwIfAborted();
    try {
      return await run();
    } catch (error) {
      throw this.#failure(kind, action, options, error);
    }
  }

  async *#stream<T>(action: string, options: AsyncOptions, start: () => AsyncIterable<T>): AsyncGenerator<T> {
    options.signal?.throwIfAborted();
    try {
      yield* abortable(start(), options.signal);
    } catch (error) {
      throw this.#failure("ReadError", action, options, error);
    }
  }

  #failure(kind: FileErrorKind, action: string, { signal }: AsyncOptions, error: unknown): unknown {
    if (signal?.aborted && error === signal.reason) return error;
    return engineError(codeOf(error) === "ETIMEDOUT" ? "TimeOutError" : kind, action, this.name, error);
  }
}
