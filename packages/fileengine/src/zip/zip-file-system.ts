import type { IODevice } from "@qio/iodevice";
import { ArchiveEngine, type ArchiveFolder } from "../archive/archive-engine.ts";
import { type ArchiveOptions, openArchive } from "../archive/open-archive.ts";
import { partOf } from "../archive/source.ts";
import type { FileEngine } from "../engine/file-engine.ts";
import type { FileSystem } from "../engine/handlers.ts";
import type { FileLocation } from "../names/paths.ts";
import { openEntry } from "./contents.ts";
import { readDirectory } from "./directory.ts";
import { findDirectory } from "./find-directory.ts";
import { decodeText } from "./names.ts";
import { buildTree } from "./tree.ts";

/** How a zip archive is read. */
export interface ZipFileSystemOptions extends ArchiveOptions {}

/** A zip archive as a read-only file system, to be given to `mount`. Opening a file checks its CRC. */
export class ZipFileSystem implements FileSystem {
  /** The archive's comment, or `""`. */
  readonly comment: string;
  readonly #root: ArchiveFolder;

  /**
   * Reads the archive's directory, or throws an `IOError`. Bytes are not copied, so leave them unchanged. A device
   * must be open for reading, and stay so while files are opened: it is moved about, but never closed.
   */
  constructor(archive: Uint8Array | ArrayBuffer | IODevice, options: ZipFileSystemOptions = {}) {
    [this.#root, this.comment] = openArchive("zip", archive, options, (source, maxInflatedBytes) => {
      const location = findDirectory(source);
      const body = partOf(source, 0, location.start, "its directory");
      const entries = readDirectory(source, location);
      const root = buildTree(entries, (entry) => openEntry(body, entry, maxInflatedBytes));
      return [root, decodeText(location.comment, true)] as const;
    });
  }

  /** Makes a closed engine for a name under a mount's prefix. */
  createEngine(location: FileLocation): FileEngine {
    return new ArchiveEngine(location, this.#root);
  }
}
