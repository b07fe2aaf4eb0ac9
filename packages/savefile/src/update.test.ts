import { File, LockFile } from "@qio/file";
import { FileEngine } from "@qio/fileengine";
import { describe, expect, test } from "vitest";
import { spyOn, systemError } from "../test/spy.ts";
import { list, memoryFolder, places, put, textOf } from "../test/support.ts";
import { SaveError, saveFile, updateFile } from "./index.ts";

const increment = async (bytes) => String(Number(bytes && new TextDecoder().decode(bytes)) + 1);

describe.each(places)("updateFile %s", (_, makeFolder) => {
  test("loses none of many calls at once, and follows an earlier save", async () => {
    const folder = makeFolder();
    const path = `${folder}/file`;
    const saved = saveFile(path, "100");
    await Promise.all([
      saved,
      ...Array.from({ length: 20 }, () => updateFile(path, increment, { sync: false })),
    ]);
    expect([textOf(path), list(folder)]).toEqual(["120", ["file"]]);
  });

  test("gives null for a missing file, holds the lock, and saves nothing when given nothing", async () => {
    const folder = makeFolder();
    const seen = [];
    await updateFile(`${folder}/file`, (bytes) => void seen.push(bytes, list(folder)));
    expect([...seen, list(folder)]).toEqual([null, ["file.lock"], []]);
  });

  test("unlocks and keeps the file when the function throws, gives no data or is aborted", async () => {
    const folder = makeFolder();
    const path = put(`${folder}/file`, "old");
    const error = new Error("no");
    await expect(updateFile(path, () => Promise.reject(error))).rejects.toBe(error);
    await expect(updateFile(path, () => 5 as never)).rejects.toThrow(TypeError);
    const hung = updateFile(path, () => new Promise(() => {}), { signal: AbortSignal.timeout(5) });
    await expect(hung).rejects.toMatchObject({ name: "TimeoutError" });
    expect([textOf(path), list(folder)]).toEqual(["old", ["file"]]);
  });

  test("waits for the lock, up to its timeout", async () => {
    const path = put(`${makeFolder()}/file`, "1");
    using lock = new LockFile(`${path}.lock`);
    lock.lock();
    const error = await updateFile(path, increment, { timeout: 5, directWriteFallback: true }).catch(
      (e) => e,
    );
    expect(error).toBeInstanceOf(SaveError);
    expect(error).toMatchObject({ code: "ETIMEDOUT", outcome: "unchanged" });
    const waiting = updateFile(path, increment);
    put(path, "10");
    lock.unlock();
    await waiting;
    expect(textOf(path)).toBe("11");
  });
});

test("an update through a link locks beside the link and beside the file", async () => {
  const folder = memoryFolder();
  File.link(put(`${folder}/file`, "old"), `${folder}/link`);
  await updateFile(`${folder}/link`, () => list(folder).join());
  expect(textOf(`${folder}/file`)).toBe("file,file.lock,link,link.lock");
  expect(FileEngine.create(`${folder}/link`).lstat().type).toBe("link");
});

test("an update in a folder that takes no new file needs directWriteFallback", async () => {
  const folder = memoryFolder();
  const path = put(`${folder}/file`, "1");
  spyOn(folder, ({ operation, name }) => {
    if (operation === "open" && name !== path) throw systemError("EACCES");
  });
  await expect(updateFile(path, increment)).rejects.toMatchObject({
    code: "EACCES",
    option: "directWriteFallback",
  });
  await updateFile(path, increment, { directWriteFallback: true });
  expect(textOf(path)).toBe("2");
});
