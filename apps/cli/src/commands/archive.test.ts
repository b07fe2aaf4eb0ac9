import { readFileSync } from "node:fs";
import { buildZip, zipOf } from "@qio/zip-builder";
import { expect, test } from "vitest";
import { contacts, fileWith, qio, sample } from "../../test/support.ts";

const rcc = (name) => sample(`packages/fileengine/src/rcc/fixtures/${name}.rcc`);
const zip = (name) => sample(`packages/fileengine/src/zip/fixtures/${name}.zip`);
const resources = rcc("qt6-v3-zlib");
const lines = "deep/名前😀/lines.txt";

test.each([rcc("qt5-v1-zlib"), rcc("qt6-v3-zstd"), zip("info-zip")])(
  "%s is listed and read",
  async (archive) => {
    expect((await qio(["ls", archive])).text).toBe(`${lines}\nempty\nhello.txt\n`);
    expect((await qio(["cat", "-", lines], readFileSync(archive))).text).toMatch(
      /^line 1 .*line 120 of the text\n$/s,
    );
  },
);

test("a folder or one file is listed, with sizes and times if asked", async () => {
  expect((await qio(["ls", resources, ":/deep/"])).text).toBe(`${lines}\n`);
  expect((await qio(["ls", "--long", resources, "hello.txt"])).text).toMatch(
    /^5\t2020-01-02T03:04:05Z\thello.txt\n$/,
  );
  expect((await qio(["ls", "-l", rcc("qt5-v1-zlib"), "empty"])).text).toBe("0\t-\tempty\n");
});

test.each(["hello.txt", "/hello.txt", ":/hello.txt", "qrc:///hello.txt"])(
  "%s names a resource",
  async (path) => {
    expect((await qio(["cat", resources, path])).text).toBe("Hello");
  },
);

test("a locale chooses among variants", async () => {
  expect((await qio(["cat", resources, "hello.txt", "--locale", "de-CH"])).text).toBe("Grüezi");
  expect(
    (await qio(["cat", rcc("qt5-v2-plain"), "hello.txt", "--locale", "de", "--qt-major", "5"])).text,
  ).toBe("Hallo");
});

test.each([
  [["cat", resources, "missing"], 1, "qio ls lists what is there"],
  [["cat", resources, "deep"], 1, "it is a folder"],
  [
    ["cat", resources, lines, "--limit", "maxInflatedBytes=9"],
    1,
    "is 9; if you trust the archive, raise it with --limit maxInflatedBytes=",
  ],
  [["cat", zip("info-zip-encrypted"), "hello.txt"], 1, "encrypted"],
  [["ls", contacts], 1, "not an .rcc or .zip file"],
  [["ls", "-"], 1, "corrupt"],
  [["ls", resources, "--locale", "?"], 2, "as a locale"],
  [["decode", resources], 2, "qio ls and qio cat"],
])("%j exits %i", async (args, status, message) => {
  const result = await qio(args, readFileSync(resources).subarray(0, 100));
  expect(result).toMatchObject({ status, text: "", errors: expect.stringContaining(message) });
});

const large = Buffer.alloc(5 * 2 ** 20, "large\n");

test("a large entry streams, unless it is over a limit that was given", async () => {
  const archive = fileWith(zipOf({ a: large }));
  expect((await qio(["cat", archive, "a"])).bytes.equals(large)).toBe(true);
  const limited = await qio(["cat", archive, "a", "--limit", "maxInflatedBytes=5000000"]);
  expect(limited).toMatchObject({ status: 1, text: "", errors: expect.stringContaining("is 5000000") });
});

test("a large entry with a wrong CRC fails, and leaves the output file as it was", async () => {
  const [archive, output] = [
    fileWith(buildZip([{ name: "a", data: large, method: 8, crc: 1 }])),
    fileWith("old"),
  ];
  for (const flags of [[], ["-o", output]]) {
    const { status, errors } = await qio(["cat", archive, "a", ...flags]);
    expect([status, errors]).toEqual([1, expect.stringContaining("CRC does not match")]);
  }
  expect(readFileSync(output, "utf8")).toBe("old");
});

test("an entry that is 32,000 folders deep meets a named limit, and can still be printed", async () => {
  const name = `${"a/".repeat(32_000)}b`;
  const archive = fileWith(buildZip([{ name, data: "deep" }]));
  expect((await qio(["ls", archive])).errors).toMatch(
    /^qio: Cannot list ":\/": it is more than 4096 folders deep/,
  );
  expect((await qio(["cat", archive, name])).text).toBe("deep");
});
