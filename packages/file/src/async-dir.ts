import type { AsyncOptions, FileInfo, ListOptions } from "@qio/fileengine";
import { AsyncFileEngine } from "@qio/fileengine/support";
import { codeOf } from "@qio/iodevice/support";
import { MAX_DEPTH, tooDeep } from "./walk-depth.ts";

/** Which entries an {@link AsyncDir} gives. */
export interface AsyncListOptions extends ListOptions, AsyncOptions {
  /** Also goes through the folders below, but not through links to folders. Default: false. */
  recursive?: boolean | undefined;
}

/**
 * A folder on any file system, which need not exist yet, used without blocking. Its methods reject with an `IOError`.
 *
 * @example
 * ```ts
 * import { AsyncDir } from "@qio/file";
 *
 * for await (const info of new AsyncDir("logs").entries({ recursive: true, nameFilters: ["*.txt"] })) {
 *   console.log(info.filePath, info.size);
 * }
 * ```
 */
export class AsyncDir implements AsyncIterable<FileInfo> {
  /** The name as it was given. */
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  /** Whether there is such a folder now. */
  async exists(options?: AsyncOptions): Promise<boolean> {
    return (await new AsyncFileEngine(this.path).info(options)).isDir;
  }

  /** Goes through its entries as they arrive, in the file system's order. `.` and `..` are never among them. */
  async *entries(options: AsyncListOptions = {}): AsyncGenerator<FileInfo, void> {
    // A stack of names, since nested generators would overflow the call stack in a deep tree.
    const pending = [{ folder: this.path, depth: 0 }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { folder, depth } = next;
      if (depth > MAX_DEPTH) throw tooDeep(this.path);
      const enter = (below: string) => options.recursive && pending.push({ folder: below, depth: depth + 1 });
      try {
        yield* new AsyncFileEngine(folder).list(options, enter);
      } catch (error) {
        // The loop's body may have removed the folder when it was given its name.
        if (folder === this.path || codeOf(error) !== "ENOENT") throw error;
      }
    }
  }

  /** Goes through all its entries, as `entries()` does. */
  [Symbol.asyncIterator](): AsyncGenerator<FileInfo, void> {
    return this.entries();
  }

  /** What is known of its entries, sorted by path in UTF-16 code units. */
  async entryInfoList(options?: AsyncListOptions): Promise<FileInfo[]> {
    const entries: FileInfo[] = [];
    for await (const info of this.entries(options)) entries.push(info);
    return entries.sort((one, other) => (one.filePath < other.filePath ? -1 : 1));
  }

  /** The names of its entries, sorted. With `recursive`, those below are paths from this folder, such as `a/b`. */
  async entryList(options?: AsyncListOptions): Promise<string[]> {
    const start = this.path.length + (this.path.endsWith("/") ? 0 : 1);
    return (await this.entryInfoList(options)).map(({ filePath }) => filePath.slice(start));
  }

  /**
   * Makes the folder. With `parents`, it also makes the missing folders above, and accepts a folder that exists.
   * @throws `EEXIST` if the name is taken.
   */
  async mkdir(options: AsyncOptions & { parents?: boolean | undefined } = {}): Promise<void> {
    const engine = new AsyncFileEngine(this.path);
    if (options.parents) {
      const { isDir, absolutePath, absoluteFilePath } = await engine.info(options);
      if (isDir) return;
      if (absolutePath !== absoluteFilePath) await new AsyncDir(absolutePath).mkdir(options);
    }
    try {
      await engine.mkdir(options);
    } catch (error) {
      // Another program may have made it meanwhile.
      if (!(options.parents && codeOf(error) === "EEXIST" && (await this.exists(options)))) throw error;
    }
  }
}
