import { deflateSync } from "node:zlib";
import { hashName } from "../src/rcc/names.ts";

/** A node for `buildRcc`: a folder's range of children, or a file's stored bytes. */
export type NodeSpec = { name: string } & (
  | { first: number; count: number }
  | { data: Uint8Array; flags?: number }
);

function uint32(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, index * 4);
  return bytes;
}

const uint16 = (value: number): Buffer => uint32(value).subarray(2);

/** Writes a version 3 resource file with exactly these nodes, the root first, whether or not they make a tree. */
export function buildRcc(nodes: NodeSpec[]): Buffer {
  const [data, names, tree]: Uint8Array[][] = [[], [], []];
  let dataSize = 0;
  let namesSize = 0;
  for (const node of nodes) {
    tree.push(uint32(namesSize));
    names.push(
      uint16(node.name.length),
      uint32(hashName(node.name)),
      Buffer.from(node.name, "utf16le").swap16(),
    );
    namesSize += 6 + node.name.length * 2;
    if ("data" in node) {
      tree.push(uint16(node.flags ?? 0), uint32(1, dataSize, 0, 0));
      data.push(uint32(node.data.length), node.data);
      dataSize += 4 + node.data.length;
    } else {
      tree.push(uint16(2), uint32(node.count, node.first, 0, 0));
    }
  }
  const header = uint32(0x71726573, 3, 24 + dataSize + namesSize, 24, 24 + dataSize, 0);
  return Buffer.concat([[header], data, names, tree].flat());
}

/** A resource file whose one entry, `file`, has these stored bytes. */
export function rccWith(data: Uint8Array, flags: number): Buffer {
  return buildRcc([
    { name: "", first: 1, count: 1 },
    { name: "file", data, flags },
  ]);
}

export function qCompress(data: Uint8Array, size = data.length): Buffer {
  return Buffer.concat([uint32(size), deflateSync(data)]);
}

/** A resource file that holds `files`, compressed. */
export function rccOf(files: Readonly<Record<string, Uint8Array>>): Buffer {
  const paths = [""];
  const nodes: NodeSpec[] = [];
  for (const path of paths) {
    const name = path.split("/").at(-1) ?? "";
    const start = path && `${path}/`;
    const below = Object.keys(files).filter((other) => other.startsWith(start));
    const children = new Set(below.map((other) => start + other.slice(start.length).split("/")[0]));
    if (path in files) nodes.push({ name, data: qCompress(files[path]), flags: 1 });
    else nodes.push({ name, first: paths.length, count: children.size });
    paths.push(...children);
  }
  return buildRcc(nodes);
}
