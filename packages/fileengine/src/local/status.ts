import { constants, type Dirent, type Stats } from "node:fs";
import { codeOf } from "@qio/iodevice/support";
import type { Access } from "../engine/engine-entry.ts";
import type { EntryType, FileStatus } from "../engine/file-status.ts";
import { isDeno } from "./native-names.ts";

/** The flag of `access` for each kind of access. */
export const accessFlags: Readonly<Record<Access, number>> = {
  read: constants.R_OK,
  write: constants.W_OK,
  execute: constants.X_OK,
};

/** What an entry is. */
export function typeOf(entry: Stats | Dirent<string | Buffer>): EntryType {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "directory";
  if (entry.isSymbolicLink()) return "link";
  if (entry.isFIFO()) return "fifo";
  return entry.isSocket() ? "socket" : "device";
}

/** Node's description of an entry, as ours. */
export function toStatus(stats: Stats | undefined): FileStatus | undefined {
  return (
    stats && {
      type: typeOf(stats),
      size: stats.size,
      mode: stats.mode & 0o7777,
      ownerId: stats.uid,
      groupId: stats.gid,
      accessTime: stats.atimeMs,
      birthTime: stats.birthtimeMs || undefined,
      metadataChangeTime: stats.ctimeMs,
      modificationTime: stats.mtimeMs,
    }
  );
}

/** Takes the failure of a look-up as "no such entry" if that is what it says, and otherwise throws it. */
export function asMissing(error: unknown): undefined {
  if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR") throw error;
}

const refusals = new Set<unknown>(["EACCES", "EPERM", "EROFS", "ETXTBSY", "ELOOP", "ENAMETOOLONG"]);

/** Takes the failure of `access` as "no" if that is what it says, and otherwise throws it. */
export function asRefused(error: unknown): false {
  if (!refusals.has(codeOf(error))) asMissing(error);
  return false;
}

/**
 * A time as `utimes` takes it. Node reads a negative number as "now", but not a negative string. Half a
 * microsecond is added because libuv cuts the fraction, and 0.123 may be 0.12299… in binary. Deno reads a
 * negative string as "now" too, but takes a date.
 */
export function toSeconds(milliseconds: number): string | Date {
  if (isDeno && milliseconds < 0) return new Date(milliseconds);
  return String(milliseconds / 1000 + 5e-7);
}
