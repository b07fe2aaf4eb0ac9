import type { IODevice } from "@qio/iodevice";
import { ArchiveEngine } from "../archive/archive-engine.ts";
import { AsyncArchive } from "../archive/async-archive.ts";
import { type AsyncSource, asyncSourceOf } from "../archive/async-source.ts";
import type { ArchiveFolder } from "../archive/nodes.ts";
import { type ArchiveOptions, openArchive, openArchiveAsync } from "../archive/open-archive.ts";
import { partOf, type Source } from "../archive/source.ts";
import type { AsyncFileSystem } from "../async/async-file-system.ts";
import type { FileEngine } from "../engine/file-engine.ts";
import type { FileSystem } from "../engine/handlers.ts";
import type { FileLocation } from "../names/paths.ts";
import { openEntry } from "./contents.ts";
import { readDirectory } from "./directory.ts";
import { findDirectory, TAIL_SIZE } from "./find-directory.ts";
import { decodeText } from "./names.ts";
import { openEntryAsync } from "./streamed-entry.ts";
import { buildTree } from "./tree.ts";

/** How a zip archive is read. */
export interface ZipFileSystemOptions extends ArchiveOptions {}

/** A zip archive in an `AsyncFile`, as {@link ZipFileSystem.open} gives it. Its entries open as `AsyncFile`s. */
export interface AsyncZipFileSystem extends AsyncFileSystem {
  /** The archive's comment, or `""`. */
  readonly comment: string;
}

/**
 * A zip archive as a read-only file system, to be given to `mount`. `File` inflates an entry and checks its CRC on
 * opening. `AsyncFile` streams a large one, of any size, and checks it at its end.
 *
 * @example
 * ```ts
 * import { AsyncFile } from "@qio/file";
 * import { mount } from "@qio/fileengine";
 * import { ZipFileSystem } from "@qio/fileengine/zip";
 *
 * mount("zip:", await ZipFileSystem.open(await AsyncFile.open("logs.zip")));
 * for await (const chunk of await AsyncFile.open("zip:/today.log")) console.log(chunk.length);
 * ```
 */
export class ZipFileSystem implements FileSystem {
  /** The archive's comment, or `""`. */
  readonly comment: string;
  readonly #root: ArchiveFolder;

  /**
   * Reads the archive's directory. Bytes are not copied, so leave them unchanged. A device must be open for reading,
   * and stay so while files are opened: it is moved about, but never closed.
   * @throws An `IOError` if the archive is cut off, corrupt or of another format.
   */
  constructor(archive: Uint8Array | ArrayBuffer | IODevice, options: ZipFileSystemOptions = {}) {
    [this.#root, this.comment] = openArchive("zip", archive, options, (source, limit) =>
      readZip(source, asyncSourceOf(source), limit),
    );
  }

  /**
   * Reads the directory of the archive in an `AsyncFile`, and nothing else of it. The file must stay open while
   * entries are read, and is never closed.
   * @throws An `IOError`, as the constructor does.
   */
  static async open(archive: AsyncSource, options: ZipFileSystemOptions = {}): Promise<AsyncZipFileSystem> {
    const tail = [archive?.size - TAIL_SIZE, TAIL_SIZE] as const;
    const [root, comment] = await openArchiveAsync("zip", archive, options, tail, (source, limit) =>
      readZip(source, archive, limit),
    );
    return Object.assign(new AsyncArchive(root), { comment });
  }

  /** Makes a closed engine for a name under a mount's prefix. */
  createEngine(location: FileLocation): FileEngine {
    return new ArchiveEngine(location, this.#root);
  }
}

/** Gives the tree and the comment. `source` and `file` are the blocking and the async way to the same bytes. */
function readZip(source: Source, file: AsyncSource, maxInflatedBytes: number): [ArchiveFolder, string] {
  const location = findDirectory(source);
  const body = partOf(source, 0, location.start, "its directory");
  const root = buildTree(readDirectory(source, location), {
    open: (entry) => openEntry(body, entry, maxInflatedBytes),
    openAsync: (entry) => openEntryAsync(file, body.size, entry, maxInflatedBytes),
  });
  return [root, decodeText(location.comment, true)];
}
