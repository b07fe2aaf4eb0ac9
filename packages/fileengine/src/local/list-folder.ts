import { type Dirent, opendirSync } from "node:fs";
import type { DirectoryEntry } from "../listing/file-engine-iterator.ts";
import { fromNative, type NativeName } from "./native-names.ts";
import { typeOf } from "./status.ts";

/** Gives the entries of a local folder lazily, with their names whole even if they are not UTF-8. */
export function* listFolder(name: NativeName): Iterable<DirectoryEntry> {
  // Node's declarations leave out this encoding.
  const folder = opendirSync(name, { encoding: "buffer" as BufferEncoding, bufferSize: 256 });
  try {
    for (let entry = folder.readSync(); entry; entry = folder.readSync()) yield describeEntry(entry);
  } finally {
    folder.closeSync();
  }
}

/** When it is asked for bytes, Bun gives only the name, and not a `Dirent`. */
export function describeEntry(entry: Dirent<string | Buffer> | Buffer): DirectoryEntry {
  if (entry instanceof Uint8Array) return { name: fromNative(entry) };
  return { name: fromNative(entry.name), type: typeOf(entry) };
}
