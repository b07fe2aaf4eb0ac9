import { zipSync } from "fflate";
import { MemoryFileSystem } from "../src/index.ts";
import { RccFileSystem } from "../src/rcc/index.ts";
import { checkEngine } from "../src/testing/index.ts";
import { ZipFileSystem } from "../src/zip/index.ts";

/** The bytes of a resource file, which the page supplies. */
declare const resources: number[];

const everything = { writable: true, links: true, permissions: true, times: true, stableHandles: true };

Promise.all([
  checkEngine({ ...everything, create: () => new MemoryFileSystem() }),
  checkEngine({ create: () => new RccFileSystem(Uint8Array.from(resources)) }),
  checkEngine({ create: (files) => new ZipFileSystem(zipSync(files)) }),
]).then(
  (passed) => document.body.replaceChildren(`${passed.length} back ends passed`),
  (error) => document.body.replaceChildren(String(error)),
);
