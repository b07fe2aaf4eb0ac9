import { deflateRawSync } from "node:zlib";
import { AsyncFile, DirIterator, File } from "@qio/file";
import { BlobFileSystem } from "@qio/fileengine/browser";
import { asyncFileSystemContract } from "@qio/fileengine/testing";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { buildZip, type EntrySpec, zipOf } from "@qio/zip-builder";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { expectBytes, mountForTest, numbered, opened, streamed } from "./support.ts";

/** Too large to be read whole on opening. */
const data = Buffer.alloc(2 ** 22 + 1, numbered(20_004));
const packed = deflateRawSync(data, { level: 1 });
const deflated = { name: "a", data, method: 8, packed };

async function mounted(entry: EntrySpec, options = {}): Promise<void> {
  mountForTest("blob:", new BlobFileSystem({ "a.zip": new Blob([buildZip([entry])]) }));
  mountForTest("zip:", await ZipFileSystem.open(await opened("blob:/a.zip"), options));
}

describe("the contract", () => {
  async function create(files) {
    mountForTest("blob:", new BlobFileSystem({ "a.zip": new Blob([zipOf(files)]) }));
    return ZipFileSystem.open(await opened("blob:/a.zip"));
  }
  for (const { name, run } of asyncFileSystemContract({ create })) test(name, run);
});

describe.each(["node:zlib", "JavaScript"])("with %s", (way) => {
  beforeEach(() => {
    if (way === "JavaScript") vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  });
  afterEach(() => void vi.restoreAllMocks());

  test.each([deflated, { name: "a", data }])(
    "an entry of method $method can be read in any order",
    async (entry) => {
      await mounted(entry);
      expectBytes(await streamed("zip:/a"), data);
      const file = await opened("zip:/a");
      for (const at of [3e6, 1e6, data.length - 5])
        expectBytes(await file.read(at, 9), data.subarray(at, at + 9));
    },
  );

  test.each<[string, Partial<EntrySpec>]>([
    ["CRC does not match", { crc: 1 }],
    ["CRC does not match", { crc: 1, method: 0, packed: data }],
    ["past its stated", { packed: deflateRawSync(Buffer.concat([data, Buffer.of(1)])) }],
    ["of its stated", { size: data.length + 1 }],
    ["deflate stream is invalid", { packed: packed.subarray(0, -100) }],
    ["deflate stream is invalid", { packed: Buffer.alloc(1000, 0xff) }],
  ])("the error '%s' comes before the entry's last byte (%#)", async (message, changes) => {
    await mounted({ ...deflated, ...changes });
    const file = await opened("zip:/a");
    let length = 0;
    const reading = async () => {
      for await (const chunk of file) length += chunk.length;
    };
    await expect(reading()).rejects.toMatchObject({ code: "EIO", message: expect.stringContaining(message) });
    expect(length).toBeLessThan(file.size);
  });

  test("padding may follow the stream", async () => {
    await mounted({ ...deflated, packed: Buffer.concat([packed, Buffer.alloc(100)]) });
    expectBytes(await streamed("zip:/a"), data);
  });
});

test("the limit holds for what is inflated into memory, and not for a stream", async () => {
  mountForTest("zip:", new ZipFileSystem(buildZip([deflated]), { maxInflatedBytes: 1000 }));
  expect(() => File.open("zip:/a")).toThrow(/maxInflatedBytes is 1000/);
  const file = await opened("zip:/a");
  await expect(file.readAll()).rejects.toMatchObject({ code: "EFBIG" });
  expect(await file.read(5, 1000)).toHaveLength(1000);
  expectBytes(await streamed("zip:/a"), data);
});

test("open refuses what is no zip, or no AsyncFile", async () => {
  mountForTest("blob:", new BlobFileSystem({ a: new Blob([data]) }));
  await expect(ZipFileSystem.open(await AsyncFile.open("blob:/a"))).rejects.toThrow(
    /"blob:\/a": it has no end record/,
  );
  await expect(ZipFileSystem.open(data as never)).rejects.toThrow(/as an AsyncFile/);
});

test("a walk goes 4,096 folders deep, and names that limit", () => {
  mountForTest("a:", new ZipFileSystem(buildZip([{ name: `${"a/".repeat(32_000)}b` }])));
  const errors = [];
  const walk = new DirIterator("a:/", { recursive: true, onError: (error) => errors.push(error.message) });
  expect([...walk].length).toBe(4097);
  expect(errors).toEqual([expect.stringContaining("more than 4096 folders deep")]);
});
