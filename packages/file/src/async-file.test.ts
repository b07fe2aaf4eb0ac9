import { mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AsyncDir, AsyncFile, Dir, DirFilter, File } from "@qio/file";
import { AsyncFileSystem, MemoryFileSystem, mount } from "@qio/fileengine";
import { IOError, OpenMode } from "@qio/iodevice";
import { describe, expect, onTestFinished, test } from "vitest";

const KB64 = 2 ** 16;
const contents = Buffer.from(Uint32Array.from({ length: 2 ** 19 }, (_, index) => index).buffer);

/** Serves `contents` at `counted:/file`, and gives the ranges that it is asked for. */
function counted(
  serve = (position, length) => [Uint8Array.from(contents.subarray(position, position + length))],
) {
  const ranges = [];
  class Counted extends AsyncFileSystem {
    stat = async () => ({ type: "file", size: contents.length, mode: 0o444 });
    open = async () => ({
      size: contents.length,
      async *read(position, length) {
        ranges.push([position, length]);
        yield* await serve(position, length);
      },
    });
  }
  onTestFinished(mount("counted:", new Counted()).unregister);
  return ranges;
}

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "qio-async-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const holds = (bytes, start, end) => expect(contents.subarray(start, end).equals(bytes)).toBe(true);

describe("read", () => {
  test.each([0, 4 * KB64, undefined])("gives any range, with a cache of %s", async (cacheBytes) => {
    counted();
    await using file = await AsyncFile.open("counted:/file", { cacheBytes });
    const starts = [0, 1, KB64 - 1, KB64, 5 * KB64 + 3, file.size - 1, file.size, file.size + 9];
    const ranges = starts.flatMap((start) => [0, 1, 2, KB64, 3 * KB64 + 1].map((length) => [start, length]));
    await Promise.all(
      ranges.map(async ([at, length]) => holds(await file.read(at, length), at, at + length)),
    );
  });

  test("fetches a block once, and gives copies of it", async () => {
    const ranges = counted();
    await using file = await AsyncFile.open("counted:/file");
    const [first] = await Promise.all([file.read(KB64 + 5, 4), file.read(KB64 + 100, 4)]);
    first.fill(0xff);
    holds(await file.read(KB64 + 5, 4), KB64 + 5, KB64 + 9);
    expect(ranges).toEqual([[KB64, KB64]]);
  });

  test("reads ahead of small reads in order, and fetches nothing twice", async () => {
    const ranges = counted();
    await using file = await AsyncFile.open("counted:/file");
    for (let at = 0; at < file.size; at += 4000) holds(await file.read(at, 4000), at, at + 4000);
    expect(ranges.length).toBeLessThan(9);
    expect(ranges.reduce((sum, [, length]) => sum + length, 0)).toBe(file.size);
  });

  test("keeps no more than cacheBytes, dropping what was used longest ago", async () => {
    const ranges = counted();
    await using file = await AsyncFile.open("counted:/file", { cacheBytes: 4 * KB64 });
    for (const block of [0, 2, 4, 6, 0, 8, 0, 2]) await file.read(block * KB64, 1);
    expect(ranges.map(([position]) => position / KB64)).toEqual([0, 2, 4, 6, 8, 2]);
  });

  test("does not keep a failure, and names the file in it", async () => {
    const ranges = counted((_, length) => {
      if (ranges.length === 1) throw Object.assign(new Error("no luck"), { code: "EIO" });
      return [new Uint8Array(length)];
    });
    await using file = await AsyncFile.open("counted:/file");
    const error = await file.read(0, 1).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(IOError);
    expect(error).toMatchObject({ code: "EIO", message: 'Cannot read from "counted:/file": no luck' });
    expect(await file.read(0, 1)).toEqual(Uint8Array.of(0));
  });

  test.each([-1, 1])("refuses a range that is off by %i", async (excess) => {
    counted((_, length) => [new Uint8Array(length + excess)]);
    await using file = await AsyncFile.open("counted:/file");
    await expect(file.readAll()).rejects.toMatchObject({ code: "EIO" });
  });

  test.each([
    [-1, 1],
    [0, -1],
    [0.5, 1],
    [Number.NaN, 1],
    [0, undefined],
  ])("refuses %s, %s", async (...range) => {
    counted();
    await using file = await AsyncFile.open("counted:/file");
    await expect(file.read(...range)).rejects.toMatchObject({ code: "EINVAL" });
  });

  test("that hangs is ended by closing, or by the signal", async () => {
    counted(() => new Promise(() => {}));
    const controller = new AbortController();
    const closed = await AsyncFile.open("counted:/file");
    await using aborted = await AsyncFile.open("counted:/file", { signal: controller.signal });
    const outcomes = [closed, aborted].map((file) => file.read(0, 1).catch((error) => error));
    await closed.close();
    controller.abort("enough");
    expect(await Promise.all(outcomes)).toMatchObject([{ code: "EBADF" }, "enough"]);
    await expect(closed.read(0, 1)).rejects.toMatchObject({ code: "EBADF" });
  });
});

test("the blocking classes fail on an async mount, and name AsyncFile", () => {
  counted();
  const calls = [
    () => File.open("counted:/file"),
    () => File.open("counted:/file", OpenMode.WriteOnly),
    () => File.exists("counted:/file"),
    () => File.remove("counted:/file"),
    () => File.copy("counted:/file", "counted:/other"),
    () => new Dir("counted:/").entryList(),
    () => new Dir("counted:/new").mkdir(),
  ];
  for (const call of calls) expect(call).toThrow("AsyncFile");
});

describe("a local file", () => {
  test("that is written to is an error, and one that is replaced stays whole", async () => {
    const path = join(scratch(), "file");
    writeFileSync(path, contents);
    utimesSync(path, 1, 1);
    await using written = await AsyncFile.open(path);
    writeFileSync(path, contents);
    await expect(written.readAll()).rejects.toMatchObject({ code: "ESTALE" });
    await using replaced = await AsyncFile.open(path);
    writeFileSync(`${path}.new`, "other");
    renameSync(`${path}.new`, path);
    holds(await replaced.readAll(), 0);
  });

  test("is described with its links, which a walk does not enter", async () => {
    const folder = scratch();
    mkdirSync(join(folder, "a/.hidden"), { recursive: true });
    for (const name of ["a/one.txt", "a/two.dat", "a/.hidden/three.txt"])
      writeFileSync(join(folder, name), "12");
    symlinkSync("a", join(folder, "link"));
    symlinkSync("missing", join(folder, "dangling"));
    const dir = new AsyncDir(folder);
    expect(await dir.entryList()).toEqual(["a", "dangling", "link"]);
    const texts = { recursive: true, nameFilters: ["*.txt"] };
    expect(await dir.entryList(texts)).toEqual(["a/.hidden/three.txt", "a/one.txt"]);
    expect(await dir.entryList({ ...texts, filters: DirFilter.Files })).toEqual(["a/one.txt"]);
    expect(await AsyncFile.info(join(folder, "link"))).toMatchObject({ isDir: true, isSymLink: true });
    expect(await AsyncFile.info(join(folder, "a/one.txt"))).toMatchObject({ size: 2, suffix: "txt" });
    expect(await AsyncFile.exists(join(folder, "dangling"))).toBe(false);
  });
});

test("folders are made with their parents on a blocking engine, and no file stays open", async () => {
  const memory = new MemoryFileSystem();
  using _ = mount("mem:", memory);
  await expect(new AsyncDir("mem:/a/b").mkdir()).rejects.toMatchObject({ code: "ENOENT" });
  await new AsyncDir("mem:/a/b").mkdir({ parents: true });
  File.open("mem:/a/file", OpenMode.WriteOnly).close();
  await (await AsyncFile.open("mem:/a/file")).close();
  await AsyncFile.remove("mem:/a/b");
  expect([await new AsyncDir("mem:/").entryList({ recursive: true }), memory.openFileCount]).toEqual([
    ["a", "a/file"],
    0,
  ]);
});
