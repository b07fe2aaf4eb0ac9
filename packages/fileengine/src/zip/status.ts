import type { FileStatus } from "../engine/file-status.ts";
import type { ZipEntry } from "./directory.ts";
import { Extra, findExtra } from "./fields.ts";

/** Milliseconds from 1601, where NTFS starts, to 1970. */
const NTFS_EPOCH = 11_644_473_600_000;

/** Describes an entry, or a folder that only the names below it imply. */
export function statusOf(type: "file" | "directory", entry: ZipEntry | undefined): FileStatus {
  const modificationTime = entry && timeOf(entry);
  if (type === "directory") return { type, size: 0, mode: 0o555, modificationTime };
  // A link is shown as a file that holds its target, and has no mode worth keeping.
  const mode = entry?.isFromUnix && entry.attributes >>> 28 !== 0o12 ? (entry.attributes >>> 16) & 0o555 : 0;
  return { type, size: entry?.size ?? 0, mode: mode ? mode | 0o400 : 0o444, modificationTime };
}

/** The most exact of the three times that an entry can have. */
function timeOf({ extras, dosTime }: ZipEntry): number | undefined {
  const ntfs = findExtra(extras, Extra.NtfsTimes);
  if (ntfs && ntfs.byteLength >= 32 && ntfs.getUint16(4, true) === 1) {
    return Number(ntfs.getBigUint64(8, true) / 10_000n) - NTFS_EPOCH;
  }
  const year = 1980 + (dosTime >>> 25);
  const unix = findExtra(extras, Extra.UnixTime);
  if (unix && unix.byteLength >= 5 && unix.getUint8(0) & 1) {
    // Its 32 bits stand for both 1969 and 2106. The MS-DOS year tells which.
    return (year >= 2038 ? unix.getUint32(1, true) : unix.getInt32(1, true)) * 1000;
  }
  if (dosTime >>> 16 === 0) return undefined;
  // MS-DOS times have no zone, and by custom are local.
  const bits = (from: number, count: number): number => (dosTime >>> from) & (2 ** count - 1);
  return new Date(year, bits(21, 4) - 1, bits(16, 5), bits(11, 5), bits(5, 6), bits(0, 5) * 2).getTime();
}
