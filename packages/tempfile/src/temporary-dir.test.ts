import { Dir, File } from "@qio/file";
import { FileEngine, MemoryFileSystem, mount } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { describe, expect, test } from "vitest";
import { diskFolder, enter, list, memoryFolder, places } from "../test/places.ts";
import { TemporaryDir } from "./index.ts";

const touch = (path: string) => File.open(path, OpenMode.WriteOnly).close();

describe.each(places)("%s", (_, makeFolder) => {
  test("it is private, and goes with its contents, read-only folders too", () => {
    const folder = makeFolder();
    {
      using dir = new TemporaryDir(`${folder}/XXXXXX`);
      expect(FileEngine.create(dir.path).stat()).toMatchObject({ type: "directory", mode: 0o700 });
      new Dir(dir.filePath("a/b")).mkdir({ parents: true });
      touch(dir.filePath("a/b/.hidden"));
      FileEngine.create(dir.filePath("a/b")).setMode(0o500);
    }
    expect(list(folder)).toEqual([]);
  });

  test("a link is removed and not followed, even one in the place of the folder itself", () => {
    const folder = makeFolder();
    new Dir(`${folder}/elsewhere`).mkdir();
    touch(`${folder}/elsewhere/precious`);
    const [holder, replaced] = [new TemporaryDir(`${folder}/XXXXXX`), new TemporaryDir(`${folder}/XXXXXX`)];
    File.link(`${folder}/elsewhere`, holder.filePath("link"));
    new Dir(replaced.path).rmdir();
    File.link(`${folder}/elsewhere`, replaced.path);
    holder.remove();
    replaced.remove();
    expect([list(folder), list(`${folder}/elsewhere`)]).toEqual([["elsewhere"], ["precious"]]);
  });

  test("without autoRemove it stays until remove, which acts only once", () => {
    const folder = makeFolder();
    const dir = new TemporaryDir(`${folder}/XXXXXX`, { autoRemove: false });
    dir[Symbol.dispose]();
    expect(list(folder)).toHaveLength(1);
    dir.remove();
    new Dir(dir.path).mkdir();
    dir.remove();
    expect(list(folder)).toHaveLength(1);
  });
});

test("with no template, it is in the system's temporary folder", () => {
  using dir = new TemporaryDir();
  expect(dir.path.startsWith(`${Dir.tempPath}/qio-`)).toBe(true);
});

test("a change of the working directory does not move the clean-up", () => {
  const [folder, other] = [diskFolder(), diskFolder()];
  enter(folder);
  const dir = new TemporaryDir("here");
  process.chdir(other);
  dir.remove();
  expect(list(folder)).toEqual([]);
});

test("nor does a change of the mounts", () => {
  const dir = new TemporaryDir(`${memoryFolder()}/XXXXXX`);
  using _ = mount("mem:", new MemoryFileSystem());
  new Dir(dir.path).mkdir({ parents: true });
  dir[Symbol.dispose]();
  expect(() => dir.remove()).toThrow("belongs to another file system");
  expect(new Dir(dir.path).exists).toBe(true);
});

test.each(["/etc", "..", "a/../../b", "..\\a"])("filePath refuses %s", (name) => {
  using dir = new TemporaryDir(`${memoryFolder()}/XXXXXX`);
  expect(() => dir.filePath(name)).toThrow("it must be relative");
});
