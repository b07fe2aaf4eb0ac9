import { corrupt, fault, requireWithin } from "../archive/fault.ts";
import {
  bytesIn,
  bytesSource,
  chunksOf,
  holdIfSmall,
  partOf,
  recordAt,
  type Source,
} from "../archive/source.ts";
import { crc32 } from "../compression/crc32.ts";
import { inflate } from "../compression/inflate.ts";
import type { ZipEntry } from "./directory.ts";

const HEADER_SIZE = 30;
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
  if (crc !== entry.crc) throw corrupt("its CRC does not match its contents");
  return contents;
}

function unpack(source: Source, entry: ZipEntry, maxInflatedBytes: number): Source {
  const { flags, method, size, packedSize } = entry;
  if (flags & ENCRYPTED_FLAG) throw fault("ENOTSUP", "it is encrypted, which is not supported");
  if (method === DEFLATED) {
    requireWithin(maxInflatedBytes, size);
    return bytesSource(inflate(packedData(source, entry), size));
  }
  if (method !== STORED) {
    const name = otherMethods[method] ?? `method ${method}`;
    throw fault(
      "ENOTSUP",
      `it is compressed with ${name}, and only stored and deflated entries are supported`,
    );
  }
  if (size !== packedSize) throw corrupt(`it stores ${packedSize} bytes for its stated ${size}`);
  return holdIfSmall(packedData(source, entry));
}

/** The data follows a local header, whose extra fields need not be as long as those in the directory. */
function packedData(source: Source, { offset, rawName, packedSize }: ZipEntry): Source {
  const header = recordAt(source, offset, HEADER_SIZE + rawName.length, "its header");
  const isSame =
    header.getUint32(0, true) === 0x04034b50 &&
    header.getUint16(26, true) === rawName.length &&
    bytesIn(header, HEADER_SIZE, rawName.length).every((byte, index) => byte === rawName[index]);
  if (!isSame) throw corrupt("its header does not match the directory");
  return partOf(source, offset + header.byteLength + header.getUint16(28, true), packedSize, "its data");
}
