import { corrupt, requireWithin } from "../archive/fault.ts";
import {
  bytesIn,
  bytesSource,
  chunksOf,
  holdIfSmall,
  partOf,
  recordAt,
  type Source,
} from "../archive/source.ts";
import { fault } from "../async/faults.ts";
import { crc32 } from "../compression/crc32.ts";
import { inflate } from "../compression/inflate.ts";
import type { ZipEntry } from "./directory.ts";
import { LOCAL_HEADER, LOCAL_HEADER_SIZE } from "./fields.ts";

const ENCRYPTED_FLAG = 1;
const STORED = 0;
const DEFLATED = 8;

const otherMethods: Readonly<Record<number, string>> = {
  6: "implode",
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "zstd",
  95: "xz",
  98: "PPMd",
};

/** Gives an entry's contents once their CRC has matched, so that no byte of a bad entry is ever read. */
export function openEntry(source: Source, entry: ZipEntry, maxInflatedBytes: number): Source {
  const contents = unpack(source, entry, maxInflatedBytes);
  let crc = 0;
  for (const chunk of chunksOf(contents, 2 ** 20)) crc = crc32(chunk, crc);
  requireCrc(entry, crc);
  return contents;
}

/** Throws unless `crc`, that of all the entry's contents, is the one that the directory states. */
export function requireCrc(entry: ZipEntry, crc: number): void {
  if (crc !== entry.crc) throw corrupt("its CRC does not match its contents");
}

/** Says whether an entry is deflated or stored, and throws if it cannot be read as either. */
export function isDeflated({ flags, method, size, packedSize }: ZipEntry): boolean {
  if (flags & ENCRYPTED_FLAG) throw fault("ENOTSUP", "it is encrypted, which is not supported");
  if (method === DEFLATED) return true;
  if (method !== STORED) {
    const name = otherMethods[method] ?? `method ${method}`;
    throw fault(
      "ENOTSUP",
      `it is compressed with ${name}, and only stored and deflated entries are supported`,
    );
  }
  if (size !== packedSize) throw corrupt(`it stores ${packedSize} bytes for its stated ${size}`);
  return false;
}

/** Where an entry's data starts: after a local header, whose extra fields may differ from those in the directory. */
export function findData(source: Source, { offset, rawName, packedSize }: ZipEntry): number {
  const header = recordAt(source, offset, LOCAL_HEADER_SIZE + rawName.length, "its header");
  const isSame =
    header.getUint32(0, true) === LOCAL_HEADER &&
    header.getUint16(26, true) === rawName.length &&
    bytesIn(header, LOCAL_HEADER_SIZE, rawName.length).every((byte, index) => byte === rawName[index]);
  if (!isSame) throw corrupt("its header does not match the directory");
  const start = offset + header.byteLength + header.getUint16(28, true);
  if (start + packedSize > source.size) throw corrupt("its data is cut off or out of place");
  return start;
}

function unpack(source: Source, entry: ZipEntry, maxInflatedBytes: number): Source {
  const needsInflating = isDeflated(entry);
  if (needsInflating) requireWithin(maxInflatedBytes, entry.size);
  const packed = partOf(source, findData(source, entry), entry.packedSize, "its data");
  return needsInflating ? bytesSource(inflate(packed, entry.size)) : holdIfSmall(packed);
}
