import { relative } from "node:path";
import { FileEngineHandler, FileFlag, FileName, MemoryFileSystem, mount } from "@qio/fileengine";
import { expect, test } from "vitest";
import { at, diskFolder, failure, get, mounted, put } from "../../test/engines.ts";

test("handlers are asked newest first, and the local engine last", () => {
  const asked = [];
  class Listener extends FileEngineHandler {
    constructor(label) {
      super();
      this.label = label;
    }
    create(name) {
      asked.push(`${this.label} ${name}`);
    }
  }
  using older = new Listener("older").register();
  using _newer = new Listener("newer").register();
  expect(at("a").isLocal).toBe(true);
  older.unregister();
  older.unregister();
  at("b");
  expect(asked).toEqual(["newer a", "older a", "newer b"]);
});

test("a newer mount hides an older one until it is disposed of", () => {
  put(`${mounted()}/a`, "old");
  {
    using _ = mount("mem:/", new MemoryFileSystem());
    expect(at("mem:/a").stat()).toBeUndefined();
  }
  expect(get("mem:/a")).toBe("old");
});

test.each(["mem:", ":", "/qio-test/x", "mem:/sub"])("%s works as a prefix", (prefix) => {
  mounted(prefix);
  at(`${prefix}/a`).mkdir();
  put(`${prefix}/a/b`, "b");
  at(`${prefix}/a/b`).link(`${prefix}/link`);
  expect(get(`${prefix}/../../link`)).toBe("b");
  expect(at(`${prefix}/link`).fileName(FileName.Canonical)).toBe(`${prefix}/a/b`);
  expect(at(`${prefix}/link`).fileName(FileName.Link)).toBe(`${prefix}/a/b`);
  expect([...at(prefix).beginEntryList()]).toEqual([`${prefix}/a`, `${prefix}/link`]);
  expect(at(at(`${prefix}/a`).fileName(FileName.Path)).fileFlags(FileFlag.RootFlag)).toBe(FileFlag.RootFlag);
});

test("a folder prefix takes every spelling of what is under it, and nothing beside it", () => {
  const folder = diskFolder();
  put(`${mounted(`${folder}/x/`)}a`, "in memory");
  for (const name of [`${folder}//x/a`, `${folder}/y/../x/a`, relative(".", `${folder}/x/a`)]) {
    expect(get(name)).toBe("in memory");
  }
  expect(at(`${folder}/xy`).isLocal).toBe(true);
  expect(at(folder).entryList()).toEqual([]);
});

test("a rename or link never crosses into another file system", () => {
  const local = put(`${diskFolder()}/a`);
  const names = [local, put(`${mounted(":")}/a`), put(`${mounted()}/a`)];
  for (const from of names) {
    for (const to of names.filter((name) => name !== from)) {
      expect(() => at(from).renameOverwrite(to)).toThrow(failure({ code: "EXDEV", kind: "RenameError" }));
      expect(() => at(from).link(`${to}.link`)).toThrow(failure({ code: "EXDEV" }));
    }
  }
});

test("bad prefixes, file systems and names are refused", () => {
  for (const prefix of ["", "mem", "a/b", undefined]) {
    expect(() => mount(prefix, new MemoryFileSystem())).toThrow(/use a prefix such as "mem:"/);
  }
  expect(() => mount("mem:", {})).toThrow(/no createEngine method/);
  expect(() => at(undefined)).toThrow(/must be a string/);
  expect(() => at("a\0b")).toThrow(failure({ code: "EINVAL" }));
});
