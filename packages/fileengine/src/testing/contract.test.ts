import { type FileEngine, FileEngineWrapper, MemoryFileSystem } from "@qio/fileengine";
import { checkEngine, engineContract } from "@qio/fileengine/testing";
import { OpenMode } from "@qio/iodevice";
import { expect, test } from "vitest";

const everything = { writable: true, links: true, permissions: true, times: true, stableHandles: true };

type Wrapper = new (inner: FileEngine) => FileEngine;

/** The memory engine, with what `wrapper` overrides. */
function wrapped(wrapper: Wrapper) {
  return () => {
    const memory = new MemoryFileSystem();
    return {
      createEngine: (...args: Parameters<typeof memory.createEngine>) =>
        new wrapper(memory.createEngine(...args)),
    };
  };
}

/** Runs the rules whose names start with `start`. */
async function runRule(start: string, wrapper: Wrapper) {
  for (const { name, run } of engineContract({ ...everything, create: wrapped(wrapper) })) {
    if (name.startsWith(start)) await run();
  }
}

const broken: Record<string, [rule: string, wrapper: Wrapper]> = {
  "ignores the position": [
    "seeks",
    class extends FileEngineWrapper {
      override readData(target: Uint8Array) {
        return super.readData(target, this.inner.pos);
      }
    },
  ],
  "wraps positions at 32 bits": [
    "seeks",
    class extends FileEngineWrapper {
      override readData(target: Uint8Array, position: number) {
        return super.readData(target, position >>> 0);
      }
    },
  ],
  "never ends": [
    "reads each file",
    class extends FileEngineWrapper {
      override readData(target: Uint8Array, position: number) {
        return super.readData(target, position) || 1;
      }
    },
  ],
  "ignores a view's offset": [
    "reads into a view",
    class extends FileEngineWrapper {
      override readData(target: Uint8Array, position: number) {
        return super.readData(new Uint8Array(target.buffer, 0, target.length), position);
      }
    },
  ],
  "throws for a missing file": [
    "describes a missing",
    class extends FileEngineWrapper {
      override stat() {
        if (!super.stat()) throw this.fail("ReadError", "look up", "ENOENT");
        return super.stat();
      }
    },
  ],
  "lists entries twice": [
    "lists each entry",
    class extends FileEngineWrapper {
      override listEntries() {
        return [...this.inner.entryList(), ...this.inner.entryList()];
      }
    },
  ],
  "forgets to truncate": [
    "truncates",
    class extends FileEngineWrapper {
      override openData(mode: number) {
        super.openData((mode & ~OpenMode.Truncate) | OpenMode.ReadOnly, {});
      }
    },
  ],
  "ignores NewOnly": [
    "keeps to NewOnly",
    class extends FileEngineWrapper {
      override openData(mode: number) {
        super.openData(mode & ~OpenMode.NewOnly, {});
      }
    },
  ],
  "ignores the mode of a new file": [
    "gives a mode",
    class extends FileEngineWrapper {
      override openData(mode: number) {
        super.openData(mode, {});
      }
    },
  ],
  "spoils what it is given to write": [
    "writes a view's",
    class extends FileEngineWrapper {
      override writeData(source: Uint8Array, position: number) {
        const count = super.writeData(source, position);
        source.fill(0, 0, count);
        return count;
      }
    },
  ],
  "renames over a file": [
    "renames a file",
    class extends FileEngineWrapper {
      override rename(name: string) {
        this.renameOverwrite(name);
      }
    },
  ],
  "removes the target before it renames": [
    "loses nothing",
    class extends FileEngineWrapper {
      override renameOverwrite(name: string) {
        const target = this.destination(name) as FileEngine;
        if (target.lstat()?.type === "file") target.remove();
        super.renameOverwrite(name);
      }
    },
  ],
  "only pretends to remove": [
    "removes a file",
    class extends FileEngineWrapper {
      override remove() {}
    },
  ],
  "throws plain errors": [
    "removes a file",
    class extends FileEngineWrapper {
      override remove() {
        if (!this.lstat()) throw Object.assign(new Error("missing"), { code: "ENOENT" });
        super.remove();
      }
    },
  ],
  "follows links in lstat": [
    "reads and writes through a link",
    class extends FileEngineWrapper {
      override lstat() {
        return this.stat();
      }
    },
  ],
  "describes an open file by its name": [
    "keeps an open file",
    class extends FileEngineWrapper {
      override get size() {
        return this.lstat()?.size ?? 0;
      }
    },
  ],
  "drops times": [
    "sets the modification time",
    class extends FileEngineWrapper {
      override setFileTime() {}
    },
  ],
  "passes off a copy as a mapping": [
    "maps the file itself",
    class extends FileEngineWrapper {
      override get extensions() {
        const map = (offset: number, size: number) => {
          const copy = new Uint8Array(size);
          this.readData(copy, offset);
          return copy;
        };
        return { map };
      }
    },
  ],
};

test.each(Object.entries(broken))("an engine that %s fails", async (_, [rule, wrapper]) => {
  await runRule(rule, FileEngineWrapper);
  await expect(runRule(rule, wrapper)).rejects.toThrow(/^(Expected|Cannot) /);
});

test("an engine whose reads and writes are short passes", async () => {
  class Short extends FileEngineWrapper {
    override readData(target: Uint8Array, position: number) {
      return super.readData(target.subarray(0, position < 20 ? 1 : 5000), position);
    }

    override writeData(source: Uint8Array, position: number) {
      return super.writeData(source.subarray(0, position < 20 ? 1 : 5000), position);
    }
  }
  await expect(checkEngine({ ...everything, create: wrapped(Short) })).resolves.toBeUndefined();
});

test("checkEngine lists each broken rule, with what differed", async () => {
  const error = await checkEngine({ ...everything, create: wrapped(broken["drops times"][1]) }).catch(
    (e) => e,
  );
  expect(error.errors).toHaveLength(1);
  expect(error.message).toMatch(
    /^The engine breaks 1 of \d+ rules:\n- sets the modif.*: Expected the time to be "2001-/,
  );
});

test("each capability adds rules, and only a read-only engine must refuse changes", () => {
  const namesFor = (flags: object) =>
    engineContract({ ...flags, create: () => new MemoryFileSystem() }).map(({ name }) => name);
  for (const flag of Object.keys(everything)) {
    expect(namesFor({ ...everything, [flag]: false }).length).toBeLessThan(namesFor(everything).length);
  }
  expect(namesFor({}).filter((name) => !namesFor(everything).includes(name))).toEqual([
    "refuses every change, being read-only",
  ]);
});

test("rules can run at once, and leave no file open", async () => {
  const made: MemoryFileSystem[] = [];
  const create = async () => made[made.push(new MemoryFileSystem()) - 1];
  await Promise.all(engineContract({ ...everything, create }).map(({ run }) => run()));
  expect(new Set(made.map((memory) => memory.openFileCount))).toEqual(new Set([0]));
});

test("a folder is cleaned up after a failure too", async () => {
  let cleanUps = 0;
  const [{ run }] = engineContract({
    create: () => ({ root: "/no/such/folder", cleanUp: () => void cleanUps++ }),
  });
  await expect(run()).rejects.toThrow("Expected the types of");
  expect(cleanUps).toBe(1);
});
