import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { LockFile } from "@qio/file";
import { describe, expect, test } from "vitest";
import { contacts, fileWith, qio, scratch, settingsSample } from "../../test/support.ts";

const sample = settingsSample(6);
const settings = (input, ...args) => qio(["settings", "-", ...args], input);

describe("list", () => {
  test("gives a key, a type and a value on each line", async () => {
    const file = 'a=1\n[b]\nc="x\\ty"\nd=1, 2\ne=@Variant(\\0)\n[bb]\nf=1\n';
    const lines = ['b/c\tQString\t"x\\ty"\n', 'b/d\tQStringList\t["1","2"]\n', "b/e\t?\t@Variant(\\0)\n"];
    expect((await settings(file, "list", "/b/")).text).toBe(lines.join(""));
    expect((await settings(file)).text).toBe(["a\tQString\t1\n", ...lines, "bb/f\tQString\t1\n"].join(""));
  });

  test("gives JSON", async () => {
    const json = JSON.parse((await settings(sample, "list", "recent/1", "--json")).text);
    expect(json).toEqual({ "recent/1/path": { type: "QString", value: "/file0" } });
  });

  test("tells of malformed lines, and takes an encoding", async () => {
    const file = Buffer.from("a=\xe4\n", "latin1");
    expect(await settings(file)).toMatchObject({
      text: "a\tQString\tä\n",
      errors: expect.stringContaining("--encoding"),
    });
    expect(await settings(file, "--encoding", "windows-1251")).toMatchObject({
      text: "a\tQString\tд\n",
      errors: "",
    });
  });
});

describe("set", () => {
  test.each([
    ["k=1", ["-5"], "k=-5"],
    ["k=1", ["--", "--a, b"], 'k="--a, b"'],
    ["k=1", ["@Size(1 2)"], "k=@@Size(1 2)"],
    ["k=@Invalid()", ["null"], "k=@Invalid()"],
    ["k=@Invalid()", ["null", "-t", "QString"], "k=null"],
    ["k=@Size(1 2)", ["800x600"], "k=@Size(800 600)"],
    ["k=@Size( 1 2)", ["1x2", "-t", "QSize"], "k=@Size(1 2)"],
    ["k=@Size(+1 02)", ["1x2"], "k=@Size(+1 02)"],
    ["k=@Size(1 2)", ['{"width":3,"height":4}'], "k=@Size(3 4)"],
    ["k=@Size(1 2)", ["@Size(3 4)"], "k=@Size(3 4)"],
    ["k=@ByteArray(a)", ["3132"], "k=@ByteArray(12)"],
    ["k=@Size(1 2)", ["small", "--type", "QString"], "k=small"],
    ["k=1", ["7", "-t", "qint32"], "k=7"],
    ["k=1", ["9007199254740993", "-t", "qint64"], "k=9007199254740993"],
    ["k=1", ["true", "-t", "bool"], "k=true"],
    ["k=1", ['["a","b"]', "-t", "QStringList"], "k=a, b"],
    ["k=1", ["null", "-t", "Invalid"], "k=@Invalid()"],
    ["k=1", ["#ff0000", "-t", "QColor"], String.raw`k=@Variant(\0\0\0\x43\x1\xff\xff\xff\xff\0\0\0\0\0\0)`],
  ])("on %s with %j gives %s", async (before, args, after) => {
    const result = await settings(before, "--dialect", "qt", "set", "k", ...args);
    expect(result).toMatchObject({ status: 0, text: after, errors: "" });
  });

  test.each([
    ["QDateTime", "2024-02-13T10:00:00Z", { year: 2024, month: 2, day: 13 }, "date"],
    ["QFont", "Mono,11,-1,5,75,1,0,0,0,0", "StyleItalic", "style"],
    ["QColor", "#80ff0000", 128, "alpha"],
  ])("takes a %s as people write it", async (type, text, expected, path) => {
    const { bytes } = await settings("", "set", "k", text, "-t", type);
    expect(JSON.parse((await settings(bytes, "get", "k", "--at", path, "--json")).text)).toEqual(expected);
  });

  test("warns when part of a value replaces all of it", async () => {
    const { bytes } = await settings("", "set", "font", "Mono,11,-1,5,75,0,0,0,0,0", "-t", "QFont");
    const { errors } = await settings(bytes, "set", "font", '{"pointSize":13}');
    expect(errors).toMatch(/warning: .*"family":"Mono".*"weight":700.*--at/);
  });

  test.each([
    ["a\r\nb\n", "a\r\nb"],
    ["\ufeffé\r\n", "é"],
    [Buffer.from("\ufeffé\r\n", "utf16le"), "é"],
    ["x".repeat(300_000), "x".repeat(300_000)],
  ])("takes a value from a file or standard input (%#)", async (contents, expected) => {
    for (const source of [fileWith(contents), "-"]) {
      const path = fileWith("k=1\n");
      await qio(["settings", path, "set", "k", source, "--from-file"], contents);
      expect((await qio(["settings", path, "get", "k"])).text).toBe(`${expected}\n`);
    }
  });

  test("moves the bytes of a type that it does not know in and out", async () => {
    const { bytes, errors } = await settings(sample, "get", "types/user", "--bytes");
    expect([bytes.toString("hex"), errors]).toEqual(["000000c7", expect.stringMatching(/Money.*version 7/)]);
    const changed = await settings(
      sample,
      "set",
      "types/user",
      fileWith(Buffer.from("000000c8", "hex")),
      "--bytes",
    );
    expect(changed.text).toBe(sample.toString().replace("\\xc7", "\\xc8"));
  });

  test("says when a list would be stored as one string", async () => {
    expect((await settings("k=a", "set", "k", '["a", "b"]')).errors).toContain("--type QStringList");
  });

  test("moves bytes in and out", async () => {
    const changed = (await settings("", "set", "k", contacts, "--bytes")).bytes;
    expect((await settings(changed, "get", "k", "--bytes")).bytes).toEqual(readFileSync(contacts));
  });

  test("makes a file that is missing, and says so", async () => {
    const path = join(scratch(), "new.conf");
    expect((await qio(["settings", path, "set", "a/b", "1"])).errors).toContain("did not exist");
    expect(readFileSync(path, "utf8")).toBe("[a]\nb=1\n");
  });
});

test("a change touches only its key, in the file or in -o", async () => {
  const [path, copy] = [fileWith("; note\r\n[a]\r\nb = 1\r\nc=2\r\n"), fileWith("")];
  expect(await qio(["settings", path, "set", "a/b", "3"])).toMatchObject({ status: 0, text: "", errors: "" });
  await qio(["settings", path, "delete", "a/c", "-o", copy]);
  expect(readFileSync(path, "utf8")).toBe("; note\r\n[a]\r\nb = 3\r\nc=2\r\n");
  expect(readFileSync(copy, "utf8")).toBe("; note\r\n[a]\r\nb = 3\r\n");
});

test.each([
  [["get", "Count"], 'did you mean "count"'],
  [["get", "types"], "it is a group"],
  [["get", "types/user"], "4d 6f 6e 65 79"],
  [["get", "count", "--bytes"], "not a QByteArray"],
  [["list", "nothing"], "no such key"],
  [["delete", "nothing"], "no such key"],
  [["set", "types/size", "// size\n{}"], "JSON allows no comments"],
  [["set", "types/size", "800"], "800x600"],
  [["set", "types/size", '{"width":1,}'], "comma"],
  [["set", "types/size", "large"], 'now the QSize {"width":640,"height":480}'],
  [["set", "types/size", "@Point(1 2)"], "give a --type"],
  [["set", "types/date", '{"year":2023,"month":2,"day":29}'], 'Cannot set the setting "types/date"'],
  [["set", "types/user", "1"], "To replace it, give a --type"],
  [["set", "count", "1.5", "-t", "int"], "an integer"],
  [["set", "count", "{", "--json"], "it ends too soon"],
])("%j fails, and leaves the file", async (args, message) => {
  const path = fileWith(sample);
  expect(await qio(["settings", path, ...args])).toMatchObject({
    status: 1,
    errors: expect.stringContaining(message),
  });
  expect(readFileSync(path)).toEqual(sample);
});

test.each([
  [String.raw`dir=C:\Users\ada\new`, "Line 1 has \\U"],
  ["a=1\\\nb=2", "Line 1 ends in a backslash"],
  ["a=1\n\0\0\0\0", "Line 2 ends in NUL bytes"],
])("%j is read with a warning, which does not blame the encoding", async (file, warning) => {
  const { status, errors } = await settings(file);
  expect([status, errors]).toEqual([0, expect.stringContaining(warning)]);
  expect(errors).not.toContain("encoding");
});

test("an edit waits for the program's lock, and then starts from what the program saved", async () => {
  const path = fileWith("a=1\n");
  const lock = new LockFile(`${path}.lock`);
  lock.lock();
  const edit = qio(["settings", path, "set", "a", "2"]);
  await setTimeout(50);
  writeFileSync(path, "a=1\nb=1\n");
  lock.unlock();
  expect((await edit).status).toBe(0);
  expect(readFileSync(path, "utf8")).toBe("a=2\nb=1\n");
});

test("where no lock file can be made, an edit needs --direct-write", async () => {
  // The name is as long as a name can be, so there is no room for ".lock".
  const path = join(scratch(), "x".repeat(255));
  writeFileSync(path, "a=1\n");
  expect((await qio(["settings", path, "set", "a", "2"])).errors).toContain("--direct-write");
  expect((await qio(["settings", path, "set", "a", "3", "--direct-write"])).status).toBe(0);
  expect(readFileSync(path, "utf8")).toBe("a=3\n");
});

test.each([readFileSync(contacts), '{\n  "a": "b=c"\n}\n', "PK\x03\x04a=b"])(
  "another kind of file is refused",
  async (contents) => {
    expect(await settings(contents, "set", "a", "1")).toMatchObject({
      status: 1,
      errors: expect.stringContaining("as settings"),
    });
  },
);
