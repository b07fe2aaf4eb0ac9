import { linkSync, readFileSync, statSync } from "node:fs";
import { Dir, File } from "@qio/file";
import { FileEngine, MemoryFileSystem, mount } from "@qio/fileengine";
import { describe, expect, onTestFinished, test } from "vitest";
import { failEvery, spyOn, systemError } from "../test/spy.ts";
import { diskFolder, list, memoryFolder, modeOf, places, put, savers, textOf } from "../test/support.ts";
import { SaveFile, saveFile } from "./index.ts";

describe.each(savers)("%s", (_, save) => {
  describe.each(places)("%s", (_, makeFolder) => {
    test("keeps a chain of links, replaces the file at its end, and syncs that file's folder", async () => {
      const folder = makeFolder();
      new Dir(`${folder}/real`).mkdir();
      put(`${folder}/real/file`, "old");
      File.link("real/file", `${folder}/near`);
      File.link(`${folder}/near`, `${folder}/far`);
      const spy = spyOn(folder, () => {});
      await save(`${folder}/far`, "new");
      expect(spy.calls.at(-1)).toEqual({ operation: "sync", name: `${folder}/real` });
      expect(File.symLinkTarget(`${folder}/far`)).toBe(`${folder}/near`);
      expect(File.symLinkTarget(`${folder}/near`)).toBe(`${folder}/real/file`);
      expect(textOf(`${folder}/real/file`)).toBe("new");
      expect(list(`${folder}/real`)).toEqual(["file"]);
    });

    test("makes the file that a dangling link names, from the link's real folder", async () => {
      const folder = makeFolder();
      new Dir(`${folder}/a/b`).mkdir({ parents: true });
      File.link("a/b", `${folder}/short`);
      File.link("../file", `${folder}/a/b/link`);
      await save(`${folder}/short/link`, "new");
      expect(textOf(`${folder}/a/file`)).toBe("new");
      expect(list(folder)).toEqual(["a", "short"]);
    });

    test.each([0o600, 0o640, 0o666, 0o755, 0o4750])("keeps mode %i, and is never more open", async (mode) => {
      const folder = makeFolder();
      const path = put(`${folder}/file`, "old", mode);
      const seen = new Set<number>();
      const spy = spyOn(`${folder}/.`, ({ name, operation }) => {
        if (operation !== "stat") seen.add(modeOf(name) ?? 0);
      });
      await save(path, "new");
      spy.stop();
      expect(seen).toEqual(new Set([0, 0o600, mode]));
      expect(modeOf(path)).toBe(mode);
    });

    test("gives a new file the usual mode, or exactly the one asked for", async () => {
      const folder = makeFolder();
      await save(`${folder}/file`, "new");
      expect(modeOf(`${folder}/file`)).toBe(modeOf(put(`${folder}/plain`, "")));
      await save(`${folder}/file`, "new", { mode: 0o600 });
      await save(`${folder}/shared`, "new", { mode: 0o666 });
      expect([modeOf(`${folder}/file`), modeOf(`${folder}/shared`)]).toEqual([0o600, 0o666]);
    });

    test.each(["a".repeat(255), "文".repeat(85), `${"😀".repeat(63)}abc`, "XXXXXX", "-a\nb"])(
      "saves under a long or odd name (%#)",
      async (name) => {
        const folder = makeFolder();
        await save(`${folder}/${name}`, "old");
        await save(`${folder}/${name}`, "new");
        expect(list(folder)).toEqual([name]);
        expect(textOf(`${folder}/${name}`)).toBe("new");
      },
    );

    test.each([
      ["a".repeat(256), "ENAMETOOLONG"],
      ["文".repeat(86), "ENAMETOOLONG"],
      ["folder", "EISDIR"],
      ["to-folder", "EISDIR"],
      ["new/", "EISDIR"],
      ["file/.", "EISDIR"],
      ["missing/file", "ENOENT"],
      ["missing/../file", "ENOENT"],
      ["file/below", "ENOTDIR"],
      ["loop", "ELOOP"],
    ])("refuses a name that cannot be a file's (%#)", async (name, code) => {
      const folder = makeFolder();
      new Dir(`${folder}/folder`).mkdir();
      put(`${folder}/file`, "old");
      File.link("folder", `${folder}/to-folder`);
      File.link("loop", `${folder}/loop`);
      const path = `${folder}/${name}`;
      const refused = save(path, "new", { directWriteFallback: true });
      await expect(refused).rejects.toMatchObject({ code, path, outcome: "unchanged" });
      expect(list(folder)).toEqual(["file", "folder", "loop", "to-folder"]);
      expect(textOf(`${folder}/file`)).toBe("old");
    });
  });

  test("refuses a read-only file", async () => {
    const path = put(`${memoryFolder()}/file`, "old", 0o444);
    await expect(save(path, "new")).rejects.toThrow(`Cannot save "${path}": it is read-only (EACCES)`);
    expect(textOf(path)).toBe("old");
  });

  test("keeps the owner and group", async () => {
    const path = put(`${memoryFolder()}/file`, "old");
    FileEngine.create(path).setOwner(7, 8);
    FileEngine.create(path).setMode(0o6750);
    await save(path, "new");
    expect(FileEngine.create(path).stat()).toMatchObject({ ownerId: 7, groupId: 8, mode: 0o6750 });
  });

  test("gives nobody new rights when the owner and group cannot be kept", async () => {
    const folder = memoryFolder();
    const path = put(`${folder}/file`, "old");
    FileEngine.create(path).setOwner(7, 8);
    FileEngine.create(path).setMode(0o6774);
    failEvery(folder, "setOwner", "EPERM");
    await save(path, "new");
    expect([textOf(path), modeOf(path)]).toEqual(["new", 0o744]);
  });

  test("works on an engine that has no modes and cannot sync a folder", async () => {
    const folder = memoryFolder();
    const path = put(`${folder}/file`, "old");
    spyOn(folder, ({ operation, name }) => {
      if (operation === "setMode") throw systemError("ENOTSUP");
      if (operation === "sync" && name === folder) throw systemError("EINVAL");
    });
    await save(path, "new");
    expect(textOf(path)).toBe("new");
  });

  test("leaves other hard links with the old contents", async () => {
    const folder = diskFolder();
    linkSync(put(`${folder}/file`, "old"), `${folder}/other`);
    await save(`${folder}/file`, "new");
    expect([textOf(`${folder}/file`), textOf(`${folder}/other`)]).toEqual(["new", "old"]);
    expect(statSync(`${folder}/file`).nlink).toBe(1);
  });

  test("saves at the root of a mount, with or without a slash", async () => {
    using _ = mount("root:", new MemoryFileSystem());
    await save("root:/a", "one");
    await save("root:b", "two");
    expect(list("root:/").map((name) => textOf(`root:/${name}`))).toEqual(["one", "two"]);
  });

  test("does not change its options", async () => {
    const folder = memoryFolder();
    const options = { sync: false };
    await save(put(`${folder}/secret`, "old", 0o600), "new", options);
    await save(put(`${folder}/public`, "old", 0o644), "new", options);
    expect(options).toEqual({ sync: false });
    expect(modeOf(`${folder}/public`)).toBe(0o644);
  });

  test.each([{ mode: 0o10000 }, { mode: "644" }, { maxRetryMs: -1 }, { sync: "no" }])(
    "refuses %o",
    async (bad) => {
      const folder = memoryFolder();
      await expect(save(`${folder}/file`, "new", bad as object)).rejects.toThrow(
        `as ${Object.keys(bad)}: it must`,
      );
      expect(list(folder)).toEqual([]);
    },
  );
});

test("a change of the working directory does not move a save", async () => {
  const [first, second, original] = [diskFolder(), diskFolder(), process.cwd()];
  onTestFinished(() => process.chdir(original));
  process.chdir(first);
  const [committed, dropped, pending] = [SaveFile.open("a"), SaveFile.open("b"), saveFile("c", "c")];
  process.chdir(second);
  committed.write("a");
  committed.commit();
  dropped.cancelWriting();
  await pending;
  expect([list(first), list(second)]).toEqual([["a", "c"], []]);
  expect(readFileSync(`${first}/a`, "utf8")).toBe("a");
});

test("a target that is made private during a save stays private", () => {
  const path = put(`${memoryFolder()}/file`, "old", 0o644);
  using file = SaveFile.open(path);
  FileEngine.create(path).setMode(0o600);
  file.commit();
  expect(modeOf(path)).toBe(0o600);
});

test("a link that appears during a save is not replaced", () => {
  const folder = memoryFolder();
  using file = SaveFile.open(`${folder}/file`);
  File.link("elsewhere", `${folder}/file`);
  expect(() => file.commit()).toThrow("it is a link that appeared during the save");
  expect(list(folder)).toEqual(["file"]);
});
