import { DirFilter, FileEngineIterator } from "@qio/fileengine";
import { expect, test } from "vitest";
import { at, failure, mounted, put } from "../../test/engines.ts";

function endless(log) {
  return (function* () {
    try {
      for (let index = 0; ; index++) {
        log.push(index);
        yield `${index}.txt`;
      }
    } finally {
      log.push("released");
    }
  })();
}

test("it is lazy, and releases its handle however the loop is left", () => {
  const log = [];
  const iterator = new FileEngineIterator("top", endless(log));
  expect(log).toEqual([]);
  for (const path of iterator) if (path === "top/1.txt") break;
  expect([log, iterator.hasNext]).toEqual([[0, 1, "released"], false]);
  expect(() => {
    for (const path of new FileEngineIterator("top", endless(log))) throw new Error(path);
  }).toThrow("top/0.txt");
  expect(log.slice(3)).toEqual([0, "released"]);
});

test("it steps as Qt's does, and filters what an engine did not", () => {
  at(`${mounted()}/folder.txt`).mkdir();
  for (const name of ["a.txt", "b.png", ".c.txt"]) put(`mem:/${name}`, "four");
  using iterator = at("mem:/").beginEntryList({ filters: DirFilter.Files, nameFilters: ["*.TXT"] });
  expect(iterator).toMatchObject({ path: "mem:/", filters: 2, nameFilters: ["*.TXT"] });
  expect([iterator.hasNext, iterator.hasNext, iterator.currentFileName]).toEqual([true, true, ""]);
  expect([iterator.next(), iterator.hasNext]).toEqual(["mem:/a.txt", false]);
  expect([iterator.currentFileName, iterator.currentFilePath, iterator.currentFileInfo.size]).toEqual([
    "a.txt",
    "mem:/a.txt",
    4,
  ]);
  expect([iterator.next(), iterator.currentFileInfo]).toEqual(["", undefined]);
});

test("with no filters it gives every entry, and with Qt's default the dots but nothing hidden", () => {
  put(`${mounted()}/.hidden`);
  at("mem:/dangling").makeLink("nowhere");
  expect(at("mem:").entryList()).toEqual([".hidden", "dangling"]);
  expect(at("mem:").entryList({ filters: DirFilter.NoFilter })).toEqual([".", ".."]);
});

test("what is no folder cannot be listed", () => {
  expect(() => at(`${mounted()}/a`).beginEntryList()).toThrow(failure({ code: "ENOENT" }));
  expect(() => at(put("mem:/a")).beginEntryList()).toThrow(failure({ code: "ENOTDIR" }));
  expect(() => at("mem:").entryList({ nameFilters: "*.txt" })).toThrow(/must be an array/);
});
