import { partOf, recordAt, type Source } from "../archive/source.ts";
import { fault } from "../async/faults.ts";

/** The three parts of a resource file. All its numbers are big-endian. */
export interface Sections {
  readonly version: number;
  /** Nodes of one size, the root first. The children of a folder lie side by side. */
  readonly tree: DataView;
  readonly names: DataView;
  readonly data: Source;
}

const MAGIC = 0x71726573;
const HEADER_SIZE = 20;

/** Reads the header, the tree and the names, and leaves the data where it is. */
export function readSections(source: Source): Sections {
  if (source.size < 4 || recordAt(source, 0, 4, "its header").getUint32(0) !== MAGIC) {
    throw fault("EIO", 'it does not start with "qres". Make one with rcc --binary');
  }
  const header = recordAt(source, 0, HEADER_SIZE, "its header");
  const version = header.getUint32(4);
  if (version < 1 || version > 3) {
    throw fault("ENOTSUP", `it has format version ${version}, and only 1 to 3 are supported`);
  }
  const starts = [header.getUint32(8), header.getUint32(12), header.getUint32(16)];
  // No lengths are recorded: a section runs up to the next one.
  const rangeOf = (start: number): [number, number] => [
    start,
    Math.min(source.size, ...starts.filter((other) => other > start)) - start,
  ];
  const [tree, data, names] = starts.map(rangeOf);
  return {
    version,
    tree: recordAt(source, ...tree, "its tree"),
    names: recordAt(source, ...names, "its table of names"),
    data: partOf(source, ...data, "its data"),
  };
}
