import { readFileSync } from "node:fs";
import { FileEngine, FileTime, mount } from "@qio/fileengine";
import { RccFileSystem } from "@qio/fileengine/rcc";
import { IOError, OpenMode } from "@qio/iodevice";
import { describe, expect, test } from "vitest";
import {
  alterations,
  CountingDevice,
  contentsOf,
  FIXTURE_FILES,
  LINES,
  mounted,
  outcomeOf,
  readTree,
  utf8,
} from "../../test/archives.ts";
import { buildRcc, type NodeSpec, qCompress, rccOf, rccWith } from "../../test/build-rcc.ts";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}.rcc`, import.meta.url));
const LINES_PATH = "deep/名前😀/lines.txt";

describe.each([
  ["qt5-v1-zlib", 5, 1],
  ["qt5-v2-plain", 5, 2],
  ["qt6-v3-zlib", 6, 3],
  ["qt6-v3-zstd", 6, 3],
] as const)("%s.rcc", (name, qtMajor, version) => {
  const bytes = fixture(name);

  test("gives its neutral files, from bytes or a device", () => {
    for (const input of [bytes, new CountingDevice(bytes)]) {
      expect(readTree(new RccFileSystem(input))).toEqual(FIXTURE_FILES);
    }
    expect(bytes).toEqual(fixture(name));
  });

  test("has its version, and times from version 2", () => {
    const resources = new RccFileSystem(bytes);
    expect(resources.formatVersion).toBe(version);
    const time = mounted(resources)("hello.txt").fileTime(FileTime.Modification);
    expect(time?.toISOString()).toBe(version > 1 ? "2020-01-02T03:04:05.678Z" : undefined);
  });

  test.each([
    ["de", { "hello.txt": "Hallo" }],
    ["de_AT.UTF-8", { "hello.txt": "Hallo" }],
    ["de-CH", { "hello.txt": "Grüezi" }],
    ["fr-CH", { "french.txt": "Bonjour" }],
    ["ja", {}],
    ["tlh", {}],
  ])("shows the variants for %s", (locale, variants) => {
    expect(readTree(new RccFileSystem(bytes, { locale, qtMajor }))).toEqual({
      ...FIXTURE_FILES,
      ...variants,
    });
  });

  test("cut off at any byte is refused", () => {
    for (let length = 0; length < bytes.length; length++) {
      expect(outcomeOf(() => new RccFileSystem(bytes.subarray(0, length)))).toBeInstanceOf(IOError);
    }
  });
});

test.each(["qt5-v1-zlib", "qt6-v3-zstd"])("%s.rcc altered at any byte gives an IOError or reads", (name) => {
  const outcomes = Array.from(alterations(fixture(name)), (altered) =>
    outcomeOf(() => readTree(new RccFileSystem(altered))),
  );
  const refused = outcomes.filter((outcome) => outcome instanceof IOError);
  expect(refused.length).toBeGreaterThan(outcomes.length / 2);
  expect(refused.filter(({ code }) => !["EIO", "EFBIG", "ENOTSUP"].includes(`${code}`))).toEqual([]);
});

test("a zlib stream altered at any byte never gives other contents", () => {
  for (const altered of alterations(qCompress(utf8(LINES)))) {
    const outcome = outcomeOf(() => readTree(new RccFileSystem(rccWith(altered, 1))));
    if (!(outcome instanceof IOError)) expect(outcome).toEqual({ file: LINES });
  }
});

test.each(["qt6-v3-zlib", "qt6-v3-zstd"])("%s.rcc keeps to maxInflatedBytes", (name) => {
  const open = (maxInflatedBytes: number) =>
    mounted(new RccFileSystem(fixture(name), { maxInflatedBytes }))(LINES_PATH);
  expect(contentsOf(open(LINES.length)).toString()).toBe(LINES);
  expect(outcomeOf(() => contentsOf(open(LINES.length - 1)))).toMatchObject({ code: "EFBIG" });
  expect(open(0).size).toBe(LINES.length);
});

test("a zlib stream must give its stated size, which may be 0", () => {
  const read = (block: Uint8Array) => readTree(new RccFileSystem(rccWith(block, 1)));
  expect(() => read(qCompress(new Uint8Array(2 ** 22), 10))).toThrow("it inflates past its stated 10 bytes");
  expect(() => read(qCompress(utf8("a"), 2 ** 28))).toThrow("it inflates to 1 of its stated");
  expect(read(new Uint8Array(4))).toEqual({ file: "" });
});

describe("the tree", () => {
  const folder = (first: number, count: number, name = "a"): NodeSpec => ({ name, first, count });
  const file = (name: string): NodeSpec => ({ name, data: utf8(name) });

  test.each([
    ["a root that holds itself", [folder(0, 1)], "leads to one node twice"],
    ["a cycle", [folder(1, 1), folder(2, 1), folder(1, 1)], "leads to one node twice"],
    [
      "a shared subtree",
      [folder(1, 2), folder(3, 1), folder(3, 1, "b"), file("c")],
      "leads to one node twice",
    ],
    ["a huge count", [folder(1, 0xffffffff), file("a")], "its tree is cut off"],
    ["a file as its root", [file("a")], "its root is not a folder"],
  ])("with %s is refused", (_, nodes, reason) => {
    expect(() => new RccFileSystem(buildRcc(nodes))).toThrow(reason);
  });

  test("may be deeper than the call stack", () => {
    const nodes = Array.from({ length: 20_000 }, (_, index) => folder(index + 1, 1));
    const at = mounted(new RccFileSystem(buildRcc([...nodes, file("end")])));
    expect(at("a/".repeat(19_999)).entryList()).toEqual(["end"]);
  });

  test("cannot name anything outside the mount", () => {
    const names = ["..", ".", "", "../x", "/x", "x\0", "ok"];
    const resources = new RccFileSystem(buildRcc([folder(1, names.length), ...names.map(file)]));
    expect(readTree(resources)).toEqual({ ok: "ok" });
  });

  test("is all that is read until a file is wanted", () => {
    const device = new CountingDevice(rccWith(new Uint8Array(2 ** 20), 0));
    expect(mounted(new RccFileSystem(device))("file").size).toBe(2 ** 20);
    expect(device.count).toBeLessThan(100);
  });
});

test("a file stays readable after unmounting", () => {
  const registration = mount(":", new RccFileSystem(fixture("qt6-v3-zstd")));
  const file = FileEngine.create(`:/${LINES_PATH}`);
  file.open(OpenMode.ReadOnly);
  registration.unregister();
  expect(file.readLine()).toEqual(utf8("line 1 of the text\n"));
});

test("other files, versions and options are refused by name", () => {
  const bytes = fixture("qt6-v3-zlib");
  expect(() => new RccFileSystem(utf8("<RCC></RCC>"))).toThrow("Make one with rcc --binary");
  expect(() => new RccFileSystem(Buffer.from(bytes).fill(4, 7, 8))).toThrow("it has format version 4");
  expect(() => new RccFileSystem(bytes, { locale: "not a locale" })).toThrow('Cannot use "not a locale"');
  expect(() => new RccFileSystem(bytes, { qtMajor: 4 as never })).toThrow("it must be 5 or 6");
});

test("merged files share their folders, and the earlier wins a name", () => {
  const parts = [
    { same: utf8("1"), "dir/one": utf8("1"), clash: utf8("1") },
    { same: utf8("2"), "dir/two": utf8("2"), "clash/below": utf8("2") },
  ].map((files) => new RccFileSystem(rccOf(files)));
  expect(readTree(RccFileSystem.merge(parts))).toEqual({
    same: "1",
    "dir/one": "1",
    "dir/two": "2",
    clash: "1",
  });
  expect(readTree(RccFileSystem.merge([]))).toEqual({});
  expect(() => RccFileSystem.merge([new Uint8Array(0) as never])).toThrow(TypeError);
});
