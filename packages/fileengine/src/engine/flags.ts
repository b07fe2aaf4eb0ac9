/** Who may do what, with Qt's values. "User" is the user that the program runs as. */
export const Permission = {
  ReadOwner: 0x4000,
  WriteOwner: 0x2000,
  ExeOwner: 0x1000,
  ReadUser: 0x400,
  WriteUser: 0x200,
  ExeUser: 0x100,
  ReadGroup: 0x40,
  WriteGroup: 0x20,
  ExeGroup: 0x10,
  ReadOther: 4,
  WriteOther: 2,
  ExeOther: 1,
} as const;

/** Any number of {@link Permission} flags. */
export type Permission = number;

/** What `fileFlags` reports besides the {@link Permission} flags, with Qt's values. */
export const FileFlag = {
  LinkType: 0x10000,
  FileType: 0x20000,
  DirectoryType: 0x40000,
  BundleType: 0x80000,
  HiddenFlag: 0x100000,
  LocalDiskFlag: 0x200000,
  ExistsFlag: 0x400000,
  RootFlag: 0x800000,
  /** Asks an engine that caches to look again. The built-in engines always do. */
  Refresh: 0x1000000,
  PermsMask: 0xffff,
  TypesMask: 0xf0000,
  FlagsMask: 0xff00000,
  FileInfoAll: 0xfffffff,
} as const;

/** Any number of {@link FileFlag} and {@link Permission} flags. */
export type FileFlag = number;

/** The forms of a name that `fileName` gives, with Qt's values. */
export const FileName = {
  /** The name as it was given. */
  Default: 0,
  /** Its last part. */
  Base: 1,
  /** All but its last part, or `"."`. */
  Path: 2,
  /** From the root, with no `.`, `..` or doubled slash. The file need not exist. */
  Absolute: 3,
  AbsolutePath: 4,
  /** The absolute name that a link points at, one step on, or `""` for anything else. */
  Link: 5,
  /** Absolute, with every link resolved, or `""` if there is no such file. */
  Canonical: 6,
  CanonicalPath: 7,
  /** The name of a macOS bundle. The built-in engines give `""`. */
  Bundle: 8,
} as const;

/** One of the {@link FileName} values. */
export type FileName = (typeof FileName)[keyof typeof FileName];

/** The times that a file has, with Qt's values. */
export const FileTime = { Access: 0, Birth: 1, MetadataChange: 2, Modification: 3 } as const;

/** One of the {@link FileTime} values. */
export type FileTime = (typeof FileTime)[keyof typeof FileTime];

/**
 * Turns {@link Permission} flags into a POSIX mode. As in Qt, the user's flags count as the owner's.
 *
 * @throws RangeError for a number that is a POSIX mode rather than flags.
 */
export function permissionsToMode(permissions: Permission): number {
  // A mode such as 0o444 happens to be valid as flags too, but as flags it would let the owner run the file and not
  // read it. So a usual mode, in which the owner can read and nobody can do more than the owner, is a mistake.
  const others = (permissions | (permissions >> 3)) & 7;
  const isMode = permissions >= 0o400 && permissions <= 0o777 && (others & ~(permissions >> 6)) === 0;
  if (isMode || permissions !== (permissions & 0x7777)) {
    throw new RangeError(
      `Cannot use ${permissions} as permissions: they must be Permission flags, not a POSIX mode like 0o644. ` +
        "For a mode, use setMode or the option mode",
    );
  }
  const owner = ((permissions >> 12) | (permissions >> 8)) & 7;
  return (owner << 6) | ((permissions & 0x70) >> 1) | (permissions & 7);
}

/** The owner's, group's and others' flags of a POSIX mode. */
export function modeToPermissions(mode: number): Permission {
  return ((mode & 0o700) << 6) | ((mode & 0o70) << 1) | (mode & 7);
}
