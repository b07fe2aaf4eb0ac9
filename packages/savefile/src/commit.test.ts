import { FileEngine } from "@qio/fileengine";
import { describe, expect, test } from "vitest";
import { failEvery, spyOn, systemError } from "../test/spy.ts";
import { list, memoryFolder, modeOf, put, savers, textOf } from "../test/support.ts";
import { SaveFile } from "./index.ts";

const direct = { directWriteFallback: true, maxRetryMs: 0 };

/** A folder that holds one old file. */
function scene() {
  const folder = memoryFolder();
  return { folder, path: put(`${folder}/file`, "the old contents") };
}

describe.each(savers)("%s", (_, save) => {
  describe.each(["EPERM", "EACCES", "EBUSY"])(
    "through an engine that answers %s, as Windows does",
    (code) => {
      test("retries the rename until it works", async () => {
        const { folder, path } = scene();
        const spy = spyOn(folder, ({ operation }) => {
          if (operation === "rename" && spy.count("rename") <= 3) throw systemError(code);
        });
        await save(path, "new");
        expect([spy.count("rename"), spy.count("sync"), textOf(path)]).toEqual([4, 2, "new"]);
      });

      test("gives up after maxRetryMs, and names the way round", async () => {
        const { folder, path } = scene();
        const spy = failEvery(folder, "rename", code);
        const failed = save(path, "new", { maxRetryMs: 20 });
        await expect(failed).rejects.toMatchObject({
          code,
          message: expect.stringContaining("directWriteFallback"),
        });
        // Pauses of 1, 2, 4, 8 and the remaining 5 ms.
        expect(spy.count("rename")).toBe(6);
        expect([textOf(path), list(folder)]).toEqual(["the old contents", ["file"]]);
      });
    },
  );

  test.each([
    ["rename", "EIO"],
    ["sync", "EINTR"],
    ["close", "EDQUOT"],
  ])("does not retry a %s that gives %s", async (operation, code) => {
    const { folder, path } = scene();
    const spy = failEvery(folder, operation, code);
    await expect(save(path, "new", direct)).rejects.toMatchObject({ code, path, outcome: "unchanged" });
    expect(spy.count(operation)).toBe(1);
  });

  test("says that the new contents are in place when only the folder's sync fails", async () => {
    const { folder, path } = scene();
    spyOn(folder, ({ operation, name }) => {
      if (operation === "sync" && name === folder) throw systemError("EIO");
    });
    const message = expect.stringContaining("the new contents are in place but may not be durable");
    await expect(save(path, "new")).rejects.toMatchObject({ code: "EIO", outcome: "replaced", message });
    expect(textOf(path)).toBe("new");
  });

  test("syncs nothing when told not to", async () => {
    const { folder, path } = scene();
    const spy = spyOn(folder, () => {});
    await save(path, "new", { sync: false });
    expect([spy.count("sync"), textOf(path)]).toEqual([0, "new"]);
  });

  describe("the direct write", () => {
    test("is not used while the file can be replaced", async () => {
      const { folder, path } = scene();
      const spy = spyOn(folder, () => {});
      await save(path, "new", direct);
      expect(spy.calls).not.toContainEqual({ operation: "open", name: path });
    });

    test.each(["EBUSY", "EXDEV", "ENOTSUP"])("gets round a rename that gives %s", async (code) => {
      const { folder, path } = scene();
      const spy = failEvery(folder, "rename", code);
      await save(path, "new", direct);
      expect(spy.calls).toContainEqual({ operation: "sync", name: path });
      expect([spy.open.size, textOf(path), list(folder)]).toEqual([0, "new", ["file"]]);
    });

    test("gets round a read-only folder, whose error names it", async () => {
      const { folder, path } = scene();
      FileEngine.create(folder).setMode(0o555);
      await expect(save(path, "new")).rejects.toThrow(/its folder takes no new file.*directWriteFallback/);
      await expect(save(`${folder}/other`, "new", direct)).rejects.toThrow(/permission denied \(EACCES\)$/);
      await save(path, "new", { ...direct, mode: 0o600 });
      expect([textOf(path), modeOf(path)]).toEqual(["new", 0o600]);
    });

    test("says so when it may have left a part", async () => {
      const { folder, path } = scene();
      FileEngine.create(folder).setMode(0o555);
      const spy = failEvery(folder, "write", "ENOSPC");
      await expect(save(path, "new", direct)).rejects.toMatchObject({ code: "ENOSPC", outcome: "damaged" });
      expect(spy.open.size).toBe(0);
    });

    test("keeps the old contents when the mode asked for is refused", async () => {
      const { folder, path } = scene();
      FileEngine.create(folder).setMode(0o555);
      failEvery(folder, "setMode", "EPERM");
      await expect(save(path, "new", { ...direct, mode: 0o600 })).rejects.toMatchObject({
        outcome: "unchanged",
      });
      expect(textOf(path)).toBe("the old contents");
    });
  });
});

test("a direct write can be cancelled, since the target is untouched until commit", () => {
  const { folder, path } = scene();
  FileEngine.create(folder).setMode(0o555);
  using file = SaveFile.open(path, direct);
  file.write("new");
  file.flush();
  file.cancelWriting();
  expect(textOf(path)).toBe("the old contents");
});
