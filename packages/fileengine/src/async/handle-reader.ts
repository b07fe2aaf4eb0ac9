import { engineError } from "../engine/engine-error.ts";
import type { FileStatus } from "../engine/file-status.ts";
import type { AsyncReader } from "./async-file-system.ts";
import { changed } from "./faults.ts";
import { bytesReader, gather } from "./readers.ts";

/** An open file of the local disk or of a blocking engine. */
export interface Handle {
  stat(): Promise<FileStatus | undefined>;
  /** Reads into `target`, and gives the count, which may be short. 0 means the end. */
  read(target: Uint8Array, position: number): Promise<number>;
  close(): Promise<void>;
}

const CHUNK_SIZE = 2 ** 19;

/** Opens a reader over a handle. The name is looked up first, because opening a FIFO waits for its other end. */
export async function openHandle(
  name: string,
  lookUp: Promise<FileStatus | undefined>,
  open: () => Promise<Handle>,
): Promise<AsyncReader> {
  const type = (await lookUp)?.type;
  if (type === "directory") throw engineError("OpenError", "open", name, "EISDIR");
  if (type !== undefined && type !== "file") throw engineError("OpenError", "open", name, "ESPIPE");
  const handle = await open();
  try {
    const status = await handle.stat();
    if (status?.size) return readerOf(handle, status);
    // Kernel files, such as those in /proc, claim to be empty and are not.
    return { ...bytesReader(await gather(chunksFrom(handle, 0, Infinity))), close: handle.close };
  } catch (error) {
    await handle.close().catch(() => {});
    throw error;
  }
}

function readerOf(handle: Handle, { size, modificationTime }: FileStatus): AsyncReader {
  return {
    size,
    close: handle.close,
    async *read(position, length) {
      let left = length;
      for await (const chunk of chunksFrom(handle, position, position + length)) {
        // A write stamps the file before its bytes appear, so a look afterwards vouches for the whole chunk.
        const now = await handle.stat();
        if (now?.size !== size || now.modificationTime !== modificationTime) throw changed();
        left -= chunk.length;
        yield chunk;
      }
      if (left > 0) throw changed();
    },
  };
}

async function* chunksFrom(handle: Handle, start: number, end: number): AsyncGenerator<Uint8Array> {
  for (let position = start; position < end; ) {
    const chunk = new Uint8Array(Math.min(end === Infinity ? 2 ** 14 : CHUNK_SIZE, end - position));
    const count = await handle.read(chunk, position);
    if (count === 0) return;
    position += count;
    yield count === chunk.length ? chunk : chunk.slice(0, count);
  }
}
