import { closeSync, fstatSync, openSync } from "node:fs";
import { FileEngine, FileEngineWrapper, MemoryFileSystem, mount } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { describe, expect, onTestFinished, test } from "vitest";
import { diskFolder, failure, get, memoryFolder, places, put, text } from "../test/places.ts";
import { Dir, File, FileInfo, FileTime, Permission } from "./index.ts";

const { ReadOnly, WriteOnly, ReadWrite, Append, Truncate, NewOnly, ExistingOnly } = OpenMode;

describe.each(places)("%s", (_, makeFolder) => {
  test.each([
    [WriteOnly, "X"],
    [WriteOnly | ExistingOnly, "X"],
    [ReadWrite, "Xld"],
    [ReadWrite | Truncate, "X"],
    [Append, "oldX"],
    [Append | Truncate, "X"],
  ])("writing X to old in mode %i gives %s", (mode, result) => {
    using file = File.open(put(`${makeFolder()}/a`, "old"), mode);
    file.write("X");
    file.close();
    expect(get(file.fileName)).toBe(result);
  });

  test("NewOnly refuses any entry, and ExistingOnly makes none", () => {
    const top = makeFolder();
    File.link("planted", `${top}/link`);
    expect(() => File.open(`${top}/link`, NewOnly)).toThrow(failure({ code: "EEXIST" }));
    expect(() => File.open(`${top}/a`, WriteOnly | ExistingOnly)).toThrow(failure({ code: "ENOENT" }));
    expect(new Dir(top).entryList()).toEqual(["link"]);
  });

  test("a missing file or a folder gives one clear error, which the file keeps", () => {
    const top = makeFolder();
    const file = new File(`${top}/a`);
    const message = `Cannot open "${top}/a": no such file or folder (ENOENT)`;
    expect(() => file.open(ReadOnly)).toThrow(failure({ name: "IOError", message, path: `${top}/a` }));
    expect([file.error, file.errorString, file.exists, file.size, file.permissions]).toEqual([
      "OpenError",
      message,
      false,
      0,
      0,
    ]);
    expect(() => File.open(top)).toThrow(failure({ code: "EISDIR" }));
  });

  test("the name can be set only while the file is closed", () => {
    using file = new File();
    expect(() => file.open(ReadOnly)).toThrow(/it has no file name/);
    file.fileName = put(`${makeFolder()}/a`, "text");
    file.open(ReadOnly);
    expect(() => Object.assign(file, { fileName: "b" })).toThrow(/it is open/);
    expect(text(file.readAll())).toBe("text");
  });

  test("remove, rename and copy close the file first, and never overwrite", () => {
    const top = makeFolder();
    const file = File.open(`${top}/a`, WriteOnly);
    file.write("one");
    file.copy(`${top}/b`);
    file.open(Append);
    file.write(" two");
    expect(() => file.rename(`${top}/b`)).toThrow(failure({ kind: "RenameError", code: "EEXIST" }));
    expect(() => file.copy(`${top}/b`)).toThrow(failure({ kind: "CopyError", code: "EEXIST" }));
    file.rename(`${top}/c`);
    expect([file.fileName, get(`${top}/b`), get(`${top}/c`)]).toEqual([`${top}/c`, "one", "one two"]);
    file.open(ReadOnly);
    file.remove();
    expect([file.isOpen, new Dir(top).entryList()]).toEqual([false, ["b"]]);
    expect(() => file.remove()).toThrow(failure({ kind: "RemoveError", code: "ENOENT" }));
  });

  test("an open file that was removed no longer exists", () => {
    using file = File.open(put(`${makeFolder()}/a`, "text"));
    expect(file.exists).toBe(true);
    File.remove(file.fileName);
    expect([file.exists, text(file.readAll())]).toEqual([false, "text"]);
  });

  test("a link is followed to read, and removed itself", () => {
    const top = makeFolder();
    new File(put(`${top}/a`, "text")).link(`${top}/link`);
    expect([get(`${top}/link`), File.symLinkTarget(`${top}/link`), File.symLinkTarget(`${top}/a`)]).toEqual([
      "text",
      `${top}/a`,
      "",
    ]);
    File.remove(`${top}/link`);
    expect(File.exists(`${top}/a`)).toBe(true);
  });

  test("resizing grows with zeros, drops what was read ahead, and pulls the position back", () => {
    using file = File.open(put(`${makeFolder()}/a`, "abcdef"), ReadWrite);
    file.read(1);
    file.resize(2);
    File.resize(file.fileName, 4);
    expect([file.pos, text(file.readAll())]).toEqual([1, "b\0\0"]);
    file.resize(3);
    expect(file.pos).toBe(3);
    expect(() => file.resize(-1)).toThrow(failure({ kind: "ResizeError", code: "EINVAL" }));
  });

  test("permissions are given at creation, changed and copied", () => {
    const top = makeFolder();
    File.open(`${top}/a`, NewOnly, { permissions: Permission.ReadOwner | Permission.WriteUser }).close();
    expect(File.permissions(`${top}/a`)).toBe(0x6600);
    File.setPermissions(`${top}/a`, 0x7066);
    File.copy(`${top}/a`, `${top}/b`);
    expect(File.permissions(`${top}/b`)).toBe(0x7766);
  });

  test("a time that is set survives the close", () => {
    const file = File.open(`${makeFolder()}/a`, WriteOnly);
    file.write("buffered");
    file.setFileTime(new Date(1e12), FileTime.Modification);
    file.close();
    expect(new FileInfo(file.fileName).lastModified).toEqual(new Date(1e12));
  });
});

test("an open file is the one that is removed, even after a change of folder", () => {
  const [one, other, home] = [diskFolder(), diskFolder(), process.cwd()];
  onTestFinished(() => process.chdir(home));
  const file = new File("a");
  put(`${other}/a`);
  process.chdir(one);
  file.open(WriteOnly);
  process.chdir(other);
  file.remove();
  expect([File.exists(`${one}/a`), File.exists(`${other}/a`)]).toEqual([false, true]);
});

test("a descriptor is not truncated, and stays open unless asked", () => {
  const name = put(`${diskFolder()}/a`, "old");
  const fd = openSync(name, "r+");
  const file = File.open(fd, WriteOnly);
  expect([file.handle, file.fileName]).toEqual([fd, ""]);
  file.write("X");
  file.close();
  expect([get(name), fstatSync(fd).size, file.handle]).toEqual(["Xld", 3, -1]);
  File.open(fd, ReadOnly, { autoClose: true }).close();
  expect(() => closeSync(fd)).toThrow(/bad file descriptor/i);
  expect(() => File.open(fd)).toThrow(`Cannot open "descriptor ${fd}"`);
});

test.each(["writeData", "flush", "closeData"])(
  "a failure in the engine's %s is reported by close",
  (step) => {
    class Failing extends FileEngineWrapper {
      [step]() {
        if (step === "closeData") super.closeData();
        throw this.fail("WriteError", "write to", "ENOSPC");
      }
    }
    const memory = new MemoryFileSystem();
    using _ = mount("bad:", { createEngine: (location) => new Failing(memory.createEngine(location)) });
    const file = File.open("bad:/a", WriteOnly);
    file.write("text");
    expect(() => file.close()).toThrow(failure({ code: "ENOSPC" }));
    expect([file.isOpen, file.error, memory.openFileCount]).toEqual([false, "ResourceError", 0]);
  },
);

test("the AtEnd and FastReadLine extensions are used", () => {
  class Lines extends FileEngine {
    stat = () => ({ type: "file", size: 0, mode: 0o444 });
    readData = () => expect.unreachable();
    get extensions() {
      const readLine = (_, position) => new TextEncoder().encode(`${position}\n`);
      return { atEnd: (position) => position >= 6, readLine };
    }
  }
  using _ = mount("lines:", { createEngine: (location) => new Lines(location) });
  using file = File.open("lines:/");
  const lines = [];
  while (!file.atEnd) lines.push(text(file.readLine()));
  expect(lines).toEqual(["0\n", "2\n", "4\n"]);
});

test("a subclass chooses how its engine is made and opened", () => {
  const top = memoryFolder();
  class Numbered extends File {
    openEngine(mode, options) {
      this.fileName = `${top}/${new Dir(top).entryList().length}`;
      return super.openEngine(mode | NewOnly, options);
    }
  }
  using file = new Numbered();
  file.open(ReadWrite);
  expect([file.fileName, file.exists]).toEqual([`${top}/0`, true]);
});
