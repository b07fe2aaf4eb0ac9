import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { FileEngine, FileEngineWrapper, MemoryFileSystem, mount } from "@qio/fileengine";
import { describe, expect, test } from "vitest";
import { failure, get, memoryFolder, places, put } from "../test/places.ts";
import { Dir, DirFilter, DirIterator, File, FileInfo } from "./index.ts";

function plant(top) {
  new Dir(`${top}/tree/sub`).mkdir({ parents: true });
  new Dir(`${top}/outside`).mkdir();
  for (const name of ["tree/b.txt", "tree/sub/a.txt", "outside/kept"]) put(`${top}/${name}`, "text");
  File.link("../outside", `${top}/tree/out`);
  File.link("..", `${top}/tree/sub/up`);
  File.link("loop", `${top}/tree/loop`);
  return `${top}/tree`;
}

const walk = (tree, options) =>
  Array.from(new DirIterator(tree, options), (path) => path.slice(tree.length + 1)).sort();

describe.each(places)("%s", (_, makeFolder) => {
  test("a folder is listed in order", () => {
    const folder = new Dir(plant(makeFolder()));
    expect(folder.entryList()).toEqual(["b.txt", "loop", "out", "sub"]);
    expect(folder.entryInfoList().map((info) => info.type)).toEqual(["file", "link", "link", "directory"]);
    expect(folder.entryList({ filters: DirFilter.Dirs | DirFilter.NoDotAndDotDot })).toEqual(["out", "sub"]);
  });

  test("a walk follows links only if asked, and then their loops end", () => {
    const tree = plant(makeFolder());
    const entries = ["b.txt", "loop", "out", "sub", "sub/a.txt", "sub/up"];
    expect(walk(tree, { recursive: true })).toEqual(entries);
    expect(walk(tree, { recursive: true, followSymLinks: true })).toEqual([...entries, "out/kept"].sort());
    expect(walk(tree, { recursive: true, nameFilters: ["*.txt"] })).toEqual(["b.txt", "sub/a.txt"]);
  });

  test("removing a tree removes links, and not what they lead to", () => {
    const top = makeFolder();
    const tree = new Dir(plant(top));
    new Dir(`${tree.filePath("out")}/`).removeRecursively();
    File.link("../outside", tree.filePath("again"));
    FileEngine.create(tree.filePath("sub")).setMode(0o500);
    tree.removeRecursively();
    tree.removeRecursively();
    expect([tree.exists, get(`${top}/outside/kept`)]).toEqual([false, "text"]);
  });

  test("FileInfo keeps what it saw until it is refreshed", () => {
    const info = new FileInfo(`${makeFolder()}/a`);
    expect(info.exists).toBe(false);
    put(info.filePath, "text");
    expect(info.exists).toBe(false);
    info.refresh();
    expect([info.exists, info.size, typeof info.owner]).toEqual([true, 4, "string"]);
  });
});

test("a folder that cannot be listed stops a walk, unless onError takes it", () => {
  const tree = plant(memoryFolder());
  FileEngine.create(`${tree}/sub`).setMode(0);
  expect(() => walk(tree, { recursive: true })).toThrow(failure({ code: "EACCES", path: `${tree}/sub` }));
  const skipped = [];
  expect(walk(tree, { recursive: true, onError: (error) => skipped.push(error.path) })).toHaveLength(4);
  expect(skipped).toEqual([`${tree}/sub`]);
});

test("removal refuses names that are likely to be slips, and goes on past a failure", () => {
  class Stubborn extends FileEngineWrapper {
    get isLocal() {
      return true;
    }
    remove() {
      if (this.name.endsWith("b.txt")) throw this.fail("RemoveError", "remove", "EPERM");
      super.remove();
    }
  }
  const memory = new MemoryFileSystem();
  using _ = mount("mock:", { createEngine: (location) => new Stubborn(memory.createEngine(location)) });
  const tree = plant("mock:");
  const refusals = {
    "mock:/": "EBUSY",
    [`${tree}/..`]: "EINVAL",
    [`${tree}/out/.`]: "EINVAL",
    [`${tree}/b.txt`]: "ENOTDIR",
    [tree]: "EPERM",
  };
  for (const [path, code] of Object.entries(refusals)) {
    expect(() => new Dir(path).removeRecursively()).toThrow(failure({ code }));
  }
  expect(walk("mock:", { recursive: true })).toEqual(["outside", "outside/kept", "tree", "tree/b.txt"]);
});

test("filePath joins a relative name, and leaves an absolute one", () => {
  const mounted = memoryFolder();
  const prefix = mounted.slice(0, mounted.indexOf(":") + 1);
  const paths = ["x", "x/y", "/x", `${prefix}/x`, prefix].map((name) => new Dir("a").filePath(name));
  expect(paths).toEqual(["a/x", "a/x/y", "/x", `${prefix}/x`, `a/${prefix}`]);
});

test("removal does not enter a link that a listing takes for a folder", () => {
  class Mistaken extends FileEngineWrapper {
    *listEntries(options) {
      for (const entry of super.listEntries(options))
        yield { ...entry, type: entry.type.replace("link", "directory") };
    }
  }
  const memory = new MemoryFileSystem();
  using _ = mount("mock:", { createEngine: (location) => new Mistaken(memory.createEngine(location)) });
  new Dir(plant("mock:")).removeRecursively();
  expect(walk("mock:", { recursive: true })).toEqual(["outside", "outside/kept"]);
});

test("a walk tells the engine what it may leave out", () => {
  const hints = [];
  class Filtering extends FileEngineWrapper {
    listEntries(options) {
      hints.push(options.nameFilters);
      return this.inner.entryList(options);
    }
  }
  const memory = new MemoryFileSystem();
  using _plain = mount("plain:", memory);
  using _mock = mount("mock:", { createEngine: (location) => new Filtering(memory.createEngine(location)) });
  plant("plain:");
  const { Files, Dirs, AllDirs, Hidden, NoSymLinks, CaseSensitive, NoFilter } = DirFilter;
  for (const filters of [
    undefined,
    NoFilter,
    Files,
    Dirs | NoSymLinks,
    AllDirs | Hidden,
    Files | CaseSensitive,
  ]) {
    for (const recursive of [false, true]) {
      const options = { filters, recursive, followSymLinks: true, nameFilters: ["*.TXT", "kept"] };
      expect(walk("mock:/tree", options)).toEqual(walk("plain:/tree", options));
    }
  }
  expect(new Set(hints.map(String))).toEqual(new Set(["*.TXT,kept"]));
});

test("tempPath is the folder that Node names", () => {
  expect(resolve(Dir.tempPath)).toBe(resolve(tmpdir()));
  expect(Dir.tempPath).not.toMatch(/\\|.\/$/);
});

test("a name with a NUL does not exist", () => {
  const name = `${memoryFolder()}\0`;
  expect([File.exists(name), new FileInfo(name).exists, new Dir(name).exists]).toEqual([false, false, false]);
});
