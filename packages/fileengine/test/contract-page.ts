import { MemoryFileSystem } from "../src/index.ts";
import { RccFileSystem } from "../src/rcc/index.ts";
import { checkEngine } from "../src/testing/index.ts";
import { ZipFileSystem } from "../src/zip/index.ts";

const everything = { writable: true, links: true, permissions: true, times: true, stableHandles: true };

/** Checks three back ends, two of them over the bytes of an archive, and gives their number. */
export default async function check(resources: Uint8Array, zip: Uint8Array) {
  const passed = await Promise.all([
    checkEngine({ ...everything, create: () => new MemoryFileSystem() }),
    checkEngine({ create: () => new RccFileSystem(resources) }),
    checkEngine({ create: () => new ZipFileSystem(zip) }),
  ]);
  return passed.length;
}
