import { deflateRawSync } from "node:zlib";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { OpenMode } from "@qio/iodevice";
import { buildZip, type EntrySpec } from "@qio/zip-builder";
import { describe, expect, test } from "vitest";
import { CountingDevice, contentsOf, mounted, outcomeOf } from "../../test/archives.ts";

test("an archive cut off just after one that it stores is not taken for that one", () => {
  const inner = buildZip([{ name: "inner" }]);
  const outer = buildZip([{ name: "a.zip", data: inner }, { name: "b" }]);
  expect(() => new ZipFileSystem(outer.subarray(0, -30))).toThrow("it is cut off or is not a zip archive");
});

test("a part of a split archive is refused", () => {
  const bytes = buildZip([{ name: "a" }]);
  bytes.writeUInt16LE(1, bytes.length - 18);
  expect(outcomeOf(() => new ZipFileSystem(bytes))).toMatchObject({ code: "ENOTSUP" });
});

const text = "some text, ".repeat(50);

test.each<[string, Partial<EntrySpec>, string]>([
  ["a wrong CRC, stored", { crc: 1 }, "its CRC does not match"],
  ["a wrong CRC, deflated", { method: 8, crc: 1 }, "its CRC does not match"],
  ["a wrong CRC, too large to hold", { data: Buffer.alloc(2 ** 24 + 1), crc: 1 }, "its CRC does not match"],
  ["two sizes, stored", { size: 5 }, "it stores 550 bytes for its stated 5"],
  ["data that runs into the directory", { size: 600, packedSize: 600 }, "its data is cut off"],
  ["too small a size", { method: 8, size: 549 }, "it inflates past its stated 549 bytes"],
  ["too large a size", { method: 8, size: 2 ** 28 }, "it inflates to 550 of its stated"],
  [
    "a cut stream",
    { method: 8, packed: deflateRawSync(text).subarray(0, -3) },
    "its deflate stream is invalid",
  ],
  ["the header of another entry", { offset: 0 }, "its header does not match the directory"],
])("an entry with %s cannot be opened, and its neighbour can", (_, change, reason) => {
  const at = mounted(
    new ZipFileSystem(
      buildZip([
        { name: "ok", data: "1" },
        { name: "no", data: text, ...change },
      ]),
    ),
  );
  const file = at("no");
  expect(outcomeOf(() => file.open(OpenMode.ReadOnly))).toMatchObject({ code: "EIO", path: "a:/no" });
  expect(file.errorString).toContain(reason);
  expect([file.openMode, contentsOf(at("ok")).toString()]).toEqual([OpenMode.NotOpen, "1"]);
});

describe("bombs", () => {
  /** Opens an entry that must fail, and gives the error and the count of bytes that it took to find out. */
  function attempt(entry: Omit<EntrySpec, "name">, maxInflatedBytes?: number) {
    const device = new CountingDevice(buildZip([{ name: "bomb", method: 8, ...entry }]));
    const file = mounted(new ZipFileSystem(device, { maxInflatedBytes }))("bomb");
    device.count = 0;
    return { error: outcomeOf(() => contentsOf(file)), count: device.count };
  }

  test("that state their size are refused unread", () => {
    expect(attempt({ size: 2 ** 28 + 1 })).toMatchObject({ error: { code: "EFBIG" }, count: 0 });
    expect(attempt({ data: text }, 549).error).toMatchObject({
      message: expect.stringContaining("it inflates to 550 bytes, and maxInflatedBytes is 549"),
    });
    expect(attempt({ data: text }, 550).error.toString()).toBe(text);
  });

  test("that hide their size are stopped at the first step", () => {
    const megabyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: 3 });
    const { error, count } = attempt({ packed: Buffer.concat(new Array(1024).fill(megabyte)), size: 100 });
    expect(error).toMatchObject({ code: "EIO" });
    expect(count).toBeLessThan(17_000);
  });

  test("that only claim a size get no memory for it", () => {
    expect(attempt({ data: text, size: 2 ** 50 }, Infinity).error).toMatchObject({ code: "EIO" });
  });

  test("that go on after their stream are stopped", () => {
    const { error, count } = attempt({ data: text, packed: Buffer.concat([deflateRawSync(text)], 2 ** 23) });
    expect(error).toMatchObject({ code: "EIO" });
    expect(count).toBeLessThan(2 ** 19);
  });

  test("of implied folders cost only as far as they are entered", () => {
    const entries = Array.from({ length: 100 }, (_, index) => ({ name: `${index}/${"a/".repeat(32_000)}z` }));
    expect(mounted(new ZipFileSystem(buildZip(entries)))(entries[7].name).stat()?.type).toBe("file");
  });
});
