import type { FileInfo } from "../engine/file-info.ts";
import { wildcard } from "./wildcard.ts";

/** Which entries a listing gives, with the values and rules of Qt's QDir filters. */
export const DirFilter = {
  Dirs: 1,
  Files: 2,
  Drives: 4,
  AllEntries: 7,
  NoSymLinks: 8,
  Readable: 0x10,
  Writable: 0x20,
  Executable: 0x40,
  /** Has no effect, as in Qt. */
  Modified: 0x80,
  /** Includes names that start with a dot. */
  Hidden: 0x100,
  /** Includes FIFOs, devices, sockets and dangling links. */
  System: 0x200,
  /** Includes folders, whatever the name filters say. */
  AllDirs: 0x400,
  /** Makes the name filters mind the case. */
  CaseSensitive: 0x800,
  NoDot: 0x2000,
  NoDotDot: 0x4000,
  NoDotAndDotDot: 0x6000,
  /** The same as `AllEntries`. */
  NoFilter: -1,
} as const;

/** Any number of {@link DirFilter} flags. */
export type DirFilter = number;

/** Which entries of a folder are wanted. */
export interface ListOptions {
  /** Default: every entry, hidden ones too, but not `.` and `..`. */
  filters?: DirFilter | undefined;
  /** Patterns with `*`, `?`, `[a-z]` and `[!a-z]`, of which a name must match one. Default: any name. */
  nameFilters?: readonly string[] | undefined;
}

/** The filters that `options` stands for. */
export function filtersOf({ filters }: ListOptions): DirFilter {
  if (filters === DirFilter.NoFilter) return DirFilter.AllEntries;
  return filters ?? DirFilter.AllEntries | DirFilter.Hidden | DirFilter.System | DirFilter.NoDotAndDotDot;
}

const ALL_ACCESS = DirFilter.Readable | DirFilter.Writable | DirFilter.Executable;

/**
 * Makes the function that says whether an entry is wanted. It looks an entry up only if its name and type cannot tell.
 */
export function entryFilter(
  filters: DirFilter,
  nameFilters: readonly string[],
): (name: string, info: FileInfo) => boolean {
  const has = (flags: DirFilter): boolean => (filters & flags) !== 0;
  const patterns = nameFilters.map((pattern) => wildcard(pattern, has(DirFilter.CaseSensitive)));
  const wanted = (name: string): boolean => {
    if (name === ".") return !has(DirFilter.NoDot);
    if (name === "..") return !has(DirFilter.NoDotDot);
    return has(DirFilter.Hidden) || !name.startsWith(".");
  };
  const named = (name: string, info: FileInfo): boolean =>
    patterns.length === 0 || patterns.some((test) => test(name)) || (has(DirFilter.AllDirs) && info.isDir);
  const wantsDirs = has(DirFilter.Dirs | DirFilter.AllDirs);
  const wantsAny = wantsDirs && has(DirFilter.Files) && has(DirFilter.System) && !has(DirFilter.NoSymLinks);
  const typed = (info: FileInfo): boolean => {
    if (has(DirFilter.NoSymLinks) && info.isSymLink && info.exists) return false;
    if (info.isDir) return wantsDirs;
    if (info.isFile) return has(DirFilter.Files);
    return has(DirFilter.System) || (info.isSymLink && info.exists);
  };
  // As in Qt, `Readable`, `Writable` and `Executable` together filter nothing out.
  const permitted = (info: FileInfo): boolean =>
    (filters & ALL_ACCESS) === ALL_ACCESS ||
    ((!has(DirFilter.Readable) || info.isReadable) &&
      (!has(DirFilter.Writable) || info.isWritable) &&
      (!has(DirFilter.Executable) || info.isExecutable));
  return (name, info) => wanted(name) && named(name, info) && (wantsAny || typed(info)) && permitted(info);
}
