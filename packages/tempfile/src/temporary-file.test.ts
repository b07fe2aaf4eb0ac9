import { readFileSync } from "node:fs";
import { Dir, File, FileInfo } from "@qio/file";
import { FileEngine, MemoryFileSystem, mount, Permission } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { describe, expect, test, vi } from "vitest";
import { diskFolder, enter, guessNames, list, memoryFolder, places } from "../test/places.ts";
import { TemporaryDir, TemporaryFile } from "./index.ts";

const text = (file: File) => new TextDecoder().decode(file.readAll());

function put(path: string, contents: string): string {
  using file = File.open(path, OpenMode.WriteOnly);
  file.write(contents);
  return path;
}

function textOf(path: string): string {
  using file = File.open(path);
  return text(file);
}

describe.each(places)("%s", (_, makeFolder) => {
  test("it is a private File, open for reading and writing, that goes at disposal", () => {
    const folder = makeFolder();
    {
      using file = TemporaryFile.open(`${folder}/XXXXXX`);
      expect(file).toBeInstanceOf(File);
      expect([file.openMode, file.fileEngine.stat()?.mode]).toEqual([OpenMode.ReadWrite, 0o600]);
      file.write("text");
      file.seek(0);
      expect([text(file), list(folder).length]).toEqual(["text", 1]);
    }
    expect(list(folder)).toEqual([]);
  });

  test("it has no name until it is opened, and then keeps it and its contents", () => {
    const folder = makeFolder();
    using file = new TemporaryFile();
    file.fileTemplate = `${folder}/a-XXXXXX`;
    expect([file.fileName, file.fileTemplate, list(folder)]).toEqual(["", `${folder}/a-XXXXXX`, []]);
    file.open();
    const { fileName } = file;
    file.write("kept");
    file.close();
    file.fileTemplate = `${folder}/b-XXXXXX`;
    file.open(OpenMode.WriteOnly);
    file.close();
    file.open();
    expect([file.fileName, text(file)]).toEqual([fileName, "kept"]);
    file.close();
    file.open(OpenMode.ReadWrite | OpenMode.Truncate);
    expect(file.size).toBe(0);
  });

  test("it does not open again through a link, nor make a file that has gone", () => {
    const folder = makeFolder();
    using file = TemporaryFile.open(`${folder}/XXXXXX`);
    file.close();
    File.remove(file.fileName);
    expect(() => file.open()).toThrow("ENOENT");
    File.link(put(`${folder}/other`, "precious"), file.fileName);
    expect(() => file.open(OpenMode.ReadWrite | OpenMode.Truncate)).toThrow("something else has taken");
    expect(textOf(`${folder}/other`)).toBe("precious");
  });

  test("a name that is taken, even by a dangling link, is passed over", () => {
    const folder = makeFolder();
    const taken = guessNames(folder, 2, (name) =>
      taken.length === 1 ? put(name, "precious") : File.link("nowhere", name),
    );
    using file = TemporaryFile.open(`${folder}/XXXXXX`);
    expect(taken).not.toContain(file.fileName);
    expect([textOf(taken[0]), list(folder).length]).toEqual(["precious", 3]);
  });

  test("without autoRemove, disposal flushes and keeps it", () => {
    const file = TemporaryFile.open(`${makeFolder()}/XXXXXX`, { autoRemove: false });
    file.write("kept");
    file[Symbol.dispose]();
    expect(textOf(file.fileName)).toBe("kept");
  });

  test("a rename keeps it, and one that fails does not", () => {
    const folder = makeFolder();
    put(`${folder}/taken`, "precious");
    {
      using kept = TemporaryFile.open(`${folder}/XXXXXX`);
      using dropped = TemporaryFile.open(`${folder}/XXXXXX`);
      kept.write("kept");
      kept.rename(`${folder}/lasting`);
      kept.open();
      expect([kept.fileName, text(kept)]).toEqual([`${folder}/lasting`, "kept"]);
      expect(() => dropped.rename(`${folder}/taken`)).toThrow("EEXIST");
    }
    expect(list(folder)).toEqual(["lasting", "taken"]);
  });

  test("after remove, the old name is left alone, and open makes a new file", () => {
    const folder = makeFolder();
    const file = TemporaryFile.open(`${folder}/XXXXXX`);
    const first = file.fileName;
    file.remove();
    put(first, "someone else's");
    expect(file.fileName).toBe("");
    file.open();
    expect(list(folder)).toHaveLength(2);
    file[Symbol.dispose]();
    file[Symbol.dispose]();
    expect([textOf(first), list(folder).length]).toEqual(["someone else's", 1]);
  });

  test("a missing folder is an error", () => {
    const file = new TemporaryFile(`${makeFolder()}/missing/XXXXXX`);
    expect(() => file.open()).toThrow(expect.objectContaining({ kind: "OpenError", code: "ENOENT" }));
    expect([file.fileName, file.error]).toEqual(["", "OpenError"]);
  });
});

test("with no template, it is in the system's temporary folder", () => {
  using file = TemporaryFile.open();
  expect(file.fileName).toMatch(new RegExp(`^${Dir.tempPath}/qio-[A-Za-z0-9]{12}$`));
});

test("with no process, as in a browser, it makes /tmp on the mounted engine", () => {
  using _ = mount("/", new MemoryFileSystem());
  vi.stubGlobal("process", undefined);
  try {
    using file = TemporaryFile.open();
    expect(list("/tmp")).toEqual([file.fileName.slice("/tmp/".length)]);
  } finally {
    vi.unstubAllGlobals();
  }
});

test("a relative template starts at the working directory, which may then change", () => {
  const [folder, other] = [diskFolder(), diskFolder()];
  enter(folder);
  const file = TemporaryFile.open("here-XXXXXX");
  process.chdir(other);
  file.close();
  file.open();
  expect(list(folder)).toHaveLength(1);
  file[Symbol.dispose]();
  expect(list(folder)).toEqual([]);
});

test("it does not open another user's file that has taken its name", () => {
  using file = TemporaryFile.open(`${memoryFolder()}/XXXXXX`);
  file.close();
  File.remove(file.fileName);
  FileEngine.create(put(file.fileName, "planted")).setOwner(7, 7);
  expect(() => file.open()).toThrow("something else has taken");
});

test("remove reports a failure, and disposal does not", () => {
  const folder = memoryFolder();
  const file = TemporaryFile.open(`${folder}/XXXXXX`);
  FileEngine.create(folder).setMode(0o555);
  file[Symbol.dispose]();
  expect(() => file.remove()).toThrow("EACCES");
  FileEngine.create(folder).setMode(0o755);
  file.remove();
  expect(list(folder)).toEqual([]);
});

test("it cannot be pointed at a file that it did not make", () => {
  using file = new TemporaryFile();
  expect(() => (file.fileName = "precious")).toThrow("Set fileTemplate");
  expect(() => file.openHandle()).toThrow("takes no descriptor");
  expect(() => new TemporaryFile({} as never)).toThrow("as a template");
});

describe("createLocalFile", () => {
  test("copies a file of another engine, keeping its extension", () => {
    using copy = TemporaryFile.createLocalFile(put(`${memoryFolder()}/a.txt`, "é\r\n".repeat(100_000)));
    expect([copy?.pos, copy?.isOpen, copy?.fileName.slice(-4)]).toEqual([0, true, ".txt"]);
    expect(readFileSync(copy?.fileName ?? "", "utf8")).toBe("é\r\n".repeat(100_000));
  });

  test.each([OpenMode.ReadWrite, OpenMode.WriteOnly])(
    "takes all of an open file, and leaves it be (%i)",
    (mode) => {
      using source = File.open(`${memoryFolder()}/a`, mode);
      source.write("one\r\ntwo");
      source.isTextModeEnabled = true;
      using copy = TemporaryFile.createLocalFile(source);
      expect([copy && text(copy), source.pos, source.isTextModeEnabled]).toEqual(["one\r\ntwo", 8, true]);
    },
  );

  test("gives null for a local file", () => {
    const path = put(`${diskFolder()}/a`, "");
    expect([TemporaryFile.createLocalFile(path), TemporaryFile.createLocalFile(new File(path))]).toEqual([
      null,
      null,
    ]);
  });

  test("leaves nothing behind when the source cannot be read", () => {
    const folder = diskFolder();
    const source = new Dir(memoryFolder()).filePath("missing");
    vi.stubEnv("TMPDIR", folder);
    expect(() => TemporaryFile.createLocalFile(source)).toThrow("ENOENT");
    vi.unstubAllEnvs();
    expect(list(folder)).toEqual([]);
  });
});

test("a temporary file or folder takes a mode or permissions in place of its private one", () => {
  const template = `${memoryFolder()}/XXXXXX`;
  using first = TemporaryFile.open(template, { mode: 0o640 });
  using second = TemporaryFile.open(template, { permissions: Permission.ReadOwner });
  using third = new TemporaryFile(template, { permissions: Permission.ReadOwner });
  third.open(OpenMode.ReadWrite, { mode: 0o644 });
  using dir = new TemporaryDir(template, { mode: 0o750 });
  const names = [first.fileName, second.fileName, third.fileName, dir.path];
  expect(names.map((name) => new FileInfo(name).mode)).toEqual([0o640, 0o400, 0o644, 0o750]);
});
