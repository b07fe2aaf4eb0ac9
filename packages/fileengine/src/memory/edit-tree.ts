import { isFixed, type Place } from "./find-place.ts";
import { contains, type MemoryNode, permits, touch } from "./nodes.ts";

/** The POSIX name of why an edit was refused, as Linux would give it, or `undefined` once it is done. */
export type Refusal = string | undefined;

/** Gives a free name to a new entry. */
export function addEntry(place: Place, node: MemoryNode): Refusal {
  if (place.node) return "EEXIST";
  if (place.wantsFolder && node.type !== "directory") return "ENOENT";
  if (!permits(place.folder, "write")) return "EACCES";
  attach(place, node);
}

/** Removes a file or a link. */
export function removeFile(place: Place): Refusal {
  const { node } = place;
  if (!node) return "ENOENT";
  if (isFixed(place) || place.wantsFolder) return node.type === "directory" ? "EISDIR" : "ENOTDIR";
  if (!permits(place.folder, "write")) return "EACCES";
  if (node.type === "directory") return "EISDIR";
  detach(place);
}

/** Removes an empty folder. */
export function removeFolder(place: Place): Refusal {
  const { node, name } = place;
  if (isFixed(place)) return name === "" ? "EBUSY" : name === "." ? "EINVAL" : "ENOTEMPTY";
  if (!node) return "ENOENT";
  if (!permits(place.folder, "write")) return "EACCES";
  if (node.type !== "directory") return "ENOTDIR";
  if (node.entries.size > 0) return "ENOTEMPTY";
  detach(place);
}

/** Moves an entry, replacing a file with a file, or an empty folder with a folder. */
export function moveEntry(from: Place, to: Place): Refusal {
  const { node } = from;
  if (isFixed(from) || isFixed(to)) return "EBUSY";
  if (!node) return "ENOENT";
  const isFolder = node.type === "directory";
  if (!isFolder && (from.wantsFolder || to.wantsFolder)) return "ENOTDIR";
  if (contains(node, to.folder)) return "EINVAL";
  if (to.node && contains(to.node, from.folder)) return "ENOTEMPTY";
  if (to.node === node) return undefined;
  if (!permits(from.folder, "write") || !permits(to.folder, "write")) return "EACCES";
  if (to.node && isFolder !== (to.node.type === "directory")) return isFolder ? "ENOTDIR" : "EISDIR";
  if (isFolder && from.folder !== to.folder && !permits(node, "write")) return "EACCES";
  if (to.node?.type === "directory" && to.node.entries.size > 0) return "ENOTEMPTY";
  detach(from);
  attach(to, node);
}

function attach({ folder, name }: Place, node: MemoryNode): void {
  folder.entries.set(name, node);
  if (node.type === "directory") node.parent = folder;
  node.metadataChangeTime = Date.now();
  touch(folder);
}

function detach({ folder, name }: Place): void {
  folder.entries.delete(name);
  touch(folder);
}
