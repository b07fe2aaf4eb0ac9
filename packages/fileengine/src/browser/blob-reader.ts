import { codeOf } from "@qio/iodevice/support";
import type { AsyncReader } from "../async/async-file-system.ts";
import { changed } from "../async/faults.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { asked } from "./faults.ts";

const CHUNK_SIZE = 2 ** 21;

/** Describes a blob, which has a time if it is a `File`. */
export function statusOfBlob(blob: Blob, mode: number): FileStatus {
  return { type: "file", size: blob.size, mode, modificationTime: (blob as Partial<File>).lastModified };
}

/** A browser tells no more of a file's version than its time and size. */
export function versionOf(blob: Blob): string {
  return `${(blob as Partial<File>).lastModified} ${blob.size}`;
}

/**
 * Reads a blob. Chromium refuses to read a `File` whose file has changed, but Firefox reads on, so after each chunk
 * the file is looked at again through its `handle`, if there is one.
 */
export function blobReader(blob: Blob, handle?: FileSystemFileHandle): AsyncReader {
  const version = versionOf(blob);

  async function chunkAt(start: number, end: number): Promise<Uint8Array> {
    try {
      const chunk = new Uint8Array(await asked(blob.slice(start, end).arrayBuffer()));
      const isSame = !handle || versionOf(await asked(handle.getFile())) === version;
      if (isSame && chunk.length === end - start) return chunk;
    } catch (error) {
      const now = await handle?.getFile().then(versionOf, () => "gone");
      if (codeOf(error) !== "ENOENT" && (now ?? version) === version) throw error;
    }
    throw changed();
  }

  return {
    size: blob.size,
    version,
    async *read(position, length) {
      const end = position + length;
      for (let at = position; at < end; at += CHUNK_SIZE)
        yield await chunkAt(at, Math.min(end, at + CHUNK_SIZE));
    },
  };
}
