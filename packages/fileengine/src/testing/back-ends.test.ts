import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FileEngineWrapper, MemoryFileSystem, mount } from "@qio/fileengine";
import { RccFileSystem } from "@qio/fileengine/rcc";
import { type ContractOptions, engineContract } from "@qio/fileengine/testing";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { CountingDevice } from "../../test/archives.ts";
import { rccOf } from "../../test/build-rcc.ts";

const everything = { writable: true, links: true, permissions: true, times: true, stableHandles: true };

const backEnds: Record<string, ContractOptions> = {
  local: {
    ...everything,
    create() {
      const root = realpathSync(mkdtempSync(join(tmpdir(), "qio-contract-")));
      return { root, cleanUp: () => rmSync(root, { recursive: true }) };
    },
  },
  memory: { ...everything, create: () => new MemoryFileSystem() },
  "memory, mounted at a folder": {
    ...everything,
    create() {
      const memory = new MemoryFileSystem();
      const { unregister } = mount("/mnt/contract", memory);
      return {
        root: "/mnt/contract",
        cleanUp() {
          unregister();
          expect(memory.openFileCount).toBe(0);
        },
      };
    },
  },
  "memory, wrapped": {
    ...everything,
    create() {
      const memory = new MemoryFileSystem();
      return { createEngine: (location) => new FileEngineWrapper(memory.createEngine(location)) };
    },
  },
  "rcc from bytes": { create: (files) => new RccFileSystem(rccOf(files)) },
  "rcc from a device": { create: (files) => new RccFileSystem(new CountingDevice(rccOf(files))) },
  "deflated zip from bytes": { create: (files) => new ZipFileSystem(zipSync(files)) },
  "stored zip from a device": {
    create: (files) => new ZipFileSystem(new CountingDevice(zipSync(files, { level: 0 }))),
  },
};

describe.each(Object.entries(backEnds))("%s", (_, options) => {
  for (const { name, run } of engineContract(options)) test(name, run);
});
