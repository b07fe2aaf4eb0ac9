import { IOError } from "@qio/iodevice";
import { engineError } from "../engine/engine-error.ts";
import { FileInfo } from "../engine/file-info.ts";
import type { EntryType } from "../engine/file-status.ts";
import { hostNames } from "../names/platform-names.ts";
import { DirFilter, entryFilter, filtersOf, type ListOptions } from "./entry-filter.ts";

/** An entry of a folder. `type` is what `lstat` would report. An engine that gives it saves the filters a look-up. */
export interface DirectoryEntry {
  readonly name: string;
  readonly type?: EntryType | undefined;
}

interface Found {
  readonly name: string;
  readonly info: FileInfo;
}

/**
 * A lazy walk through one folder, like Qt's QAbstractFileEngineIterator. It applies the filters to the entries that an
 * engine gives it, and can be used once. `for...of` gives their paths, and closes the walk however the loop is left.
 *
 * @example
 * ```ts
 * import { FileEngine } from "@qio/fileengine";
 *
 * const entries = FileEngine.create(".").beginEntryList({ nameFilters: ["*.ini"] });
 * for (const path of entries) console.log(path, entries.currentFileInfo?.size);
 * ```
 * @throws A step throws an `IOError` if the folder cannot be read.
 */
export class FileEngineIterator implements Iterable<string> {
  /** The folder. */
  readonly path: string;
  /** The filters in force. */
  readonly filters: DirFilter;
  /** The patterns in force. */
  readonly nameFilters: readonly string[];
  readonly #found: Generator<Found, undefined>;
  #ahead: Found | undefined;
  #current: Found | undefined;

  /** `entries` is not touched before the first step. It leaves out `.` and `..`, which the filters may add. */
  constructor(path: string, entries: Iterable<DirectoryEntry | string>, options: ListOptions = {}) {
    this.path = path;
    this.filters = filtersOf(options);
    if (options.nameFilters !== undefined && !Array.isArray(options.nameFilters)) {
      throw new TypeError(`Cannot list "${path}": nameFilters must be an array of patterns`);
    }
    this.nameFilters = [...(options.nameFilters ?? [])];
    this.#found = this.#filter(entries);
  }

  /** Whether there is another entry. */
  get hasNext(): boolean {
    this.#ahead ??= this.#found.next().value;
    return this.#ahead !== undefined;
  }

  /** The name of the entry that `next` last gave, or `""`. */
  get currentFileName(): string {
    return this.#current?.name ?? "";
  }

  /** Its path, which starts with `path`, or `""`. */
  get currentFilePath(): string {
    return this.#current?.info.filePath ?? "";
  }

  /** What is known of it. */
  get currentFileInfo(): FileInfo | undefined {
    return this.#current?.info;
  }

  /** Moves to the next entry, and gives its path, or `""` at the end. */
  next(): string {
    this.#current = this.hasNext ? this.#ahead : undefined;
    this.#ahead = undefined;
    return this.currentFilePath;
  }

  /** Ends the walk, and releases its handle. Reaching the end does so too. */
  close(): void {
    this.#ahead = undefined;
    this.#found.return(undefined);
  }

  /** Ends the walk, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Gives the paths of the remaining entries. */
  *[Symbol.iterator](): Iterator<string, undefined> {
    try {
      while (this.hasNext) yield this.next();
    } finally {
      this.close();
    }
  }

  *#filter(entries: Iterable<DirectoryEntry | string>): Generator<Found, undefined> {
    const accepts = entryFilter(this.filters, this.nameFilters);
    const dots = (this.filters & DirFilter.NoDotAndDotDot) === DirFilter.NoDotAndDotDot ? [] : [".", ".."];
    try {
      for (const source of [dots.map((name): DirectoryEntry => ({ name, type: "directory" })), entries]) {
        for (const entry of source) {
          const { name: relative, type } =
            typeof entry === "string" ? { name: entry, type: undefined } : entry;
          const name = relative.slice(relative.lastIndexOf("/") + 1);
          const info = FileInfo.ofType(hostNames().join(this.path, relative), type);
          if (accepts(name, info)) yield { name, info };
        }
      }
    } catch (error) {
      throw error instanceof IOError ? error : engineError("ReadError", "list", this.path, error);
    }
  }
}
