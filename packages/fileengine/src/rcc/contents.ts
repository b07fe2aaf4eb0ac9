import type { ArchiveFile } from "../archive/nodes.ts";
import { bytesSource, holdIfSmall, partOf, readerOf, recordAt, type Source } from "../archive/source.ts";
import { inflateZlib, zlibSize } from "../compression/zlib.ts";
import { inflateZstd, zstdSize } from "../compression/zstd.ts";

const ZLIB_FLAG = 1;
const ZSTD_FLAG = 4;

/** What the tree says of a file. */
interface FileNode {
  /** Where its length, and then its bytes, lie in the data section. */
  readonly offset: number;
  readonly flags: number;
  readonly modificationTime: number | undefined;
}

/** A file of the tree. Its data is not looked at until its size or its contents are asked for. */
export function resourceFile(data: Source, node: FileNode, maxInflatedBytes: number): ArchiveFile {
  const { offset, flags, modificationTime } = node;
  const stored = (): Source =>
    partOf(data, offset + 4, recordAt(data, offset, 4, "its data").getUint32(0), "its data");
  function open(): Source {
    if (flags & ZLIB_FLAG) return bytesSource(inflateZlib(stored(), maxInflatedBytes));
    if (flags & ZSTD_FLAG) return bytesSource(inflateZstd(stored(), maxInflatedBytes));
    return holdIfSmall(stored());
  }
  let size: number | undefined;
  return {
    type: "file",
    stat() {
      size ??=
        flags & ZLIB_FLAG ? zlibSize(stored()) : flags & ZSTD_FLAG ? zstdSize(stored()) : stored().size;
      return { type: "file", size, mode: 0o444, modificationTime };
    },
    open,
    openAsync: async () => readerOf(open()),
  };
}
