import { corrupt, fault } from "../archive/fault.ts";
import { bytesIn, recordAt, type Source } from "../archive/source.ts";
import { uint64 } from "./fields.ts";

/** Where an archive's central directory is, and what its end record says. */
export interface DirectoryLocation {
  readonly start: number;
  readonly size: number;
  readonly count: number;
  /** The length of prepended data that the archive's own offsets leave out. */
  readonly shift: number;
  readonly comment: Uint8Array;
}

const END_SIZE = 22;
const LOCATOR_SIZE = 20;
const END64_SIZE = 56;
const MAX_COMMENT = 0xffff;

/** Finds the directory from the end record, which a comment may follow. The comment may hold false ones. */
export function findDirectory(source: Source): DirectoryLocation {
  let firstFault: unknown;
  // Most archives have no comment, and their last bytes are all that needs reading.
  for (const span of [END_SIZE, END_SIZE + MAX_COMMENT]) {
    const base = Math.max(0, source.size - span);
    const tail = recordAt(source, base, source.size - base, "its end");
    for (let at = tail.byteLength - END_SIZE; at >= 0; at--) {
      if (tail.getUint32(at, true) !== 0x06054b50) continue;
      const commentLength = tail.getUint16(at + 20, true);
      const trailing = tail.byteLength - at - END_SIZE - commentLength;
      if (trailing < 0) continue;
      try {
        const location = readEnd(source, base + at);
        // With data both before and after it, this is an archive stored inside one that was cut off.
        if (trailing > 0 && location.shift > 0) continue;
        return { ...location, comment: bytesIn(tail, at + END_SIZE, commentLength) };
      } catch (error) {
        firstFault ??= error;
      }
    }
  }
  throw firstFault ?? fault("EIO", "it has no end record, so it is cut off or is not a zip archive");
}

function readEnd(source: Source, position: number): Omit<DirectoryLocation, "comment"> {
  const { end, disk, count, size, offset } = readEnd64(source, position) ?? readEnd32(source, position);
  if (disk !== 0) throw fault("ENOTSUP", "it is one part of a split archive. Join the parts first");
  const start = end - size;
  if (start < offset) throw corrupt("its directory is cut off or out of place");
  return { start, size, count, shift: start - offset };
}

interface EndRecord {
  /** Where the record starts, and so where the directory really ends. */
  readonly end: number;
  readonly disk: number;
  readonly count: number;
  readonly size: number;
  readonly offset: number;
}

function readEnd32(source: Source, end: number): EndRecord {
  const record = recordAt(source, end, END_SIZE, "its end record");
  return {
    end,
    disk: record.getUint16(4, true),
    count: record.getUint16(10, true),
    size: record.getUint32(12, true),
    offset: record.getUint32(16, true),
  };
}

function readEnd64(source: Source, position: number): EndRecord | undefined {
  const locatorStart = position - LOCATOR_SIZE;
  if (locatorStart < END64_SIZE) return undefined;
  const locator = recordAt(source, locatorStart, LOCATOR_SIZE, "its zip64 locator");
  if (locator.getUint32(0, true) !== 0x07064b50) return undefined;
  // Prepended data makes the stated offset wrong, but the record nearly always lies just before its locator.
  for (const end of [locatorStart - END64_SIZE, uint64(locator, 8)]) {
    const record = recordAt(source, end, END64_SIZE, "its zip64 end record");
    if (record.getUint32(0, true) !== 0x06064b50) continue;
    const disk = record.getUint32(16, true);
    return { end, disk, count: uint64(record, 32), size: uint64(record, 40), offset: uint64(record, 48) };
  }
  throw corrupt("its zip64 end record is missing");
}
