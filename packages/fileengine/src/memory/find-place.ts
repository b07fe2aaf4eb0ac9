import { encodeName } from "../names/name-codec.ts";
import { MAX_LINKS } from "../names/resolve-names.ts";
import { type FolderNode, type MemoryNode, permits } from "./nodes.ts";

const MAX_NAME_BYTES = 255;

/** Where a path leads: a name in a folder, and the entry that has it, if any. */
export interface Place {
  readonly folder: FolderNode;
  /** `""` for the root. */
  readonly name: string;
  readonly node: MemoryNode | undefined;
  /** Whether the path ended in a slash, so that only a folder will do. */
  readonly wantsFolder: boolean;
}

/**
 * Walks a path as Linux does, or gives the POSIX name of the error. `follow` says whether a link in the last part is
 * followed.
 */
export function findPlace(
  root: FolderNode,
  path: string,
  follow: boolean,
  createsFile = false,
): Place | string {
  const pending = partsOf(path);
  let wantsFolder = path.endsWith("/");
  let folder = root;
  let links = 0;
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    if (!permits(folder, "execute")) return "EACCES";
    const isLast = pending.length === 0;
    if (createsFile && isLast && wantsFolder && !isFixed({ name })) return "EISDIR";
    if (name.length * 3 > MAX_NAME_BYTES && encodeName(name).length > MAX_NAME_BYTES) return "ENAMETOOLONG";
    const node = name === "." ? folder : name === ".." ? (folder.parent ?? folder) : folder.entries.get(name);
    if (node?.type === "link" && (follow || !isLast)) {
      if (++links > MAX_LINKS) return "ELOOP";
      if (node.target.startsWith("/")) folder = root;
      wantsFolder ||= isLast && node.target.endsWith("/");
      pending.push(...partsOf(node.target));
    } else if (isLast) {
      return { folder, name, node, wantsFolder };
    } else if (node?.type === "directory") {
      folder = node;
    } else {
      return node ? "ENOTDIR" : "ENOENT";
    }
  }
  return { folder, name: "", node: folder, wantsFolder };
}

/** The entry that a path names, or the POSIX name of why there is none. */
export function findNode(root: FolderNode, path: string, follow: boolean): MemoryNode | string {
  const place = findPlace(root, path, follow || path.endsWith("/"));
  if (typeof place === "string") return place;
  if (!place.node) return "ENOENT";
  return place.wantsFolder && place.node.type !== "directory" ? "ENOTDIR" : place.node;
}

/** Whether a place is the root, `.` or `..`, which cannot be made, moved or removed. */
export function isFixed({ name }: Pick<Place, "name">): boolean {
  return name === "" || name === "." || name === "..";
}

/** The parts of a path in reverse order, so that `pop` gives the next one. */
function partsOf(path: string): string[] {
  return path.split("/").filter(Boolean).reverse();
}
