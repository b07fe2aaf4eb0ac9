import {
  type DirectoryEntry,
  DirFilter,
  FileEngine,
  FileEngineIterator,
  type FileInfo,
  FileName,
  type ListOptions,
} from "@qio/fileengine";
import { IOError } from "@qio/iodevice";
import { MAX_DEPTH, tooDeep } from "./walk-depth.ts";

/** Which entries a {@link DirIterator} gives. */
export interface DirIteratorOptions extends ListOptions {
  /** Also goes through the folders below, each right after its own entry. Default: false. */
  recursive?: boolean | undefined;
  /** Goes through links to folders too. No folder is entered twice, so a loop ends. Default: false. */
  followSymLinks?: boolean | undefined;
  /** Is told of each folder below that cannot be listed, which is then passed over. By default, it throws. */
  onError?: ((error: IOError) => void) | undefined;
}

/**
 * A lazy walk through a folder, or a whole tree, like Qt's QDirIterator. `for...of` gives the paths.
 *
 * @example
 * ```ts
 * import { DirFilter, DirIterator } from "@qio/file";
 *
 * const options = { recursive: true, filters: DirFilter.Files, nameFilters: ["*.ini"] };
 * for (const path of new DirIterator(".", options)) console.log(path);
 * ```
 * @throws IOError if `path` is not a folder, or during the walk if a folder cannot be listed and there is no `onError`.
 */
export class DirIterator extends FileEngineIterator {
  constructor(path: string, options: DirIteratorOptions = {}) {
    super(path, walk(FileEngine.create(path), { ...options }), options);
  }
}

/**
 * The filters that an engine may apply itself, as one over a network might. A recursive walk must see every
 * folder that it enters, so it passes on only the patterns, from which folders are exempt.
 */
function engineOptions({ filters, nameFilters, recursive }: DirIteratorOptions): ListOptions {
  const { AllDirs, AllEntries, CaseSensitive, Hidden, NoDotAndDotDot, NoFilter, System } = DirFilter;
  const everything = AllEntries | Hidden | System;
  const given = filters === NoFilter ? AllEntries : (filters ?? everything);
  const passed = recursive ? everything | AllDirs | (given & CaseSensitive) : given;
  return { filters: passed | NoDotAndDotDot, nameFilters };
}

interface Steps extends Generator<DirectoryEntry | Steps, void> {}

/** Gives the entries, each named by its path from `top`. The base class then applies all the filters. */
function walk(top: FileEngine, options: DirIteratorOptions): Iterable<DirectoryEntry> {
  const {
    filters = DirFilter.Hidden | DirFilter.NoDotAndDotDot,
    recursive,
    followSymLinks,
    onError,
  } = options;
  const has = (flags: DirFilter): boolean => filters !== DirFilter.NoFilter && (filters & flags) !== 0;
  const hint = engineOptions(options);
  const visited = new Set(followSymLinks ? [top.fileName(FileName.Canonical)] : []);

  function shouldEnter(name: string, info: FileInfo): boolean {
    if (!recursive || (name.startsWith(".") && !has(DirFilter.Hidden | DirFilter.AllDirs))) return false;
    if (!followSymLinks) return info.type === "directory";
    return info.isDir && visited.size < visited.add(info.canonicalFilePath).size;
  }

  /** Gives a folder's entries, and in the place of each folder to enter, the steps through that. */
  function* entriesOf(folder: FileEngineIterator, prefix: string): Steps {
    for (const path of folder) {
      const info = folder.currentFileInfo as FileInfo;
      const name = prefix + folder.currentFileName;
      yield { name, type: info.type };
      if (shouldEnter(folder.currentFileName, info)) yield below(path, `${name}/`);
    }
  }

  function* below(path: string, prefix: string): Steps {
    try {
      const folder = FileEngine.create(path).beginEntryList(hint);
      for (const dots of [".", ".."]) yield { name: prefix + dots, type: "directory" };
      yield* entriesOf(folder, prefix);
    } catch (error) {
      // The loop's body may have removed or moved the folder when it was given its name.
      if (error instanceof IOError && error.code === "ENOENT") return;
      if (!(onError && error instanceof IOError && error.path === path)) throw error;
      onError(error);
    }
  }

  /** Keeps a stack of its own, since generators that delegate to each other would overflow the call stack. */
  function* flatten(first: Steps): Generator<DirectoryEntry> {
    const stack = [first];
    try {
      while (stack.length > 0) {
        const { done, value } = stack[stack.length - 1].next();
        if (done) stack.pop();
        else if ("name" in value) yield value;
        else if (stack.length <= MAX_DEPTH) stack.push(value);
        else if (onError) onError(tooDeep(top.name));
        else throw tooDeep(top.name);
      }
    } finally {
      for (const steps of stack.reverse()) steps.return();
    }
  }

  return flatten(entriesOf(top.beginEntryList(hint), ""));
}
