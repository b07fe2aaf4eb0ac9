import { codeOf } from "@qio/iodevice/support";
/** What an entry is. `"device"` is a character or block device. */
export type EntryType = "file" | "directory" | "link" | "fifo" | "device" | "socket";

/** What `stat` knows of an entry. Times are milliseconds since 1970. An engine leaves out what it lacks. */
export interface FileStatus {
  readonly type: EntryType;
  /** The length of a file, in bytes. */
  readonly size: number;
  /** The POSIX permission bits, with setuid, setgid and sticky: 0 to `0o7777`. */
  readonly mode: number;
  readonly ownerId?: number | undefined;
  readonly groupId?: number | undefined;
  readonly accessTime?: number | undefined;
  readonly birthTime?: number | undefined;
  readonly metadataChangeTime?: number | undefined;
  readonly modificationTime?: number | undefined;
}

/** The field of a status for each `FileTime`. */
export const timeFields = ["accessTime", "birthTime", "metadataChangeTime", "modificationTime"] as const;

const unreachable = new Set<unknown>(["EACCES", "ELOOP", "ENAMETOOLONG"]);

/** Looks a file up, taking a name that leads nowhere, such as a loop of links, as a missing file. */
export function ifReachable(look: () => FileStatus | undefined): FileStatus | undefined {
  try {
    return look();
  } catch (error) {
    if (unreachable.has(codeOf(error))) return undefined;
    throw error;
  }
}

/** One time of a status, in whole milliseconds. */
export function timeOf(status: FileStatus | undefined, kind: number): Date | undefined {
  const time = status?.[timeFields[kind]];
  return time === undefined ? undefined : new Date(Math.floor(time));
}
