import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FileEngine, FileEngineWrapper, MemoryFileSystem, mount } from "@qio/fileengine";
import { RccFileSystem } from "@qio/fileengine/rcc";
import { type ContractOptions, engineContract } from "@qio/fileengine/testing";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { OpenMode } from "@qio/iodevice";
import { zipOf } from "@qio/zip-builder";
import { describe, expect, test } from "vitest";
import { CountingDevice } from "../../test/archives.ts";
import { rccOf } from "../../test/build-rcc.ts";
import { Subject } from "./subject.ts";

/** Has only what a read-only engine with links must supply. */
class ReadOnly extends FileEngine {
  constructor(location, memory) {
    super(location);
    this.source = () => memory.createEngine(this);
  }
  stat = () => this.source().stat();
  lstat = () => this.source().lstat();
  readLink = () => this.source().readLink();
  listEntries = () => this.source().entryList();
  readData(target, position) {
    using file = this.source();
    file.open(OpenMode.ReadOnly);
    file.seek(position);
    return file.read(target);
  }
}

const everything = { writable: true, links: true, permissions: true, times: true, stableHandles: true };

const backEnds: Record<string, ContractOptions> = {
  local: {
    ...everything,
    // Windows has no modes, and cannot replace a file that is open.
    ...(process.platform === "win32" && { permissions: false, stableHandles: false }),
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
  "read-only, with links": {
    links: true,
    create(files, links = {}) {
      const memory = new MemoryFileSystem();
      const writer = new Subject(memory);
      writer.populate(files, links);
      writer.release();
      return { createEngine: (location) => new ReadOnly(location, memory) };
    },
  },
  "rcc from bytes": { create: (files) => new RccFileSystem(rccOf(files)) },
  "rcc from a device": { create: (files) => new RccFileSystem(new CountingDevice(rccOf(files))) },
  "deflated zip from bytes": { create: (files) => new ZipFileSystem(zipOf(files)) },
  "stored zip from a device": {
    create: (files) => new ZipFileSystem(new CountingDevice(zipOf(files, 0))),
  },
};

describe.each(Object.entries(backEnds))("%s", (_, options) => {
  for (const { name, run } of engineContract(options)) test(name, run);
});
