import { type Access, ownerBits } from "../engine/engine-entry.ts";
import type { FileStatus } from "../engine/file-status.ts";
import type { SparseBytes } from "./sparse-bytes.ts";

/** The id and name of the one user, who is not root, and of that user's group. */
export const account = { id: 1000, name: "user" } as const;

interface Metadata {
  mode: number;
  ownerId: number;
  groupId: number;
  accessTime: number;
  birthTime: number;
  metadataChangeTime: number;
  modificationTime: number;
}

export interface FileNode extends Metadata {
  readonly type: "file";
  readonly bytes: SparseBytes;
}

export interface FolderNode extends Metadata {
  readonly type: "directory";
  readonly entries: Map<string, MemoryNode>;
  /** The root has none. */
  parent: FolderNode | undefined;
}

export interface LinkNode extends Metadata {
  readonly type: "link";
  /** The link's text. It has no mount prefix, so that it stays right wherever the file system is mounted. */
  readonly target: string;
}

export type MemoryNode = FileNode | FolderNode | LinkNode;

/** What a file system's engines share. */
export interface Volume {
  readonly root: FolderNode;
  readonly umask: number;
  openFileCount: number;
}

/** The metadata of an entry that is made now. */
export function newMetadata(mode: number): Metadata {
  const now = Date.now();
  const times = { accessTime: now, birthTime: now, metadataChangeTime: now, modificationTime: now };
  return { mode, ownerId: account.id, groupId: account.id, ...times };
}

/** An empty folder. */
export function newFolder(mode: number, parent: FolderNode | undefined): FolderNode {
  return { ...newMetadata(mode), type: "directory", entries: new Map(), parent };
}

/** Notes that the contents have changed. */
export function touch(node: MemoryNode): void {
  node.modificationTime = node.metadataChangeTime = Date.now();
}

/** Whether the owner's bits grant this access. */
export function permits(node: MemoryNode, access: Access): boolean {
  return (node.mode & ownerBits[access]) !== 0;
}

/** Whether `node` is `folder` or lies above it. */
export function contains(node: MemoryNode, folder: FolderNode): boolean {
  for (let at: FolderNode | undefined = folder; at; at = at.parent) if (at === node) return true;
  return false;
}

/** A snapshot of an entry. */
export function statusOf(node: MemoryNode): FileStatus {
  const { type, mode, ownerId, groupId, accessTime, birthTime, metadataChangeTime, modificationTime } = node;
  const size = node.type === "file" ? node.bytes.size : node.type === "link" ? node.target.length : 0;
  return { type, size, mode, ownerId, groupId, accessTime, birthTime, metadataChangeTime, modificationTime };
}
