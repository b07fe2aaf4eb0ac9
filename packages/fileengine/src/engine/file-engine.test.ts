import { Extension, FileEngine, FileFlag, FileName, FileTime, Permission } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { describe, expect, test, vi } from "vitest";
import { at, bytes, failure, get, opened, places, put, text } from "../../test/engines.ts";

class Greeting extends FileEngine {
  stat() {
    return this.path === "/hello" ? { type: "file", size: 8, mode: 0o444 } : undefined;
  }
  readData(target, position) {
    const part = bytes("hi\nthere").subarray(position, position + Math.min(5, target.length));
    target.set(part);
    return part.length;
  }
}

describe("an engine of two methods", () => {
  test("reads, seeks and finds lines", () => {
    using engine = new Greeting("my:/hello");
    engine.open(OpenMode.ReadOnly);
    expect([text(engine.readLine()), engine.pos, engine.atEnd]).toEqual(["hi\n", 3, false]);
    expect([text(engine.readLine(2)), text(engine.readLine()), engine.atEnd]).toEqual(["th", "ere", true]);
    engine.seek(1);
    expect([text(engine.readLine()), engine.handle]).toEqual(["i\n", -1]);
    expect(Object.values(Extension).filter((one) => engine.supportsExtension(one))).toEqual([]);
  });

  test("says what it cannot do, and remembers it", () => {
    const engine = new Greeting("my:/hello");
    const calls = [
      ["remove"],
      ["mkdir"],
      ["rmdir"],
      ["setSize", 1],
      ["setMode", 0],
      ["makeLink", "a"],
      ["renameOverwrite", "my:/b"],
    ];
    for (const [method, argument] of calls) expect(() => engine[method](argument)).toThrow(/not supported/);
    expect(() => engine.open(OpenMode.WriteOnly)).toThrow(failure({ code: "EROFS", path: "my:/hello" }));
    expect(engine.error).toBe("OpenError");
    expect(engine.errorString).toBe('Cannot open "my:/hello": its file system is read-only (EROFS)');
    engine.open(OpenMode.ReadOnly);
    expect([engine.error, engine.errorString]).toEqual(["NoError", ""]);
  });

  test("has its stray errors and impossible counts turned into IOErrors", () => {
    const engine = new Greeting("my:/hello");
    engine.open(OpenMode.ReadOnly);
    const cause = new Error("the line is down");
    vi.spyOn(engine, "readData")
      .mockReturnValueOnce(2)
      .mockImplementation(() => {
        throw cause;
      });
    expect(() => engine.read(new Uint8Array(1))).toThrow(failure({ code: "EIO" }));
    expect(() => engine.read(new Uint8Array(1))).toThrow(failure({ kind: "ReadError", cause }));
  });

  test("gets runAsync for free", async () => {
    const engine = new Greeting("my:/hello");
    expect(await engine.runAsync("stat")).toMatchObject({ size: 8 });
    await expect(engine.runAsync("remove")).rejects.toMatchObject({ code: "ENOTSUP" });
  });

  test("looks up only the flags in the mask", () => {
    const engine = new Greeting("my:/hello");
    const stat = vi.spyOn(engine, "stat");
    expect(engine.fileFlags(FileFlag.HiddenFlag | FileFlag.RootFlag | FileFlag.LocalDiskFlag)).toBe(0);
    expect(stat).not.toHaveBeenCalled();
    expect(engine.fileFlags(FileFlag.FileType | Permission.ReadOther)).toBe(0x20004);
    expect(stat).toHaveBeenCalledOnce();
    expect(engine.fileFlags()).toBe(0x424444);
  });
});

describe.each(places)("%s", (_, makeFolder) => {
  test("the nine names", () => {
    const top = makeFolder();
    at(`${top}/real/inner`).mkdir({ parents: true });
    put(`${top}/real/file`);
    at(`${top}/short`).makeLink("real/inner");
    at(`${top}/short/link`).makeLink("../file");
    const names = Object.values(FileName).map((kind) => at(`${top}/./short/link`).fileName(kind));
    expect(names.map((name) => name.replace(top, "~"))).toEqual([
      "~/./short/link",
      "link",
      "~/./short",
      "~/short/link",
      "~/short",
      "~/real/file",
      "~/real/file",
      "~/real",
      "",
    ]);
  });

  test("a loop of links exists for nobody, and stat says why", () => {
    const loop = at(`${makeFolder()}/loop`);
    loop.makeLink("loop");
    expect(loop.fileFlags(FileFlag.ExistsFlag | FileFlag.TypesMask)).toBe(FileFlag.LinkType);
    expect(loop.fileName(FileName.Canonical)).toBe("");
    expect(() => loop.stat()).toThrow(failure({ code: "ELOOP" }));
  });

  test("seeking and then writing in Append mode appends", () => {
    const name = put(`${makeFolder()}/a`, "old");
    using engine = opened(name, OpenMode.Append);
    engine.seek(0);
    engine.write(bytes("+new"));
    expect([engine.pos, get(name)]).toEqual([7, "old+new"]);
  });

  test("creating under a missing folder is ENOENT, and renaming a folder moves all below it", () => {
    const top = makeFolder();
    expect(() => put(`${top}/a/b/c`)).toThrow(failure({ code: "ENOENT", kind: "OpenError" }));
    at(`${top}/a/b`).mkdir({ parents: true });
    put(`${top}/a/b/c`, "deep");
    at(`${top}/a`).rename(`${top}/z`);
    expect([get(`${top}/z/b/../b/c`), at(top).entryList()]).toEqual(["deep", ["z"]]);
  });

  test("parents are made, and removed for as long as they are empty", () => {
    const top = makeFolder();
    at(`${top}/a/b/c/`).mkdir({ parents: true });
    at(`${top}/a/b`).mkdir({ parents: true });
    put(`${top}/a/kept`);
    expect(() => at(`${top}/a/kept`).mkdir({ parents: true })).toThrow(failure({ code: "EEXIST" }));
    expect(() => at(`${top}/a/kept/x/y`).mkdir({ parents: true })).toThrow(failure({ code: "ENOTDIR" }));
    at(`${top}/a/b/c`).rmdir({ parents: true });
    expect(at(`${top}/a`).entryList()).toEqual(["kept"]);
  });

  test("the whole mode is set on the open file, whatever became of its name", () => {
    const top = makeFolder();
    using engine = at(`${top}/a`);
    engine.open(OpenMode.NewOnly, { mode: 0o600 });
    expect(engine.stat().mode).toBe(0o600);
    engine.renameOverwrite(`${top}/b`);
    engine.setOwner(engine.ownerId, -1);
    engine.setMode(0o4750);
    expect(at(`${top}/b`).stat().mode).toBe(0o4750);
    engine.setFileName(`${top}/b`);
    engine.remove();
    expect([engine.stat().type, engine.lstat()]).toEqual(["file", undefined]);
  });

  test("a time is set to the millisecond, and leaves the other alone", () => {
    const engine = at(put(`${makeFolder()}/a`));
    engine.setFileTime(new Date(1_000_000_000_007), FileTime.Access);
    for (const time of [
      0,
      -86_400_000,
      -1,
      ...Array.from({ length: 200 }, (_, ms) => 1_700_000_000_000 + ms),
    ]) {
      engine.setFileTime(new Date(time), FileTime.Modification);
      expect(engine.fileTime(FileTime.Modification).getTime()).toBe(time);
    }
    expect(engine.fileTime(FileTime.Access).getTime()).toBe(1_000_000_000_007);
    expect(() => engine.setFileTime(new Date(Number.NaN), FileTime.Access)).toThrow(/valid Date/);
  });

  test("modes that contradict themselves touch nothing", () => {
    const name = put(`${makeFolder()}/a`, "kept");
    for (const mode of [
      0,
      OpenMode.ReadOnly | OpenMode.Truncate,
      OpenMode.NewOnly | OpenMode.ExistingOnly,
      "w",
    ]) {
      expect(() => opened(name, mode)).toThrow(failure({ code: "EINVAL" }));
    }
    expect(() => at(name).setPermissions(0o644)).toThrow(/not a POSIX mode/);
    expect(get(name)).toBe("kept");
  });
});
