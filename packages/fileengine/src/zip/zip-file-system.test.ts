import { readFileSync } from "node:fs";
import { FileEngine, FileName, FileTime, mount } from "@qio/fileengine";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { BufferDevice, OpenMode } from "@qio/iodevice";
import { buildZip, type EntrySpec, extraField, fields, zlibCrc } from "@qio/zip-builder";
import { describe, expect, test } from "vitest";
import {
  CountingDevice,
  contentsOf,
  FIXTURE_FILES,
  mounted,
  outcomeOf,
  readTree,
  utf8,
} from "../../test/archives.ts";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}.zip`, import.meta.url));
const zipOf = (...entries: EntrySpec[]) => new ZipFileSystem(buildZip(entries));
const namesIn = (...entries: EntrySpec[]) => Object.keys(readTree(zipOf(...entries)));

describe.each(["info-zip", "info-zip-64", "info-zip-streamed", "python"])("%s.zip", (name) => {
  test("gives its files, from bytes or a device", () => {
    const bytes = fixture(name);
    for (const input of [bytes, Uint8Array.from(bytes).buffer, new CountingDevice(bytes)]) {
      expect(readTree(new ZipFileSystem(input))).toEqual(FIXTURE_FILES);
    }
    expect(bytes).toEqual(fixture(name));
  });

  test("may have data before it, or padding after it", () => {
    const stub = utf8("#!/bin/sh\nexit\n".repeat(20));
    expect(readTree(new ZipFileSystem(Buffer.concat([stub, fixture(name)])))).toEqual(FIXTURE_FILES);
    expect(readTree(new ZipFileSystem(Buffer.concat([fixture(name), Buffer.alloc(999)])))).toEqual(
      FIXTURE_FILES,
    );
  });

  test("keeps modes, less the right to write", () => {
    expect(mounted(new ZipFileSystem(fixture(name)))("hello.txt").stat()?.mode).toBe(0o550);
  });
});

describe("the end record", () => {
  test("gives the comment, which may hold a false end record", () => {
    expect(new ZipFileSystem(fixture("info-zip")).comment).toBe("A comment");
    const comment = Buffer.concat([buildZip([]), Buffer.alloc(0xffff - 22, "x")]);
    expect(readTree(new ZipFileSystem(buildZip([{ name: "a", data: "1" }], { comment })))).toEqual({
      a: "1",
    });
  });

  test.each(["info-zip", "info-zip-64"])("is found in %s with bytes both before and after it", (name) => {
    const bytes = Buffer.concat([Buffer.alloc(100, "#"), fixture(name), Buffer.alloc(100, "#")]);
    expect(readTree(new ZipFileSystem(bytes))).toEqual(readTree(new ZipFileSystem(fixture(name))));
  });

  test("may be all there is", () => {
    expect(readTree(zipOf())).toEqual({});
  });

  test("may have a count that has wrapped round", () => {
    const one = buildZip([{ name: "a" }]);
    const [record, end] = [one.subarray(31, -22), one.subarray(-22)];
    end.writeUInt32LE(record.length * 0x10001, 12);
    const bytes = Buffer.concat([one.subarray(0, 31), Buffer.alloc(record.length * 0x10001, record), end]);
    expect(readTree(new ZipFileSystem(bytes))).toEqual({ a: "" });
  });

  test("leads past 4 GiB", () => {
    const gap = 5 * 2 ** 30;
    const bytes = buildZip(
      [
        { name: "far", data: "away", offset: gap },
        { name: "huge", size: gap },
      ],
      { gap },
    );
    const at = mounted(new ZipFileSystem(new CountingDevice(bytes, 0, gap)));
    expect([contentsOf(at("far")).toString(), at("huge").size]).toEqual(["away", gap]);
  });
});

describe("names", () => {
  const oem = Uint8Array.of(0x80, 0x81, 0xe1, 0xfe, 0xff);
  const unicode = (crc: number) => extraField(0x7075, fields([1, 1], [4, crc]), utf8("имя"));

  test.each<[string, EntrySpec, string]>([
    ["CP437 without the flag", { name: oem, flags: 0 }, "Çüß■\u00a0"],
    ["CP437 that is also valid UTF-8", { name: "é", flags: 0 }, "├⌐"],
    ["UTF-8 from Unix without the flag", { name: "é", flags: 0, host: 3 }, "é"],
    ["invalid UTF-8", { name: oem }, "Çüß■\u00a0"],
    ["a leading U+FEFF", { name: "\ufeffa" }, "\ufeffa"],
    ["a Unicode path field", { name: oem, flags: 0, extra: unicode(zlibCrc(oem)) }, "имя"],
    ["a stale Unicode path field", { name: "renamed", extra: unicode(1) }, "renamed"],
    ["__proto__", { name: "__proto__/constructor" }, "__proto__/constructor"],
  ])("%s", (_, entry, name) => {
    expect(namesIn(entry)).toEqual([name]);
  });

  test.each([
    ["../x", "x"],
    ["/x", "x"],
    ["//host/x", "host/x"],
    ["a/../../../x", "a/x"],
    ["./a//x", "a/x"],
    ["..\\..\\x", "x"],
    ["a\\x", "a/x"],
    ["C:\\x", "x"],
    ["x\0.txt", "x\ufffd.txt"],
    ["..x/x..", "..x/x.."],
  ])("%j stays inside the mount, as %j", (name, path) => {
    expect(namesIn({ name })).toEqual([path]);
  });

  test("that name nothing are left out", () => {
    expect(
      mounted(zipOf({ name: ".." }, { name: "/" }, { name: "" }, { name: "./" }))("").entryList(),
    ).toEqual([]);
  });

  test("that clash go to a folder, then to an intact name, then to the later entry", () => {
    const entries = ["x", "x", "../x", "d", "d/y", "d"].map((name, index) => ({ name, data: `${index}` }));
    expect(readTree(zipOf(...entries))).toEqual({ x: "1", "d/y": "4" });
  });

  test("imply their folders, and may be empty folders", () => {
    const at = mounted(zipOf({ name: "a/b/c" }, { name: "none/" }, { name: "windows\\" }));
    expect(["a", "a/b", "none", "windows"].map((path) => at(path).entryList())).toEqual([
      ["b"],
      ["c"],
      [],
      [],
    ]);
  });

  test("of links are plain files that lead nowhere", () => {
    const link = mounted(
      zipOf({ name: "link", data: "../outside", host: 3, attributes: 0o120777 * 0x10000 }),
    )("link");
    expect(link.lstat()).toMatchObject({ type: "file", mode: 0o444 });
    expect([link.fileName(FileName.Link), contentsOf(link).toString()]).toEqual(["", "../outside"]);
  });
});

describe("times", () => {
  const timeOf = (zip: ZipFileSystem, path: string) => mounted(zip)(path).fileTime(FileTime.Modification);

  test("are UTC in Info-ZIP's field, and otherwise local", () => {
    for (const path of ["hello.txt", "deep"]) {
      expect(timeOf(new ZipFileSystem(fixture("info-zip")), path)).toEqual(new Date("2020-01-02T03:04:05Z"));
    }
    expect(timeOf(new ZipFileSystem(fixture("python")), "hello.txt")).toEqual(new Date(2020, 0, 2, 3, 4, 4));
    expect(timeOf(new ZipFileSystem(fixture("python")), "deep")).toBeUndefined();
  });

  test("have milliseconds in the NTFS field, and go past 2038", () => {
    const ticks = Buffer.alloc(24);
    ticks.writeBigUInt64LE(116_444_736_012_345_678n);
    const ntfs = { name: "ntfs", extra: extraField(10, fields([4, 0], [2, 1], [2, 24]), ticks) };
    const late = {
      name: "late",
      dosTime: 0x78210000,
      extra: extraField(0x5455, fields([1, 1], [4, 2_208_988_800])),
    };
    expect(timeOf(zipOf(ntfs), "ntfs")).toEqual(new Date(1234));
    expect(timeOf(zipOf(late), "late")).toEqual(new Date("2040-01-01T00:00:00Z"));
  });
});

test.each([
  ["info-zip-encrypted", "hello.txt", "it is encrypted"],
  ["python-methods", "bzip2", "it is compressed with bzip2"],
  ["python-methods", "lzma", "it is compressed with LZMA"],
])("%s.zip lists %s, but refuses to open it", (name, path, reason) => {
  const file = mounted(new ZipFileSystem(fixture(name)))(path);
  expect(file.size).toBe(5);
  expect(outcomeOf(() => contentsOf(file))).toMatchObject({
    code: "ENOTSUP",
    kind: "OpenError",
    message: expect.stringContaining(`Cannot open "a:/${path}": ${reason}`),
  });
});

describe("a device", () => {
  test("is read only for the directory and the entry that is opened", () => {
    const entries = Array.from({ length: 200 }, (_, index) => ({
      name: `${100 + index}`,
      data: Buffer.alloc(20_000, index),
    }));
    const device = new CountingDevice(buildZip(entries));
    const at = mounted(new ZipFileSystem(device));
    expect(
      at("")
        .entryList()
        .map((name) => at(name).size),
    ).toEqual(entries.map(() => 20_000));
    // The end record is read twice, and the place of a zip64 locator once.
    expect(device.count).toBe(200 * (46 + 3) + 22 * 2 + 20);
    device.count = 0;
    expect(contentsOf(at("177")).equals(entries[77].data)).toBe(true);
    expect(device.count).toBe(30 + 3 + 20_000);
  });

  test("can be unmounted and closed while a file is open", () => {
    const device = new CountingDevice(fixture("info-zip"));
    const registration = mount("gone:", new ZipFileSystem(device));
    const [opened, closed] = [FileEngine.create("gone:/hello.txt"), FileEngine.create("gone:/hello.txt")];
    opened.open(OpenMode.ReadOnly);
    registration.unregister();
    device.close();
    expect([opened.size, opened.readLine()]).toEqual([5, utf8("Hello")]);
    expect(() => contentsOf(closed)).toThrow("the archive's device has been closed");
  });

  test("serves a large stored entry in place, whatever maxInflatedBytes is", () => {
    const data = Buffer.alloc(2 ** 24 + 1, "0123456789");
    const device = new CountingDevice(buildZip([{ name: "large", data }]));
    const file = mounted(new ZipFileSystem(device, { maxInflatedBytes: 0 }))("large");
    file.open(OpenMode.ReadOnly);
    device.count = 0;
    file.seek(10_000_003);
    const target = new Uint8Array(4);
    expect([file.read(target), target, device.count]).toEqual([4, utf8("3456"), 4]);
  });

  test("that is sequential is read whole", () => {
    const device = new CountingDevice(fixture("python"));
    Object.defineProperty(device, "isSequential", { value: true });
    expect(readTree(new ZipFileSystem(device))).toEqual(FIXTURE_FILES);
  });

  test("must be open, and not in text mode", () => {
    const device = new BufferDevice(fixture("python"));
    expect(() => new ZipFileSystem(device)).toThrow("Cannot open the zip archive: its device is not open");
    device.open(OpenMode.ReadOnly | OpenMode.Text);
    expect(() => new ZipFileSystem(device)).toThrow("text mode");
  });
});

test("a path is not taken for an archive, nor NaN for a limit", () => {
  expect(() => new ZipFileSystem("a.zip" as never)).toThrow("it must be given as bytes or a device");
  expect(() => new ZipFileSystem(buildZip([]), { maxInflatedBytes: Number.NaN })).toThrow(RangeError);
});
