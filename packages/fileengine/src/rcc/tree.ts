import { corrupt } from "../archive/fault.ts";
import { type ArchiveFolder, type ArchiveNode, isPlainName } from "../archive/nodes.ts";
import { resourceFile } from "./contents.ts";
import { type QtLocale, rankVariant } from "./locale.ts";
import { nameReader } from "./names.ts";
import type { Sections } from "./sections.ts";

const DIRECTORY_FLAG = 2;

/** Where each field lies in a node. Folders and files use the same eight bytes differently. */
const Field = {
  Name: 0,
  Flags: 4,
  Count: 6,
  First: 10,
  Territory: 6,
  Language: 8,
  Data: 10,
  Time: 14,
} as const;

/** Reads the whole tree. Of a file's variants it keeps the best for `locale`, if any suits it. */
export function buildTree(sections: Sections, locale: QtLocale, maxInflatedBytes: number): ArchiveFolder {
  const { version, tree, data } = sections;
  const nodeSize = version === 1 ? 14 : 22;
  const nameAt = nameReader(sections.names);
  const isReached = new Uint8Array(Math.floor(tree.byteLength / nodeSize));
  const pending: [at: number, children: Map<string, ArchiveNode>][] = [];

  /** Gives a node's offset. Reaching each only once rules out cycles, and subtrees shared without end. */
  function reach(index: number): number {
    if (index >= isReached.length) throw corrupt("its tree is cut off");
    if (isReached[index]++) throw corrupt("its tree leads to one node twice");
    return index * nodeSize;
  }

  const isFolder = (at: number): boolean => (tree.getUint16(at + Field.Flags) & DIRECTORY_FLAG) !== 0;
  const timeOf = (at: number): number | undefined =>
    (version > 1 && Number(tree.getBigInt64(at + Field.Time))) || undefined;

  function folderAt(at: number): ArchiveFolder {
    const children = new Map<string, ArchiveNode>();
    const status = { type: "directory", size: 0, mode: 0o555, modificationTime: timeOf(at) } as const;
    pending.push([at, children]);
    return { type: "directory", stat: () => ({ ...status }), children: () => children };
  }

  function fileAt(at: number): ArchiveNode {
    const [offset, flags] = [tree.getUint32(at + Field.Data), tree.getUint16(at + Field.Flags)];
    return resourceFile(data, { offset, flags, modificationTime: timeOf(at) }, maxInflatedBytes);
  }

  function fill(folder: number, children: Map<string, ArchiveNode>): void {
    const ranks = new Map<string, number>();
    const first = tree.getUint32(folder + Field.First);
    for (let index = 0; index < tree.getUint32(folder + Field.Count); index++) {
      const at = reach(first + index);
      const name = nameAt(tree.getUint32(at + Field.Name));
      const [language, territory] = [
        tree.getUint16(at + Field.Language),
        tree.getUint16(at + Field.Territory),
      ];
      const rank = isFolder(at) ? Infinity : rankVariant({ language, territory }, locale);
      if (!isPlainName(name) || rank <= (ranks.get(name) ?? 0)) continue;
      ranks.set(name, rank);
      children.set(name, isFolder(at) ? folderAt(at) : fileAt(at));
    }
  }

  if (!isFolder(reach(0))) throw corrupt("its root is not a folder");
  const root = folderAt(0);
  for (let next = pending.pop(); next; next = pending.pop()) fill(...next);
  return root;
}
