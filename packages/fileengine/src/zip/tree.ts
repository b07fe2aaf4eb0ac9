import type { ArchiveFolder, ArchiveNode } from "../archive/nodes.ts";
import type { Source } from "../archive/source.ts";
import type { AsyncReader } from "../async/async-file-system.ts";
import type { FileStatus } from "../engine/file-status.ts";
import type { ZipEntry } from "./directory.ts";
import { confine, nameOf } from "./names.ts";
import { statusOf } from "./status.ts";

/** An entry and its path. That of a folder ends in a slash. */
interface Placed {
  readonly path: string;
  readonly entry: ZipEntry;
}

/** The two ways to an entry's contents. */
interface Opener {
  open(entry: ZipEntry): Source;
  openAsync(entry: ZipEntry): Promise<AsyncReader>;
}

/** Arranges entries in folders. Of two with one path the later wins, but never one whose name had to be changed. */
export function buildTree(entries: readonly ZipEntry[], opener: Opener): ArchiveFolder {
  const changed: Placed[] = [];
  const intact: Placed[] = [];
  for (const entry of entries) {
    const name = nameOf(entry);
    const bare = confine(name);
    const path = /[/\\]$/.test(name) ? `${bare}/` : bare;
    if (bare !== "") (path === name ? intact : changed).push({ path, entry });
  }
  return new ZipFolder(changed.concat(intact), 0, opener);
}

/** A folder sorts out what is below it on first use: one name can imply thousands of folders. */
class ZipFolder implements ArchiveFolder {
  readonly type = "directory";
  readonly #below: Placed[];
  /** The length of this folder's own path, with which all of `#below` start. */
  readonly #start: number;
  readonly #opener: Opener;
  #entry: ZipEntry | undefined;
  #children: Map<string, ArchiveNode> | undefined;

  constructor(below: Placed[], start: number, opener: Opener) {
    this.#below = below;
    this.#start = start;
    this.#opener = opener;
  }

  stat(): FileStatus {
    return statusOf("directory", this.#entry);
  }

  children(): ReadonlyMap<string, ArchiveNode> {
    if (this.#children) return this.#children;
    this.#children = new Map();
    for (const placed of this.#below.splice(0)) this.#place(placed, this.#children);
    return this.#children;
  }

  #place(placed: Placed, children: Map<string, ArchiveNode>): void {
    const { path, entry } = placed;
    const slash = path.indexOf("/", this.#start);
    const name = path.slice(this.#start, slash < 0 ? undefined : slash);
    const taken = children.get(name);
    if (slash >= 0) {
      const folder = taken instanceof ZipFolder ? taken : new ZipFolder([], slash + 1, this.#opener);
      if (slash === path.length - 1) folder.#entry = entry;
      else folder.#below.push(placed);
      children.set(name, folder);
    } else if (taken?.type !== "directory") {
      children.set(name, {
        type: "file",
        stat: () => statusOf("file", entry),
        open: () => this.#opener.open(entry),
        openAsync: () => this.#opener.openAsync(entry),
      });
    }
  }
}
