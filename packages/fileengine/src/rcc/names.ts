import { corrupt } from "../archive/fault.ts";

/** A name is a 16-bit length and a 32-bit hash, then UTF-16 units. */
const PREFIX_SIZE = 6;

/** Makes the function that gives the name at an offset of the table. Nodes share equal names. */
export function nameReader(table: DataView): (offset: number) => string {
  const known = new Map<number, string>();
  // Names that overlapped could spell far more text than the file holds.
  let room = table.byteLength;
  return (offset) => {
    const seen = known.get(offset);
    if (seen !== undefined) return seen;
    const size =
      offset + PREFIX_SIZE <= table.byteLength ? PREFIX_SIZE + table.getUint16(offset) * 2 : Infinity;
    room -= size;
    if (offset + size > table.byteLength || room < 0) throw corrupt("a name is cut off or out of place");
    let name = "";
    for (let at = PREFIX_SIZE; at < size; at += 2) name += String.fromCharCode(table.getUint16(offset + at));
    if (hashName(name) !== table.getUint32(offset + 2)) throw corrupt("a name does not match its hash");
    known.set(offset, name);
    return name;
  };
}

/** The 28-bit hash by which Qt looks a name up. It cannot find a name whose hash is wrong. */
export function hashName(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) {
    const sum = (hash << 4) + name.charCodeAt(index);
    hash = (sum ^ ((sum >>> 28) << 5)) & 0x0fffffff;
  }
  return hash;
}
