import type { AsyncReader } from "../async/async-file-system.ts";
import type { FileStatus } from "../engine/file-status.ts";
import type { Source } from "./source.ts";

/** A file in an archive. */
export interface ArchiveFile {
  readonly type: "file";
  stat(): FileStatus;
  /** Gives the contents, after every check that the format allows. */
  open(): Source;
  /** Opens the file for `AsyncFile`. A large one may be checked only as it is read. */
  openAsync(): Promise<AsyncReader>;
}

/** A folder in an archive. */
export interface ArchiveFolder {
  readonly type: "directory";
  stat(): FileStatus;
  children(): ReadonlyMap<string, ArchiveNode>;
}

export type ArchiveNode = ArchiveFile | ArchiveFolder;

/** Whether a path can have `name` as one of its parts. */
export function isPlainName(name: string): boolean {
  return !/^\.{0,2}$|[/\0]/.test(name);
}

/** The entry at a tidy path. */
export function findNode(root: ArchiveFolder, path: string): ArchiveNode | undefined {
  let node: ArchiveNode | undefined = root;
  for (const name of path.split("/")) {
    if (name !== "") node = node?.type === "directory" ? node.children().get(name) : undefined;
  }
  return node;
}

/**
 * Lays folders over each other. Where several have a name, the first decides what it is: a file hides the others, and a
 * folder is merged with the other folders of that name.
 */
export function mergeFolders(folders: readonly ArchiveFolder[]): ArchiveFolder {
  if (folders.length === 1) return folders[0];
  let children: Map<string, ArchiveNode> | undefined;

  function merge(name: string): ArchiveNode {
    const nodes = folders.flatMap((folder) => folder.children().get(name) ?? []);
    return nodes[0].type === "file"
      ? nodes[0]
      : mergeFolders(nodes.filter((node) => node.type === "directory"));
  }

  return {
    type: "directory",
    stat: () => folders[0]?.stat() ?? { type: "directory", size: 0, mode: 0o555 },
    children() {
      children ??= new Map(
        folders.flatMap((folder) => [...folder.children().keys()]).map((name) => [name, merge(name)]),
      );
      return children;
    },
  };
}
