import { corrupt } from "../archive/fault.ts";
import { bytesIn, recordAt, type Source } from "../archive/source.ts";
import { Extra, findExtra, uint64 } from "./fields.ts";
import type { DirectoryLocation } from "./find-directory.ts";

/** What the central directory says of one entry. Its sizes and CRC hold even where a data descriptor is used. */
export interface ZipEntry {
  readonly rawName: Uint8Array;
  readonly extras: DataView;
  /** Whether a Unix or macOS program made it, so that the high half of `attributes` is a POSIX mode. */
  readonly isFromUnix: boolean;
  readonly attributes: number;
  readonly flags: number;
  readonly method: number;
  /** The MS-DOS date in the high half, and the time in the low one. */
  readonly dosTime: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  /** Where its local header starts in the source. */
  readonly offset: number;
}

const HEADER_SIZE = 46;

/** Reads the whole central directory, and nothing else. */
export function readDirectory(source: Source, { start, size, count, shift }: DirectoryLocation): ZipEntry[] {
  const directory = recordAt(source, start, size, "its directory");
  const entries: ZipEntry[] = [];
  for (let at = 0; at < size; ) {
    const isHeader = at + HEADER_SIZE <= size && directory.getUint32(at, true) === 0x02014b50;
    const end = isHeader ? recordEnd(directory, at) : Infinity;
    if (end > size) throw corrupt(`entry ${entries.length + 1} of its directory is malformed`);
    entries.push(readEntry(directory, at, shift));
    at = end;
  }
  // Writers that lack zip64 let the count wrap round, or stop it at its highest value.
  if (entries.length !== count && entries.length % 0x10000 !== count && count !== 0xffff) {
    throw corrupt(`its directory has ${entries.length} of its stated ${count} entries`);
  }
  return entries;
}

/** A name, extra fields and a comment follow the header. */
function recordEnd(directory: DataView, at: number): number {
  const length = (field: number): number => directory.getUint16(at + field, true);
  return at + HEADER_SIZE + length(28) + length(30) + length(32);
}

function readEntry(directory: DataView, at: number, shift: number): ZipEntry {
  const rawName = bytesIn(directory, at + HEADER_SIZE, directory.getUint16(at + 28, true));
  const extrasStart = rawName.byteOffset + rawName.length;
  const extras = new DataView(directory.buffer, extrasStart, directory.getUint16(at + 30, true));
  const zip64 = findExtra(extras, Extra.Zip64);
  let used = 0;
  // The zip64 field holds only the values that overflowed, in the order in which they are asked for below.
  const wide = (field: number): number => {
    const value = directory.getUint32(at + field, true);
    if (value !== 0xffffffff || !zip64) return value;
    used += 8;
    if (used > zip64.byteLength) throw corrupt("a zip64 field of its directory is too short");
    return uint64(zip64, used - 8);
  };
  const host = directory.getUint8(at + 5);
  return {
    rawName,
    extras,
    isFromUnix: host === 3 || host === 19,
    attributes: directory.getUint32(at + 38, true),
    flags: directory.getUint16(at + 8, true),
    method: directory.getUint16(at + 10, true),
    dosTime: directory.getUint32(at + 12, true),
    crc: directory.getUint32(at + 16, true),
    size: wide(24),
    packedSize: wide(20),
    offset: wide(42) + shift,
  };
}
