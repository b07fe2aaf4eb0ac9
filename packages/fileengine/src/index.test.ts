import { OpenMode } from "@qio/iodevice";
import { expect, test } from "vitest";
import { FileEngine, FileName, MemoryFileSystem, mount } from "./index.ts";

// This file imports the entry that browsers get, and never the Node one.

test("with no local files, a name that is not mounted says what to do", () => {
  expect(() => FileEngine.create("/a")).toThrow(/Cannot reach "\/a": nothing is mounted there.*Try mount/);
  expect(() => FileEngine.fromHandle(0)).toThrow(/only Node has local files/);
});

test("a mount at the root takes absolute and relative names, but not other mounts'", () => {
  using _other = mount("mem:", new MemoryFileSystem());
  using _root = mount("/", new MemoryFileSystem());
  using file = FileEngine.create("notes.txt");
  file.open(OpenMode.WriteOnly);
  expect(file.fileName(FileName.Canonical)).toBe("/notes.txt");
  expect(FileEngine.create(".").entryList()).toEqual(["notes.txt"]);
  expect(FileEngine.create("mem:/").entryList()).toEqual([]);
});
