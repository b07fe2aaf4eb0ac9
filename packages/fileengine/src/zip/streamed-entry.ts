import { type AsyncSource, parseAsync } from "../archive/async-source.ts";
import { requireWithin } from "../archive/fault.ts";
import { partOf, readerOf, type Source } from "../archive/source.ts";
import type { AsyncReader } from "../async/async-file-system.ts";
import { ForwardReader } from "../async/forward-reader.ts";
import { crc32 } from "../compression/crc32.ts";
import { inflateStream } from "../compression/inflate-stream.ts";
import { findData, isDeflated, openEntry, requireCrc } from "./contents.ts";
import type { ZipEntry } from "./directory.ts";

/** An entry up to this size is read whole and checked on opening. A larger one streams. */
const MAX_WHOLE = 2 ** 22;
/** Room for a local header's fixed part and extra fields, so that one request brings it and a small entry's data. */
const HEADER_ALLOWANCE = 1024;

/** Opens an entry of the archive `file`, whose directory starts at `bodySize`, without blocking. */
export async function openEntryAsync(
  file: AsyncSource,
  bodySize: number,
  entry: ZipEntry,
  maxInflatedBytes: number,
): Promise<AsyncReader> {
  const { offset, size, packedSize, rawName } = entry;
  const headerSize = rawName.length + HEADER_ALLOWANCE;
  const bodyOf = (source: Source): Source => partOf(source, 0, bodySize, "its directory");
  const needsInflating = isDeflated(entry);
  if (
    size === 0 ||
    (Math.max(size, packedSize) <= MAX_WHOLE && !(needsInflating && size > maxInflatedBytes))
  ) {
    const expected = [offset, headerSize + Math.min(packedSize, MAX_WHOLE)] as const;
    return readerOf(
      await parseAsync(file, expected, (source) => openEntry(bodyOf(source), entry, maxInflatedBytes)),
    );
  }
  const start = await parseAsync(file, [offset, headerSize], (source) => findData(bodyOf(source), entry));
  if (!needsInflating) {
    const check = crcChecker(entry);
    return { size, read: (position, length) => check(file.chunks(start + position, length), position) };
  }
  const inflated = (): AsyncIterable<Uint8Array> => inflateStream(file.chunks(start, packedSize), size);
  return Object.assign(new ForwardReader(size, () => crcChecker(entry)(inflated(), 0)), {
    requireRoom: (length: number) => requireWithin(maxInflatedBytes, length, "this read would inflate"),
  });
}

/**
 * Makes a filter for ranges of an entry, which follows the CRC for as long as they join up from the entry's start. If
 * they reach its end and the CRC is wrong, the last chunk is withheld.
 */
function crcChecker(
  entry: ZipEntry,
): (chunks: AsyncIterable<Uint8Array>, position: number) => AsyncIterable<Uint8Array> {
  let crc = 0;
  let checked = 0;
  return async function* (chunks, position) {
    let end = position;
    for await (const chunk of chunks) {
      const start = end;
      end += chunk.length;
      if (start <= checked && checked < end) {
        crc = crc32(chunk.subarray(checked - start), crc);
        checked = end;
      }
      if (checked === entry.size) requireCrc(entry, crc);
      yield chunk;
    }
  };
}
