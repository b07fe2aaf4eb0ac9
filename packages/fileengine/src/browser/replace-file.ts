import { abortable, codeOf } from "@qio/iodevice/support";
import type { ReplaceOptions } from "../async/async-file-system.ts";
import { overtaken } from "../async/faults.ts";
import { chunksOfStream } from "../async/readers.ts";
import { versionOf } from "./blob-reader.ts";
import { asked } from "./faults.ts";

/** Browsers have `move`, which the File System standard does not describe yet. */
type Movable = FileSystemFileHandle & {
  move?(folder: FileSystemDirectoryHandle, name: string): Promise<void>;
};

/** Whether an entry belongs to a save that has not ended: a draft, or the swap file that Chromium keeps beside a file. */
export function isScratch(name: string): boolean {
  return /^\.qio-[\da-f]+\.tmp$|\.crswap$/.test(name);
}

/**
 * A tab that closes in mid-save leaves its draft behind. The name is therefore always the same for one file, so that
 * the next save uses that draft up. The file's lock keeps two saves from sharing it.
 */
async function draftNameOf(name: string): Promise<string> {
  const hash = new Uint32Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(name)), 0, 3);
  return `.qio-${Array.from(hash, (word) => word.toString(16)).join("")}.tmp`;
}

/**
 * Replaces a file, wholly or not at all. A writable stream does that by itself for a file that exists: it fills a swap
 * file, which takes the file's place at `close`. A new file would be there, empty, from the start, so it is written
 * under another name and then moved.
 */
export async function replaceFile(
  folder: FileSystemDirectoryHandle,
  name: string,
  data: AsyncIterable<Uint8Array>,
  { signal, ifVersion }: ReplaceOptions,
): Promise<void> {
  const find = (): Promise<FileSystemFileHandle | undefined> =>
    asked(folder.getFileHandle(name)).catch((error) =>
      codeOf(error) === "ENOENT" ? undefined : Promise.reject(error),
    );

  async function mayCommit(): Promise<void> {
    if (ifVersion !== undefined) {
      const now = await find();
      if ((now ? versionOf(await asked(now.getFile())) : null) !== ifVersion) throw overtaken();
    }
    signal?.throwIfAborted();
  }

  const old = await find();
  if (old) return fill(old, abortable(data, signal), mayCommit);
  const draftName = await draftNameOf(name);
  const draft: Movable = await asked(folder.getFileHandle(draftName, { create: true }));
  try {
    await fill(draft, abortable(data, signal), mayCommit);
    const hasMoved = await draft.move?.(folder, name).then(
      () => true,
      () => false,
    );
    if (!hasMoved) await copy(draft, folder, name, !(await find()));
  } finally {
    await folder.removeEntry(draftName).catch(() => {});
  }
}

async function fill(
  file: FileSystemFileHandle,
  data: AsyncIterable<Uint8Array>,
  mayCommit?: () => Promise<void>,
): Promise<void> {
  const stream = await asked(file.createWritable());
  try {
    for await (const chunk of data) await asked(stream.write(chunk as Uint8Array<ArrayBuffer>));
    await mayCommit?.();
    await asked(stream.close());
  } catch (error) {
    await stream.abort().catch(() => {});
    throw error;
  }
}

/** The way for a browser that cannot move the file. */
async function copy(
  draft: FileSystemFileHandle,
  folder: FileSystemDirectoryHandle,
  name: string,
  isNew: boolean,
): Promise<void> {
  const contents = await asked(draft.getFile());
  const target = await asked(folder.getFileHandle(name, { create: true }));
  try {
    await fill(target, chunksOfStream(contents.stream()));
  } catch (error) {
    if (isNew) await folder.removeEntry(name).catch(() => {});
    throw error;
  }
}
