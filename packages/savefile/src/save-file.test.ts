import { DataStream } from "@qio/datastream";
import { IOError, OpenMode, TextStream } from "@qio/iodevice";
import { describe, expect, test } from "vitest";
import { failEvery, spyOn, systemError } from "../test/spy.ts";
import { list, memoryFolder, places, put, textOf } from "../test/support.ts";
import { SaveFile } from "./index.ts";

describe.each(places)("%s", (_, makeFolder) => {
  test("the target is untouched until commit, and nothing else is left after it", () => {
    const folder = makeFolder();
    const path = put(`${folder}/file`, "old");
    using file = SaveFile.open(path);
    new TextStream(file).write("new");
    file.flush();
    expect([textOf(path), list(folder)]).toEqual([
      "old",
      [expect.stringMatching(/^\.file\.\w+\.tmp$/), "file"],
    ]);
    file.commit();
    expect([textOf(path), list(folder), file.isOpen, file.error]).toEqual([
      "new",
      ["file"],
      false,
      "NoError",
    ]);
    expect(() => file.commit()).toThrow(`Cannot commit "${path}": it is not open`);
  });

  test("it can seek and resize, to fill a header in afterwards", () => {
    const path = `${makeFolder()}/file`;
    using file = SaveFile.open(path);
    file.write("?:body and more");
    file.resize(6);
    expect([file.pos, file.size]).toEqual([6, 6]);
    file.seek(0);
    file.write("4");
    file.commit();
    expect(textOf(path)).toBe("4:body");
  });

  test("disposal without commit leaves the target as it was", () => {
    const folder = makeFolder();
    {
      using file = SaveFile.open(put(`${folder}/file`, "old"));
      file.write(new Uint8Array(1_000_000));
    }
    expect([textOf(`${folder}/file`), list(folder)]).toEqual(["old", ["file"]]);
  });

  test("after cancelWriting, writes have no effect and commit throws", () => {
    const folder = makeFolder();
    const file = SaveFile.open(put(`${folder}/file`, "old"));
    file.write("new");
    file.cancelWriting();
    expect(list(folder)).toEqual(["file"]);
    file.write(new Uint8Array(1_000_000));
    file.unsetError();
    expect(() => file.commit()).toThrow(expect.objectContaining({ code: "ECANCELED", outcome: "unchanged" }));
    expect([textOf(`${folder}/file`), list(folder), file.error]).toEqual(["old", ["file"], "WriteError"]);
  });

  test("of two open saves, the later commit wins whole", () => {
    const path = `${makeFolder()}/file`;
    const [first, second] = [SaveFile.open(path), SaveFile.open(path)];
    first.write("first");
    second.write("the second");
    second.commit();
    first.commit();
    expect(textOf(path)).toBe("first");
  });
});

describe("a failure that the caller caught still stops the commit", () => {
  const failures: Record<string, (file: SaveFile, disk: { isFull: boolean }) => void> = {
    "a full disk that then has room again": (file, disk) => {
      disk.isFull = true;
      expect(() => file.write(new Uint8Array(1_000_000))).toThrow("ENOSPC");
      disk.isFull = false;
    },
    "data of the wrong type": (file) => expect(() => file.write(7 as never)).toThrow(IOError),
    "a bad seek": (file) => expect(() => file.seek(-1)).toThrow(IOError),
    "a bad size": (file) => expect(() => file.resize(-1)).toThrow(IOError),
    "a value that a DataStream refused": (file) =>
      expect(() => new DataStream(file).writeUint32(-1)).toThrow(),
    "the same, in a stream that does not throw": (file) =>
      new DataStream(file, { throwOnError: false }).writeUint32(1.5),
  };

  test.each(Object.entries(failures))("%s", (_, provoke) => {
    const folder = memoryFolder();
    const path = put(`${folder}/file`, "old");
    const disk = { isFull: false };
    spyOn(folder, () => {
      if (disk.isFull) throw systemError("ENOSPC");
    });
    const file = SaveFile.open(path);
    file.write("new");
    provoke(file, disk);
    file.unsetError();
    file.write("more");
    expect(() => file.commit()).toThrow(expect.objectContaining({ path, outcome: "unchanged" }));
    expect([textOf(path), list(folder), file.isOpen]).toEqual(["old", ["file"], false]);

    file.open();
    file.write("a fresh start");
    file.commit();
    expect(textOf(path)).toBe("a fresh start");
  });

  test("an engine's error of any kind", () => {
    const folder = memoryFolder();
    const spy = spyOn(folder, ({ operation }) => {
      if (operation === "write" && spy.count("write") === 1)
        throw new IOError("late", { kind: "TimeOutError" });
    });
    using file = SaveFile.open(`${folder}/file`);
    file.write("new");
    expect(() => file.flush()).toThrow("late");
    file.flush();
    expect(() => file.commit()).toThrow("late");
    expect(list(folder)).toEqual([]);
  });
});

test("close is refused, and like other harmless mistakes it leaves the save intact", () => {
  const path = `${memoryFolder()}/file`;
  using file = SaveFile.open(path);
  file.write("new");
  expect(() => file.close()).toThrow("call commit()");
  expect(() => file.read(1)).toThrow("it is open for writing only");
  expect(() => file.open()).toThrow("it is already open");
  expect(() => (file.fileName = "other")).toThrow("it is open");
  file.commit();
  expect(textOf(path)).toBe("new");
});

test.each(["ReadOnly", "ReadWrite", "Append", "NewOnly"] as const)("it does not open as %s", (mode) => {
  const folder = memoryFolder();
  expect(() => new SaveFile(`${folder}/file`).open(OpenMode[mode])).toThrow("a SaveFile takes WriteOnly");
  expect(list(folder)).toEqual([]);
});

test("it needs a name, which can be set later", () => {
  const file = new SaveFile();
  expect(() => file.open()).toThrow("the name is empty");
  file.fileName = `${memoryFolder()}/file`;
  file.open(OpenMode.WriteOnly | OpenMode.Unbuffered);
  file.commit();
  expect(textOf(file.fileName)).toBe("");
});

test("disposal is silent about a temporary file that will not go, and cancelWriting is not", () => {
  const folder = memoryFolder();
  const spy = failEvery(folder, "remove", "EIO");
  SaveFile.open(`${folder}/file`)[Symbol.dispose]();
  expect(() => SaveFile.open(`${folder}/file`).cancelWriting()).toThrow("EIO");
  expect(spy.open.size).toBe(0);
});
