import type { IODevice } from "@qio/iodevice";
import { ArchiveEngine } from "../archive/archive-engine.ts";
import { type ArchiveFolder, mergeFolders } from "../archive/nodes.ts";
import { type ArchiveOptions, openArchive } from "../archive/open-archive.ts";
import type { FileEngine } from "../engine/file-engine.ts";
import type { FileSystem } from "../engine/handlers.ts";
import type { FileLocation } from "../names/paths.ts";
import { findLocale } from "./locale.ts";
import { readSections } from "./sections.ts";
import { buildTree } from "./tree.ts";

/** How a resource file is read. */
export interface RccFileSystemOptions extends ArchiveOptions {
  /** Whose variants of files are shown, such as `"de"`, `"fr-CA"` or `"pt_BR"`. Default: `"C"`, the neutral ones. */
  locale?: string | undefined;
  /** The Qt whose `rcc` made the file, which it does not record. Qt 6 renumbered the locales. Default: 6. */
  qtMajor?: 5 | 6 | undefined;
}

/**
 * A binary resource file, as `rcc --binary` makes, as a read-only file system to be given to `mount`.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { File } from "@qio/file";
 * import { mount } from "@qio/fileengine";
 * import { RccFileSystem } from "@qio/fileengine/rcc";
 * import { OpenMode } from "@qio/iodevice";
 *
 * using _resources = mount(":", new RccFileSystem(readFileSync("app.rcc")));
 * using file = File.open(":/qml/main.qml", OpenMode.ReadOnly);
 * console.log(file.size);
 * ```
 */
export class RccFileSystem implements FileSystem {
  /** The file's format version: 1, 2 or 3. Times came with 2, and zstd with 3. */
  readonly formatVersion: number;
  readonly #root: ArchiveFolder;

  /**
   * Reads the tree of names, or throws an `IOError`. Bytes are not copied, so leave them unchanged. A device must
   * be open for reading, and stay so while files are opened: it is moved about, but never closed.
   */
  constructor(archive: Uint8Array | ArrayBuffer | IODevice, options: RccFileSystemOptions = {}) {
    const locale = findLocale(options.locale ?? "C", options.qtMajor ?? 6);
    [this.#root, this.formatVersion] = openArchive("rcc", archive, options, (source, maxInflatedBytes) => {
      const sections = readSections(source);
      return [buildTree(sections, locale, maxInflatedBytes), sections.version] as const;
    });
  }

  /**
   * Lays several resource files over each other, as Qt does with those that a program registers at one root. Their
   * folders are merged. Where two have a file of one name, the earlier in the list wins, as the first registered does.
   * @throws A `TypeError` for anything but `RccFileSystem`s.
   *
   * @example
   * ```ts
   * import { File } from "@qio/file";
   * import { mount } from "@qio/fileengine";
   * import { RccFileSystem } from "@qio/fileengine/rcc";
   *
   * const parts = ["theme.rcc", "app.rcc"].map((path) => new RccFileSystem(File.open(path)));
   * mount(":", RccFileSystem.merge(parts));
   * ```
   */
  static merge(parts: Iterable<RccFileSystem>): FileSystem {
    const roots = Array.from(parts, (part) => {
      if (#root in Object(part)) return part.#root;
      throw new TypeError("Cannot merge the resource files: each must be an RccFileSystem");
    });
    const root = mergeFolders(roots);
    return { createEngine: (location) => new ArchiveEngine(location, root) };
  }

  /** Makes a closed engine for a name under a mount's prefix. */
  createEngine(location: FileLocation): FileEngine {
    return new ArchiveEngine(location, this.#root);
  }
}
