import { corrupt } from "../archive/fault.ts";
import { bytesIn, recordAt, type Source } from "../archive/source.ts";
import { fault } from "../async/faults.ts";
import { LOCAL_HEADER, LOCAL_HEADER_SIZE, uint64 } from "./fields.ts";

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

/** The end of an archive that holds its end records, whatever its comment. */
export const TAIL_SIZE: number = END64_SIZE + LOCATOR_SIZE + END_SIZE + MAX_COMMENT;

/** Finds the directory from the end record, which a comment may follow. The comment may hold false ones. */
export function findDirectory(source: Source): DirectoryLocation {
  let firstFault: unknown;
  let enclosed: DirectoryLocation | undefined;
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
        const location = {
          ...readEnd(source, base + at),
          comment: bytesIn(tail, at + END_SIZE, commentLength),
        };
        if (trailing === 0 || location.shift === 0) return location;
        // With other bytes on both sides, it may lie in the comment or in an entry of the real archive.
        enclosed ??= location;
      } catch (error) {
        firstFault ??= error;
      }
    }
  }
  if (enclosed && !followsLocalHeader(source, enclosed.shift)) return enclosed;
  throw firstFault ?? fault("EIO", "it has no end record, so it is cut off or is not a zip archive");
}

/**
 * Whether an entry's data starts at `start`. An archive that starts there is only stored in another, which has been cut
 * off, and must not be taken for it.
 */
function followsLocalHeader(source: Source, start: number): boolean {
  // The header ends in a name and extra fields, each of up to 65,535 bytes.
  const length = Math.min(start, LOCAL_HEADER_SIZE + 2 * 0xffff);
  if (length < LOCAL_HEADER_SIZE) return false;
  const before = recordAt(source, start - length, length, "its start");
  for (let at = length - LOCAL_HEADER_SIZE; at >= 0; at--) {
    if (before.getUint32(at, true) !== LOCAL_HEADER) continue;
    if (at + LOCAL_HEADER_SIZE + before.getUint16(at + 26, true) + before.getUint16(at + 28, true) === length)
      return true;
  }
  return false;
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
